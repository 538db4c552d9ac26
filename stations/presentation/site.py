"""The site in words, for its page and for the exhibit alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from stations.exposure import display
from stations.exposure.inputs import ANTENNA_INPUTS, Group
from stations.exposure.keep_out import KeepOut, keep_out_of
from stations.exposure.limits import Category, Tier, category_of
from stations.exposure.pointing import Pointing, satellites_text
from stations.exposure.points import Contribution, Situation
from stations.study import AntennaStudy, PointStudy, Study
from stations.study.assessing import KEEP_OUT, KEEP_OUT_CATEGORIES
from stations.study.assessment import PlaceAssessment, SurfaceAssessment
from stations.study.compliance import assessment_of, measure_labels, point_requirements, requirements_of
from stations.study.figures import ASSUMED_CENTERLINE
from stations.study.measures import Measures
from stations.study.plan.reaches import keep_out_distances

from .verdicts import group_by_text, upper_first

_SITUATIONS = {
    Situation.AT_APERTURE: "at the aperture, with the feed region within reach",
    Situation.IN_BEAM: "in the beam",
    Situation.BEHIND: "behind the aperture",
    Situation.BESIDE_BEAM: "beside the beam",
    Situation.FAR_FIELD: "in the far field",
}
_POINTING_INPUTS = [spec for spec in ANTENNA_INPUTS.values() if spec.group == Group.POINTING]


def has_plan(study: Study) -> bool:
    """Whether the station has a point, a pointing, a position or a drawn outline, and so a plan to draw."""
    placed = any(
        getattr(each.inputs, spec.name) != spec.default for each in study.antennas for spec in _POINTING_INPUTS
    )
    return bool(study.antennas) and (placed or bool(study.points) or study.plan.is_drawn)


def _degrees(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys(f"{display.plain(round(each, 2))}°" for each in (low, high)))


@dataclass(frozen=True)
class PointingRow:
    antenna: AntennaStudy
    toward: str
    azimuth: str
    elevation: str
    position: str
    # For each tier.
    keep_out: list[str]


def _keep_out_text(area: KeepOut) -> str:
    parts = []
    if area.radius_m:
        parts.append(f"{display.rounded_up(area.radius_m)} m all around")
    if area.farthest_m > area.radius_m:
        parts.append(f"{display.rounded_up(area.farthest_m)} m in front")
    return ", ".join(parts) or "None"


def azimuth_text(pointing: Pointing) -> str:
    if pointing.azimuth_span_deg == 360:
        return "Any"
    end_deg = pointing.azimuth_from_deg + pointing.azimuth_span_deg
    return _degrees(pointing.azimuth_from_deg, end_deg - 360 if end_deg > 360 else end_deg)


def elevation_text(pointing: Pointing) -> str:
    text = _degrees(pointing.min_elevation_deg, pointing.max_elevation_deg)
    return text if pointing.min_elevation_deg else f"{text}, assumed"


def offsets_text(east_m: float, north_m: float, up_m: float = 0.0) -> str:
    offsets = (
        f"{display.plain(abs(offset_m), 5)} m {positive if offset_m > 0 else negative}"
        for offset_m, positive, negative in (
            (east_m, "east", "west"),
            (north_m, "north", "south"),
            (up_m, "up", "down"),
        )
        if offset_m
    )
    return ", ".join(offsets) or "At the reference point"


def pointing_row(antenna: AntennaStudy, areas: Sequence[KeepOut] = ()) -> PointingRow:
    """`areas` are its keep-out areas for each tier, if it does not stand alone."""
    areas = areas or [keep_out_of(antenna.inputs, antenna.result, tier) for tier in Tier]
    inputs, pointing = antenna.inputs, antenna.result.pointing
    toward = satellites_text(inputs) or ("Non-geostationary" if inputs.non_geostationary else "–")
    azimuth, elevation = "Full gain in every direction", "–"
    if inputs.has_aperture:
        azimuth, elevation = azimuth_text(pointing), elevation_text(pointing)
    position = offsets_text(inputs.east_m, inputs.north_m, inputs.base_height_m)
    return PointingRow(antenna, toward, azimuth, elevation, position, list(map(_keep_out_text, areas)))


def pointing_rows(study: Study) -> list[PointingRow]:
    by_antenna = zip(study.antennas, *(keep_out_distances(study, tier) for tier in Tier), strict=True)
    return [pointing_row(antenna, areas) for antenna, *areas in by_antenna]


@dataclass(frozen=True)
class PointRow:
    number: int
    point: PointStudy
    where: str
    share: str
    sources: list[str]
    protection: str
    needs_measures: bool
    # Empty once the point is protected.
    shortfall: str


def _source(each: Contribution, tier: Tier) -> str:
    distance = f"{display.figure(each.range_m)} m"
    if each.situation is Situation.TOO_NEAR:
        return (
            f"{each.antenna}: taken to exceed both limits, as the formula fails inside λ/2π and it is {distance} away"
        )
    level = f"{each.antenna}: {display.percent(each.share[tier])}, {display.mw_cm2(each.density_w_m2)} mW/cm²"
    if each.situation is Situation.PAST_NEAREST_PART:
        return f"{level} at {distance} from its nearest part"
    return (
        f"{level} at {distance} and {display.plain(round(each.angle_deg, 2))}° off axis, {_SITUATIONS[each.situation]}"
    )


def _shortfall(point: PointStudy) -> str:
    return "Not allowed" if point.inputs.tier == Tier.PUBLIC else "Needs a measure"


def point_row(study: Study, point: PointStudy) -> PointRow:
    inputs, result, requirements = point.inputs, point.result, list(point_requirements(study, point))
    main = result.main_contributions(inputs.tier)
    at_feed = [each for each in result.contributions if each.situation is Situation.AT_APERTURE and each not in main]
    sources = [_source(each, inputs.tier) for each in (*main, *at_feed)]
    if not main and result.contributions:
        highest = max(result.contributions, key=lambda each: each.share[inputs.tier])
        sources = [
            f"None over 5%. Highest, {_source(highest, inputs.tier)}",
            *(_source(e, inputs.tier) for e in at_feed if e is not highest),
        ]
    return PointRow(
        number=study.points.index(point) + 1,
        point=point,
        where=f"{display.entered_length(inputs.distance_m)} at {display.plain(inputs.bearing_deg)}°, "
        f"{display.plain(inputs.height_m, 5)}{display.NBSP}m high",
        share=point.share_text,
        sources=sources,
        protection=upper_first(measure_labels(requirements)),
        needs_measures=bool(requirements),
        shortfall=_shortfall(point) if any(requirement.unmet for requirement in requirements) else "",
    )


def assumed_heights(study: Study) -> list[AntennaStudy]:
    """The antennas whose centerline height a printed figure or drawing rests on, though no one entered it."""
    planned = has_plan(study)
    return [
        each
        for each, place in zip(study.antennas, assessment_of(study).antennas, strict=True)
        if each.inputs.centerline_height_m is None
        and each.inputs.has_aperture
        and (planned or each.result.clearance or _states_a_fact_on_it(study.measures_of(each), place))
    ]


def _states_a_fact_on_it(measures: Measures, place: PlaceAssessment) -> bool:
    return measures.is_as_built and any(ASSUMED_CENTERLINE in outcome.figures for outcome in place.outcomes)


def keep_out_categories(study: Study) -> dict[str, Category]:
    """By antenna name, where its keep-out area is over a limit that no region accounts for."""
    return {
        each.owner.name: KEEP_OUT_CATEGORIES[each.tier] for each in requirements_of(study) if each.region is KEEP_OUT
    }


def _regions_in(category: Category, of_keep_out: dict[str, Category], antenna: AntennaStudy) -> str:
    phrases = [each.region.phrase for each in antenna.result.regions if each.category is category]
    if of_keep_out.get(antenna.name) is category:
        phrases.append(KEEP_OUT.phrase)
    return display.listed(phrases)


def surfaces_in(study: Study, category: Category) -> list[SurfaceAssessment]:
    """The drawn surfaces whose worst place is in this category."""
    return [each for each in assessment_of(study).surfaces if each.worst and category_of(each.worst.share) is category]


def places_by_category(study: Study) -> list[tuple[Category, list[str]]]:
    """Highest first. Antennas with the same regions in a category are named together."""
    found, of_keep_out = [], keep_out_categories(study)
    for category in reversed(Category):
        groups = group_by_text(study.antennas, partial(_regions_in, category, of_keep_out))
        places = [
            regions if len(study.antennas) == 1 else f"{names}: {regions}" for names, regions in groups if regions
        ]
        places += (f"the point “{each.name}”" for each in study.points if each.result.category is category)
        places += (each.phrase for each in surfaces_in(study, category))
        if places:
            found.append((category, list(map(upper_first, places))))
    return found
