"""The most that any place on a surface gets.

The search covers the surface with boxes, and splits those whose bound is highest. Every place is always inside some
box, and the answer is the highest bound of them all, so no beam is too narrow to be found. Stopping early can only
make the answer larger.
"""

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter
from stations.exposure.memo import Memo

from .field import Field
from .sight import Array, Boxes
from .surfaces import Surface

Bound = Callable[[Boxes], Array]
Position = tuple[float, float, float]

# The search ends when its bound is this close to a level that it has seen.
_RELATIVE_GAP = 0.02
_NEGLIGIBLE_SHARE = 0.0005
_SMALLEST_BOX_M = 0.002
_FIRST_BOXES_ACROSS = 12
_MOST_ROUNDS = 48
_PLACES_TRIED = 12
_PEAKS = Memo["Peak"](2000)


@dataclass(frozen=True)
class Peak:
    # Of the public limit. Nothing on the surface gets more.
    share: float
    position: Position


def own_copy(outline: BaseGeometry) -> BaseGeometry:
    """Prepared for many tests. A prepared geometry must not be shared between threads."""
    prepared = copy.copy(outline)
    shapely.prepare(prepared)
    return prepared


def touching(boxes: Boxes, outline: BaseGeometry) -> Boxes:
    centers, half_diagonals_m = shapely.points(boxes.east_m, boxes.north_m), boxes.half_side_m * 1.4143
    # The stubs allow only one distance, though shapely takes an array.
    return boxes.taken(shapely.dwithin(outline, centers, half_diagonals_m))  # type: ignore[call-overload]


def covering(surface: Surface, boxes_across: int = _FIRST_BOXES_ACROSS) -> Boxes:
    west_m, south_m, east_m, north_m = surface.outline.bounds
    side_m = max(east_m - west_m, north_m - south_m, _SMALLEST_BOX_M) / boxes_across
    eastings_m, northings_m = (
        start_m + side_m * (np.arange(max(math.ceil((end_m - start_m) / side_m), 1)) + 0.5)
        for start_m, end_m in ((west_m, east_m), (south_m, north_m))
    )
    return Boxes.of(*np.meshgrid(eastings_m, northings_m), side_m / 2, surface.low_m, surface.high_m)


def _split(boxes: Boxes, outline: BaseGeometry) -> Boxes:
    """Toward cubes."""
    is_wide = 4 * boxes.half_side_m >= boxes.high_m - boxes.low_m
    boxes = Boxes.joined([touching(boxes.taken(is_wide).quartered(), outline), boxes.taken(~is_wide)])
    is_tall = boxes.high_m - boxes.low_m >= 2 * boxes.half_side_m
    return Boxes.joined([boxes.taken(is_tall).halved_in_height(), boxes.taken(~is_tall)])


def _places_in(boxes: Boxes, outline: BaseGeometry) -> Boxes:
    """Points of the surface at the top, middle and foot of each box, or as near to it as the surface comes."""
    lines = shapely.shortest_line(outline, shapely.points(boxes.east_m, boxes.north_m))
    east_m, north_m = shapely.get_coordinates(lines)[::2].T
    heights_m = np.array([boxes.high_m, (boxes.low_m + boxes.high_m) / 2, boxes.low_m])
    return Boxes.of(east_m, north_m, 0.0, heights_m, heights_m)


def _position(places: Boxes, index: int) -> Position:
    return float(places.east_m[index]), float(places.north_m[index]), float(places.high_m[index])


def _search(bound: Bound, surface: Surface, limits: Sequence[float], splits: int, *, is_verdict: bool) -> Peak:
    """Each of `limits` is settled if it can be. For a verdict nothing else is, and passing the first ends it."""
    outline = own_copy(surface.outline)
    boxes = touching(covering(surface), outline)
    bounds, settled = bound(boxes), 0.0
    seen = Peak(-1.0, (0.0, 0.0, 0.0))
    for _ in range(_MOST_ROUNDS):
        order = np.argsort(-bounds, kind="stable")
        boxes, bounds = boxes.taken(order), bounds[order]
        places = _places_in(boxes.taken(slice(_PLACES_TRIED)), outline)
        levels = bound(places)
        if levels.max() > seen.share:
            seen = Peak(float(levels.max()), _position(places, int(levels.argmax())))
        if is_verdict and seen.share > limits[0]:
            break
        close_enough = math.inf if is_verdict else seen.share * (1 + _RELATIVE_GAP) + _NEGLIGIBLE_SHARE
        enough = min([close_enough, *(limit for limit in limits if seen.share <= limit)])
        largest_side_m = np.maximum(2 * boxes.half_side_m, boxes.high_m - boxes.low_m)
        is_open = (bounds > enough) & (largest_side_m > _SMALLEST_BOX_M)
        settled = float(bounds[~is_open].max(initial=settled))
        boxes, bounds = boxes.taken(is_open), bounds[is_open]
        children = _split(boxes.taken(slice(splits)), outline)
        boxes = Boxes.joined([children, boxes.taken(slice(splits, None))])
        if not len(boxes.east_m):
            return Peak(max(settled, seen.share), seen.position)
        bounds = np.concatenate([bound(children), bounds[splits:]])
    return Peak(max(float(bounds.max()), settled, seen.share), seen.position)


def _splits_in_a_round(field: Field) -> int:
    return min(max(6000 // field.beam_count, 24), 400)


def peak_on(field: Field, surface: Surface, limits: Sequence[float]) -> Peak:
    """`limits` are the shares of the public limit at which a verdict turns."""
    return _PEAKS.get(
        (field.key, surface.key, tuple(limits)),
        lambda: _search(field.total, surface, limits, _splits_in_a_round(field), is_verdict=False),
    )


def is_within_public_limit(field: Field, surface: Surface) -> bool:
    return _search(field.total, surface, [1.0], _splits_in_a_round(field), is_verdict=True).share <= 1


def is_in_beam(emitter: Emitter, surface: Surface) -> bool:
    """Whether the axis can pass within one diameter of the surface."""

    def search() -> Peak:
        alone = Field([emitter], separate=False)
        return _search(alone.beams_through, surface, [0.0], _splits_in_a_round(alone), is_verdict=True)

    return _PEAKS.get((emitter.key, surface.key), search).share > 0
