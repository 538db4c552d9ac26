"""The things on a plan, as the browser draws them and the page lists them."""

from dataclasses import dataclass

from shapely import Polygon

from stations.exposure.beam import outline_of
from stations.exposure.display import counted, entered_length, plain
from stations.exposure.keep_out import keep_out_of
from stations.exposure.limits import Tier
from stations.presentation.site import azimuth_text
from stations.study import AntennaStudy, PointStudy, Study
from stations.study.geometry import transmitting
from stations.study.plan.records import Backdrop, Building, Corner, Fence, SitePlan


@dataclass(frozen=True)
class Thing:
    """An antenna or a point has one corner, which is its place."""

    kind: str
    id: int
    name: str
    # What is written beside it on the plan.
    label: str
    description: str
    corners: tuple[Corner, ...]
    exceeds: bool = False
    size_m: float = 0.0
    # The start and the span of each range of azimuths in which it transmits.
    sweeps_deg: tuple[tuple[float, float], ...] = ()


def _antenna(study: Study, antenna: AntennaStudy) -> Thing:
    inputs, outline, pointing = antenna.inputs, outline_of(antenna.inputs), antenna.result.pointing
    parts = transmitting(antenna, study.measures_of(antenna)) if outline else ()
    aim = "Full gain in every direction."
    if outline:
        aim = f"Azimuth: {azimuth_text(pointing).lower()}. Lowest elevation: {plain(pointing.min_elevation_deg, 4)}°."
    return Thing(
        "antenna",
        antenna.id,
        antenna.name,
        label=antenna.name,
        description=f"{aim} Base height: {entered_length(inputs.base_height_m)}.",
        corners=((inputs.east_m, inputs.north_m),),
        size_m=outline.size_m if outline else 0.0,
        sweeps_deg=tuple((each.azimuth_from_deg, each.azimuth_span_deg) for each in parts),
    )


def _point(number: int, point: PointStudy) -> Thing:
    inputs = point.inputs
    east_m, north_m = (round(each, 3) + 0.0 for each in inputs.east_north_m)
    description = f"Height: {entered_length(inputs.height_m)}. It is {point.against_limit(inputs.tier)}."
    return Thing(
        "point", point.id, point.name, f"{number} {point.name}", description, ((east_m, north_m),), point.exceeds
    )


def _fence(plan: SitePlan, fence: Fence) -> Thing:
    roof = plan.building_of(fence)
    description = (
        f"On {f'the roof of {roof.name}' if roof else 'the ground'}, {counted(len(fence.corners), 'corner')}, "
        f"{entered_length(round(Polygon(fence.corners).length, 1))} around."
    )
    return Thing("fence", fence.id, fence.name, fence.name, description, fence.corners)


def _building(building: Building) -> Thing:
    description = (
        f"Roof at {entered_length(building.height_m)}. On the roof: {building.roof_access.label.lower()}. "
        f"Inside: {building.inside_access.label.lower()}."
    )
    label = f"{building.name}, {plain(building.height_m, 4)} m"
    return Thing("building", building.id, building.name, label, description, building.corners)


def shapes_of(plan: SitePlan) -> list[Thing]:
    """Buildings come lowest first, so that each is drawn over those beneath it."""
    buildings = sorted(plan.buildings, key=lambda each: each.height_m)
    return [*(_fence(plan, each) for each in plan.fences), *map(_building, buildings)]


def things_of(study: Study) -> list[Thing]:
    return [
        *(_antenna(study, each) for each in study.antennas),
        *(_point(number, each) for number, each in enumerate(study.points, 1)),
        *shapes_of(study.plan),
    ]


def keep_out_reach_m(study: Study) -> float:
    """The farthest that the keep-out area of any one antenna reaches. The first view of the plan takes it in."""
    return max((keep_out_of(each.inputs, each.result, Tier.PUBLIC).farthest_m for each in study.antennas), default=0.0)


def backdrop_text(backdrop: Backdrop) -> str:
    size = f"{backdrop.width_px:,} by {backdrop.height_px:,} pixels"
    if backdrop.meters_per_px is None:
        return f"{size}, with no scale yet"
    width = entered_length(round(backdrop.width_px * backdrop.meters_per_px, 2))
    return f"{size}, {width} wide, with its top toward {plain(backdrop.top_bearing_deg)}°"
