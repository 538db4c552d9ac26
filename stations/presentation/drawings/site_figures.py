"""The drawings that a station's site has, each with its caption."""

from collections.abc import Iterator

from stations.exposure import citations
from stations.presentation.site import has_plan
from stations.presentation.verdicts import clearance_caution
from stations.study import Study

from .motion_diagram import antennas_needing_label, motion_diagram
from .plan import plan
from .side_view import side_view

Figure = tuple[str, str]


def side_views(study: Study, width: float = 680) -> Iterator[Figure]:
    for antenna in study.antennas:
        if drawing := side_view(antenna, width):
            caution = f" The clear distance {why}." if (why := clearance_caution(antenna)) else ""
            yield drawing, f"Antenna {antenna.name} from the side, at its lowest elevation. To scale.{caution}"


def plans(study: Study, width: float = 680) -> Iterator[Figure]:
    if has_plan(study):
        caption = (
            "Plan of the site, to scale. A keep-out area is the ground on which a person can be over the limit, at "
            "any pointing. It errs on the large side. Higher places need named points."
        )
        if len(study.antennas) > 1:
            caption += " The antennas are added." if study.antennas_add else " Each antenna is a separate installation."
        yield plan(study, width), caption
    for antenna in antennas_needing_label(study):
        yield (
            motion_diagram(antenna),
            f"Antenna {antenna.name}: the diagram for the label under {citations.MOTION_LABEL}.",
        )
