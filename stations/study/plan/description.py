"""The drawn site in a few words: a place, the size of an outline, and what a confirmation keeps of it."""

import math
from collections.abc import Sequence

from shapely import Polygon

from stations.exposure import display

from ..assessment import WorstPlace
from .records import Access, Corner, SitePlan


def _offset(offset_m: float, positive: str, negative: str) -> str:
    return f"{display.plain(round(abs(offset_m), 1))}{display.NBSP}m {negative if offset_m < 0 else positive}"


def position_text(east_m: float, north_m: float) -> str:
    """
    >>> position_text(-3.04, 12.56).split()
    ['3', 'm', 'west', 'and', '12.6', 'm', 'north']
    """
    return f"{_offset(east_m, 'east', 'west')} and {_offset(north_m, 'north', 'south')}"


def worst_place_text(place: WorstPlace) -> str:
    where = position_text(place.east_m, place.north_m)
    return f"{where} of the reference point, and {_offset(place.height_m, 'above', 'below')} it"


def sides_of_rectangle_around_m(corners: Sequence[Corner]) -> tuple[float, float]:
    """The longer first."""
    first, second, third = Polygon(corners).oriented_envelope.boundary.coords[:3]
    short_m, long_m = sorted((math.dist(first, second), math.dist(second, third)))
    return long_m, short_m


def size_text(corners: Sequence[Corner]) -> str:
    long_m, short_m = (display.keep_out(each, 3) for each in sides_of_rectangle_around_m(corners))
    return f"{long_m} by {short_m}"


def outline_text(corners: Sequence[Corner]) -> str:
    outline = Polygon(corners)
    center = position_text(outline.centroid.x, outline.centroid.y)
    return f"{len(corners)} corners around {display.plain(outline.area, 5)}{display.NBSP}m², centered {center}"


def barrier_facts(plan: SitePlan) -> dict[str, str]:
    """What keeps people out. No number can show that it stands as drawn, so someone confirms that."""
    facts = {}
    for fence in plan.fences:
        roof = plan.building_of(fence)
        facts[f"Fence “{fence.name}”"] = outline_text(fence.corners) + (f", on {roof.name}" if roof else "")
    for each in plan.buildings:
        if {each.roof_access, each.inside_access} != {Access.PUBLIC}:
            access = f"on the roof {each.roof_access.label.lower()}, inside {each.inside_access.label.lower()}"
            facts[f"Limit on access to “{each.name}”"] = f"{access}, for {outline_text(each.corners)}"
    return facts
