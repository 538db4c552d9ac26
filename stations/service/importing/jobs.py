"""An import's two jobs: check the file, then apply exactly what the check showed."""

from dataclasses import dataclass, field

from django.db import transaction
from django.urls import reverse

from radhaz_site.accounts.models import User
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from stations.exposure.display import counted
from stations.sheets.grid import SheetError, grouped
from stations.sheets.layout import ReadOptions, read_table
from stations.sheets.records import SheetReading
from stations.study.serialization import from_json, to_json

from .plan import Importer, ImportPlan, Preview
from .writing import write

# About a second's work. Anything larger goes to the queue.
_SMALL_BYTES = 40_000
_MAX_FAULTS_SHOWN = 500


@dataclass(frozen=True)
class ImportOptions:
    sheet: str = ""
    encoding: str = ""
    remap: dict[int, tuple[str, str]] = field(default_factory=dict)
    # For a file that names no station.
    station: str = ""
    # The digest of the preview that the user accepted; without one the file is only checked.
    accepted: str = ""
    confirms_measures: bool = False


@dataclass(frozen=True)
class ColumnReading:
    index: int
    place: str
    name: str
    unit: str
    samples: tuple[str, ...]


@dataclass
class Check:
    preview: Preview = field(default_factory=Preview)
    columns: list[ColumnReading] = field(default_factory=list)
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    names_stations: bool = True
    notes: list[str] = field(default_factory=list)
    faults: list[tuple[str, str, str]] = field(default_factory=list)
    fault_count: int = 0


def start_import(user: User, upload: running.File, options: ImportOptions) -> Job:
    title = f"{'Importing' if options.accepted else 'Checking'} {upload[0]}"
    return running.start(run_import, title, user, to_json(options), upload, at_once=len(upload[1]) <= _SMALL_BYTES)


def run_import(run: running.Run) -> None:
    options = from_json(run.job.arguments, ImportOptions)
    check, plan = _checked(run, options)
    if plan and options.accepted == check.preview.digest and not check.faults:
        run.progress("Saving", 9, 10)
        with transaction.atomic():
            write(plan.stations, run.job.user, run.job.upload_name())
            only = plan.stations[0].row.get_absolute_url() if len(plan.stations) == 1 else ""
            run.finish(_outcome(check.preview.counts), only or reverse("stations:list"))
        return
    if options.accepted:
        check.notes.insert(
            0, "This was not imported, as the stations changed after your preview. This is the current preview."
        )
    run.finish(next_url=reverse("stations:import_preview", args=[run.job.pk]), result=to_json(check))


def _checked(run: running.Run, options: ImportOptions) -> tuple[Check, ImportPlan | None]:
    run.progress("Reading the file")
    check, plan = Check(), None
    try:
        table = read_table(run.job.upload_content(), ReadOptions(options.sheet, options.encoding, options.remap))
        reading = SheetReading(table)
        importer = Importer(str(run.job.user), options.confirms_measures)
        plan = ImportPlan(
            reading, options.station, lambda done, total: run.progress("Computing", 0.9 * done, total), importer
        )
        columns = [
            ColumnReading(
                each.index, table.column_name(each), each.spec.name if each.spec else "", each.unit, each.samples
            )
            for each in table.columns
        ]
        notes, plan.preview.notes = [*table.notes, *plan.preview.notes], []
        check = Check(plan.preview, columns, table.sheet, table.sheets, reading.names_stations, notes[:50])
        problems = reading.problems
    except SheetError as error:
        problems = error.problems
    faults = grouped(sorted(problems, key=lambda problem: problem.row or 0))
    check.faults, check.fault_count = faults[:_MAX_FAULTS_SHOWN], len(faults)
    return check, plan


def _outcome(counts: dict[str, int]) -> str:
    added, changed = (counted(counts.get(f"{kind}_antennas", 0), "antenna") for kind in ("new", "changed"))
    outcome = f"Imported: {counted(counts.get('new_stations', 0), 'station')} and {added} added, {changed} changed."
    if remeasured := counts.get("changed_measures"):
        return f"{outcome} The measures changed at {counted(remeasured, 'station')}."
    return outcome
