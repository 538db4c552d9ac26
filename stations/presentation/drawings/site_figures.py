"""The drawings that a station's site has, each with its caption."""

from collections.abc import Iterator

from stations.exposure import citations
from stations.presentation.site import has_plan
from stations.presentation.verdicts import clearance_caution
from stations.study import AntennaStudy, Study

from .motion_diagram import antennas_needing_label, motion_diagram
from .plan import plan
from .side_view import side_view

Figure = tuple[str, str]


def side_figure(antenna: AntennaStudy, title: str, width: float, *, in_rule_terms: bool = False) -> Figure:
    why = clearance_caution(antenna, in_rule_terms=in_rule_terms)
    caution = f" The clear distance {why}." if why else ""
    return side_view(antenna, width), f"{title} from the side, at the lowest elevation. To scale.{caution}"


def plan_figure(study: Study, width: float) -> Figure:
    caption = (
        "Plan of the site, to scale. A keep-out area is the ground on which a person can be over the limit, at "
        "any pointing. It errs on the large side. Higher places need named points."
    )
    if len(study.antennas) > 1:
        caption += " The antennas are added." if study.antennas_add else " Each antenna is a separate installation."
    return plan(study, width), caption


def motion_figure(antenna: AntennaStudy, title: str) -> Figure:
    return motion_diagram(antenna), f"{title}: the diagram for the label under {citations.MOTION_LABEL}."


def side_views(study: Study, width: float = 680) -> Iterator[Figure]:
    return (side_figure(each, f"Antenna {each.name}", width) for each in study.antennas if each.result.clearance)


def plans(study: Study, width: float = 680) -> Iterator[Figure]:
    if has_plan(study):
        yield plan_figure(study, width)
    yield from (motion_figure(each, f"Antenna {each.name}") for each in antennas_needing_label(study))
