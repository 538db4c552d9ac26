"""Which roof a fence or a point is on, as far as the plan shows it."""

from collections.abc import Sequence
from dataclasses import replace

from shapely import MultiPoint, Polygon

from stations.exposure.evaluate import PERSON_HEIGHT_M
from stations.study.plan.errors import corner_errors
from stations.study.plan.places import building_at, ground_level_m
from stations.study.plan.records import Building, Corner, Fence, SitePlan

# A fence along a roof's edge is seldom traced exactly on it.
_TRACING_TOLERANCE_M = 0.5


def roof_around(plan: SitePlan, corners: Sequence[Corner]) -> Building | None:
    """The tallest building that has every corner, unless the fence goes around it."""
    if any(corner_errors(corners)):
        return None
    fenced = Polygon(corners)
    roofs = [
        building
        for building in plan.buildings
        if (roof := Polygon(building.corners)).buffer(_TRACING_TOLERANCE_M, join_style="mitre").covers(fenced)
        and not fenced.contains_properly(roof)
    ]
    return max(roofs, key=lambda each: each.height_m, default=None)


def moved_fence(plan: SitePlan, fence: Fence, corners: Sequence[Corner]) -> Fence:
    """It changes level only when it lands wholly on another roof, or leaves its own altogether."""
    reached, building_id = roof_around(plan, corners), fence.building_id
    own = plan.building_of(fence)
    if reached and reached != roof_around(plan, fence.corners):
        building_id = reached.id
    elif own and not Polygon(own.corners).intersects(MultiPoint(corners).convex_hull):
        building_id = reached.id if reached else None
    return replace(fence, corners=tuple(corners), building_id=building_id)


def head_height_m(plan: SitePlan, east_m: float, north_m: float) -> float:
    """Above the reference point, of a person on whatever is underfoot there."""
    roof = building_at(plan, east_m, north_m)
    return round(PERSON_HEIGHT_M + (roof.height_m if roof else ground_level_m(plan)), 3)
