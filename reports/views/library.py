"""Approved exhibits: finding, downloading and recognizing them."""

import hashlib
import tempfile
import zipfile
from dataclasses import dataclass

from django.db.models import Prefetch, prefetch_related_objects
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, exhibit_readers, signed_in
from radhaz_site.core.large_rows import one_at_a_time
from radhaz_site.core.paging import page_of
from radhaz_site.core.refusals import RefusedError
from radhaz_site.core.storable import read_id
from reports.exhibit.pdf import WHOLE_SET
from reports.forms.library import LibraryForm, VerifyForm
from reports.models import IssuedFile, Revision, RevisionQuerySet, State
from reports.service.draft_zip import add_pdf
from reports.service.library import LibrarySearch, has_earlier_ones, is_current, matching
from reports.service.succession import successions
from stations.exposure.display import plain

MAX_IN_A_ZIP = 200
_MOST_ANTENNA_LINES = 3
_MOST_WITHDRAWN_FILINGS = 10


@dataclass(frozen=True)
class _Row:
    files: list[IssuedFile]
    antennas: list[str]
    succession: str


def _antenna_lines(revision: Revision) -> list[str]:
    """Antennas that are alike share a line."""
    described = (
        (each.size_m and f"{plain(each.size_m, 3)} m", f"{each.band}-band", each.make_and_model)
        for each in revision.antennas.all()
    )
    lines = list(dict.fromkeys(", ".join(str(part) for part in parts if part) for parts in described))
    if len(lines) > _MOST_ANTENNA_LINES:
        return [*lines[: _MOST_ANTENNA_LINES - 1], f"and {len(lines) - _MOST_ANTENNA_LINES + 1} more"]
    return lines


def _rows(revisions: list[Revision]) -> list[tuple[Revision, _Row]]:
    parts = IssuedFile.objects.exclude(part=WHOLE_SET).defer("content").order_by("id")
    prefetch_related_objects(revisions, Prefetch("files", parts), "antennas")
    followed = successions(revisions)
    return [(each, _Row(list(each.files.all()), _antenna_lines(each), followed.get(each.pk, ""))) for each in revisions]


def _withdrawn_filings(request: SignedInRequest, search: LibrarySearch) -> list[Revision]:
    """Staff cannot have the PDF of a withdrawn approval, but must know of one that was filed."""
    if request.user.sees_stations:
        return []
    withdrawn = Revision.objects.listed().filter(state=State.WITHDRAWN, filing__isnull=False)
    return list(matching(withdrawn, search).order_by("-id")[:_MOST_WITHDRAWN_FILINGS])


@exhibit_readers
def library(request: SignedInRequest) -> HttpResponse:
    form, includes_earlier = LibraryForm(request.GET), "earlier" in request.GET
    issued = Revision.objects.issued_to(request.user).listed().order_by("-approval__id")
    found = matching(issued, form.search()) if form.is_valid() else issued.none()
    is_searching = form.is_valid() and form.search() != LibrarySearch()
    page = page_of(request, found if includes_earlier else found.filter(is_current()))
    context = {
        "form": form,
        "page": page,
        "rows": _rows(page.rows),
        "query": request.GET.get("q", ""),
        "includes_earlier": includes_earlier,
        "is_searching": is_searching,
        "withdrawn_filings": _withdrawn_filings(request, form.search()) if is_searching else [],
        "earlier_ones_match": is_searching and not includes_earlier and has_earlier_ones(found),
    }
    return render(request, "reports/library.html", context)


@exhibit_readers
@require_POST
def library_zip(request: SignedInRequest) -> HttpResponseBase:
    ids = list(filter(None, map(read_id, request.POST.getlist("revision"))))
    revisions = Revision.objects.issued_to(request.user).filter(pk__in=ids[: MAX_IN_A_ZIP + 1])
    if not 0 < len(set(ids)) == revisions.count() <= MAX_IN_A_ZIP:
        raise RefusedError(f"Select from 1 to {MAX_IN_A_ZIP} of the exhibits listed.", reverse("reports:library"))
    return zip_response(revisions)


def zip_response(revisions: RevisionQuerySet) -> FileResponse:
    spool = tempfile.SpooledTemporaryFile(8 * 1024 * 1024)  # noqa: SIM115 - the response closes it
    with zipfile.ZipFile(spool, "w") as archive:
        files = IssuedFile.objects.filter(revision__in=revisions, part=WHOLE_SET).order_by("id")
        for file in one_at_a_time(files):
            add_pdf(archive, file.name, file.revision_id, bytes(file.content))
    spool.seek(0)
    return FileResponse(spool, as_attachment=True, filename="approved-exhibits.zip")


@signed_in
def verify(request: SignedInRequest) -> HttpResponse:
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        sha256 = hashlib.file_digest(form.cleaned_data["pdf"].file, "sha256").hexdigest()
        match = IssuedFile.objects.filter(sha256=sha256).defer("content").first()
        context |= {"sha256": sha256, "revision": match and match.revision}
        if match:
            context["succession"] = successions([match.revision]).get(match.revision_id)
    return render(request, "reports/verify.html", context)
