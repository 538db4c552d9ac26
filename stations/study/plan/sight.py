"""How antennas see boxes of space: the least range to each box, and its least angle from any pointing."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stations.exposure.emitter import Emitter

Array = NDArray[np.float64]
Flags = NDArray[np.bool_]
# The sine and the cosine of an elevation.
_Slope = tuple[Array, Array]

_ROUNDING_M = 1e-9
_SQUARE_DEG = 90 + 1e-6


def column(values: Iterable[float]) -> Array:
    return np.array(list(values), dtype=float).reshape(-1, 1)


class Boxes(NamedTuple):
    """Upright boxes on square bases, by their centers. Heights are above the reference point."""

    east_m: Array
    north_m: Array
    half_side_m: Array
    low_m: Array
    high_m: Array

    @classmethod
    def of(cls, *values: Array | float) -> "Boxes":
        """The five fields, each an array of one shape or a number for every box."""
        return cls(*(np.asarray(each, dtype=float).ravel() for each in np.broadcast_arrays(*values)))

    @classmethod
    def joined(cls, parts: Iterable["Boxes"]) -> "Boxes":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def taken(self, which: Any) -> "Boxes":
        return Boxes(*(each[which] for each in self))

    def quartered(self) -> "Boxes":
        half_m = self.half_side_m / 2
        return Boxes.joined(
            self._replace(east_m=self.east_m + east * half_m, north_m=self.north_m + north * half_m, half_side_m=half_m)
            for east in (-1, 1)
            for north in (-1, 1)
        )

    def halved_in_height(self) -> "Boxes":
        middle_m = (self.low_m + self.high_m) / 2
        return Boxes.joined([self._replace(high_m=middle_m), self._replace(low_m=middle_m)])


class Sight(NamedTuple):
    """A row for each antenna and a column for each box. Ranges are from the antenna's center."""

    range_m: Array
    farthest_m: Array
    angle_deg: Array
    may_be_in_front: Flags
    may_be_in_beam: Flags

    def of_rows(self, rows: NDArray[np.int_]) -> "Sight":
        return Sight._make(each[rows] for each in self)


def _slope(up_m: Array, level_m: Array) -> _Slope:
    level_m = np.maximum(level_m, _ROUNDING_M)
    range_m = np.sqrt(up_m**2 + level_m**2)
    return up_m / range_m, level_m / range_m


def _slope_of(elevations_deg: Iterable[float]) -> _Slope:
    elevations = np.radians(column(elevations_deg))
    return np.sin(elevations), np.cos(elevations)


def _best_cosine(fixed: _Slope, gap_cosine: Array, low: _Slope, high: _Slope) -> Array:
    """Of the least angle between one elevation and a range of them, their azimuths a gap apart."""
    up, ahead = fixed[0], fixed[1] * gap_cosine
    at_low, at_high = up * low[0] + ahead * low[1], up * high[0] + ahead * high[1]
    is_between = (up * low[1] >= ahead * low[0]) & (up * high[1] <= ahead * high[0]) & (at_low + at_high > -1e-12)
    return np.where(is_between, np.sqrt(up**2 + ahead**2), np.maximum(at_low, at_high))


class Viewpoints:
    def __init__(self, emitters: Sequence[Emitter]) -> None:
        self._east_m, self._north_m = column(each.east_m for each in emitters), column(e.north_m for e in emitters)
        self._center_m = column(each.center_m or 0.0 for each in emitters)
        # An antenna with no height is taken as level with everyone.
        self._has_height = column(each.center_m is not None for each in emitters)
        self._size_m = column(each.size_m for each in emitters)
        self._lowest = _slope_of(each.lowest_elevation_deg for each in emitters)

        pointings = [pointing for each in emitters for pointing in each.transmitting]
        counts = [len(each.transmitting) for each in emitters]
        self._owners, self._first_pointing = np.repeat(np.arange(len(emitters)), counts), np.cumsum([0, *counts[:-1]])
        self._half_span = np.radians(column(each.azimuth_span_deg / 2 for each in pointings))
        self._middle_azimuth = np.radians(column(each.azimuth_from_deg for each in pointings)) + self._half_span
        self._aimed_low = _slope_of(each.min_elevation_deg for each in pointings)
        self._aimed_high = _slope_of(each.max_elevation_deg for each in pointings)

    def sight_of(self, boxes: Boxes) -> Sight:
        east_m, north_m, half_m = boxes.east_m - self._east_m, boxes.north_m - self._north_m, boxes.half_side_m
        across_m, along_m = np.abs(east_m), np.abs(north_m)
        near_m = np.sqrt(np.maximum(across_m - half_m, 0) ** 2 + np.maximum(along_m - half_m, 0) ** 2)
        far_m = np.sqrt((across_m + half_m) ** 2 + (along_m + half_m) ** 2)
        below_m, above_m = ((each - self._center_m) * self._has_height for each in (boxes.low_m, boxes.high_m))
        range_m = np.sqrt(near_m**2 + np.maximum(np.maximum(below_m, -above_m), 0) ** 2)
        farthest_m = np.sqrt(far_m**2 + np.maximum(below_m**2, above_m**2))

        half_width_sine = np.sqrt(2) * half_m / np.maximum(np.sqrt(east_m**2 + north_m**2), _ROUNDING_M)
        half_width = np.where(half_width_sine < 1, np.arcsin(np.minimum(half_width_sine, 1)), np.pi)
        seen_low = _slope(below_m, np.where(below_m < 0, near_m, far_m))
        seen_high = _slope(above_m, np.where(above_m > 0, near_m, far_m))
        angle = self._least_angle(np.arctan2(east_m, north_m), half_width, seen_low, seen_high)

        angle_deg, reach_m = np.degrees(angle), self._size_m - _ROUNDING_M
        may_be_in_front = angle_deg <= _SQUARE_DEG
        under_axis_m = near_m * self._lowest[0] - above_m * self._lowest[1]
        may_be_in_beam = may_be_in_front & (range_m * np.sin(angle) < reach_m) & (under_axis_m < reach_m)
        return Sight(range_m, farthest_m, angle_deg, may_be_in_front, may_be_in_beam)

    def _least_angle(self, bearing: Array, half_width: Array, seen_low: _Slope, seen_high: _Slope) -> Array:
        """At the least angle, one of the two elevations is at an end of its range."""
        owners, aimed = self._owners, (self._aimed_low, self._aimed_high)
        seen = [(sine[owners], cosine[owners]) for sine, cosine in (seen_low, seen_high)]
        from_middle = np.abs((bearing[owners] - self._middle_azimuth + np.pi) % (2 * np.pi) - np.pi)
        gap_cosine = np.cos(np.maximum(from_middle - self._half_span - half_width[owners], 0))
        cosines = [
            *(_best_cosine(end, gap_cosine, *aimed) for end in seen),
            *(_best_cosine(end, gap_cosine, *seen) for end in aimed),
        ]
        best = np.maximum.reduceat(np.maximum.reduce(cosines), self._first_pointing)
        angle: Array = np.arccos(np.clip(best, -1, 1))
        return angle
