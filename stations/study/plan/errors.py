"""Why a fence or a building cannot be saved."""

import math
from collections.abc import Iterator, Sequence

from shapely import Polygon

from stations.exposure.display import entered_length
from stations.exposure.errors import value_errors
from stations.exposure.findings import Finding, error

from ..records import name_key
from .records import FARTHEST_CORNER_M, MAX_BUILDINGS, MAX_CORNERS, MAX_FENCES, Building, Corner, Fence, SitePlan

_LEAST_AREA_M2 = 0.01


def corner_errors(corners: Sequence[Corner]) -> Iterator[Finding]:
    if not 3 <= len(corners) <= MAX_CORNERS:
        message = f"An outline has from 3 to {MAX_CORNERS} corners, and this one has {len(corners)}."
    elif not all(math.hypot(*corner) <= FARTHEST_CORNER_M for corner in corners):
        message = f"Every corner must lie within {FARTHEST_CORNER_M // 1000} km of the reference point."
    elif Polygon(corners).convex_hull.area < _LEAST_AREA_M2:
        message = "The corners lie in a line, so they enclose nothing."
    elif not Polygon(corners).is_valid:
        message = "The outline crosses itself. Give its corners in order, going around it."
    else:
        return
    yield error("bad_outline", "corners", message)


def _shape_errors(shape: Fence | Building, of_its_kind: Sequence[Fence | Building], most: int) -> Iterator[Finding]:
    noun, others = type(shape).__name__.lower(), [each for each in of_its_kind if each.id != shape.id]
    if not shape.name:
        yield error("missing", "name", f"Give the {noun} a name.")
    elif name_key(shape.name) in (name_key(each.name) for each in others):
        yield error("name_taken", "name", f"Another {noun} of this station has this name.")
    if len(others) >= most:
        yield error("too_many", "name", f"A station holds at most {most} {noun}s.")
    yield from value_errors(shape)
    yield from corner_errors(shape.corners)


def fence_errors(fence: Fence, plan: SitePlan) -> Iterator[Finding]:
    yield from _shape_errors(fence, plan.fences, MAX_FENCES)
    if fence.building_id is not None and plan.building_of(fence) is None:
        yield error("missing", "building_id", "The building that this fence stands on is no longer on the plan.")


def building_errors(building: Building, plan: SitePlan) -> Iterator[Finding]:
    yield from _shape_errors(building, plan.buildings, MAX_BUILDINGS)
    if building.height_m is None:
        yield error("missing", "height_m", "Give the height of the roof.")
    elif building.height_m <= building.foot_m:
        foot = entered_length(building.foot_m)
        yield error("roof_too_low", "height_m", f"The roof must be higher than the ground at its foot, {foot}.")
