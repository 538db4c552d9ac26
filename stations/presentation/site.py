"""The site in words, for its page and for the exhibit alike."""

from dataclasses import dataclass
from functools import partial

from stations.exposure import display
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs, Group
from stations.exposure.keep_out import KeepOut, keep_out_of
from stations.exposure.limits import Category, Tier
from stations.exposure.pointing import Pointing, satellites_text
from stations.exposure.points import Contribution, Situation
from stations.study import AntennaStudy, PointStudy, Study
from stations.study.compliance import measure_labels, point_requirements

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
    """Whether the station has a point, a pointing or a position, and so a plan to draw."""
    placed = any(
        getattr(each.inputs, spec.name) != spec.default for each in study.antennas for spec in _POINTING_INPUTS
    )
    return bool(study.antennas) and (placed or bool(study.points))


def _degrees(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys(f"{display.plain(round(each, 2))}°" for each in (low, high)))


@dataclass(frozen=True)
class PointingRow:
    antenna: AntennaStudy
    toward: str
    azimuth: str
    elevation: str
    position: str

    @property
    def keep_out(self) -> list[str]:
        """For each tier."""
        return [_keep_out_text(keep_out_of(self.antenna.inputs, self.antenna.result, tier)) for tier in Tier]


def _keep_out_text(area: KeepOut) -> str:
    parts = []
    if area.radius_m:
        parts.append(f"{display.rounded_up(area.radius_m, 3)} m all around")
    if area.farthest_m > area.radius_m:
        parts.append(f"{display.rounded_up(area.farthest_m, 3)} m ahead")
    return ", ".join(parts) or "None"


def _azimuth_text(pointing: Pointing) -> str:
    if pointing.azimuth_span_deg == 360:
        return "Any"
    end_deg = pointing.azimuth_from_deg + pointing.azimuth_span_deg
    return _degrees(pointing.azimuth_from_deg, end_deg - 360 if end_deg > 360 else end_deg)


def _elevation_text(pointing: Pointing) -> str:
    text = _degrees(pointing.min_elevation_deg, pointing.max_elevation_deg)
    return text if pointing.min_elevation_deg else f"{text}, assumed"


def _position_text(inputs: AntennaInputs) -> str:
    offsets = (
        f"{display.plain(abs(offset_m), 5)} m {positive if offset_m > 0 else negative}"
        for offset_m, positive, negative in (
            (inputs.east_m, "east", "west"),
            (inputs.north_m, "north", "south"),
            (inputs.base_height_m, "up", "down"),
        )
        if offset_m
    )
    return ", ".join(offsets) or "At the reference point"


def pointing_row(antenna: AntennaStudy) -> PointingRow:
    inputs, pointing = antenna.inputs, antenna.result.pointing
    toward = satellites_text(inputs) or ("Non-geostationary" if inputs.non_geostationary else "–")
    if not inputs.has_aperture:
        return PointingRow(antenna, toward, "Full gain in every direction", "–", _position_text(inputs))
    return PointingRow(antenna, toward, _azimuth_text(pointing), _elevation_text(pointing), _position_text(inputs))


@dataclass(frozen=True)
class PointRow:
    number: int
    point: PointStudy
    where: str
    share: str
    sources: list[str]
    protection: str
    lacks_measure: bool


def _source(each: Contribution, tier: Tier) -> str:
    return (
        f"{each.antenna}: {display.percent(each.share[tier])}, {display.mw_cm2(each.density_w_m2)} mW/cm² at "
        f"{display.figure(each.range_m)} m and {display.plain(round(each.angle_deg, 2))}° off axis, "
        f"{_SITUATIONS[each.situation]}"
    )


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
        share=display.percent(result.share[inputs.tier]),
        sources=sources,
        protection=upper_first(measure_labels(requirements)),
        lacks_measure=any(requirement.unmet for requirement in requirements),
    )


def assumed_heights(study: Study) -> list[AntennaStudy]:
    """The antennas whose centerline height a printed figure or drawing rests on, though no one entered it."""
    planned = has_plan(study)
    return [
        each
        for each in study.antennas
        if each.inputs.centerline_height_m is None
        and each.result.frequencies[0].beam.aperture
        and (planned or each.result.clearance)
    ]


def _regions_in(category: Category, antenna: AntennaStudy) -> str:
    return display.listed([each.region.phrase for each in antenna.result.regions if each.category is category])


def places_by_category(study: Study) -> list[tuple[Category, list[str]]]:
    """Highest first. Antennas with the same regions in a category are named together."""
    found = []
    for category in reversed(Category):
        groups = group_by_text(study.antennas, partial(_regions_in, category))
        places = [
            regions if len(study.antennas) == 1 else f"{names}: {regions}" for names, regions in groups if regions
        ]
        places += (f"the point “{each.name}”" for each in study.points if each.result.category is category)
        if places:
            found.append((category, list(map(upper_first, places))))
    return found
