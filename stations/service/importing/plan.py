"""What importing a sheet would change. Nothing here writes."""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

import msgspec
from django.utils import timezone

from radhaz_site.core.history import Change, changes_between
from stations.exposure.display import listed
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.models import Antenna, Station
from stations.presentation.history import (
    antenna_changes,
    confirmation_changes,
    describe_entered_inputs,
    describe_protection,
    describe_record,
)
from stations.service import rows
from stations.service.points import new_point
from stations.sheets.measure_columns import KEYS_COLUMN
from stations.sheets.records import SheetReading
from stations.sheets.stated import SheetAntenna, StatedValues
from stations.study import MAX_ANTENNAS, AntennaStudy, StationDetails, Study, name_key
from stations.study.confirmation import duty_cycle_confirmation, with_confirmations

from .measures import MeasuresToConfirm, measures_to_confirm

BATCH = 200
MAX_SHOWN = 200

Group = tuple[StatedValues, list[tuple[str, SheetAntenna]]]


@dataclass(frozen=True)
class AntennaPlan:
    row: Antenna
    # Kept as JSON, because the results of a large file would fill the memory as objects.
    results: bytes


@dataclass
class StationPlan:
    row: Station
    details: StationDetails
    antennas: list[AntennaPlan] = field(default_factory=list)
    # Stored antennas of which only the measures or confirmations change.
    protection_rows: list[Antenna] = field(default_factory=list)
    events: list[tuple[str, list[Change]]] = field(default_factory=list)


@dataclass(frozen=True)
class Importer:
    name: str
    confirms_measures: bool


