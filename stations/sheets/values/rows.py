"""One record's entries as values: a row for each of its frequencies."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from stations.exposure.description import Kind, Value
from stations.exposure.equations import aperture_gain, decibels_of, flange_power_w, wavelength_m
from stations.exposure.inputs import FREQUENCY_INPUTS, Shape
from stations.typed.numbers import UnreadableError, quoted
from stations.typed.units import symbols_for

from ..cell_kinds import CellKind, is_nothing, is_undecided, kind_of
from ..grid import Answer
from ..labels.meaning import AIDS, FREQUENCIES, LEVELS, MULTIPLIERS, POWERS, RATIO, Meaning, Role, Trait
from ..labels.vocabulary import EDGE_TAGS
from ..ledger import Use
from ..measure_columns import KEYS_COLUMN, read_keys
from ..points import is_point_table
from ..table import Entry, Record
from . import frequencies
from .cells import readings_of
from .checks import area_m2_of, check_area, check_wavelength
from .findings import Findings, leave_out
from .frequencies import Frequency
from .mentions import combined_count_in
from .powers import POWER_NAMES, PowerResolver
from .reading import Reading, source_of
from .receiving import is_receive_only
from .sizes import has_no_aperture, size_values
from .stand_ins import set_aside_stand_ins

_OF_FREQUENCY = {*FREQUENCY_INPUTS, *POWER_NAMES, *FREQUENCIES, "wavelength_m"}
_MUST_BE_SETTLED = POWERS | MULTIPLIERS | {"eirp_dbw"}


@dataclass
class RecordValues:
    record: Record
    # Each has the antenna's and the station's values, with those of one frequency.
    rows: list[dict[str, Value]] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    # Cells whose words were passed over, and may say more about the power.
    remarks: list[Entry] = field(default_factory=list)
    # Text in the measures column that names none.
    other_measures: list[str] = field(default_factory=list)
    is_unread: bool = False

    @property
    def stages_w(self) -> list[list[float]]:
        """For each frequency, its power at each point from the amplifier to the flange. Empty if it has none."""
        stages = []
        for row in self.rows:
            watts, count = float(row.get("amplifier_power_w") or row.get("power_w") or 0), int(row.get("carriers") or 1)
            flange_w = flange_power_w(watts, count, float(row.get("line_loss_db") or 0))
            stages.append([watts, watts * count, flange_w] if watts else [])
        return stages


@dataclass
class RowReader:
    findings: Findings
    decimal_mark: str | None
    is_text_file: bool
    is_checked: bool = True

    def read(self, record: Record) -> RecordValues | None:
        """None for an antenna or a frequency that only receives."""
        found, known = RecordValues(record), len(self.findings.problems)
        set_aside = set_aside_stand_ins(record, self.findings, is_checked=self.is_checked)
        for entry in (each for each in record.entries if each not in set_aside):
            if entry.field.meaning.role is Role.INPUT:
                self._read_entry(entry, found)
            elif entry.field.meaning.role in (Role.REMARK, Role.UNKNOWN):
                found.remarks.append(entry)
        if not is_point_table(record.block) and is_receive_only(record, found.readings):
            del self.findings.problems[known:]
            for entry in (each for each in record.entries if record.is_own(each)):
                entry.take(Use.RECEIVE)
            self.findings.note("Left out, as they only receive", record)
            return None
        self._drop_receive_values(found)
        found.rows = self._rows(record, found.readings)
        found.is_unread = len(self.findings.problems) > known
        return found

    def _read_entry(self, entry: Entry, found: RecordValues) -> None:
        meaning = entry.field.meaning
        if entry.name == KEYS_COLUMN:
            keys, found.other_measures = read_keys(entry.text)
            found.readings += [Reading(entry, meaning, ";".join(keys), entry.text)] if keys else []
            return
        if not (meaning.spec and meaning.spec.is_text) and is_undecided(entry.text):
            self._read_undecided(entry)
            return
        try:
            readings = readings_of(entry, self.decimal_mark, is_text_file=self.is_text_file)
        except UnreadableError as error:
            self._read_otherwise(entry, found, str(error))
            return
        if meaning.spec and meaning.spec.is_text and Trait.KEY not in meaning.traits and is_nothing(entry.text):
            return
        found.readings += readings
        is_worded = meaning.is_numeric and any(each.text != entry.text for each in readings)
        if is_worded or (entry.name in ("transmitter", "antenna", "antenna_type") and Trait.KEY not in meaning.traits):
            found.remarks.append(entry)
        if entry.name in POWERS | {"transmitter"} and not found.record.names & {"amplifiers", "carriers"}:
            found.readings += _combined_amplifiers(entry)
        if entry.name == "transmitter" and not found.record.names & LEVELS:
            found.readings += self._power_in(entry)

    def _read_undecided(self, entry: Entry) -> None:
        if entry.name in _MUST_BE_SETTLED:
            self.findings.ask(entry, f"{quoted(entry.text)} is not a value. Type the highest that it may be.")
        else:
            entry.take(Use.REMARK, "Not settled yet")
            self.findings.note("Not settled yet, and so left empty", entry.address)

    def _power_in(self, entry: Entry) -> list[Reading]:
        """As in "Transmitter: 40 W SSPA", where nothing else gives a power."""
        meaning = entry.field.sheet.labels.meaning("HPA")
        try:
            return readings_of(replace(entry, field=replace(entry.field, meaning=meaning)), self.decimal_mark)
        except UnreadableError:
            return []

    def _read_otherwise(self, entry: Entry, found: RecordValues, error: str) -> None:
        meaning, spec = entry.field.meaning, entry.field.meaning.spec
        has_gain = sum(each.name == "gain_dbi" for each in found.record.entries) > 1
        is_description = Trait.LOOSE in meaning.traits and (
            kind_of(entry.text) is not CellKind.VALUE or entry.name == "band_mhz"
        )
        is_free_choice = spec is not None and spec.name == "kind" and Trait.KEY not in meaning.traits
        is_spare = entry.name == "wavelength_m" or (entry.name == "side_m" and not has_no_aperture(found.record))
        if is_description or is_free_choice or is_spare:
            entry.take(Use.REMARK)
            found.remarks.append(entry)
        elif entry.name == "gain_dbi" and has_gain and not entry.unit and "looks like a ratio" in error:
            self._read_entry(replace(entry, own_unit=RATIO), found)
        else:
            self.findings.ask(entry, error, *_unit_answers(entry, error))

    def _drop_receive_values(self, found: RecordValues) -> None:
        receiving = [each for each in found.readings if each.meaning.role is Role.RECEIVE]
        receiving += frequencies.receive_readings([each for each in found.readings if each not in receiving])
        if receiving:
            found.readings = [each for each in found.readings if each not in receiving]
            for entry in {each.entry for each in receiving} - {each.entry for each in found.readings}:
                entry.take(Use.RECEIVE)

    def _agreed(self, readings: Sequence[Reading]) -> Reading:
        """The one value that these readings of one quantity give. If they differ, the user is asked."""
        kept = readings[0]
        for other in readings[1:]:
            if other.agrees_with(kept):
                kept, check = (kept, other) if source_of(kept, other) is kept else (other, kept)
                if check.entry is not kept.entry and check.entry.field.meaning.is_numeric:
                    check.entry.take(Use.CHECKED)
            elif other.meaning.spec and other.meaning.spec.is_text and not other.has(Trait.KEY):
                other.entry.take(Use.REMARK)
            elif other.entry is kept.entry:
                self.findings.ask(other.entry, f"This cell gives both {kept} and {other}. Keep one of them.")
            else:
                label = other.meaning.spec.label.lower() if other.meaning.spec else "value"
                message = f"This disagrees with {kept.entry.field}, which also gives the {label}."
                answers = [leave_out(f"“{one.field.label}” is right", two) for one, two in _both_ways(kept, other)]
                self.findings.ask(other.entry, message, *(answers if kept.entry.field is not other.entry.field else ()))
        return kept

    def _rows(self, record: Record, readings: list[Reading]) -> list[dict[str, Value]]:
        by_name: dict[str, list[Reading]] = {}
        for each in readings:
            by_name.setdefault(each.name, []).append(each)
        axes = [*by_name.pop("axes_m", ()), *by_name.pop("side_m", ())]
        areas = by_name.pop("area_m2", [])
        one_each = {name: self._agreed(alike) for name, alike in by_name.items() if name not in _OF_FREQUENCY}
        shared = {name: each.value for name, each in one_each.items() if name not in AIDS}
        shared |= size_values(record, one_each, axes, self.findings)
        stated = self._frequencies(readings, by_name.get("gain_dbi", []))
        rows = [shared | self._gain_values(each, by_name, shared, has_others=len(stated) > 1) for each in stated]
        gains_db = [gain for row in rows for gain in _net_gains_db(row)]
        for frequency, row in zip(stated, rows, strict=True):
            own = [
                each
                for name in POWER_NAMES & by_name.keys()
                for each in frequencies.applying_to(frequency, by_name[name], has_others=len(stated) > 1)
            ]
            if own:
                ordered = sorted(own, key=readings.index)
                row |= PowerResolver(ordered, self._agreed, gains_db, self.findings, self.is_checked).values()
        self._ask_about_unmatched(stated, by_name)
        for each in areas if self.is_checked else ():
            check_area(each, shared, self.findings)
        for each in by_name.get("wavelength_m", ()) if self.is_checked else ():
            check_wavelength(each, [frequency.mhz for frequency in stated if frequency.mhz], self.findings)
        return rows

    def _frequencies(self, readings: list[Reading], gains: list[Reading]) -> list[Frequency]:
        stated = frequencies.stated_frequencies(readings)
        for band in (each for each in readings if each.name == "band_mhz" and each not in stated):
            band.entry.take(Use.REMARK)
        by_tags: dict[frozenset[str], list[Reading]] = {}
        for each in stated:
            by_tags.setdefault(each.meaning.tags, []).append(each)
        found = [Frequency((one := self._agreed(alike)).number, tags, one) for tags, alike in by_tags.items()]
        return frequencies.distinct(frequencies.with_gains_frequencies(found, gains))

    def _gain_values(
        self, frequency: Frequency, by_name: dict[str, list[Reading]], shared: dict[str, Value], *, has_others: bool
    ) -> dict[str, Value]:
        values: dict[str, Value] = {"frequency_mhz": frequency.mhz}
        for name in ("gain_dbi", "efficiency", "simultaneous"):
            if own := frequencies.applying_to(frequency, by_name.get(name, []), has_others=has_others):
                reading = self._agreed(own)
                values[name] = reading.value
                is_carried = name == "gain_dbi" and reading.meaning.at_mhz not in (None, frequency.mhz)
                if is_carried and shared.get("shape") != Shape.NON_APERTURE:
                    values[name] = round(frequencies.gain_at(frequency.mhz, reading), 6)
                    self.findings.note("A gain stated at another frequency kept its efficiency", reading.entry.field)
        return values

    def _ask_about_unmatched(self, stated: list[Frequency], by_name: dict[str, list[Reading]]) -> None:
        """A power or a gain for a band whose frequency is not given."""
        for name in (POWERS | {"gain_dbi", "carriers"}) & by_name.keys():
            alike, has_others = by_name[name], len(stated) > 1
            if len(alike) == 1 and not has_others and not alike[0].meaning.at_mhz:
                continue
            matched = [each for one in stated for each in frequencies.applying_to(one, alike, has_others=has_others)]
            for reading in (each for each in alike if each not in matched):
                at_mhz = reading.meaning.at_mhz
                in_band = at_mhz and any(frequencies.is_in_same_band(at_mhz, each.mhz or 0) for each in stated)
                if name == "gain_dbi" and (in_band or (matched and not at_mhz and reading.meaning.tags <= EDGE_TAGS)):
                    reading.entry.take(Use.REMARK)
                else:
                    message = "No frequency that was read goes with this. Give it a row with its frequency."
                    self.findings.ask(reading.entry, message, leave_out("Leave it out", reading.entry))


def _combined_amplifiers(entry: Entry) -> list[Reading]:
    """As in "2 x 700 W, phase combined". Any other count beside a power is a question."""
    count = combined_count_in(entry.text)
    meaning = Meaning(Role.INPUT, AIDS["amplifiers"], traits=frozenset({Trait.COMBINED}))
    return [Reading(entry, meaning, count, str(count))] if count else []


def _both_ways(first: Reading, second: Reading) -> list[tuple[Entry, Entry]]:
    return [(first.entry, second.entry), (second.entry, first.entry)]


def _net_gains_db(row: dict[str, Value]) -> list[float]:
    """With and without the radome's loss, as sheets differ on whether an EIRP includes it."""
    gain, efficiency, mhz, area_m2 = row.get("gain_dbi"), row.get("efficiency"), row["frequency_mhz"], area_m2_of(row)
    if gain is None and isinstance(efficiency, float) and isinstance(mhz, float) and area_m2:
        gain = decibels_of(aperture_gain(efficiency, area_m2, wavelength_m(mhz)))
    return [gain, gain - float(row.get("radome_loss_db") or 0)] if isinstance(gain, float) else []


def _unit_answers(entry: Entry, error: str) -> list[Answer]:
    """The units that the error asks about, where the label gives none."""
    spec = entry.field.meaning.spec
    if spec is None or entry.unit or not entry.field.row or not entry.text.strip()[-1:].isdigit():
        return []
    units = [each for each in symbols_for(spec.kind) if re.search(rf"Is \S+ {each} meant", error)]
    units = units or list(entry.field.meaning.either_unit)
    if spec.kind is Kind.GAIN:
        units = [RATIO] if "ratio" in error else []
    return [
        Answer(f"These are in {unit}" if unit != RATIO else "These are ratios", "unit", f"{entry.field.address}={unit}")
        for unit in units
    ]
