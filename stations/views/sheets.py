"""Importing and exporting sheets."""

from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.downloads import download
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job, JobState
from radhaz_site.jobs.views import to_download
from stations.forms.importing import RemapForm, UploadForm, first_options
from stations.service.exporting import run_export
from stations.service.importing.jobs import Check, ImportOptions, start_import
from stations.service.importing.plan import MAX_SHOWN
from stations.sheets.headings import COLUMNS
from stations.sheets.writing import WRITERS, template_rows
from stations.study.serialization import from_json

from .lists import chosen_stations

_FEW_ANTENNAS = 300


@consultants
def import_page(request: SignedInRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        upload = form.upload()
        return redirect(start_import(request.user, upload, first_options(upload[0])))
    return render(request, "stations/import.html", {"form": form, "columns": COLUMNS.values()})


@consultants
def import_preview(request: SignedInRequest, job_pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=job_pk, user=request.user, state=JobState.DONE, next_url=request.path)
    check, options = from_json(job.result, Check), from_json(job.arguments, ImportOptions)
    form, name = RemapForm(request.POST or None, check, options), job.upload_name()
    if form.is_valid():
        # A changed reading is previewed first, whichever button was pressed.
        accepted = "import" in request.POST and not form.has_changed()
        if "import" in request.POST and not accepted:
            messages.warning(
                request, "Not imported yet, as you changed how it is read. Check this preview, then import."
            )
        chosen = form.new_options()
        if accepted:
            confirms = "confirm_measures" in request.POST
            chosen = replace(options, accepted=check.preview.digest, confirms_measures=confirms)
        return redirect(start_import(request.user, (name, job.upload_content()), chosen))
    counts = check.preview.counts
    context = {
        "name": name,
        "check": check,
        "counts": counts,
        "form": form,
        "max_shown": MAX_SHOWN,
        "has_more_faults": check.fault_count > len(check.faults),
        "has_more_changes": len(check.preview.changes) == MAX_SHOWN,
        "has_more_additions": counts.get("new_antennas", 0) > MAX_SHOWN,
        "has_work": any(count for kind, count in counts.items() if kind.startswith(("new", "changed"))),
    }
    return render(request, "stations/import_preview.html", context)


@engineers
def template(request: SignedInRequest, extension: str) -> HttpResponse:
    if extension not in WRITERS:
        raise Http404
    return download(WRITERS[extension](template_rows()), f"radhaz-template.{extension}")


@engineers
@require_POST
def export(request: SignedInRequest) -> HttpResponse:
    extension = "csv" if request.POST.get("format") == "csv" else "xlsx"
    stations = dict(chosen_stations(request).values_list("pk", "antenna_count"))
    arguments = {"stations": list(stations), "extension": extension}
    small = sum(stations.values()) <= _FEW_ANTENNAS
    return to_download(running.start(run_export, "Exporting stations", request.user, arguments, at_once=small))
