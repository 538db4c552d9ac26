"""Rounds a fence's corners outward, so that a fence built to the printed numbers encloses the one that was tested."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely

from stations.exposure.pointing import Place
from stations.kml.frame import Frame
from stations.study.plan.records import Corner

Pair = tuple[float, float]

# Far less than the millimeter to which corners are stored, and more than the error of the arithmetic.
_TOLERANCE_M = 1e-6
_MAX_EXTRA_PLACES = 4
_OUTWARD_STEPS_M = (0, *(1e-6 * 1.3**step for step in range(52)))


@dataclass(frozen=True)
class Notation:
    """A way to write a place as two numbers, each with its decimal places."""

    numbers_of: Callable[[Corner], Pair]
    place_of: Callable[[Pair], Corner]
    places: tuple[int, int]


@dataclass(frozen=True)
class Rounded:
    """A fence's corners as they are printed, and where those numbers put them."""

    numbers: list[Pair]
    corners: list[Corner]
    places: tuple[int, int]

    @property
    def sides_m(self) -> list[float]:
        """From each corner to the next."""
        return list(map(math.dist, self.corners, [*self.corners[1:], self.corners[0]]))


def offsets_from(origin: Corner, unit_m: float, places: int) -> Notation:
    """East and north."""
    return Notation(
        lambda place: ((place[0] - origin[0]) / unit_m, (place[1] - origin[1]) / unit_m),
        lambda numbers: (origin[0] + numbers[0] * unit_m, origin[1] + numbers[1] * unit_m),
        (places, places),
    )


def bearings_from(origin: Corner, unit_m: float, places: tuple[int, int]) -> Notation:
    """Distance and true bearing."""

    def numbers_of(place: Corner) -> Pair:
        east_m, north_m = place[0] - origin[0], place[1] - origin[1]
        return math.hypot(east_m, north_m) / unit_m, math.degrees(math.atan2(east_m, north_m)) % 360

    def place_of(numbers: Pair) -> Corner:
        distance_m, bearing = numbers[0] * unit_m, math.radians(numbers[1])
        return origin[0] + distance_m * math.sin(bearing), origin[1] + distance_m * math.cos(bearing)

    return Notation(numbers_of, place_of, places)


def coordinates_from(reference: Place) -> Notation:
    """Latitude and longitude on WGS 84. Seven decimal places are about a centimeter."""
    frame = Frame(reference)

    def numbers_of(place: Corner) -> Pair:
        [[longitude, latitude]] = frame.degrees(np.array([place], dtype=float)).tolist()
        return latitude, longitude

    def place_of(numbers: Pair) -> Corner:
        [[east_m, north_m]] = frame.meters(np.array([numbers[::-1]])).tolist()
        return east_m, north_m

    return Notation(numbers_of, place_of, (7, 7))


def fixed(number: float, places: int) -> str:
    """
    >>> fixed(-1234.5, 2), fixed(-0.0, 1)
    ('−1,234.50', '0.0')
    """
    return f"{number + 0.0:,.{places}f}".replace("-", "−")


def rounded_up_to(number: float, places: int) -> str:
    """
    >>> rounded_up_to(65.61, 1), rounded_up_to(0.1 + 0.2, 2)
    ('65.7', '0.30')
    """
    return fixed(math.ceil(round(number * 10**places, 6)) / 10**places, places)


def rounded_outward(corners: Sequence[Corner], notation: Notation) -> Rounded:
    """A corner too sharp, or a side too short, for the notation's decimal places gets the fence more of them."""
    outline = shapely.Polygon(corners)
    turn = 1 if outline.exterior.is_ccw else -1
    normals = [_outward(start, end, turn) for start, end in zip(corners, [*corners[1:], corners[0]], strict=True)]
    for extra in range(_MAX_EXTRA_PLACES + 1):
        places = (notation.places[0] + extra, notation.places[1] + extra)
        numbers = [
            _outer_numbers(corner, (normals[index - 1], normals[index]), notation, places)
            for index, corner in enumerate(corners)
        ]
        rounded = Rounded(numbers, list(map(notation.place_of, numbers)), places)
        built = shapely.make_valid(shapely.Polygon(rounded.corners), method="structure")
        if built.buffer(10 * _TOLERANCE_M).covers(outline):
            break
    return rounded


def _outward(start: Corner, end: Corner, turn: int) -> Pair:
    length_m = math.dist(start, end)
    return turn * (end[1] - start[1]) / length_m, turn * (start[0] - end[0]) / length_m


def _outer_numbers(corner: Corner, normals: tuple[Pair, Pair], notation: Notation, places: tuple[int, int]) -> Pair:
    """The first round numbers, going outward, that lie on or beyond both of the corner's sides."""

    def is_beyond(numbers: Pair) -> bool:
        east_m, north_m = notation.place_of(numbers)
        return all((east_m - corner[0]) * x + (north_m - corner[1]) * y >= -_TOLERANCE_M for x, y in normals)

    def error_m(numbers: Pair) -> float:
        return math.dist(corner, notation.place_of(numbers))

    heading = math.atan2(normals[0][1] + normals[1][1], normals[0][0] + normals[1][0])
    for out_m in _OUTWARD_STEPS_M:
        exact = notation.numbers_of((corner[0] + out_m * math.cos(heading), corner[1] + out_m * math.sin(heading)))
        if beyond := list(filter(is_beyond, _round_neighbors(exact, places))):
            return min(beyond, key=error_m)
    return min(_round_neighbors(notation.numbers_of(corner), places), key=error_m)


def _round_neighbors(numbers: Pair, places: tuple[int, int]) -> list[Pair]:
    first, second = (
        [way(number * 10**count) / 10**count for way in (math.floor, math.ceil)]
        for number, count in zip(numbers, places, strict=True)
    )
    return list(product(first, second))
