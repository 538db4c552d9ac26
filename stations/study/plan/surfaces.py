"""The surfaces of a plan on which people can be: ground, roofs and walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely import MultiLineString, Polygon
from shapely.geometry.base import BaseGeometry

from stations.exposure.limits import Tier
from stations.exposure.memo import key_of

from ..assessment import SurfaceKind
from .outlines import polygons_in
from .records import Building, Corner, SitePlan

# A fence or a taller building drawn to a roof's edge leaves a sliver, on which no one can stand.
_SLIVER_M = 0.01


@dataclass(frozen=True)
class Surface:
    """Every place over this outline and between these heights, which are above the reference point."""

    outline: BaseGeometry
    low_m: float
    high_m: float
    kind: SurfaceKind = SurfaceKind.GROUND
    building: Building | None = None
    tier: Tier = Tier.PUBLIC
    is_fenced: bool = False

    @cached_property
    def key(self) -> bytes:
        return key_of(self.outline.wkb, self.low_m, self.high_m)

    def is_roof_of(self, building: Building | None) -> bool:
        return self.kind is SurfaceKind.ROOF and self.building == building


def fenced_on(plan: SitePlan, building: Building | None) -> BaseGeometry:
    """What the fences on this roof enclose, or those on the ground."""
    return shapely.union_all([Polygon(each.corners) for each in plan.fences if plan.building_of(each) == building])


def footprints(buildings: Sequence[Building]) -> BaseGeometry:
    return shapely.union_all([Polygon(each.corners) for each in buildings])


def _without_slivers(area: BaseGeometry) -> BaseGeometry:
    opened = area.buffer(-_SLIVER_M / 2, join_style="mitre").buffer(_SLIVER_M, join_style="mitre")
    return polygons_in(area.intersection(opened))


def whole_roof(plan: SitePlan, building: Building, person_m: float) -> Surface:
    """Less what taller buildings cover."""
    taller = footprints([each for each in plan.buildings if each.height_m > building.height_m])
    outline = _without_slivers(Polygon(building.corners).difference(taller))
    return Surface(outline, building.height_m, building.height_m + person_m, SurfaceKind.ROOF, building)


def _roofs(plan: SitePlan, building: Building, person_m: float) -> Iterator[Surface]:
    if (tier := building.roof_access.tier) is None:
        return
    roof, fenced = whole_roof(plan, building, person_m), fenced_on(plan, building)
    where = (roof.low_m, roof.high_m, roof.kind, building)
    if tier is Tier.OCCUPATIONAL or fenced.is_empty:
        yield Surface(roof.outline, *where, tier)
    else:
        yield Surface(_without_slivers(roof.outline.difference(fenced)), *where, Tier.PUBLIC)
        yield Surface(polygons_in(roof.outline.intersection(fenced)), *where, Tier.OCCUPATIONAL, is_fenced=True)


def _faces(start: Corner, end: Corner, place: Corner) -> bool:
    """Whether the place is on the outer side of a wall, going around its building counterclockwise."""
    return (end[0] - start[0]) * (place[1] - start[1]) <= (end[1] - start[1]) * (place[0] - start[0])


def _walls(building: Building, antennas: Sequence[Corner]) -> Iterator[Surface]:
    if (tier := building.inside_access.tier) is None:
        return
    corners = building.corners if Polygon(building.corners).exterior.is_ccw else building.corners[::-1]
    walls = zip(corners, (*corners[1:], corners[0]), strict=True)
    facing = [wall for wall in walls if any(_faces(*wall, place) for place in antennas)]
    yield Surface(MultiLineString(facing), building.foot_m, building.height_m, SurfaceKind.WALLS, building, tier)


def building_surfaces(plan: SitePlan, antennas: Sequence[Corner], person_m: float) -> list[Surface]:
    """Each roof where someone can be, and the walls that face an antenna."""
    return [
        surface
        for building in plan.buildings
        for surface in (*_roofs(plan, building, person_m), *_walls(building, antennas))
        if not surface.outline.is_empty
    ]
