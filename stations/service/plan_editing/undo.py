"""Undoing a change to the plan. As for the table, the browser keeps a signed token, and nothing is stored."""

from dataclasses import replace
from typing import Any

from django.core import signing

from radhaz_site.core.refusals import RefusedError
from stations.exposure.findings import raise_if_errors
from stations.exposure.points import PointInputs
from stations.study.plan.errors import building_errors, fence_errors
from stations.study.plan.records import SitePlan
from stations.study.serialization import from_json, to_json

from ..editor import StationEditor
from ..points import remove_point, save_point
from ..site_plan import set_plan

_POSITION = ("east_m", "north_m", "base_height_m")
_CHANGED_AGAIN = "That has changed again since, so it cannot be undone. The history has the earlier values."

# Each part of the plan has its records by id, as JSON.
Layout = dict[str, dict[str, Any]]


def _layout(editor: StationEditor) -> Layout:
    station, plan = editor.station, editor.station.site_plan
    return {
        "antennas": {
            str(each.pk): {name: getattr(each.entered, name) for name in _POSITION} for each in editor.antennas
        },
        "points": {str(each.id): to_json(each.inputs) for each in station.point_studies},
        "fences": {str(each.id): to_json(each) for each in plan.fences},
        "buildings": {str(each.id): to_json(each) for each in plan.buildings},
        "backdrop": {"": to_json(plan.backdrop)},
    }


def _salt(editor: StationEditor) -> str:
    return f"plan-undo.{editor.station.pk}.{editor.user and editor.user.pk}"


class PlanUndoPoint:
    """Make one before a change, and ask for its token after."""

    def __init__(self, editor: StationEditor) -> None:
        self.editor, self.before = editor, _layout(editor)

    def token(self) -> str:
        changed = [
            (part, key, self.before[part].get(key), after.get(key))
            for part, after in _layout(self.editor).items()
            for key in self.before[part] | after
            if self.before[part].get(key) != after.get(key)
        ]
        return signing.dumps(changed, salt=_salt(self.editor), compress=True) if changed else ""


def undo_plan_change(editor: StationEditor, token: str) -> None:
    """An undo is a change like any other, so undoing it redoes."""
    try:
        changed = signing.loads(token, salt=_salt(editor))
    except signing.BadSignature:
        raise RefusedError("That change is not yours to undo.") from None
    layout = _layout(editor)
    if any(layout[part].get(key) != after for part, key, _, after in changed):
        raise RefusedError(_CHANGED_AGAIN)
    for part, key, before, _ in changed:
        layout[part][key] = before
        if part == "antennas":
            antenna = editor.antenna(int(key))
            editor.change_antenna(antenna, replace(antenna.entered, **before))
        elif part == "points":
            _put_back_point(editor, int(key), before)
    _put_back_drawing(editor, layout)


def _put_back_point(editor: StationEditor, point_id: int, stored: Any) -> None:
    now = next((each for each in editor.station.point_studies if each.id == point_id), None)
    if stored:
        save_point(editor, from_json(stored, PointInputs), now, former_id=point_id)
    elif now:
        remove_point(editor, now)


def _put_back_drawing(editor: StationEditor, layout: Layout) -> None:
    shapes = {part: list(filter(None, layout[part].values())) for part in ("fences", "buildings")}
    plan = from_json({**to_json(editor.station.site_plan), **shapes, "backdrop": layout["backdrop"][""]}, SitePlan)
    for fence in plan.fences:
        raise_if_errors(fence_errors(fence, plan))
    for building in plan.buildings:
        raise_if_errors(building_errors(building, plan))
    set_plan(editor, plan, "Undid a change to the plan")
