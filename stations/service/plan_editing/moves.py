"""Dragging things on the plan. A move says where the thing was, so it cannot overwrite another person's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from radhaz_site.core.authorship import RecentEvents, RecordHistory, when, who
from radhaz_site.core.refusals import RefusedError
from stations.exposure.display import entered_length
from stations.exposure.errors import value_errors
from stations.exposure.findings import raise_if_errors
from stations.study import Study
from stations.study.plan.errors import corner_errors
from stations.study.plan.places import building_at, roof_under
from stations.study.plan.records import Corner

from .. import site_plan
from ..editor import StationEditor
from ..histories import antenna_history, point_history
from ..points import point_in, remove_point, save_point
from .levels import moved_fence

_SAME_PLACE_M = 0.002
# A point is stored by its bearing, to a thousandth of a degree.
_SAME_PLACE_SHARE = 2e-5


class ThingKind(StrEnum):
    ANTENNA = "antenna"
    POINT = "point"
    FENCE = "fence"
    BUILDING = "building"


@dataclass(frozen=True)
class Move:
    """An antenna or a point has one corner, which is its place."""

    kind: ThingKind
    id: int
    before: tuple[Corner, ...]
    # With none, the thing is removed.
    after: tuple[Corner, ...]


def apply_move(editor: StationEditor, move: Move) -> str:
    """Returns what to tell the user of a change that the plan does not show, if there is one."""
    return {
        ThingKind.ANTENNA: _move_antenna,
        ThingKind.POINT: _move_point,
        ThingKind.FENCE: _move_fence,
        ThingKind.BUILDING: _move_building,
    }[move.kind](editor, move)


def with_unsaved_moves(study: Study, moves: Sequence[Move]) -> Study:
    """For the map, which only antennas and buildings alter. An outline that could not be saved is passed over."""
    outlines = {m.id: m.after for m in moves if m.kind is ThingKind.BUILDING and not any(corner_errors(m.after))}
    places = {m.id: m.after[0] for m in moves if m.kind is ThingKind.ANTENNA and m.after}
    buildings = tuple(replace(each, corners=outlines.get(each.id, each.corners)) for each in study.plan.buildings)
    plan = replace(study.plan, buildings=buildings)
    antennas = tuple(
        replace(each, inputs=site_plan.moved_antenna(plan, each.inputs, *places[each.id]))
        if each.id in places
        else each
        for each in study.antennas
    )
    return replace(study, antennas=antennas, plan=plan) if outlines or places else study


def _is_same_place(first: Corner, second: Corner) -> bool:
    return math.dist(first, second) <= _SAME_PLACE_M + _SAME_PLACE_SHARE * math.hypot(*first)


def _is_stale(move: Move, stored: Sequence[Corner]) -> bool:
    return len(move.before) != len(stored) or not all(map(_is_same_place, stored, move.before))


def _moved_meanwhile(what: str, history: RecordHistory, label: str = "") -> RefusedError:
    event = history.last(lambda change: change.what.startswith(label))
    return RefusedError(f"{who(event)} moved {what}{when(event)}, after you last saw it. The plan now shows that.")


def _move_antenna(editor: StationEditor, move: Move) -> str:
    antenna, plan = editor.antenna(move.id), editor.station.site_plan
    before = antenna.entered
    if not move.after:
        raise RefusedError("An antenna is removed on the Results tab.")
    if _is_stale(move, [(before.east_m, before.north_m)]):
        raise _moved_meanwhile(f"antenna {antenna}", antenna_history(antenna), "Position")
    after = site_plan.moved_antenna(plan, before, *move.after[0])
    editor.change_antenna(antenna, after)
    if after.base_height_m == before.base_height_m:
        return ""
    roof = roof_under(plan, after)
    return (
        f"Antenna {antenna} now stands on {f'the roof of “{roof.name}”' if roof else 'the ground'}: its base height "
        f"went from {entered_length(before.base_height_m)} to {entered_length(after.base_height_m)}."
    )


def _move_point(editor: StationEditor, move: Move) -> str:
    point, plan = point_in(editor.study(), move.id), editor.station.site_plan
    if _is_stale(move, [point.inputs.east_north_m]):
        raise _moved_meanwhile(f"the point “{point.name}”", point_history(editor.station.pk, point.name))
    if not move.after:
        remove_point(editor, point)
        return ""
    inputs = site_plan.moved_point(point.inputs, *move.after[0])
    raise_if_errors(value_errors(inputs))
    save_point(editor, inputs, point)
    left, reached = building_at(plan, *point.inputs.east_north_m), building_at(plan, *move.after[0])
    if left == reached:
        return ""
    where = (
        f"at “{reached.name}”, whose roof is at {entered_length(reached.height_m)}" if reached else "over the ground"
    )
    return f"The point “{point.name}” is now {where}. It keeps its height of {entered_length(inputs.height_m)}."


def _check_outline(editor: StationEditor, move: Move, name: str, stored: Sequence[Corner]) -> None:
    if _is_stale(move, stored):
        history = RecordHistory(RecentEvents(editor.station.pk))
        raise _moved_meanwhile(f"the {move.kind} “{name}”", history, f"{move.kind.capitalize()} {name}, corners")


def _move_fence(editor: StationEditor, move: Move) -> str:
    plan = editor.station.site_plan
    before = site_plan.shape_in(plan.fences, move.id)
    _check_outline(editor, move, before.name, before.corners)
    if not move.after:
        site_plan.remove_fence(editor, move.id)
        return ""
    raise_if_errors(corner_errors(move.after))
    after = site_plan.save_fence(editor, moved_fence(plan, before, move.after))
    if after.building_id == before.building_id:
        return ""
    roof = plan.building_of(after)
    return f"The fence “{after.name}” now stands on {f'the roof of “{roof.name}”' if roof else 'the ground'}."


def _move_building(editor: StationEditor, move: Move) -> str:
    building = site_plan.shape_in(editor.station.site_plan.buildings, move.id)
    _check_outline(editor, move, building.name, building.corners)
    if move.after:
        site_plan.save_building(editor, replace(building, corners=move.after))
    else:
        site_plan.remove_building(editor, move.id)
    return ""