@dataclass
class Preview:
    """Each list holds at most a pageful; `counts` has the whole numbers."""

    counts: dict[str, int] = field(default_factory=dict)
    changes: list[tuple[str, list[Change]]] = field(default_factory=list)
    additions: list[tuple[str, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    measures: list[MeasuresToConfirm] = field(default_factory=list)
    digest: str = ""


class ImportPlan:
    """Plans every station of a sheet. Problems are appended to `reading.problems`."""

    def __init__(
        self,
        reading: SheetReading,
        fallback_name: str,
        progress: Callable[[int, int], None],
        importer: Importer,
        fallback_id: int | None = None,
    ) -> None:
        """The fallbacks are for a file that names no station. The id picks one of several stations of that name."""
        self.fallback_id = None if reading.names_stations else fallback_id
        self.reading, self.fallback_name, self.importer = reading, fallback_name, importer
        self._measures_shown: dict[str, MeasuresToConfirm] = {}
        self.stations: list[StationPlan] = []
        self.preview, self._counts, self._digest = Preview(), Counter[str](), hashlib.sha256()
        groups = reading.by_station()
        for start in range(0, len(groups), BATCH):
            progress(start, len(groups))
            self._plan_batch(groups[start : start + BATCH])
        self.preview.measures = list(self._measures_shown.values())
        self.preview.counts, self.preview.digest = dict(self._counts), self._digest.hexdigest()

    def _problem(self, stated: StatedValues, message: str) -> None:
        self.reading.problems.append(stated.problem(message, "station"))

    def _name(self, stated: StatedValues) -> str:
        return str(stated.values.get("station", self.fallback_name))

    def _plan_batch(self, groups: Sequence[Group]) -> None:
        namesakes: dict[str, list[Station]] = {}
        stored = Station.objects.filter(name_key__in=[name_key(self._name(stated)) for stated, _ in groups])
        for station in stored.prefetch_related("applicant", "antennas"):
            namesakes.setdefault(station.name_key, []).append(station)
        for stated, antennas in groups:
            if match := self._match(stated, namesakes.get(name_key(self._name(stated)), [])):
                self._plan_station(match, stated, antennas)

    def _match(self, stated: StatedValues, namesakes: list[Station]) -> Station | None:
        """The stored station that these rows are about, or a new one. None if that cannot be told."""
        namesakes = [each for each in namesakes if each.pk == self.fallback_id] or namesakes
        others = listed([str(each.applicant or "no applicant") for each in namesakes])
        if "applicant" in stated.present:
            namesakes = [
                each for each in namesakes if each.applicant_key == name_key(stated.values.get("applicant", ""))
            ]
        if not namesakes:
            if others:
                self.preview.notes.append(
                    f"“{self._name(stated)}” is a new station, beside the one saved for {others}."
                )
            return Station()
        if len(namesakes) > 1:
            self._problem(stated, "Several applicants have a station of this name. Add an applicant column.")
        elif namesakes[0].archived:
            self._problem(stated, "This station is archived. Restore it, or give the rows another name.")
        else:
            return namesakes[0]
        return None

    def _plan_station(self, station: Station, stated: StatedValues, named: list[tuple[str, SheetAntenna]]) -> None:
        if not (station.pk or named):
            self._problem(stated, f"“{self._name(stated)}” is not a saved station, and the file gives only its points.")
            return
        stored_rows = list(station.antennas.all()) if station.pk else []
        before = station.study(stored_rows)
        details = self.reading.details(stated, before.details if station.pk else None)
        plan = StationPlan(station, replace(details, station=details.station or self.fallback_name))
        if not station.pk:
            plan.events.append(("Imported the station", changes_between({}, describe_record(plan.details))))
            self._counts["new_stations"] += 1
        elif plan.details != before.details:
            changes = changes_between(describe_record(before.details), describe_record(plan.details))
            self._note_change(plan, "the details", changes, "changed_stations")

        stored = {name_key(each.name): (row, each) for row, each in zip(stored_rows, before.antennas, strict=True)}
        studies = {key: each for key, (_, each) in stored.items()}
        rows_by_key = {key: row for key, (row, _) in stored.items()}
        position = max((row.position for row in stored_rows), default=0)
        for name, antenna in named:
            if name_key(name) not in stored:
                position += 1
            row, old = stored.get(name_key(name), (Antenna(position=position), None))
            if planned := self._plan_antenna(plan, row, old, name, antenna):
                studies[name_key(name)], rows_by_key[name_key(name)] = planned, row
        if plan.details.place != before.details.place:
            for key in stored.keys() - {name_key(name) for name, _ in named}:
                studies[key] = self._plan_moved(plan, stated, *stored[key])
        if len(studies) > MAX_ANTENNAS:
            self._problem(stated, f"This station would have {len(studies):,} antennas; the most is {MAX_ANTENNAS}.")
            return
        in_sheet = {name_key(name): antenna for name, antenna in named}
        study = self._plan_measures(
            plan, replace(before, details=plan.details, antennas=tuple(studies.values())), in_sheet
        )
        study = self._plan_points(plan, study, stated)
        if plan.events:
            self._keep(plan, study, list(rows_by_key.values()), in_sheet)

    def _plan_points(self, plan: StationPlan, study: Study, stated: StatedValues) -> Study:
        """Their results are computed with the station's summary."""
        points = []
        for old, inputs in zip_longest(study.points, self.reading.points_of(stated, [p.inputs for p in study.points])):
            points.append(replace(old, inputs=inputs) if old else new_point(inputs))
            changes = changes_between(describe_record(old.inputs) if old else {}, describe_record(inputs))
            if old is None:
                plan.events.append((f"Imported the point {inputs.name}", changes))
                self._counts["new_points"] += 1
                self._show_addition(plan, f"point {inputs.name}", describe_record(replace(inputs, name="")))
            elif inputs != old.inputs:
                self._note_change(plan, f"the point {old.name}", changes, "changed_points")
        return replace(study, points=tuple(points))

    def _plan_measures(self, plan: StationPlan, before: Study, in_sheet: Mapping[str, SheetAntenna]) -> Study:
        stored = [before.measures_of(each) for each in before.antennas]
        stated = [
            self.reading.measures(in_sheet[key], measures) if (key := name_key(antenna.name)) in in_sheet else measures
            for antenna, measures in zip(before.antennas, stored, strict=True)
        ]
        if stated == stored:
            return before
        study = before.with_measures(stated)
        changes = changes_between(describe_protection(before), describe_protection(study))
        if plan.row.pk:
            self._note_change(plan, "the measures", changes, "changed_measures")
        else:
            plan.events.append(("Imported the measures", changes))
        return study

    def _plan_antenna(
        self, plan: StationPlan, row: Antenna, old: AntennaStudy | None, name: str, antenna: SheetAntenna
    ) -> AntennaStudy | None:
        new = self.reading.computed(antenna, old.name if old else name, plan.details, old.inputs if old else None)
        if new is None:
            return None
        if old is None:
            plan.events.append((f"Imported antenna {name}", changes_between({}, describe_entered_inputs(new.inputs))))
            self._note_addition(plan, new)
        elif new.inputs == old.inputs:
            self._counts["unchanged_antennas"] += 1
            return self._plan_moved(plan, antenna, row, old) if plan.details.place != plan.row.details.place else None
        else:
            self._note_change(plan, f"antenna {old.name}", antenna_changes(old.inputs, new.inputs), "changed_antennas")
            new = replace(old, inputs=new.inputs, result=new.result)
            row.version += 1
            row.frequency_layout += 1
        if new.inputs.duty_cycle_basis != (old.inputs.duty_cycle_basis if old else ""):
            new = replace(
                new, duty_cycle_confirmation=duty_cycle_confirmation(new.inputs, self.importer.name, timezone.now())
            )
        rows.set_inputs(row, new.inputs, None)
        rows.set_headline_figures(row, new.result)
        plan.antennas.append(AntennaPlan(row, msgspec.json.encode(new.result)))
        for finding in new.result.findings:
            self._note_warning(f"{plan.details.station}, antenna {new.name}: {finding.message}")
        return new

    def _plan_moved(self, plan: StationPlan, stated: StatedValues, row: Antenna, old: AntennaStudy) -> AntennaStudy:
        """An antenna whose inputs stay, at a station whose coordinates change."""
        try:
            new = replace(old, result=evaluate(old.inputs, plan.details.place))
        except RefusedInputError as refusal:
            self._problem(stated, f"Antenna {old.name}: {refusal}")
            return old
        row.version += 1
        plan.antennas.append(AntennaPlan(row, msgspec.json.encode(new.result)))
        return new

    def _keep(
        self, plan: StationPlan, study: Study, antenna_rows: list[Antenna], in_sheet: Mapping[str, SheetAntenna]
    ) -> None:
        study = rows.set_summary(plan.row, study, antenna_rows)
        for finding in study.findings:
            self._note_warning(f"{plan.details.station}: {finding.message}")
        self._digest.update(repr((plan.row.pk, plan.events)).encode())
        with_keys = {key for key, antenna in in_sheet.items() if KEYS_COLUMN in antenna.values}
        if stated_for := {each.name for each in study.antennas if name_key(each.name) in with_keys}:
            study = self._show_measures(plan, study, stated_for)
        planned = {id(each.row) for each in plan.antennas}
        plan.protection_rows = [
            row for row in rows.set_protection(plan.row, antenna_rows, study) if id(row) not in planned
        ]
        # The stored antennas' results are not needed again, and are large.
        for row in plan.protection_rows:
            row.results = None
        getattr(plan.row, "_prefetched_objects_cache", {}).clear()
        self.stations.append(plan)

    def _show_measures(self, plan: StationPlan, study: Study, stated_for: set[str]) -> Study:
        """Only what the preview shows can be confirmed from it."""
        if (found := measures_to_confirm(study, stated_for)) is None:
            return study
        indexes, shown = found
        if repr(shown) not in self._measures_shown and len(self._measures_shown) >= MAX_SHOWN:
            self._counts["stations_with_unshown_measures"] += 1
            return study
        self._measures_shown.setdefault(repr(shown), shown).stations.append(plan.details.station)
        self._digest.update(repr((plan.row.version, shown)).encode())
        if not self.importer.confirms_measures:
            return study
        confirmed = with_confirmations(study, indexes, self.importer.name, timezone.now())
        plan.events.append(("Confirmed the measures", confirmation_changes(study, confirmed)))
        return confirmed

    def _note_change(self, plan: StationPlan, what: str, changes: list[Change], count: str) -> None:
        plan.events.append((f"Changed {what} by import", changes))
        self._counts[count] += 1
        if len(self.preview.changes) < MAX_SHOWN:
            self.preview.changes.append((f"{plan.details.station}, {what}", changes))

    def _note_addition(self, plan: StationPlan, antenna: AntennaStudy) -> None:
        self._counts["new_antennas"] += 1
        if len(self.preview.additions) < MAX_SHOWN:
            entered = describe_entered_inputs(replace(antenna.inputs, antenna=""))
            if not plan.row.pk and not plan.antennas:
                entered |= describe_record(replace(plan.details, station=""), defaults=False)
            self._show_addition(plan, antenna.name, entered)

    def _show_addition(self, plan: StationPlan, name: str, entered: Mapping[str, str]) -> None:
        if len(self.preview.additions) < MAX_SHOWN:
            values = " · ".join(f"{what}: {value}" for what, value in entered.items())
            self.preview.additions.append((plan.details.station, name, values))

    def _note_warning(self, text: str) -> None:
        self._counts["warnings"] += 1
        if len(self.preview.warnings) < MAX_SHOWN:
            self.preview.warnings.append(text)
