"""Setting one value, or a catalog model, on many antennas; and taking that back."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from radhaz_site.core.history import Change, changes_between
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.outcomes import Outcome
from radhaz_site.jobs.running import Run
from stations.exposure.description import Input
from stations.exposure.findings import RefusedInputError
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs
from stations.models import Antenna
from stations.presentation.history import antenna_changes, describe_record
from stations.service.catalog import with_site_of
from stations.service.editor import StationEditor
from stations.service.undo import UndoPoint, undo
from stations.study import STATION_INPUTS
from stations.study.serialization import from_json

from .running import edit_each, order_of, refuse_if_changed

# A frequency with no power of its own takes these from the first.
POWER_INPUTS = ("power_w", "amplifier_power_w", "carriers", "line_loss_db", "eirp_dbw")
_ONE_OF_A_KIND = ("station", "call_sign", "file_number")
STATION_VALUES = {name: spec for name, spec in STATION_INPUTS.items() if name not in _ONE_OF_A_KIND}
SETTABLE: dict[str, Input] = {**FREQUENCY_INPUTS, **ANTENNA_INPUTS, **STATION_VALUES}
_UNCHANGED = Outcome("It was already so.")


def with_value(inputs: AntennaInputs, name: str, value: Any, frequency_index: int | None) -> AntennaInputs:
    """With no index, a frequency's input is set for every frequency. One that follows the first goes on doing so."""
    if name in ANTENNA_INPUTS:
        return replace(inputs, **{name: value})
    if frequency_index is not None and frequency_index >= len(inputs.frequencies):
        raise RefusedError(f"Antenna {inputs.antenna} has no frequency {frequency_index + 1}.")

    def is_set(index: int) -> bool:
        if frequency_index is not None:
            return index == frequency_index
        own = inputs.frequencies[index]
        follows_first = index > 0 and not own.has_power and own.eirp_dbw is None and getattr(own, name) is None
        return not (follows_first and name in POWER_INPUTS)

    frequencies = (replace(each, **{name: value}) if is_set(i) else each for i, each in enumerate(inputs.frequencies))
    return replace(inputs, frequencies=tuple(frequencies))


def _change_antennas(editor: StationEditor, ids: list[int], change: Callable[[Antenna], None]) -> Outcome:
    undo_point, changes = UndoPoint(editor), list[Change]()
    for antenna in map(editor.antenna, ids):
        before = antenna.entered
        try:
            change(antenna)
        except RefusedInputError as refusal:
            causes = " ".join(dict.fromkeys(each.message for each in refusal.findings))
            raise RefusedError(f"Antenna {before.antenna}: {causes}") from refusal
        if antenna.entered != before:
            found = antenna_changes(before, antenna.entered)
            changes += [each._replace(what=f"{before.antenna}: {each.what}") for each in found]
    return Outcome("Changed.", changes=changes, undo_token=undo_point.token()) if changes else _UNCHANGED


def _change_details(editor: StationEditor, name: str, value: Any) -> Outcome:
    before = editor.station.details
    editor.set_details(replace(before, **{name: value}))
    changes = changes_between(describe_record(before), describe_record(editor.station.details))
    return Outcome("Changed.", changes=changes) if changes else _UNCHANGED


def run_set_value(run: Run) -> None:
    details = order_of(run).details
    name, value, index = details["name"], details["value"], details["frequency_index"]

    def set_value(editor: StationEditor, ids: list[int], seen: str) -> Outcome:
        refuse_if_changed(editor, seen)
        if name in STATION_VALUES:
            return _change_details(editor, name, value)
        return _change_antennas(
            editor, ids, lambda antenna: editor.change_antenna(antenna, with_value(antenna.entered, name, value, index))
        )

    edit_each(run, set_value)


def run_apply_model(run: Run) -> None:
    """The order holds the model's inputs as they were shown, since the catalog may change meanwhile."""
    details = order_of(run).details
    model = from_json(details["inputs"], AntennaInputs)

    def apply_model(editor: StationEditor, ids: list[int], seen: str) -> Outcome:
        def change(antenna: Antenna) -> None:
            antenna.catalog_source = details["source"]
            editor.change_antenna(antenna, with_site_of(antenna.entered, model), rearranged=True)

        refuse_if_changed(editor, seen)
        return _change_antennas(editor, ids, change)

    edit_each(run, apply_model)


def run_undo(run: Run) -> None:
    """What was seen of each station is its token."""

    def take_back(editor: StationEditor, _ids: list[int], token: str) -> Outcome:
        undo(editor, token)
        return Outcome("Undone.")

    edit_each(run, take_back)
