"""Word copies of drafts and of frozen revisions, for whoever may have the matching PDF."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from radhaz_site.accounts.access import SignedInRequest, engineers, exhibit_readers
from radhaz_site.core.downloads import download
from reports.models import Revision
from reports.service.editable_copies import EditableCopy, of_draft, of_revision, queue
from reports.service.exhibit_size import is_large
from stations.models import Station
from stations.views.results import station_or_404


def _file_or_job(request: SignedInRequest, subject: Station | Revision, copy: EditableCopy) -> HttpResponse:
    if is_large(copy.snapshot, copy.part):
        return redirect(queue(request.user, subject, copy.part))
    return download(copy.content(), copy.name)


@engineers
def draft_copy(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    station = station_or_404(pk)
    return _file_or_job(request, station, of_draft(station, part))


@engineers
def submitted_copy(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=pk)
    return _file_or_job(request, revision, of_revision(revision, part))


@exhibit_readers
def approved_copy(request: SignedInRequest, pk: int, part: str) -> HttpResponse:
    revision = get_object_or_404(Revision.objects.issued_to(request.user), pk=pk)
    return _file_or_job(request, revision, of_revision(revision, part))
