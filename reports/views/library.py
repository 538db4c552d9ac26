"""Approved exhibits: finding, downloading and recognizing them."""

import hashlib
import tempfile
import zipfile

from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, exhibit_readers, signed_in
from radhaz_site.core.paging import page_of
from radhaz_site.core.refusals import RefusedError
from radhaz_site.core.words import words_of
from reports.exhibit.pdf import WHOLE_SET
from reports.forms.library import VerifyForm
from reports.models import IssuedFile, Revision, RevisionQuerySet, State
from reports.service.draft_zip import add_pdf

MAX_IN_A_ZIP = 200


@exhibit_readers
def library(request: SignedInRequest) -> HttpResponse:
    revisions = Revision.objects.issued_to(request.user).listed().order_by("-approval__id")
    query, includes_earlier = request.GET.get("q", ""), "earlier" in request.GET
    if not includes_earlier:
        revisions = revisions.filter(state=State.APPROVED)
    for term in words_of(query)[:8]:
        revisions = revisions.filter(search_text__contains=f" {term}")
    page = page_of(request, revisions)
    parts: dict[int, list[IssuedFile]] = {}
    for file in (
        IssuedFile.objects.filter(revision__in=page.rows).exclude(part=WHOLE_SET).defer("content").order_by("id")
    ):
        parts.setdefault(file.revision_id, []).append(file)
    rows = [(revision, parts.get(revision.pk, [])) for revision in page.rows]
    context = {"page": page, "rows": rows, "query": query, "includes_earlier": includes_earlier}
    return render(request, "reports/library.html", context)


@exhibit_readers
@require_POST
def library_zip(request: SignedInRequest) -> HttpResponseBase:
    ids = [int(each) for each in request.POST.getlist("revision") if each.isdecimal() and len(each) < 18]
    revisions = Revision.objects.issued_to(request.user).filter(pk__in=ids[: MAX_IN_A_ZIP + 1])
    if not 0 < len(set(ids)) == revisions.count() <= MAX_IN_A_ZIP:
        raise RefusedError(f"Select from 1 to {MAX_IN_A_ZIP} of the exhibits listed.", reverse("reports:library"))
    return zip_response(revisions)


def zip_response(revisions: RevisionQuerySet) -> FileResponse:
    spool = tempfile.SpooledTemporaryFile(8 * 1024 * 1024)  # noqa: SIM115 - the response closes it
    with zipfile.ZipFile(spool, "w") as archive:
        for file in IssuedFile.objects.filter(revision__in=revisions, part=WHOLE_SET).order_by("id").iterator(10):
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
    return render(request, "reports/verify.html", context)
