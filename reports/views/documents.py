"""Previews and PDFs, of drafts and of frozen revisions."""

from typing import Any

from csp.decorators import csp_replace
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.clickjacking import xframe_options_sameorigin
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, engineers, exhibit_readers
from radhaz_site.core.downloads import download, file_name
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.document import exhibit_html
from reports.exhibit.installer.sheet import installer_sheet_html
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.signs import signs_html
from reports.exhibit.snapshot import ApprovalRecord, Snapshot, parts_of
from reports.models import Revision
from reports.service import rendering
from reports.service.draft_files import DraftFile
from reports.service.draft_job import start_draft_job
from reports.service.draft_renders import wait_for
from reports.service.draft_zip import MAX_STATIONS, start_draft_zip
from reports.service.drafts import working_snapshot
from reports.service.issued_files import issued_file
from stations.views.lists import chosen_stations
from stations.views.results import station_or_404

_AFTER_JOB = "after-job"


def framed_by_own_pages(view: Any) -> Any:
    return xframe_options_sameorigin(csp_replace({"frame-ancestors": ["'self'"]})(view))


def _preview(snapshot: Snapshot, approval: ApprovalRecord | None) -> HttpResponse:
    stylesheets = [static(name) for name in ("core/fonts.css", "reports/exhibit.css", "reports/preview.css")]
    return HttpResponse(exhibit_html(snapshot, approval, parts_of(snapshot.contents), stylesheets))


def _draft_download(request: SignedInRequest, draft: DraftFile, revision: Revision | None = None) -> HttpResponse:
    """A browser is shown a large draft's progress. A script would save that page as its PDF, so it waits."""
    if not draft.part_keys:
        raise Http404
    if (content := draft.kept()) is None and draft.is_large and "text/html" in request.headers.get("Accept", ""):
        if _AFTER_JOB in request.GET:
            messages.info(request, "The exhibit has changed since that PDF was begun, so it is being made again.")
        return redirect(start_draft_job(request.user, draft, revision, f"{request.path}?{_AFTER_JOB}"))
    return download(content or wait_for(draft), draft.name)


@engineers
@framed_by_own_pages
def draft_preview(request: SignedInRequest, pk: int) -> HttpResponse:
    return _preview(working_snapshot(station_or_404(pk)), None)


@engineers
def draft_file(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    return _draft_download(request, DraftFile.working(pk, working_snapshot(station_or_404(pk)), part))


@engineers
def signs(request: SignedInRequest, pk: int) -> HttpResponse:
    study = station_or_404(pk).study()
    if not study.antennas or not study.details.contact:
        raise RefusedError(
            "Signs need an antenna, and a site contact under Details.", reverse("stations:site", args=[pk])
        )
    name = file_name(study.details.applicant, study.details.station, "Signs", extension="pdf")
    return download(rendering.render({"signs": signs_html(study, danger="danger" in request.GET)})[WHOLE_SET], name)


@engineers
def installer_sheet(request: SignedInRequest, pk: int) -> HttpResponse:
    study, back = station_or_404(pk).study(), reverse("stations:site", args=[pk])
    if not study.antennas or not study.details.contact:
        raise RefusedError("The installer's sheet needs an antenna, and a site contact under Details.", back)
    fence_id = request.GET.get("fence", "")
    fence = next((each for each in study.plan.fences if str(each.id) == fence_id), None)
    if fence_id and fence is None:
        raise RefusedError("That fence is no longer on the plan.", back)
    html = installer_sheet_html(study, timezone.localdate(), fence)
    what = f"Installer sheet {fence.name}" if fence else "Installer sheet"
    name = file_name(study.details.applicant, study.details.station, what, extension="pdf")
    return download(rendering.render({"sheet": html})[WHOLE_SET], name)


@engineers
@require_POST
def draft_zip(request: SignedInRequest) -> HttpResponse:
    ids = list(chosen_stations(request).values_list("pk", flat=True)[: MAX_STATIONS + 1])
    if not 0 < len(ids) <= MAX_STATIONS:
        raise RefusedError(f"Filter the list to between 1 and {MAX_STATIONS} stations first.", reverse("stations:list"))
    return redirect(start_draft_zip(request.user, ids))


@engineers
@framed_by_own_pages
def revision_preview(request: SignedInRequest, pk: int) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=pk)
    return _preview(revision.frozen(), revision.approval_record())


@engineers
def submitted_file(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=pk)
    return _draft_download(request, DraftFile.submitted(revision, revision.frozen(), part), revision)


@exhibit_readers
def approved_file(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    file = issued_file(request.user, pk, part)
    return download(bytes(file.content), file.name)
