"""Shapes on the plan: circles, an antenna's front, and its part of the keep-out area."""

import math

import numpy as np
import shapely
from shapely import LineString, MultiPolygon, Point, Polygon
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter
from stations.exposure.site_keep_out import Reach

# Corners are stored to the millimeter.
ROUNDING_M = 0.001
_SIDES_OF_A_CIRCLE = 256
# A polygon this much larger than a circle contains it.
_CIRCLE_ALLOWANCE = 1 / math.cos(math.pi / _SIDES_OF_A_CIRCLE)


def position_of(emitter: Emitter) -> Point:
    return Point(emitter.east_m, emitter.north_m)


def circle(center: Point, radius_m: float) -> BaseGeometry:
    return center.buffer(radius_m * _CIRCLE_ALLOWANCE, quad_segs=_SIDES_OF_A_CIRCLE // 4)


def front_of(emitter: Emitter, reach_m: float) -> BaseGeometry:
    """The swept azimuths and one diameter to each side of them, out to this distance."""
    center, pointing = position_of(emitter), emitter.pointing
    if not emitter.has_front or pointing.azimuth_span_deg == 360 or not reach_m:
        return circle(center, reach_m)
    bearings = np.radians(pointing.azimuth_from_deg + np.linspace(0, pointing.azimuth_span_deg, 13))
    far_ends = [Point(center.x + 2 * reach_m * math.sin(b), center.y + 2 * reach_m * math.cos(b)) for b in bearings]
    edges = [LineString([center, end]).buffer(emitter.size_m, cap_style="flat") for end in (far_ends[0], far_ends[-1])]
    sector = [Polygon([center, *far_ends])] if pointing.azimuth_span_deg > 1e-6 else []
    return shapely.union_all([*edges, *sector]).intersection(circle(center, reach_m))


def part_of(emitter: Emitter, reach: Reach) -> BaseGeometry:
    return circle(position_of(emitter), reach.around_m).union(front_of(emitter, reach.front_m))


def shrunk(area: BaseGeometry) -> BaseGeometry:
    """By what drawing circles and rounding corners add, so that a fence at exactly its distances contains it."""
    if area.is_empty:
        return area
    return area.buffer(-ROUNDING_M - 2 * (_CIRCLE_ALLOWANCE - 1) * float(shapely.minimum_bounding_radius(area)))


def polygons_in(geometry: BaseGeometry) -> MultiPolygon:
    """Without the lines and points that an intersection can leave."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return MultiPolygon([each for each in parts if isinstance(each, Polygon) and each.area > 0])
