"""Importing and exporting sheets."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.downloads import download
from radhaz_site.core.storable import read_id
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job, JobState
from radhaz_site.jobs.views import to_download
from stations.forms.corrections import CellForm, Question, answered, with_steps, without_step
from stations.forms.importing import RemapForm, UploadForm, first_options
from stations.models import LabelCorrection, Station
from stations.service.exporting import run_export
from stations.service.importing.jobs import Check, ImportOptions, start_import, stored_check
from stations.service.importing.memory import forget
from stations.service.importing.plan import MAX_SHOWN
from stations.sheets.headings import COLUMNS
from stations.sheets.in_words import correction_text, label_of, with_labels
from stations.sheets.points import POINT_COLUMNS
from stations.sheets.preview import USE_LABELS
from stations.sheets.writing import WRITERS, template_rows
from stations.study.serialization import from_json

from .lists import chosen_stations

_FEW_ANTENNAS = 300


@consultants
def import_page(request: SignedInRequest) -> HttpResponse:
    """With a station in the query, rows that name none are for that one."""
    station_id = request.GET.get("station", "")
    station = get_object_or_404(Station, pk=read_id(station_id)) if station_id.isdecimal() else None
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        upload = form.upload()
        return redirect(start_import(request.user, upload, first_options(upload[0], station)))
    context = {
        "form": form,
        "station": station,
        "columns": (COLUMNS | POINT_COLUMNS).values(),
        "remembered": [(each, label_of(each.input_name)) for each in LabelCorrection.objects.all()],
    }
    return render(request, "stations/import.html", context)


@consultants
@require_POST
def forget_correction(request: SignedInRequest, correction_pk: int) -> HttpResponse:
    forget(correction_pk)
    messages.success(request, "That correction is forgotten. What was imported with it has not changed.")
    return redirect(f"{reverse('stations:import')}#remembered")


@consultants
def import_preview(request: SignedInRequest, job_pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=job_pk, user=request.user, state=JobState.DONE, next_url=request.path)
    check, name = stored_check(job), job.upload_name()
    options = replace(from_json(job.arguments, ImportOptions), accepted="")
    if check is None:
        return redirect(start_import(request.user, (name, job.upload_content()), options))
    is_from_the_grid = not request.POST.keys().isdisjoint(("answer", "undo", "correct"))
    form = RemapForm(None if is_from_the_grid else request.POST or None, check, options)
    if chosen := _corrected(request, check, options) if is_from_the_grid else _sent(request, form, check):
        return redirect(start_import(request.user, (name, job.upload_content()), chosen))
    return render(request, "stations/import_preview.html", {"name": name, "form": form, **_shown(check, options)})


def _corrected(request: SignedInRequest, check: Check, options: ImportOptions) -> ImportOptions | None:
    sent = request.POST
    if answer := sent.get("answer"):
        return answered(check, options, answer, sent.get(f"typed-{answer}", "").strip())
    if "undo" in sent:
        return without_step(options, sent.get("undo", ""))
    form = CellForm(sent, check)
    if form.is_valid():
        return with_steps(options, *form.steps(sent.get("correct", "")))
    messages.warning(request, f"That was not corrected. {next(iter(form.errors.values()))[0]}")
    return None


def _sent(request: SignedInRequest, form: RemapForm, check: Check) -> ImportOptions | None:
    """A changed reading is previewed first, whichever button was pressed."""
    if not form.is_valid():
        return None
    if "import" not in request.POST:
        return form.new_options()
    if form.has_changed():
        messages.warning(request, "Not imported yet, as you changed how it is read. Check this preview, then import.")
        return form.new_options()
    return replace(
        form.options,
        accepted=check.preview.digest,
        confirms_measures="confirm_measures" in request.POST,
        remembers="remember" in request.POST,
    )


def _shown(check: Check, options: ImportOptions) -> dict[str, Any]:
    counts = check.preview.counts
    return {
        "check": check,
        "counts": counts,
        "notes": [with_labels(each) for each in check.notes],
        "questions": [Question(*each) for each in enumerate(check.faults)],
        "corrections": [correction_text(each) for each in options.corrections],
        "cell_form": CellForm(None, check),
        "label_readings": [{"text": each.text, "name": each.name, "unit": each.unit} for each in check.labels],
        "uses": USE_LABELS.items(),
        "max_shown": MAX_SHOWN,
        "has_more_faults": check.fault_count > len(check.faults),
        "has_more_changes": len(check.preview.changes) == MAX_SHOWN,
        "has_more_additions": counts.get("new_antennas", 0) + counts.get("new_points", 0) > MAX_SHOWN,
        "has_work": any(count for kind, count in counts.items() if kind.startswith(("new", "changed"))),
    }


@engineers
def template(request: SignedInRequest, extension: str) -> HttpResponse:
    if extension not in WRITERS:
        raise Http404
    return download(WRITERS[extension](template_rows()), f"radhaz-template.{extension}")


@engineers
@require_POST
def export(request: SignedInRequest) -> HttpResponse:
    only_points = request.POST.get("format") == "points"
    extension = "csv" if only_points or request.POST.get("format") == "csv" else "xlsx"
    stations = dict(chosen_stations(request).values_list("pk", "antenna_count"))
    arguments = {"stations": list(stations), "extension": extension, "only_points": only_points}
    small = sum(stations.values()) <= _FEW_ANTENNAS
    return to_download(running.start(run_export, "Exporting stations", request.user, arguments, at_once=small))
