"""An import's two jobs: check the file, then apply exactly what the check showed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.urls import reverse

from radhaz_site.accounts.models import User
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from stations.exposure.display import counted
from stations.models import Antenna, Station
from stations.service.bulk.running import MAX_ANTENNAS, MAX_STATIONS, table_url
from stations.sheets.grid import Fault, SheetError, grouped
from stations.sheets.layout import ReadOptions, read_table
from stations.sheets.preview import ShownLabel, ShownSheet, shown_file
from stations.sheets.records import SheetReading
from stations.sheets.remembering import lasting_corrections
from stations.study.serialization import from_json, to_json

from .memory import remember, remembered_corrections
from .plan import Importer, ImportPlan, Preview
from .writing import write

# About a second's work. Anything larger goes to the queue.
_SMALL_BYTES = 40_000
_MAX_FAULTS_SHOWN = 500
_MAX_NOTES_SHOWN = 50


@dataclass(frozen=True)
class ImportOptions:
    # Empty for every sheet that is not hidden.
    sheet: str = ""
    encoding: str = ""
    # Only jobs that an earlier release queued have these.
    remap: dict[int, tuple[str, str]] = field(default_factory=dict)
    # For a file that names no station.
    station: str = ""
    # The digest of the preview that the user accepted; without one the file is only checked.
    accepted: str = ""
    confirms_measures: bool = False
    station_id: int | None = None
    # Each step of correcting is a list of the command's flags, with their arguments.
    corrections: tuple[tuple[tuple[str, str], ...], ...] = ()
    remembers: bool = False


@dataclass
class Check:
    preview: Preview = field(default_factory=Preview)
    grids: list[ShownSheet] = field(default_factory=list)
    labels: list[ShownLabel] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    names_stations: bool = True
    notes: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    fault_count: int = 0
    # The labels whose corrections can be remembered.
    lasting: list[str] = field(default_factory=list)


def start_import(user: User, upload: running.File, options: ImportOptions) -> Job:
    title = f"{'Importing' if options.accepted else 'Checking'} {upload[0]}"
    return running.start(run_import, title, user, to_json(options), upload, at_once=len(upload[1]) <= _SMALL_BYTES)


def stored_check(job: Job) -> Check | None:
    """None for a preview from an earlier release, which read files differently."""
    return from_json(job.result, Check) if "grids" in job.result else None


def run_import(run: running.Run) -> None:
    options = from_json(run.job.arguments, ImportOptions)
    run.progress("Reading the file")
    try:
        plan = _planned(run, options)
    except SheetError as error:
        _finish_with_preview(run, Check(), grouped(error.problems))
        return
    if options.accepted == plan.preview.digest and not plan.reading.problems:
        _apply(run, plan, options)
        return
    table, problems = plan.reading.table, plan.reading.problems
    notes, plan.preview.notes = [*table.notes, *plan.preview.notes], []
    if options.accepted:
        notes.insert(
            0, "This was not imported, as the stations changed after your preview. This is the current preview."
        )
    grids, labels = shown_file(table, problems)
    check = Check(plan.preview, grids, labels, table.sheet_names, plan.reading.names_stations, notes[:_MAX_NOTES_SHOWN])
    check.lasting = list(lasting_corrections(table))
    _finish_with_preview(run, check, grouped(problems))


def _planned(run: running.Run, options: ImportOptions) -> ImportPlan:
    answers = [answer for step in options.corrections for answer in step]
    how_to_read = ReadOptions(options.sheet, options.encoding, options.remap, answers, remembered_corrections())
    return ImportPlan(
        SheetReading(read_table(run.job.upload_content(), how_to_read)),
        options.station,
        lambda done, total: run.progress("Computing", 0.9 * done, total),
        Importer(str(run.job.user), options.confirms_measures),
        options.station_id,
    )


def _finish_with_preview(run: running.Run, check: Check, faults: list[Fault]) -> None:
    check.faults, check.fault_count = faults[:_MAX_FAULTS_SHOWN], len(faults)
    run.finish(next_url=reverse("stations:import_preview", args=[run.job.pk]), result=to_json(check))


def _apply(run: running.Run, plan: ImportPlan, options: ImportOptions) -> None:
    run.progress("Saving", 9, 10)
    with transaction.atomic():
        write(plan.stations, run.job.user, run.job.upload_name())
        if options.remembers:
            remember(lasting_corrections(plan.reading.table), run.job.user)
        run.finish(_outcome(plan.preview.counts), _next_url([each.row for each in plan.stations]))


def _next_url(stations: Sequence[Station]) -> str:
    """Several stations are shown selected in the table, where their measures and submission come next."""
    if len(stations) == 1:
        return stations[0].get_absolute_url()
    if not stations or len(stations) > MAX_STATIONS or sum(each.antenna_count for each in stations) > MAX_ANTENNAS:
        return reverse("stations:list")
    return table_url(Antenna.objects.filter(station__in=stations).values_list("pk", flat=True))


def _outcome(counts: Mapping[str, int]) -> str:
    added, changed = (counted(counts.get(f"{kind}_antennas", 0), "antenna") for kind in ("new", "changed"))
    sentences = [f"Imported: {counted(counts.get('new_stations', 0), 'station')} and {added} added, {changed} changed."]
    if counts.get("new_points") or counts.get("changed_points"):
        has_only_points = not any(counts.get(f"{kind}_antennas") for kind in ("new", "changed"))
        sentences = [] if has_only_points else sentences
        sentences.append(f"Points: {counts.get('new_points', 0)} added, {counts.get('changed_points', 0)} changed.")
    if remeasured := counts.get("changed_measures"):
        sentences.append(f"The measures changed at {counted(remeasured, 'station')}.")
    return " ".join(sentences)
