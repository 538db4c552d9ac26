"""An antenna's cross-check in full: its table and its drawings, for its page and for the appendix."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from stations.diffraction.apertures import TAPERS, Face
from stations.diffraction.axis import AxisEstimate, estimate_on_axis
from stations.diffraction.cross_check import CheckedSet, CrossCheck
from stations.diffraction.planes import plane_maps
from stations.exposure import display
from stations.exposure.limits import Tier
from stations.exposure.memo import remembered

from ..drawings.diffraction_map import diffraction_map
from . import words

BAND_EXPLAINED = (
    "The shaded band is a diffraction estimate, from the lowest of four tapers to the highest. It leaves out the "
    "feed, struts, reflections and phase error, and is not an upper bound."
)


@dataclass(frozen=True)
class TableRow:
    label: str
    # The peak, and then each tier's distance.
    cells: list[str]
    is_result: bool = False


class Drawing(NamedTuple):
    svg: str
    caption: str


def table_headings(*, in_rule_terms: bool = False) -> list[str]:
    limits = (words.limit_name(tier, in_rule_terms=in_rule_terms) for tier in Tier)
    return ["On the beam axis", "Peak", *(f"Over the {name} out to" for name in limits)]


def table_rows(check: CrossCheck, in_detail: CheckedSet | None, *, in_rule_terms: bool = False) -> Iterator[TableRow]:
    """The set that is `in_detail` has a row for each taper."""

    def row(checked: CheckedSet, label: str, estimate: AxisEstimate, digits: int = words.DIGITS) -> TableRow:
        peak = words.level_text(checked, estimate.peak_share, digits, in_rule_terms=in_rule_terms)
        distances = (display.keep_out(m, digits) if m else "Not over" for m in estimate.safe_distance_m.values())
        at = f", {words.frequencies_text(checked)}" if check.sets[1:] or check.too_small or checked.beams[1:] else ""
        return TableRow(label + at, [peak, *distances], is_result=label == "Diffraction, highest")

    for checked in check.sets:
        yield row(checked, "Bulletin", checked.by_bulletin, 4)
        for index, taper in enumerate(TAPERS if checked == in_detail else ()):
            yield row(checked, f"Diffraction, {words.taper_name(taper)}", estimate_on_axis(checked.sources, index))
        yield row(checked, "Diffraction, highest", checked.estimate)


@remembered(128)
def side_views(checked: CheckedSet, width: float, *, in_rule_terms: bool = False) -> tuple[Drawing, ...]:
    """One for each principal plane. A caption goes on from a subject, in lowercase."""
    return tuple(
        Drawing(
            diffraction_map(checked.sources, plane, width, in_rule_terms=in_rule_terms),
            f"side view at {words.frequencies_text(checked)}{_plane_name(plane.face)}, with the highest taper at each "
            "place. The bar at the left is the aperture, and the two axes differ in scale.",
        )
        for plane in plane_maps(checked.sources)
    )


def _plane_name(face: Face) -> str:
    if len(face.principal_planes()) == 1:
        return ""
    longer, shorter = ("longer side", "shorter side") if face.is_rectangle else ("major axis", "minor axis")
    return f" in the plane of the {longer if face.half_x_m > face.half_y_m else shorter}"
