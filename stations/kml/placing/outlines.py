"""A polygon as an outline that a plan can hold. A fence never grows by that, and a building never shrinks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from stations.exposure.display import counted, keep_out
from stations.study.plan.records import MAX_CORNERS, Corner

from ..frame import Array
from ..reading.records import KmlError

LEAST_AREA_M2 = 0.01
# Corners are stored to the millimeter, and a hair is more than that can move them.
_GRID_M = 0.001
_HAIR_M = 0.005
_TOLERANCES_M = [0.005 * 1.6**step for step in range(32)]
# A line that is this much longer than the way around it is a scribble, and slow to untangle.
_LONGEST_WINDING = 12
_MAX_HOLES = 50
_TOO_INTRICATE = f"It is too intricate for a plan. Draw it anew, with at most {MAX_CORNERS} corners."
# Where one loop holds this much of the area, the crossing is only an overshoot at a corner.
_MAIN_LOOP_SHARE = 0.98


@dataclass(frozen=True)
class Fitted:
    corners: tuple[Corner, ...]
    # How it differs from the file's shape.
    changes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outline:
    as_fence: Fitted
    # None unless it has holes.
    as_filled_fence: Fitted | None
    as_building: Fitted

    @cached_property
    def polygon(self) -> Polygon:
        return Polygon(self.as_building.corners)


def polygons_in(geometry: BaseGeometry) -> list[Polygon]:
    return [each for each in shapely.get_parts(shapely.get_parts(geometry)) if isinstance(each, Polygon) and each.area]


def _largest(geometry: BaseGeometry) -> Polygon:
    return max(polygons_in(geometry), key=lambda each: each.area, default=Polygon())


def _ring(corners_m: Array) -> Polygon:
    """To the millimeter, with no corner repeated by its neighbor."""
    rounded = corners_m.round(3) + 0.0
    distinct = rounded[(rounded != np.roll(rounded, -1, axis=0)).any(axis=1)]
    return Polygon(distinct) if len(distinct) >= 3 else Polygon()


def outline_of(corners_m: Array, holes_m: Sequence[Array]) -> Outline:
    """Raises KmlError if it cannot be one."""
    ring = _ring(corners_m)
    if ring.convex_hull.area < LEAST_AREA_M2:
        raise KmlError("Its corners lie in a line or at one place, so they enclose nothing.")
    if len(holes_m) > _MAX_HOLES:
        raise KmlError(f"It has more than {_MAX_HOLES} holes. Draw its outer edge alone.")
    inner, outer = (Fitted(_corners(ring)),) * 2 if ring.is_valid else _untangled(ring)
    holes = [hole for each in holes_m if (hole := _ring(each)).convex_hull.area]
    if not holes:
        return Outline(_simplified(inner, outward=False), None, _simplified(outer, outward=True))
    its_holes = f"its {counted(len(holes), 'hole')}" if len(holes) > 1 else "its hole"
    filled = f"An outline has no holes, so {its_holes} cannot be imported. The whole of it is taken."
    return Outline(
        _simplified(_around_holes(inner, holes, its_holes), outward=False),
        _simplified(Fitted(inner.corners, (*inner.changes, filled)), outward=False),
        _simplified(Fitted(outer.corners, (*outer.changes, filled)), outward=True),
    )


def _corners(polygon: Polygon) -> tuple[Corner, ...]:
    if (ring := _ring(shapely.get_coordinates(polygon.exterior))).area < LEAST_AREA_M2 and ring.is_valid:
        raise KmlError("It encloses next to nothing.")
    return tuple((east_m, north_m) for east_m, north_m in ring.exterior.coords[:-1])


def _untangled(ring: Polygon) -> tuple[Fitted, Fitted]:
    """An outline within it, and one around it."""
    if ring.length > _LONGEST_WINDING * ring.convex_hull.length:
        raise KmlError("It crosses itself again and again. Draw it anew, going once around.")
    loops = shapely.make_valid(ring, method="structure", keep_collapsed=False)
    main = _largest(loops)
    around = ring.convex_hull
    if main.area >= _MAIN_LOOP_SHARE * loops.area:
        around = _moved(loops.union(ring.exterior), _HAIR_M)
    return (
        Fitted(_within(main), ("It crosses or touches itself, so only its largest loop is taken.",)),
        Fitted(_corners(_largest(around)), ("It crosses or touches itself, so an outline around all of it is taken.",)),
    )


def _around_holes(fence: Fitted, holes: Sequence[Polygon], its_holes: str) -> Fitted:
    hulls = [each if each.is_valid else each.convex_hull for each in holes]
    rest = Polygon(fence.corners).difference(shapely.union_all(hulls))
    change = f"An outline has no holes, so a narrow cut leaves {its_holes} outside the fence, open to the public."
    if len(polygons_in(rest)) > 1:
        change += " Only the largest part that remains is taken."
    return Fitted(_within(_largest(rest)), (*fence.changes, change))


def _moved(geometry: BaseGeometry, outward_m: float) -> Polygon:
    """With its edge moved, and its corners on the grid."""
    return _largest(shapely.set_precision(geometry.buffer(outward_m, join_style="mitre", mitre_limit=2), _GRID_M))


def _within(polygon: Polygon) -> tuple[Corner, ...]:
    """An outline just inside it. Each hole is opened to the outside by the shortest cut."""
    polygon = _moved(polygon, -_HAIR_M)
    for _ in range(_MAX_HOLES + 1):
        if not polygon.interiors:
            return _corners(polygon)
        cuts = shapely.shortest_line(list(polygon.interiors), polygon.exterior)
        cut = min(cuts, key=lambda each: each.length).buffer(2 * _HAIR_M, cap_style="square")
        polygon = _largest(polygon.difference(cut, grid_size=_GRID_M))
    raise KmlError(_TOO_INTRICATE)


def _simplified(fitted: Fitted, *, outward: bool) -> Fitted:
    exact = Polygon(fitted.corners)
    if len(fitted.corners) <= MAX_CORNERS and exact.is_valid:
        return fitted
    for tolerance_m in _TOLERANCES_M if exact.is_valid else ():
        rough = exact.simplify(tolerance_m)
        if shapely.get_num_coordinates(rough) > MAX_CORNERS + 1:
            continue
        margin_m = tolerance_m + _HAIR_M
        moved = _moved(rough, margin_m if outward else -margin_m)
        result = _ring(shapely.get_coordinates(moved.exterior))
        fits = result.area and result.is_valid and len(result.exterior.coords) <= MAX_CORNERS + 1
        if fits and (result.covers(exact) if outward else exact.covers(result)):
            corners, moved_m = _corners(result), exact.hausdorff_distance(result)
            change = (
                f"Its {len(fitted.corners):,} corners become {len(corners)}, as an outline holds {MAX_CORNERS}. "
                f"Its edge moves only {'outward' if outward else 'inward'}, by up to {keep_out(moved_m, 2)}."
            )
            return Fitted(corners, (*fitted.changes, change))
    raise KmlError(_TOO_INTRICATE)
