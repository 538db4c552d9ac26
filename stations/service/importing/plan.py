"""What importing a sheet would change. Nothing here writes."""

import hashlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import msgspec

from radhaz_site.core.history import Change, changes_between
from stations.exposure.display import listed
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.models import Antenna, Station
from stations.presentation.history import antenna_changes, describe_entered_inputs, describe_record
from stations.service import rows
from stations.sheets.records import SheetAntenna, SheetReading, StatedValues
from stations.study import MAX_ANTENNAS, AntennaStudy, StationDetails, Study, name_key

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
    events: list[tuple[str, list[Change]]] = field(default_factory=list)


@dataclass
class Preview:
    """Each list holds at most a pageful; `counts` has the whole numbers."""

    counts: dict[str, int] = field(default_factory=dict)
    changes: list[tuple[str, list[Change]]] = field(default_factory=list)
    additions: list[tuple[str, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    digest: str = ""


class ImportPlan:
    """Plans every station of a sheet. Problems are appended to `reading.problems`."""

    def __init__(self, reading: SheetReading, fallback_name: str, progress: Callable[[int, int], None]) -> None:
        self.reading, self.fallback_name = reading, fallback_name
        self.stations: list[StationPlan] = []
        self.preview, self._counts, self._digest = Preview(), Counter[str](), hashlib.sha256()
        groups = reading.by_station()
        for start in range(0, len(groups), BATCH):
            progress(start, len(groups))
            self._plan_batch(groups[start : start + BATCH])
        self.preview.counts, self.preview.digest = dict(self._counts), self._digest.hexdigest()

    def _problem(self, stated: StatedValues, message: str) -> None:
        self.reading.problems.append(self.reading.table.problem(message, stated.record, "station"))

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
        others = listed([str(each.applicant or "no applicant") for each in namesakes])
        if "applicant" in self.reading.present:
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
        position = max((row.position for row in stored_rows), default=0)
        for name, antenna in named:
            if name_key(name) not in stored:
                position += 1
            row, old = stored.get(name_key(name), (Antenna(position=position), None))
            if study := self._plan_antenna(plan, row, old, name, antenna):
                studies[name_key(name)] = study
        if plan.details.place != before.details.place:
            for key in stored.keys() - {name_key(name) for name, _ in named}:
                studies[key] = self._plan_moved(plan, stated, *stored[key])
        if len(studies) > MAX_ANTENNAS:
            self._problem(stated, f"This station would have {len(studies):,} antennas; the most is {MAX_ANTENNAS}.")
        if plan.events:
            self._keep(plan, replace(before, details=plan.details, antennas=tuple(studies.values())), stored_rows)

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
        rows.set_inputs(row, new.inputs, None)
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

    def _keep(self, plan: StationPlan, study: Study, stored_rows: list[Antenna]) -> None:
        for finding in rows.set_summary(plan.row, study, stored_rows).findings:
            self._note_warning(f"{plan.details.station}: {finding.message}")
        # The stored antennas' results are not needed again, and are large.
        getattr(plan.row, "_prefetched_objects_cache", {}).clear()
        self._digest.update(repr((plan.row.pk, plan.events)).encode())
        self.stations.append(plan)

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
            values = " · ".join(f"{what}: {value}" for what, value in entered.items())
            self.preview.additions.append((plan.details.station, antenna.name, values))

    def _note_warning(self, text: str) -> None:
        self._counts["warnings"] += 1
        if len(self.preview.warnings) < MAX_SHOWN:
            self.preview.warnings.append(text)
