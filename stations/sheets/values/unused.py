"""Accounting for what was not used. All of it is named, and what could raise the exposure is a question."""

import re
from collections.abc import Sequence
from dataclasses import replace

from stations.exposure.description import Kind
from stations.typed.numbers import UnreadableError, quoted, split_number
from stations.typed.units import unit_named

from ..cell_kinds import CellKind, kind_of
from ..grid import Answer
from ..labels.guessing import is_uplink_frequency
from ..labels.meaning import GAINS, LEVELS, MULTIPLIERS, POWERS, SIZES, Meaning, Role, Trait
from ..ledger import Sheet, Taken, Use
from ..table import COMMENT, Entry, Table
from . import mentions
from .cells import readings_of
from .counts import count_in
from .densities import check_near_field
from .findings import Findings, go_on, leave_out, read_as
from .prose import Prose
from .rows import RecordValues
from .scope import Scope
from .stand_ins import doubt_remark

_ANSWER_TEXTS = {
    "power_w": "It is the total power at the flange",
    "amplifier_power_w": "It is the amplifier's power, for each carrier",
    "eirp_dbw": "It is the total EIRP",
    "frequency_mhz": "It is a transmit frequency",
    "carriers": "It is the number of carriers",
    "amplifiers": "It is the number of amplifiers that transmit together",
}


