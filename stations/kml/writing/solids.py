"""The solids that stand for beams, in meters east, north and up from an antenna's center."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from stations.exposure.pointing import Pointing

from ..frame import Array

_TUBE_SIDES = 16
_AZIMUTH_STEP_DEG = 10
_ELEVATION_STEP_DEG = 15
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Solid:
    """A skin stretched over a row of rings, which all have the same number of corners."""

    rings_m: Array
    has_ends: bool

    @property
    def corners_m(self) -> Array:
        return self.rings_m.reshape(-1, 3)

    def faces(self) -> Iterator[list[int]]:
        """Each as indexes into `corners_m`."""
        rings, size, _ = self.rings_m.shape
        places = [tuple(each) for each in self.corners_m.round(3).tolist()]
        for start in range(0, (rings - 1) * size, size):
            for step in range(size):
                here, after = start + step, start + (step + 1) % size
                distinct = {places[index]: index for index in (here, after, after + size, here + size)}
                if len(distinct) >= 3:
                    yield list(distinct.values())
        if self.has_ends:
            yield list(reversed(range(size)))
            yield list(range((rings - 1) * size, rings * size))


def direction(azimuth_deg: float, elevation_deg: float = 0.0) -> Array:
    azimuth, elevation = math.radians(azimuth_deg), math.radians(elevation_deg)
    level = math.cos(elevation)
    return np.array([math.sin(azimuth) * level, math.cos(azimuth) * level, math.sin(elevation)])


def _steps(first_deg: float, span_deg: float, largest_step_deg: float) -> Array:
    return np.linspace(first_deg, first_deg + span_deg, math.ceil(span_deg / largest_step_deg) + 1)


def tube(azimuth_deg: float, elevation_deg: float, length_m: float, radius_m: float) -> Solid:
    axis, right = direction(azimuth_deg, elevation_deg), direction(azimuth_deg + 90)
    turns = np.linspace(0, 2 * math.pi, _TUBE_SIDES, endpoint=False)
    ring_m = radius_m * (np.outer(np.cos(turns), right) + np.outer(np.sin(turns), np.cross(axis, right)))
    return Solid(np.array([ring_m, ring_m + length_m * axis]), has_ends=True)


def sweep(pointing: Pointing, length_m: float, radius_m: float) -> Solid:
    """What a tube passes through: its side view over every elevation, turned through the azimuths."""
    low_deg, span_deg = pointing.min_elevation_deg, pointing.azimuth_span_deg
    elevations = np.radians(_steps(low_deg, pointing.max_elevation_deg - low_deg, _ELEVATION_STEP_DEG))
    along = np.column_stack([np.cos(elevations), np.sin(elevations)])
    under_m, over_m = radius_m * along[0, ::-1] * [1, -1], radius_m * along[-1, ::-1] * [-1, 1]
    ends_m = [under_m, under_m + length_m * along[0], over_m + length_m * along[-1], over_m]
    side_view = shapely.multipoints([*ends_m, *(length_m * along)]).convex_hull
    if span_deg == 360:
        # What lies behind the turning axis is covered from the other side.
        far_m = 2 * (length_m + radius_m)
        side_view = side_view.intersection(shapely.box(0, -far_m, far_m, far_m))
    ahead_m, up_m = shapely.get_coordinates(side_view)[:-1].T
    azimuths_deg = _steps(pointing.azimuth_from_deg, span_deg, _AZIMUTH_STEP_DEG)
    rings_m = [np.outer(ahead_m, direction(each)) + np.outer(up_m, _UP) for each in azimuths_deg]
    if span_deg == 360:
        return Solid(np.array(rings_m), has_ends=False)
    left_m, right_m = radius_m * direction(azimuths_deg[0] - 90), radius_m * direction(azimuths_deg[-1] + 90)
    return Solid(np.array([rings_m[0] + left_m, *rings_m, rings_m[-1] + right_m]), has_ends=True)


def ball(radius_m: float) -> Solid:
    azimuths_deg = _steps(0, 360, _ELEVATION_STEP_DEG)[:-1]
    elevations_deg = _steps(-90, 180, _ELEVATION_STEP_DEG)
    rings = [[direction(azimuth, elevation) for azimuth in azimuths_deg[::-1]] for elevation in elevations_deg]
    return Solid(radius_m * np.array(rings), has_ends=False)
