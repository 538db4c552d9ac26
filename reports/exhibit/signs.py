"""Signs for each category that a station has, and the label of a station in motion."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from stations.exposure import citations
from stations.exposure.display import keep_out, listed, megahertz, plain
from stations.exposure.keep_out import keep_out_of, off_axis_reach_m
from stations.exposure.limits import Category, Tier
from stations.exposure.regions import REGIONS, Zone
from stations.exposure.results import AntennaResult
from stations.presentation.drawings.canvas import Canvas
from stations.presentation.drawings.motion_diagram import antennas_needing_label, motion_diagram
from stations.presentation.site import places_by_category
from stations.study import Study
from stations.study.plan.reaches import keep_out_distances

from .pdf.characters import with_field_names
from .sign_layout import Footer, layout_class
from .templating import own_styles, render_template
from .typed_text import station_fields

_HAZARDS = {
    Category.ONE: "Radiofrequency energy is transmitted from this site.",
    Category.TWO: "Beyond this point, radiofrequency energy may exceed the FCC limit for the public.",
    Category.THREE: "Beyond this point, radiofrequency energy may exceed the FCC limit for workers.",
    Category.FOUR: "Beyond this point, radiofrequency energy may exceed ten times the FCC limit for workers.",
}
_CONDUCT = {
    Category.ONE: ("Obey every posted sign, and stay outside any barrier.",),
    Category.TWO: ("Enter only if you are authorized and trained, or supervised by someone who is.",),
    Category.THREE: (
        "Enter only if you are authorized and trained.",
        "Have the power turned down or off, limit your time, or wear protective gear.",
    ),
    Category.FOUR: ("Do not enter until the transmitter is off.", "Lock it out and tag it before you work here."),
}
_MAX_POINTS_NAMED = 3


@dataclass(frozen=True)
class Sign:
    word: str
    hazard: str
    conduct: list[str]
    footnote: str
    diagram: str = ""

    def layout(self, footer: Footer) -> str:
        """The class that sizes the text, so that the sign stays on one page."""
        return layout_class(self.hazard, self.conduct, footer.height_pt(self.footnote), has_diagram=bool(self.diagram))


def _places_to_avoid(study: Study, category: Category) -> Iterator[str]:
    """A sign covers its own category and those above it."""
    tier = Tier.PUBLIC if category is Category.TWO else Tier.OCCUPATIONAL
    regions = [
        (each.result, region)
        for each in study.antennas
        for region in each.result.regions
        if region.category >= category
    ]
    at_antenna = {region.key for _, region in regions if region.region.zone is Zone.STRUCTURE}
    if at_antenna:
        yield f"Keep clear of {listed([region.phrase for key, region in REGIONS.items() if key in at_antenna])}."
    # A Yagi's beam can exceed a limit nearer than its one region, the nearest approach.
    beams = (
        [a.result for a in study.antennas]
        if category < Category.FOUR
        else [r for r, each in regions if each.region.zone is Zone.BEAM]
    )
    for dishes, advice in (
        (True, "Stay out of the beam, out to {}."),
        (False, "Stay {} from any Yagi, helix or omni."),
    ):
        alike = [result for result in beams if bool(result.frequencies[0].beam.aperture) == dishes]
        if reach_m := max((result.cautious_safe_distance_m[tier] for result in alike), default=0):
            yield advice.format(keep_out(reach_m, 3))
    if beside_m := max((off_axis_reach_m(result, tier) for result in _over_beside_beam(study, category)), default=0):
        yield f"Stay away from the sides of the beam, out to {keep_out(beside_m, 3)}."
    if category < Category.FOUR and (ground_m := _added_keep_out_m(study, tier)):
        yield f"The antennas add: stay {keep_out(ground_m, 3)} from each."
    if points := [each.name for each in study.points if each.result.category >= category]:
        more = " and other marked places" if len(points) > _MAX_POINTS_NAMED else ""
        yield f"Keep away from: {', '.join(points[:_MAX_POINTS_NAMED])}{more}."


def _over_beside_beam(study: Study, category: Category) -> Iterator[AntennaResult]:
    for result in (each.result for each in study.antennas):
        if category < Category.FOUR or any(
            each.region.zone is Zone.OFF_AXIS and each.category is category for each in result.regions
        ):
            yield result


def _added_keep_out_m(study: Study, tier: Tier) -> float:
    """How far the site's keep-out area reaches, where that is farther than one of its antennas would alone."""
    if len(study.antennas) == 1 or not study.antennas_add:
        return 0.0
    areas = keep_out_distances(study, tier)
    is_larger = any(
        area.farthest_m > keep_out_of(antenna.inputs, antenna.result, tier).farthest_m
        for antenna, area in zip(study.antennas, areas, strict=True)
    )
    return max(area.farthest_m for area in areas) if is_larger else 0.0


def signs_of(study: Study, *, danger: bool = False) -> Iterator[Sign]:
    """One sign for each category up to the station's highest, since a person meets them in turn on approaching."""
    highest = max(category for category, _ in places_by_category(study))
    for category in (each for each in reversed(Category) if each <= highest):
        yield Sign(
            "DANGER" if danger and category is Category.FOUR else category.signal_word,
            _HAZARDS[category],
            [*_CONDUCT[category], *(_places_to_avoid(study, category) if category > Category.ONE else ())],
            f"Category {category.label} under {citations.CATEGORIES}",
        )
    for antenna in antennas_needing_label(study):
        yield Sign(
            max(antenna.result.category, Category.TWO).signal_word,
            "While this antenna transmits, the shaded regions can exceed the FCC limit for the public.",
            ["Stay out of them, or have the transmitter turned off."],
            f"Label for antenna {antenna.name} under {citations.MOTION_LABEL}",
            motion_diagram(antenna),
        )


def _advisory_symbol() -> str:
    canvas = Canvas(200, 180, "Radiofrequency energy advisory symbol")
    canvas.line([(100, 10), (192, 170), (8, 170)], "#000", "#ffd100", stroke_width=11, stroke_linejoin="round")
    canvas.line([(100, 112), (112, 158), (88, 158)], "none", "#000")
    canvas.circle((100, 106), 7, "none", "#000")
    for radius in (15, 25, 35):
        for middle in (0, math.pi):
            angles = (middle + step * math.pi / 36 for step in range(-7, 8))
            canvas.line(
                [(100 + radius * math.cos(a), 106 + radius * math.sin(a)) for a in angles], "#000", stroke_width=5
            )
    return canvas.svg()


def signs_html(study: Study, *, danger: bool = False) -> str:
    details = study.details
    frequencies = [each.beam.frequency_mhz for antenna in study.antennas for each in antenna.result.frequencies]
    low, high = min(frequencies), max(frequencies)
    band = megahertz(high) if low == high else f"{plain(low)} to {megahertz(high)}"
    footer = Footer(
        contact=f"Contact: {details.contact}",
        source=f"Satellite earth station transmitting at {band}",
        station=" · ".join(filter(None, (details.station, details.call_sign, details.applicant))),
    )
    context = {
        "document_title": f"Signs for {details.station}",
        "signs": [(sign, sign.layout(footer)) for sign in signs_of(study, danger=danger)],
        "own_styles": own_styles("signs"),
        "symbol": _advisory_symbol(),
        "footer": footer,
    }
    return with_field_names(render_template("signs", context), lambda: station_fields(details, study.antennas))
