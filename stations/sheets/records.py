"""From a table's cells to stations and antennas, with every problem found in one pass."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from radhaz_site.core.words import folded
from stations.exposure.description import Value, values_of
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs, FrequencyInputs
from stations.exposure.measures import MEASURES
from stations.study import STATION_INPUTS, AntennaStudy, StationDetails, name_key
from stations.study.details_checks import details_errors
from stations.study.measures import Measures, measures_errors
from stations.typed.numbers import Exact, UnreadableError, quoted, shown_decimal_mark
from stations.typed.values import means_nothing, read_value, show_value

from .grid import Problem, SheetError, Unusable
from .headings import COLUMNS
from .measure_columns import KEYS_COLUMN, MEASURE_COLUMNS, read_keys, with_stated_measures
from .table import Column, Table, cell_at

_GUARDED_FORMULA = re.compile(r"'(?='*[=+\-@])")
_TOTAL = re.compile(r"(grand |sub-?)?totals?:?", re.IGNORECASE)
_DITTOS = {'"', "''", "”", "〃", "same", "ditto", "same as above", "as above"}
_POWERS = {"power_w", "amplifier_power_w"}


@dataclass
class StatedValues:
    """Values that rows state, and the row that first stated each. A blank cell states nothing."""

    record: int
    values: dict[str, Any] = field(default_factory=dict)
    stated_in: dict[str, int] = field(default_factory=dict)


@dataclass
class SheetAntenna(StatedValues):
    station: StatedValues = field(default_factory=lambda: StatedValues(0))
    frequencies: list[StatedValues] = field(default_factory=list)
    unread: bool = False


def same_value(first: Value, second: Value, tolerance: float = 1e-12) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=tolerance)
    return first == second


class SheetReading:
    """A table's antennas in the file's order. `problems` grows as they are read and computed."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.problems = list(table.questions)
        self.antennas: list[SheetAntenna] = []
        self.columns = [(column, column.spec) for column in table.columns if column.spec]
        self.present = {spec.name: spec for _, spec in self.columns}
        self._stations: dict[str, dict[str, StatedValues]] = {}
        self.names_stations, self.decimal_mark = True, self._decimal_mark()
        self._ignored_measures: dict[int, list[str]] = {}
        self._named: dict[tuple[int, str], SheetAntenna] = {}
        if not any(spec.is_numeric for spec in self.present.values()):
            message = (
                "No column of sizes, frequencies, gains or powers was found. "
                "Head them diameter_m, frequency_mhz, gain_dbi and power_w."
            )
            self.problems.append(Problem(message))
            return
        self._read_records()
        self._note_look_alikes()
        self._note_doubtful_values()
        self._note_ignored_measures()
        if not self.antennas and not self.problems:
            self.problems.append(Problem("There are headings, but no antenna beneath them."))

    def _read_records(self) -> None:
        table, mark, skipped = self.table, self.decimal_mark, []
        even = len(table.records) > 1 and len({len(cells) for _, cells in table.records}) == 1
        self.names_stations = any(
            cell_at(c, column.index).strip()
            for column, spec in self.columns
            if spec.name == "station"
            for _, c in table.records
        )
        for record, cells in table.records:
            if self._has_shifted_cells(cells, even):
                message = (
                    "There are more cells than headings. Put quotation marks around a value that holds the separator."
                )
                self.problems.append(table.problem(message, record))
            elif self._is_remark(cells):
                skipped.append(table.record_name(record))
            else:
                known = len(self.problems)
                self._add(record, self._values(record, cells, mark), unread=len(self.problems) > known)
        if skipped:
            more = " and more" if len(skipped) > 20 else ""
            table.notes.append(f"Skipped, as they hold no antenna: {', '.join(skipped[:20])}{more}.")

    def _note_look_alikes(self) -> None:
        """Names that differ only in punctuation or accents may have been meant as one."""
        seen: dict[tuple[object, str], str] = {}
        for antenna in self.antennas:
            for scope, name in (
                (None, antenna.station.values.get("station")),
                (id(antenna.station), antenna.values.get("antenna")),
            ):
                bare = re.sub(r"(?<!\d)\W|\W(?!\d)", "", folded(name or ""))
                first = seen.setdefault((scope, bare), name or "")
                note = f"“{first}” and “{name}” are read as two {'antennas' if scope else 'stations'}."
                if name and name_key(first) != name_key(name) and note not in self.table.notes[-20:]:
                    self.table.notes.append(note)

    def _note_doubtful_values(self) -> None:
        table = self.table
        later = (each for antenna in self.antennas for each in antenna.frequencies[1:])
        powerless = [table.record_name(each.record) for each in later if not _POWERS & each.values.keys()]
        if powerless and _POWERS & self.present.keys():
            table.notes.append(
                f"With no power of their own, these take their antenna's first: {', '.join(powerless[:20])}."
            )
        # Where the United States would lie if its longitudes lost their sign.
        mirrored = {
            table.record_name(each.station.record): None
            for each in self.antennas
            if 17 < each.station.values.get("latitude", 0) < 72 and 64 < each.station.values.get("longitude", 0) < 170
        }
        if mirrored:
            table.notes.append(
                f"These longitudes are east; west takes a W or a minus sign: {', '.join(list(mirrored)[:20])}."
            )

    def _note_ignored_measures(self) -> None:
        places = [
            f"{quoted(text)} in {self.table.record_name(record)}"
            for record, texts in self._ignored_measures.items()
            for text in texts
        ]
        if places:
            more = " and more" if len(places) > 20 else ""
            self.table.notes.append(
                f"Ignored, as not the key of a measure: {', '.join(places[:20])}{more}. "
                f"The keys are {', '.join(MEASURES)}."
            )

    def _decimal_mark(self) -> str | None:
        texts = {
            cell_at(cells, column.index)
            for column, spec in self.columns
            if spec.is_numeric
            for _, cells in self.table.records
        }
        shown = [shown_decimal_mark(text.strip().lstrip("−")) for text in texts if not isinstance(text, Exact)]
        marks = set(shown) - {None}
        mark = marks.pop() if len(marks) == 1 else None
        # Semicolons suggest a decimal comma. In a comma-separated file, one decimal comma is too little evidence.
        if self.table.separator == ";":
            return mark or "?"
        return None if (self.table.separator, mark) == (",", ",") and shown.count(",") < 2 else mark

    def _has_shifted_cells(self, cells: list[str], even: bool) -> bool:
        """Whether an unquoted separator has pushed the row's values sideways."""
        extra = cells[self.table.width :] if self.table.separator and self.table.parameter_rows is None else []
        split_number = self.table.separator == "," and any(a.isdigit() and b.isdigit() for a, b in pairwise(cells))
        return any(cell.strip() for cell in extra) or bool(extra and split_number and not even)

    def _is_remark(self, cells: list[str]) -> bool:
        filled = [(spec, text) for column, spec in self.columns if (text := cell_at(cells, column.index).strip())]
        alone = len(filled) == 1 and not any(map(str.isdigit, filled[0][1][:2])) and filled[0][0].name != "antenna"
        sentence = len(filled) == 1 and len(filled[0][1].split()) > 2 and filled[0][0].is_text
        texts = [text for spec, text in filled if spec.is_text and spec.name in COLUMNS]
        total = len(texts) == 1 and _TOTAL.fullmatch(texts[0]) is not None
        return alone or sentence or total or all(spec.name in STATION_INPUTS for spec, _ in filled)

    def _values(self, record: int, cells: list[str], mark: str | None) -> dict[str, Value]:
        values: dict[str, Value] = {}
        first_column: dict[str, Column] = {}
        for column, spec in self.columns:
            if not (text := column.text_in(cells)):
                continue
            try:
                if isinstance(text, Unusable):
                    raise UnreadableError(text)
                if spec.name == KEYS_COLUMN:
                    text = self._measure_keys(record, text)
                if means_nothing(spec, text):
                    continue
                if spec.is_text and text.strip().lower() in _DITTOS:
                    raise UnreadableError(f"Does {quoted(text)} mean the same as above? Write the value out.")
                if self.table.separator and _GUARDED_FORMULA.match(text):
                    text = text[1:]
                value = read_value(spec, text, column.unit, mark)
                if not same_value(values.setdefault(spec.name, value), value, 0.005):
                    other = self.table.column_name(first_column[spec.name])
                    raise UnreadableError(f"This disagrees with {other}, which also gives the {spec.label.lower()}.")
                first_column.setdefault(spec.name, column)
            except UnreadableError as error:
                self.problems.append(self.table.problem(str(error), record, column))
        amplifier = first_column.get("amplifier_power_w")
        if amplifier and "total" in amplifier.heading.lower() and values.get("carriers", 1) != 1:
            message = "Is this for all carriers or for each? Give the power of each, under a heading without “total”."
            self.problems.append(self.table.problem(message, record, amplifier))
        return values

    def _measure_keys(self, record: int, text: str) -> str:
        """In one spelling and order, so that an antenna's rows can be compared."""
        keys, other_texts = read_keys(text)
        if other_texts:
            self._ignored_measures[record] = other_texts
        return ";".join(keys)

    def _station(self, record: int, values: dict[str, Value]) -> StatedValues:
        """The station that a row belongs to, matched by applicant as well as name."""
        name, applicant = name_key(str(values.get("station", ""))), name_key(str(values.get("applicant", "")))
        if self.names_stations and not name:
            unnamed = self.table.problem("Name the station on every row.", record, "station")
            # A name that could not be read has its own message.
            if all((p.row, p.column) != (unnamed.row, unnamed.column) for p in self.problems[-len(self.columns) :]):
                self.problems.append(unnamed)
        by_applicant = self._stations.setdefault(name, {})
        if not applicant and len(by_applicant) == 1:
            return next(iter(by_applicant.values()))
        return by_applicant.setdefault(applicant, StatedValues(record))

    def _add(self, record: int, values: dict[str, Value], *, unread: bool) -> None:
        station = self._station(record, values)
        key = (id(station), name_key(str(values.get("antenna", ""))))
        if not (antenna := self._named.get(key)):
            antenna = SheetAntenna(record, station=station)
            self.antennas.append(antenna)
            if key[1]:
                self._named[key] = antenna
        mhz = values.get("frequency_mhz")
        twins = [each for each in antenna.frequencies if mhz and same_value(each.values.get("frequency_mhz"), mhz)]
        frequency = twins[0] if twins and not values.get("simultaneous") else StatedValues(record)
        if frequency.record == record:
            antenna.frequencies.append(frequency)
        else:
            self.table.notes.append(
                f"The same antenna and frequency in {self.table.record_name(record)} is counted once."
            )
        antenna.unread |= unread
        for name, value in values.items():
            owner = frequency
            if name in STATION_INPUTS:
                owner = station
            elif name in ANTENNA_INPUTS or name in MEASURE_COLUMNS:
                owner = antenna
            first, first_record = owner.values.setdefault(name, value), owner.stated_in.setdefault(name, record)
            if not same_value(first, value) and name not in ("station", "applicant", "antenna"):
                spec = self.present[name]
                message = (
                    f"{show_value(spec, value)} contradicts {show_value(spec, first)} in "
                    f"{self.table.record_name(first_record)}, which is the same "
                    f"{'station' if owner is station else 'antenna'}."
                )
                self.problems.append(self.table.problem(message, record, name))

    def _with_sheet_values(self, stored: Any, stated: StatedValues) -> Any:
        """The stored record with what the file says. An absent column changes nothing; a blank cell clears."""
        current = values_of(stored)
        said = {name: stated.values.get(name, spec.default) for name, spec in self.present.items() if name in current}
        return replace(stored, **{name: value for name, value in said.items() if not same_value(value, current[name])})

    def details(self, station: StatedValues, stored: StationDetails | None = None) -> StationDetails:
        details: StationDetails = self._with_sheet_values(stored or StationDetails(), station)
        if stored:
            details = replace(details, station=stored.station, applicant=stored.applicant)
        self.problems += (
            self.table.problem(each.message, station.record, each.field) for each in details_errors(details)
        )
        return details

    def _frequencies(self, antenna: SheetAntenna, stored: tuple[FrequencyInputs, ...]) -> Iterator[FrequencyInputs]:
        if "frequency_mhz" not in self.present and len(stored) > len(antenna.frequencies):
            yield from (self._with_sheet_values(each, antenna.frequencies[0]) for each in stored)
            return
        for index, stated in enumerate(antenna.frequencies):
            mhz = stated.values.get("frequency_mhz")
            alike = [each for each in stored if same_value(each.frequency_mhz, mhz)] or stored[index : index + 1]
            base = alike[0] if alike else FrequencyInputs()
            if _POWERS & stated.values.keys() and not any(getattr(base, n) and n in stated.values for n in _POWERS):
                base = replace(base, power_w=None, amplifier_power_w=None, carriers=None, line_loss_db=None)
            yield self._with_sheet_values(base, stated)

    def measures(self, antenna: SheetAntenna, stored: Measures) -> Measures:
        """A cell that holds only other text leaves the stored measures as they are."""
        columns = set(self.present)
        if KEYS_COLUMN not in antenna.values and any(f.record in self._ignored_measures for f in antenna.frequencies):
            columns.remove(KEYS_COLUMN)
        if columns.isdisjoint(MEASURE_COLUMNS):
            return stored
        measures = with_stated_measures(stored, antenna.values, columns)
        problems = [
            self.table.problem(each.message, antenna.stated_in.get(each.field, antenna.record), each.field)
            for each in measures_errors(measures)
        ]
        if not antenna.unread:
            self.problems += problems
        return stored if problems else measures

    def computed(
        self, antenna: SheetAntenna, name: str, details: StationDetails, stored: AntennaInputs | None = None
    ) -> AntennaStudy | None:
        """The antenna with its results; None, with the problems noted, if it is refused."""
        stored = stored or AntennaInputs()
        inputs = replace(
            self._with_sheet_values(stored, antenna),
            antenna=name,
            frequencies=tuple(self._frequencies(antenna, stored.frequencies)),
        )
        try:
            return None if antenna.unread else AntennaStudy(inputs, evaluate(inputs, details.place))
        except RefusedInputError as refusal:
            for finding in refusal.findings:
                index = min(finding.frequency_index or 0, len(antenna.frequencies) - 1)
                record = antenna.stated_in.get(finding.field, antenna.frequencies[index].record)
                self.problems.append(self.table.problem(finding.message, record, finding.field))
            return None

    def by_station(self) -> list[tuple[StatedValues, list[tuple[str, SheetAntenna]]]]:
        """Each station's antennas with their IDs. One with no ID is A1, A2 and so on."""
        groups: dict[int, list[SheetAntenna]] = {}
        for antenna in self.antennas:
            groups.setdefault(id(antenna.station), []).append(antenna)
        return [(group[0].station, list(zip(_antenna_ids(group), group, strict=True))) for group in groups.values()]


def _antenna_ids(antennas: list[SheetAntenna]) -> Iterator[str]:
    taken = {name_key(each.values.get("antenna", "")) for each in antennas}
    spare = (name for number in range(1, 2 * len(antennas) + 1) if name_key(name := f"A{number}") not in taken)
    return (each.values.get("antenna") or next(spare) for each in antennas)


def computed_antennas(reading: SheetReading) -> list[tuple[StationDetails, AntennaStudy, SheetAntenna]]:
    """Every antenna in the file's order, with no database. Raises SheetError with every problem."""
    found = []
    for station, antennas in reading.by_station():
        details = reading.details(station)
        for name, antenna in antennas:
            measures = reading.measures(antenna, Measures())
            if study := reading.computed(antenna, name, details):
                found.append((details, replace(study, measures=measures), antenna))
    if reading.problems:
        raise SheetError(sorted(reading.problems, key=lambda problem: problem.row or 0))
    return sorted(found, key=lambda each: each[2].record)
