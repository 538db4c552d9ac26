"""Undoing a change to a station's antennas. The browser keeps the signed token; nothing is stored."""

from collections.abc import Collection
from typing import Any

from django.core import signing

from radhaz_site.core.refusals import RefusedError
from stations.exposure.findings import RefusedInputError
from stations.exposure.inputs import AntennaInputs
from stations.models import Antenna
from stations.study.serialization import from_json

from .editor import StationEditor

_KEPT_COLUMNS = ("reasons", "measures", "confirmation", "duty_cycle_confirmation", "catalog_source")
_CHANGED_AGAIN = "Nothing was undone: that has changed again since. The history has the earlier values."


def _records(editor: StationEditor) -> dict[str, Any]:
    """Every antenna by its id, in order."""
    return {
        str(each.pk): {column: getattr(each, column) for column in ("inputs", *_KEPT_COLUMNS)}
        for each in editor.antennas
    }


def _salt(editor: StationEditor) -> str:
    return f"undo.{editor.station.pk}.{editor.user and editor.user.pk}"


class UndoPoint:
    """Make one before a change, and ask for its token after."""

    def __init__(self, editor: StationEditor) -> None:
        self.editor, self.before = editor, _records(editor)

    def token(self) -> str:
        before, after = self.before, _records(self.editor)
        changed = {pk: (before.get(pk), after.get(pk)) for pk in before | after if before.get(pk) != after.get(pk)}
        orders = [] if list(before) == list(after) else [list(before), list(after)]
        return signing.dumps([changed, orders], salt=_salt(self.editor), compress=True) if changed or orders else ""


def undo(editor: StationEditor, token: str) -> None:
    """An undo is a change like any other, so the token of an `UndoPoint` made before it redoes what it undid."""
    try:
        changed, orders = signing.loads(token, salt=_salt(editor))
    except signing.BadSignature:
        raise RefusedError("That change is not yours to undo.") from None
    now = _records(editor)
    if orders and orders[1] != list(now):
        raise RefusedError(_CHANGED_AGAIN)
    records = {pk: _reverted(before, after, now.get(pk)) for pk, (before, after) in changed.items()}
    try:
        _restore_all(editor, records, now)
    except RefusedInputError as refusal:
        raise RefusedError(f"Nothing was undone. {refusal}") from refusal
    if orders:
        editor.order_antennas([editor.antenna(int(pk)) for pk in orders[0]])


def _reverted(before: Any, after: Any, now: Any) -> Any:
    """A three-way merge: the current value with one change undone, and later changes to other keys kept."""
    if before == after:
        return now
    if now == after:
        return before
    versions = (before, after, now)
    if all(isinstance(each, dict) for each in versions):
        merged = {key: _reverted(*(each.get(key) for each in versions)) for key in before | after | now}
        return {key: value for key, value in merged.items() if value is not None or key in before}
    # Frequencies are merged one by one only while each is still in its place.
    places = [[isinstance(f, dict) and f["frequency_mhz"] for f in each] for each in versions if isinstance(each, list)]
    if len(places) == 3 and all(places[0]) and places[0] == places[1] == places[2]:
        return list(map(_reverted, *versions))
    raise RefusedError(_CHANGED_AGAIN)


def _restore_all(editor: StationEditor, records: dict[str, Any], existing: Collection[str]) -> None:
    """One antenna may get back an ID that another holds now, so one that is refused waits for the others."""
    waiting = sorted(records, key=lambda pk: records[pk] is not None)
    while waiting:
        refusals = {}
        for pk in waiting:
            try:
                _restore(editor, int(pk), records[pk], exists=pk in existing)
            except RefusedInputError as refusal:
                refusals[pk] = refusal
        if len(refusals) == len(waiting):
            raise refusals[waiting[0]]
        waiting = list(refusals)


def _restore(editor: StationEditor, pk: int, record: dict[str, Any] | None, *, exists: bool) -> None:
    if record is None:
        editor.remove_antenna(editor.antenna(pk))
        return
    inputs = from_json(record["inputs"], AntennaInputs)
    if exists:
        antenna = editor.antenna(pk)
        editor.change_antenna(antenna, inputs, rearranged=_places_shift(antenna.entered, inputs))
    else:
        # Other browsers may still hold cells and plots of the old row, so its counters must not repeat.
        fresh_count = editor.station.version + 1000
        antenna = editor.add_antenna(inputs, Antenna(pk=pk, version=fresh_count, frequency_layout=fresh_count))
    # A token from an earlier release lacks some of the columns.
    for column in _KEPT_COLUMNS:
        setattr(antenna, column, record.get(column))
    antenna.save(update_fields=_KEPT_COLUMNS)


def _places_shift(first: AntennaInputs, second: AntennaInputs) -> bool:
    before, after = ([each.frequency_mhz for each in inputs.frequencies] for inputs in (first, second))
    return len(before) != len(after) or any(
        mhz in before and mhz != old for old, mhz in zip(before, after, strict=True)
    )
