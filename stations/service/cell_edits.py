"""Saving edits of cells. Each carries the value that it replaces, so none overwrites what its author did not see."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from radhaz_site.core.authorship import RecentEvents, when, who
from radhaz_site.core.models import Event
from stations.exposure.description import Value
from stations.exposure.findings import Finding, RefusedInputError
from stations.models import Antenna
from stations.presentation.table.cells import Address
from stations.typed.formulas import explain_typed_value, read_typed
from stations.typed.numbers import UnreadableError
from stations.typed.values import show_value, write_value

from .editor import StationEditor
from .histories import antenna_history, input_label, last_rearrangement

_REMOVED = "Someone removed this antenna."


@dataclass(frozen=True)
class Edit:
    cell: str
    text: str
    base: str
    # Refused before, and sent again because a later edit may make it fit.
    again: bool = False


@dataclass(frozen=True)
class Outcome:
    state: Literal["saved", "refused", "conflict"]
    message: str = ""
    saved: str = ""


@dataclass(frozen=True)
class _Reading:
    edit: Edit
    address: Address
    value: Value


@dataclass
class CellSaver:
    editor: StationEditor
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    # Inputs that a refusal points at, whose rows the table must show.
    wanted_inputs: set[str] = field(default_factory=set)

    def save(self, edits: Sequence[Edit]) -> None:
        """An antenna's edits are checked together: a size and a gain may be valid only as a pair."""
        antennas = {antenna.pk: antenna for antenna in self.editor.antennas}
        readings: dict[int, list[_Reading]] = {}
        for edit in edits:
            address = Address.parse(edit.cell)
            antenna = antennas.get(address.antenna_id) if address else None
            if address is None or antenna is None:
                self.outcomes[edit.cell] = Outcome("refused", _REMOVED if address else "This cell cannot be edited.")
            elif not _has_cell(antenna, address):
                self.outcomes[edit.cell] = Outcome("refused", self._rearranged(antenna))
            elif reading := self._read(edit, address, antenna):
                readings.setdefault(address.antenna_id, []).append(reading)
        for pk, together in readings.items():
            new = [each for each in together if not each.edit.again]
            if not self._store(antennas[pk], together) and 0 < len(new) < len(together):
                self._store(antennas[pk], new)

    @cached_property
    def _events(self) -> RecentEvents:
        return RecentEvents(self.editor.station.pk)

    def _who(self, event: Event | None) -> str:
        is_own = event and self.editor.user and event.actor_id == self.editor.user.pk
        return "In another window, you" if is_own else who(event)

    def _rearranged(self, antenna: Antenna) -> str:
        event = last_rearrangement(antenna_history(antenna, self._events))
        return (
            f"{who(event)} removed or reordered this antenna's frequencies{when(event)}. "
            "Enter the value again if it applies."
        )

    def _read(self, edit: Edit, address: Address, antenna: Antenna) -> _Reading | None:
        spec, stored = address.spec, address.value_in(antenna.entered)
        try:
            value = read_typed(spec, edit.text)
        except UnreadableError as error:
            self.outcomes[edit.cell] = Outcome("refused", str(error))
            return None
        if (saved := write_value(spec, stored)) != edit.base and value != stored:
            theirs, mine = (show_value(spec, each) or "nothing" for each in (stored, value))
            event = antenna_history(antenna, self._events).last_change_of(input_label(spec, address.frequency_index))
            message = f"{self._who(event)} changed this to {theirs}{when(event)}. Yours is {mine}."
            self.outcomes[edit.cell] = Outcome("conflict", message, saved)
            return None
        return _Reading(edit, address, value)

    def _store(self, antenna: Antenna, readings: Sequence[_Reading]) -> bool:
        inputs = antenna.entered
        for reading in readings:
            inputs = reading.address.with_value(inputs, reading.value)
        try:
            self.editor.change_antenna(antenna, inputs)
        except RefusedInputError as refusal:
            self.wanted_inputs |= {finding.field for finding in refusal.findings}
            for reading in readings:
                self.outcomes[reading.edit.cell] = Outcome("refused", _cause(reading, readings, refusal.findings))
            return False
        for reading in readings:
            spec = reading.address.spec
            self.outcomes[reading.edit.cell] = Outcome(
                "saved", explain_typed_value(spec, reading.edit.text, reading.value), write_value(spec, reading.value)
            )
        return True


def _has_cell(antenna: Antenna, address: Address) -> bool:
    return address.frequency_index is None or (
        address.frequency_layout == antenna.frequency_layout
        and address.frequency_index < len(antenna.inputs["frequencies"])
    )


def _cause(reading: _Reading, together: Sequence[_Reading], findings: Sequence[Finding]) -> str:
    """A finding shows at its own cell if that was edited, and otherwise at each cell that was."""

    def is_at(finding: Finding, each: _Reading) -> bool:
        return finding.field == each.address.name and finding.frequency_index in (None, each.address.frequency_index)

    own = [f.message for f in findings if is_at(f, reading) or not any(is_at(f, other) for other in together)]
    return " ".join(dict.fromkeys(own)) or "This is not saved until the antenna's other marked cell is fixed."
