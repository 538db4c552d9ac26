"""How near the public comes to one antenna, by the drawing. These distances replace the typed ones."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter
from stations.exposure.limits import Tier

from .outlines import ROUNDING_M, front_of, position_of, shrunk
from .places import building_at
from .records import FARTHEST_CORNER_M, Access, Building, Corner, Fence
from .search import Position, is_in_beam
from .site import DrawnSite, Placed
from .surfaces import Surface

# A point this little above head height still stands on that surface.
SAME_LEVEL_M = 0.5


def _front(antenna: Placed) -> BaseGeometry:
    return front_of(antenna.emitter, 10 * FARTHEST_CORNER_M)


def nearest_public_places(site: DrawnSite, antenna: Placed) -> Iterator[tuple[str, Position]]:
    """By a building's name, where the public in it or on it comes nearest: on any side, and in front.

    The roof that the antenna stands on is left out, as that is its ground.
    """
    center, emitter, front = position_of(antenna.emitter), antenna.emitter, _front(antenna)
    for surface in site.surfaces:
        if surface.building and surface.tier is Tier.PUBLIC and not surface.is_roof_of(antenna.roof):
            level_m = emitter.head_m if emitter.center_m is None else emitter.center_m
            for outline in (surface.outline, surface.outline.intersection(front)):
                if not outline.is_empty:
                    east_m, north_m = shapely.shortest_line(outline, center).coords[0]
                    yield surface.building.name, (east_m, north_m, min(max(level_m, surface.low_m), surface.high_m))


@dataclass(frozen=True)
class Approach:
    """How near the public comes on one surface."""

    distance_m: float = math.inf
    # None for the ground, and for the roof that the antenna stands on.
    building: Building | None = None
    is_level: bool = False


def _nearest(approaches: Iterable[Approach]) -> Approach:
    return min(approaches, key=lambda each: each.distance_m, default=Approach())


class Boundary:
    """For an antenna on a drawn roof, or on a site with a fence on the ground."""

    def __init__(self, site: DrawnSite, antenna: Placed) -> None:
        self.site, self.antenna = site, antenna
        ground = Surface(site.open_ground, site.floor_m, antenna.over_ground.head_m)
        self._public = [ground, *(each for each in site.surfaces if each.tier is Tier.PUBLIC)]

    @property
    def has_public_roof(self) -> bool:
        return self.antenna.roof is not None and self.antenna.roof.roof_access is Access.PUBLIC

    @property
    def fences(self) -> list[Fence]:
        """Those on the roof that the antenna stands on, and those on the ground that bear on it."""
        site, antenna = self.site, self.antenna
        near = site.ground_part(antenna, Tier.PUBLIC).union(Point() if antenna.roof else position_of(antenna.emitter))
        return [
            each
            for each in site.plan.fences
            if (
                site.plan.building_of(each) == antenna.roof
                if each.building_id
                else Polygon(each.corners).intersects(near)
            )
        ]

    def _upright_gap_m(self, surface: Surface) -> float:
        """From the antenna's center. The surface that it stands on is measured on the level."""
        center_m = self.antenna.emitter.center_m
        is_its_own = surface.is_roof_of(self.antenna.roof) if self.antenna.roof else surface.building is None
        if center_m is None or is_its_own:
            return 0.0
        return max(surface.low_m - center_m, center_m - surface.high_m, 0.0)

    def _approaches(self, within: BaseGeometry | None) -> Iterator[Approach]:
        center = position_of(self.antenna.emitter)
        for surface in self._public:
            outline = surface.outline if within is None else surface.outline.intersection(within)
            if not outline.is_empty:
                up_m = self._upright_gap_m(surface)
                building = None if surface.is_roof_of(self.antenna.roof) else surface.building
                yield Approach(math.hypot(center.distance(outline) + ROUNDING_M, up_m), building, not up_m)

    @cached_property
    def nearest(self) -> Approach:
        return _nearest(self._approaches(None))

    @cached_property
    def nearest_in_front(self) -> Approach:
        return _nearest(self._approaches(_front(self.antenna)))

    @cached_property
    def nearest_off_its_level(self) -> Approach:
        return _nearest(each for each in self._approaches(None) if not each.is_level)

    def keeps_beam_clear(self, emitter: Emitter, clear_m: float) -> bool:
        """Whether all of the public inside the clear distance is at least one diameter from the axis."""
        near = shrunk(front_of(emitter, clear_m))
        parts = (replace(each, outline=each.outline.intersection(near)) for each in self._public)
        return not any(is_in_beam(emitter, each) for each in parts if not each.outline.is_empty)

    def shuts_out_the_public(self, east_north_m: Corner, height_m: float) -> bool:
        """Whether the drawing has the place inside a fence, or on a roof that the public cannot reach."""
        site, place = self.site, Point(east_north_m)
        if (roof := building_at(site.plan, *east_north_m)) is None:
            is_on_ground = height_m <= max(each.over_ground.head_m for each in site.antennas) + SAME_LEVEL_M
            return is_on_ground and site.open_ground.distance(place) > ROUNDING_M
        if height_m < roof.height_m:
            return roof.inside_access is not Access.PUBLIC
        is_on_roof = height_m <= roof.height_m + site.person_m + SAME_LEVEL_M
        return is_on_roof and not any(
            each.is_roof_of(roof) and each.outline.distance(place) <= ROUNDING_M for each in self._public
        )


def boundary_of(site: DrawnSite, antenna: Placed) -> Boundary | None:
    return Boundary(site, antenna) if antenna.roof or not site.fenced_ground.is_empty else None
