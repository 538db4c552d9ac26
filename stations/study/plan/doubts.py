"""Heights that may have been measured from the wrong level. Each can hide a place that is over the limit."""

from collections.abc import Iterator

from shapely import Point, Polygon

from stations.exposure.display import entered_length
from stations.exposure.findings import Finding, warning

from ..records import AntennaStudy, PointStudy, Study
from .places import ROOF_TOLERANCE_M, building_at, roof_under
from .records import SitePlan

# A point this near a wall is a window.
_AT_THE_WALL_M = 1.0
# A lower platform is no taller than an ordinary mount.
_LOWEST_BUILDING_M = 3.0


def _antenna_doubts(plan: SitePlan, antenna: AntennaStudy) -> Iterator[Finding]:
    inputs = antenna.inputs
    if (roof := roof_under(plan, inputs)) is None:
        return
    if inputs.base_height_m > roof.height_m + ROOF_TOLERANCE_M:
        message = (
            f"Antenna {antenna.name} has a base height of {entered_length(inputs.base_height_m)}, but the roof of "
            f"“{roof.name}” under it is at {entered_length(roof.height_m)}. Too high a base lifts the beam over places "
            "that it would strike."
        )
        yield warning("above_its_roof", "base_height_m", message)
    building_m, centerline_m = roof.height_m - roof.foot_m, inputs.centerline_height_m or 0.0
    aperture = antenna.result.frequencies[0].beam.aperture
    if centerline_m > building_m >= max(_LOWEST_BUILDING_M, aperture.size_m if aperture else 0.0):
        message = (
            f"Antenna {antenna.name} has a centerline height of {entered_length(centerline_m)}, and "
            f"“{roof.name}” is less tall. The centerline counts from that roof, not from the ground."
        )
        yield warning("centerline_from_ground", "centerline_height_m", message)


def _point_doubts(plan: SitePlan, point: PointStudy) -> Iterator[Finding]:
    building, height_m = building_at(plan, *point.inputs.east_north_m), point.inputs.height_m
    if building is None or height_m >= building.height_m:
        return
    if Polygon(building.corners).exterior.distance(Point(point.inputs.east_north_m)) > _AT_THE_WALL_M:
        message = (
            f"The point “{point.name}” is {entered_length(height_m)} high, which is inside “{building.name}”. Heights "
            f"count from the reference point: if it is on that roof, add {entered_length(building.height_m)}."
        )
        yield warning("point_under_roof", "height_m", message)


def plan_warnings(study: Study) -> Iterator[Finding]:
    if study.plan.buildings:
        for antenna in study.antennas:
            yield from _antenna_doubts(study.plan, antenna)
        for point in study.points:
            yield from _point_doubts(study.plan, point)
