"""The shapes on a plan that come from the antennas, in meters: swept sectors and keep-out areas."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.beam import outline_of
from stations.exposure.keep_out import KeepOut
from stations.exposure.limits import Tier
from stations.study import AntennaStudy, Study
from stations.study.geometry import keep_out_areas
from stations.study.measures import Measures
from stations.study.plan.areas import keep_out_levels
from stations.study.plan.records import Building

from .canvas import Point

Outline = list[Point]

_MAX_UNCROWDED_ANTENNAS = 3
_MUTE_BAND_AT = 0.45


@dataclass(frozen=True)
class Area:
    """A keep-out area, on a building's roof or else on the ground."""

    tier: Tier
    building: Building | None
    shape: BaseGeometry


def position(antenna: AntennaStudy) -> Point:
    return antenna.inputs.east_m, antenna.inputs.north_m


def size_m(antenna: AntennaStudy) -> float:
    outline = outline_of(antenna.inputs)
    return outline.size_m if outline else 0.0


def toward(origin: Point, bearing_deg: float, ahead_m: float, right_m: float = 0) -> Point:
    sine, cosine = math.sin(math.radians(bearing_deg)), math.cos(math.radians(bearing_deg))
    return origin[0] + ahead_m * sine + right_m * cosine, origin[1] + ahead_m * cosine - right_m * sine


def _sector(origin: Point, radius_m: float, start_deg: float = 0, span_deg: float = 360) -> Outline:
    steps = math.ceil(span_deg / 6) or 1
    arc = [toward(origin, start_deg + span_deg * step / steps, radius_m) for step in range(steps + 1)]
    return arc if span_deg == 360 else [origin, *arc, origin]


def _sweep_radius_m(study: Study, antenna: AntennaStudy, across_m: float) -> float:
    if len(study.antennas) > _MAX_UNCROWDED_ANTENNAS:
        return 0.1 * across_m
    return across_m * (1.0 if study.plan.buildings and antenna.result.pointing.azimuth_span_deg < 360 else 0.45)


def _muted_azimuths_deg(antenna: AntennaStudy, measures: Measures) -> Iterator[list[float]]:
    """Each run of its swept azimuths at which it is muted, at some elevations or all."""
    pointing = antenna.result.pointing
    sectors = [each for each in measures.sectors if each.below_elevation_deg > pointing.min_elevation_deg]
    swept_deg = (pointing.azimuth_from_deg + pointing.azimuth_span_deg * step / 360 for step in range(361))
    for is_muted, run in groupby(swept_deg if sectors else (), lambda deg: any(each.covers(deg) for each in sectors)):
        if is_muted:
            yield list(run)


def mute_bands(study: Study, across_m: float) -> BaseGeometry:
    """Arcs across the swept sectors."""
    arcs = []
    for antenna in filter(size_m, study.antennas):
        radius_m = _MUTE_BAND_AT * _sweep_radius_m(study, antenna, across_m)
        for azimuths_deg in _muted_azimuths_deg(antenna, study.measures_of(antenna)):
            places = [toward(position(antenna), each, radius_m) for each in azimuths_deg]
            arcs.append(shapely.LineString([*places, places[-1]]).simplify(across_m / 2000))
    return shapely.union_all([each.buffer(across_m / 200, quad_segs=3) for each in arcs])


def swept_sectors(study: Study, across_m: float) -> BaseGeometry:
    """Sized for a view that is this far across. Those of a few antennas run out to the buildings that they sweep."""
    sectors = {}
    for antenna in filter(size_m, study.antennas):
        start_deg, span_deg = antenna.result.pointing.azimuth_from_deg, antenna.result.pointing.azimuth_span_deg
        sectors[position(antenna), start_deg, span_deg] = _sector(
            position(antenna), _sweep_radius_m(study, antenna, across_m), start_deg, span_deg
        )
    return shapely.MultiLineString(list(sectors.values()))


def _outlines(antenna: AntennaStudy, area: KeepOut) -> Iterator[Outline]:
    origin, pointing = position(antenna), antenna.result.pointing
    start_deg, span_deg = pointing.azimuth_from_deg, pointing.azimuth_span_deg
    if area.radius_m:
        yield _sector(origin, area.radius_m)
    if area.reach_m:
        yield _sector(origin, area.farthest_m, start_deg, span_deg)
        side_m = math.sqrt(area.farthest_m**2 - area.margin_m**2)
        corners = ((0, -1), (side_m, -1), (side_m, 1), (0, 1))
        for bearing_deg in (start_deg, start_deg + span_deg) if span_deg < 360 else ():
            yield [toward(origin, bearing_deg, ahead, side * area.margin_m) for ahead, side in corners]
            corner_deg = math.degrees(math.atan2(area.margin_m, side_m))
            yield _sector(origin, area.farthest_m, bearing_deg - corner_deg, 2 * corner_deg)


def areas_around_antennas(study: Study) -> list[Area]:
    """The circles and sectors whose distances the exhibit prints, for a station with nothing drawn."""
    areas = []
    for tier in Tier:
        parts = zip(study.antennas, keep_out_areas(study, tier), strict=True)
        # A buffer of nothing drops the sector of a fixed azimuth, which has no area.
        shapes = [shapely.Polygon(each).buffer(0) for antenna, area in parts for each in _outlines(antenna, area)]
        if shapes:
            areas.append(Area(tier, None, shapely.union_all(shapes)))
    return areas


def areas_on_each_level(study: Study) -> list[Area]:
    return [Area(tier, level.building, level.area) for tier in Tier for level in keep_out_levels(study, tier)]