class UnusedCells:
    def __init__(self, table: Table, records: Sequence[RecordValues], findings: Findings) -> None:
        self.table, self.records, self.findings = table, records, findings
        self._scopes: dict[Sheet, Scope] = {}
        self._is_checked = True

    def account(self, *, is_checked: bool) -> None:
        self._is_checked = is_checked
        for found in self.records:
            scope = Scope([found])
            for entry in found.remarks:
                self._examine(entry, scope)
            self._ask_about_doubts(found)
            self._ask_about_quantity(found)
        for entry in self.table.strays:
            taken = entry.field.sheet.taken(entry.row, entry.column)
            if entry.field.sheet.is_ignored(entry.row, entry.column):
                entry.take(Use.LEFT_OUT, "Left out by you")
            elif not taken or taken.use in (Use.REMARK, Use.UNUSED) or _is_read_twice(entry, taken):
                self._examine(entry, self._scope_of(entry.field.sheet))
        self._ask_about_unlabeled_rows()
        self._ask_about_unused_columns()
        self._note_assumed_units()
        for sheet in self.table.sheets if is_checked else ():
            check_near_field(sheet, self._scope_of(sheet).records, self.findings)

    def _scope_of(self, sheet: Sheet) -> Scope:
        if sheet not in self._scopes:
            self._scopes[sheet] = Scope(
                [each for each in self.records if each.record.block.sheet is sheet] or self.records
            )
        return self._scopes[sheet]

    def _examine(self, entry: Entry, scope: Scope) -> None:
        sheet = entry.field.sheet
        taken = sheet.taken(entry.row, entry.column)
        is_unused = taken is not None and taken.use is Use.UNUSED and entry.field.label != COMMENT
        if not entry.is_accepted and scope.records:
            is_asked = is_unused and self._ask_about_value(entry, scope)
            doubt_remark(entry, self.findings, is_checked=self._is_checked)
            if is_asked or Prose(entry, scope, self.findings).examine():
                return
        if is_unused and kind_of(entry.text) is not CellKind.PLACEHOLDER:
            self._note_ignored(entry)

    def _note_ignored(self, entry: Entry) -> None:
        label = entry.field
        hint = label.sheet.labels.headings.near_miss(label.label) if label.meaning.role is Role.UNKNOWN else ""
        place = label if label.label or label.is_heading else f"{entry.address} ({quoted(entry.text)[1:-1]})"
        self.findings.note("Ignored", f"{place}, perhaps meant as {hint}" if hint else place)

    def _ask_about_value(self, entry: Entry, scope: Scope) -> bool:
        """For a cell whose label names a power or a count, or hints at one."""
        meaning = entry.field.meaning
        name = meaning.name or meaning.perhaps or ("power_w" if unit_named(Kind.POWER, entry.own_unit) else "")
        if name in MULTIPLIERS:
            count = count_in(entry.text)
            is_risk = count is not None and count > 1 and not scope.has_count(mentions.Count(name, count))
            is_risk |= entry.text.strip().lower() in ("y", "yes") and not scope.has_count(mentions.Count(name, None))
        elif name in LEVELS:
            is_risk = self._is_higher_power(entry, name, scope)
        elif name == "frequency_mhz":
            is_risk = is_uplink_frequency(entry.text) and not scope.has_band(split_number(entry.text.strip())[0])
        elif meaning.perhaps == "line_loss_db":
            return self._ask_about_loss(entry, scope)
        else:
            return False
        if is_risk:
            names = ["power_w", "amplifier_power_w"] if name in POWERS else [name]
            answers = [read_as(_ANSWER_TEXTS[each], entry, each) for each in names if each in _ANSWER_TEXTS]
            is_known = meaning.role is Role.INPUT or not entry.field.label
            message = "This was not used, and could raise the exposure. " + (
                "If it holds, give it in the antenna's own row." if is_known else "What is it?"
            )
            self.findings.ask(entry, message, *(() if is_known else answers), leave_out("It has no bearing", entry))
        return is_risk

    def _ask_about_loss(self, entry: Entry, scope: Scope) -> bool:
        """Leaving out a loss is safe, but the figure would not be the sheet's."""
        has_amplifier = any(row.get("amplifier_power_w") for found in scope.records for row in found.rows)
        is_confirmed = any(each.name == "eirp_dbw" or each.has(Trait.AT_FLANGE) for each in scope.readings)
        if not has_amplifier or is_confirmed or not re.search(r"[1-9]", entry.text):
            return False
        message = "Is this a loss between the amplifier and the flange?"
        self.findings.ask(entry, message, read_as("It is", entry, "line_loss_db"), leave_out("It is not", entry))
        return True

    @staticmethod
    def _is_higher_power(entry: Entry, name: str, scope: Scope) -> bool:
        sheet = entry.field.sheet
        as_power = Meaning(Role.INPUT, sheet.labels.specs[name], entry.field.meaning.unit)
        try:
            numbers = [
                each.number for each in readings_of(replace(entry, field=replace(entry.field, meaning=as_power)))
            ]
        except UnreadableError:
            return False
        if name == "eirp_dbw":
            return any(
                scope.is_exceeded_by(10 ** ((level - gain.number) / 10) / 1.1)
                for level in numbers
                for gain in scope.readings
                if gain.name == "gain_dbi"
            )
        is_added = mentions.says_also(entry.field.label) or bool(
            re.search(r"\b(2|b|other)\b", entry.field.label, re.IGNORECASE)
        )
        return any(is_added or scope.is_exceeded_by(watts) for watts in numbers)

    def _ask_about_doubts(self, found: RecordValues) -> None:
        record = found.record
        for entry in (each for each in record.doubts if each.name not in record.names):
            where, stated = (
                record.block.address if entry.field not in record.block.fields else record.address,
                f"{entry.text} {entry.unit}".strip(),
            )
            self.findings.problems.append(
                record.problem(
                    f"Does {quoted(stated)} from {entry.field} hold here too?",
                    "",
                    Answer("It does", "set", f"{where}:{entry.name}={stated}"),
                    Answer("It does not", "set", f"{where}:{entry.name}=none"),
                )
            )

    def _ask_about_quantity(self, found: RecordValues) -> None:
        """Beside an amplifier, "Qty" may count amplifiers and not antennas."""
        quantity = next((each for each in found.readings if each.name == "units" and each.number > 1), None)
        if quantity is None or quantity.has(Trait.KEY, Trait.CORRECTED, Trait.REMEMBERED, Trait.SCHEDULE_B):
            return
        fields, own = found.record.block.fields, quantity.entry.field
        place = fields.index(own) if own in fields else 0
        if place and fields[place - 1].name in ("amplifier_power_w", "transmitter") and len(own.label.split()) == 1:
            self.findings.ask(
                quantity.entry,
                "Does this count antennas, or the amplifiers beside it?",
                read_as("Antennas", quantity.entry, "units"),
                read_as("Amplifiers that transmit together", quantity.entry, "amplifiers"),
            )

    def _ask_about_unlabeled_rows(self) -> None:
        """Several unused numbers in a row, one of them an uplink frequency, may be an antenna with no headings."""
        rows: dict[tuple[Sheet, int], list[Entry]] = {}
        for entry in self.table.strays:
            taken = entry.field.sheet.taken(entry.row, entry.column)
            if taken and taken.use is Use.UNUSED and kind_of(entry.text) is CellKind.VALUE:
                rows.setdefault((entry.field.sheet, entry.row), []).append(entry)
        for (sheet, row), entries in rows.items():
            if len(entries) >= 4 and any(is_uplink_frequency(each.text) for each in entries) and self.records:
                message = "These numbers were not used, and may be an antenna's. Give them headings that name them."
                self.findings.ask(
                    entries[0], message, Answer("They are no antenna", "ignore", sheet.address(row, None))
                )

    def _ask_about_unused_columns(self) -> None:
        """A size and a gain or a power, to the side of a list's own values, may be another antenna's."""
        columns: dict[tuple[Sheet, int], dict[str, Entry]] = {}
        for entry in self.table.strays:
            taken = entry.field.sheet.taken(entry.row, entry.column)
            if taken and taken.use is Use.UNUSED and not entry.field.is_heading:
                columns.setdefault((entry.field.sheet, entry.column), {})[entry.field.meaning.perhaps] = entry
        for by_name in columns.values():
            size = next((entry for name, entry in by_name.items() if name in SIZES), None)
            if size and by_name.keys() & (GAINS | POWERS) and not size.is_accepted:
                message = "This column was not used, and may be another antenna's. Give its values units and a heading."
                self.findings.ask(size, message, go_on("It is no antenna", size))

    def _note_assumed_units(self) -> None:
        for reading in (each for found in self.records for each in found.readings if not each.meaning.unit):
            spec = reading.meaning.spec
            if spec and spec.kind in (Kind.LENGTH, Kind.POWER) and not reading.unit and reading.name != "wavelength_m":
                self.findings.note("With no unit given, these were read as", f"{reading.entry.field} in {spec.unit}")


def _is_read_twice(entry: Entry, taken: Taken) -> bool:
    """A comment on a cell, and a title that gives a name, may say more."""
    return entry.field.label == COMMENT or (taken.use is Use.USED and entry.field.meaning.role is Role.REMARK)
