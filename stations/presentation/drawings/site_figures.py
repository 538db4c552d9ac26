"""The drawings that a station's site has, each with its caption."""

from collections.abc import Iterator

from stations.exposure import citations
from stations.presentation.site import has_plan
from stations.presentation.verdicts import clearance_caution
from stations.study import AntennaStudy, Study
from stations.study.compliance import assessment_of

from .motion_diagram import antennas_needing_label, motion_diagram
from .plan import plan_views
from .side_view import side_view

Figure = tuple[str, str]

PLAN_TITLE = "Plan of the site"


def side_figure(antenna: AntennaStudy, title: str, width: float, *, in_rule_terms: bool = False) -> Figure:
    why = clearance_caution(antenna, in_rule_terms=in_rule_terms)
    caution = f" The clear distance {why}." if why else ""
    return side_view(antenna, width), f"{title} from the side, at the lowest elevation. To scale.{caution}"


def _plan_caption(study: Study) -> str:
    sentences = [f"{PLAN_TITLE}, to scale, with true north at the top."]
    if study.plan.is_drawn:
        sentences.append(
            "A keep-out area is the ground or roof on which a person can be over the limit, at any pointing. It errs "
            "on the large side."
        )
        if any(each.worst for each in assessment_of(study).surfaces):
            sentences.append(
                "A triangle marks the worst place of a surface, with its share of the limit that applies there. "
                "Of the surfaces that meet both limits, only the highest are marked."
            )
    else:
        sentences.append(
            "A keep-out area is the ground on which a person can be over the limit, at any pointing. It errs on the "
            "large side. No building is drawn, so a higher place is tested only where it is a named point."
        )
    if len(study.antennas) > 1:
        sentences.append(
            "The antennas are added." if study.antennas_add else "Each antenna is a separate installation."
        )
    return " ".join(sentences)


def plan_figures(study: Study, width: float) -> Iterator[Figure]:
    """The whole site, and then any details."""
    views = plan_views(study, width)
    yield views.whole, _plan_caption(study)
    for letter, drawing in views.details.items():
        yield drawing, f"Detail {letter} of the plan, at a larger scale."


def small_plan_figure(study: Study, width: float, tallest: float) -> Figure:
    return plan_views(study, width, tallest, with_details=False).whole, _plan_caption(study)


def motion_figure(antenna: AntennaStudy, title: str) -> Figure:
    return motion_diagram(antenna), f"{title}: the diagram for the label under {citations.MOTION_LABEL}."


def side_views(study: Study, width: float = 680) -> Iterator[Figure]:
    return (side_figure(each, f"Antenna {each.name}", width) for each in study.antennas if each.result.clearance)


def plans(study: Study, width: float = 680) -> Iterator[Figure]:
    if has_plan(study):
        yield from plan_figures(study, width)
    yield from (motion_figure(each, f"Antenna {each.name}") for each in antennas_needing_label(study))
