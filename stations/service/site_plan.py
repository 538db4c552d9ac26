"""Drawing on a station's plan: fences, buildings, the backdrop, and moving what stands there."""

import math
import secrets
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from shapely import Point, Polygon

from radhaz_site.core.history import changes_between
from radhaz_site.core.refusals import NotFoundError, RefusedError
from stations.exposure.display import listed
from stations.exposure.findings import raise_if_errors
from stations.exposure.inputs import AntennaInputs
from stations.exposure.points import PointInputs
from stations.presentation.plan_history import describe_backdrop, describe_shapes
from stations.study.plan.errors import building_errors, fence_errors
from stations.study.plan.places import building_at, roof_under
from stations.study.plan.records import Backdrop, Building, Corner, Fence, SitePlan
from stations.study.serialization import to_json

from .editor import StationEditor

Shape = TypeVar("Shape", Fence, Building)


def shape_in(shapes: Sequence[Shape], shape_id: int) -> Shape:
    for shape in shapes:
        if shape.id == shape_id:
            return shape
    raise NotFoundError("That fence or building is no longer on the plan.")


def tidied(corners: Sequence[Corner]) -> tuple[Corner, ...]:
    """To the millimeter, and with no corner repeated by its neighbor. Adding zero turns −0.0 into 0.0."""
    rounded = [(round(east_m, 3) + 0.0, round(north_m, 3) + 0.0) for east_m, north_m in corners]
    return tuple(corner for corner, after in zip(rounded, rounded[1:] + rounded[:1], strict=True) if corner != after)


def _with(shapes: tuple[Shape, ...], shape: Shape) -> tuple[tuple[Shape, ...], Shape]:
    if shape.id:
        shape_in(shapes, shape.id)
    else:
        shape = replace(shape, id=1 + secrets.randbelow(10**9))
    by_id = {each.id: each for each in shapes} | {shape.id: shape}
    return tuple(by_id.values()), shape


def with_fence(plan: SitePlan, fence: Fence) -> tuple[SitePlan, Fence]:
    """The plan with this fence, once checked, and the fence as it stands there."""
    fence = replace(fence, corners=tidied(fence.corners))
    raise_if_errors(fence_errors(fence, plan))
    fences, placed = _with(plan.fences, fence)
    return replace(plan, fences=fences), placed


def with_building(plan: SitePlan, building: Building) -> tuple[SitePlan, Building]:
    building = replace(building, corners=tidied(building.corners))
    raise_if_errors(building_errors(building, plan))
    buildings, placed = _with(plan.buildings, building)
    return replace(plan, buildings=buildings), placed


def set_plan(editor: StationEditor, plan: SitePlan, summary: str) -> None:
    """For a plan that has been checked."""
    before = editor.station.site_plan
    editor.station.plan = to_json(plan)
    editor.record(summary, changes_between(describe_shapes(before), describe_shapes(plan)))
    backdrop_changes = changes_between(describe_backdrop(before.backdrop), describe_backdrop(plan.backdrop))
    editor.record(summary, backdrop_changes, alters_exhibit=False)


def save_fence(editor: StationEditor, fence: Fence) -> Fence:
    """Add it, or replace the one that has its id. Returns it as saved."""
    plan, saved = with_fence(editor.station.site_plan, fence)
    set_plan(editor, plan, f"{'Changed' if fence.id else 'Added'} the fence {fence.name}")
    return saved


def save_building(editor: StationEditor, building: Building) -> Building:
    """Add it, or replace the one that has its id. Returns it as saved."""
    before = editor.station.site_plan
    plan, saved = with_building(before, building)
    set_plan(editor, plan, f"{'Changed' if building.id else 'Added'} the building {building.name}")
    if building.id:
        _keep_antennas_on(editor, before, shape_in(before.buildings, building.id), saved)
    return saved


def _keep_antennas_on(editor: StationEditor, plan_before: SitePlan, before: Building, after: Building) -> None:
    """An antenna that stayed at the old height would float over a lowered roof, and its beam with it."""
    rise_m, outline = after.height_m - before.height_m, Polygon(after.corners)
    for antenna in editor.antennas if rise_m else ():
        inputs = antenna.entered
        if roof_under(plan_before, inputs) == before and outline.covers(Point(inputs.east_m, inputs.north_m)):
            # Correcting a roof to the height of the antenna's base leaves the antenna where it is.
            is_settled = abs(inputs.base_height_m - after.height_m) < abs(inputs.base_height_m - before.height_m)
            if not is_settled:
                editor.change_antenna(antenna, replace(inputs, base_height_m=round(inputs.base_height_m + rise_m, 6)))


def remove_fence(editor: StationEditor, fence_id: int) -> None:
    plan = editor.station.site_plan
    fence = shape_in(plan.fences, fence_id)
    fences = tuple(each for each in plan.fences if each is not fence)
    set_plan(editor, replace(plan, fences=fences), f"Removed the fence {fence.name}")


def remove_building(editor: StationEditor, building_id: int) -> None:
    plan = editor.station.site_plan
    building = shape_in(plan.buildings, building_id)
    if on_its_roof := [f"“{each.name}”" for each in plan.fences if each.building_id == building_id]:
        raise RefusedError(f"First remove or move what is fenced on its roof: {listed(on_its_roof)}.")
    buildings = tuple(each for each in plan.buildings if each is not building)
    set_plan(editor, replace(plan, buildings=buildings), f"Removed the building {building.name}")


def set_backdrop(editor: StationEditor, backdrop: Backdrop | None) -> None:
    summary = "Changed the plan's image" if backdrop else "Removed the plan's image"
    set_plan(editor, replace(editor.station.site_plan, backdrop=backdrop), summary)


def moved_antenna(plan: SitePlan, inputs: AntennaInputs, east_m: float, north_m: float) -> AntennaInputs:
    """Moved onto or off a drawn roof, it takes the level that is underfoot there."""
    left, reached = roof_under(plan, inputs), building_at(plan, east_m, north_m)
    base_height_m = inputs.base_height_m
    if reached and reached != left:
        base_height_m = reached.height_m
    elif left and not reached:
        base_height_m = left.foot_m
    return replace(inputs, east_m=round(east_m, 3) + 0.0, north_m=round(north_m, 3) + 0.0, base_height_m=base_height_m)


def moved_point(inputs: PointInputs, east_m: float, north_m: float) -> PointInputs:
    """It keeps its height, which may be that of a window."""
    bearing_deg = round(math.degrees(math.atan2(east_m, north_m)), 3) % 360
    return replace(inputs, distance_m=round(math.hypot(east_m, north_m), 3), bearing_deg=bearing_deg)
