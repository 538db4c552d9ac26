"""What lies underfoot at a place on the plan."""

from shapely import Point, Polygon

from stations.exposure.inputs import AntennaInputs

from .records import Building, Corner, SitePlan

# An antenna's base may be this far under the drawn roof, as both heights are rounded.
ROOF_TOLERANCE_M = 0.5
# A penthouse at the parapet may be traced a little outside it.
_BURIED_SHARE = 0.9


def building_at(plan: SitePlan, east_m: float, north_m: float) -> Building | None:
    """The tallest whose outline has this place."""
    place = Point(east_m, north_m)
    covering = [each for each in plan.buildings if Polygon(each.corners).covers(place)]
    return max(covering, key=lambda each: each.height_m, default=None)


def roof_under(plan: SitePlan, inputs: AntennaInputs) -> Building | None:
    """The building that the antenna stands on."""
    building = building_at(plan, inputs.east_m, inputs.north_m)
    return building if building and inputs.base_height_m >= building.height_m - ROOF_TOLERANCE_M else None


def buried_in(plan: SitePlan, building: Building) -> Building | None:
    """A taller building that lies around this one, as when a penthouse is given its own height."""
    outline = Polygon(building.corners)
    for host in plan.buildings:
        covered_m2 = Polygon(host.corners).intersection(outline).area if host.height_m > building.height_m else 0.0
        if covered_m2 >= _BURIED_SHARE * outline.area:
            return host
    return None


def lowest_foot_m(plan: SitePlan, place: Corner) -> float | None:
    """Of the buildings there. A penthouse's own foot is on the roof below it."""
    return min((each.foot_m for each in plan.buildings if Polygon(each.corners).covers(Point(place))), default=None)


def ground_level_m(plan: SitePlan) -> float:
    """The ground's height above the reference point: zero, unless that point is on a drawn roof."""
    return min(lowest_foot_m(plan, (0.0, 0.0)) or 0.0, 0.0)
