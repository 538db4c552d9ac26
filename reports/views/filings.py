"""Recording what became of an approved revision at the FCC."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from radhaz_site.accounts.access import SignedInRequest, exhibit_readers
from radhaz_site.core.authorship import RecentEvents, RecordHistory
from reports.forms.filing import FilingForm
from reports.service.filings import facts_of, issued_revision, record_filing, recorded_call_sign, recording
from reports.service.succession import successions


def _return_url(request: SignedInRequest) -> str:
    """The page of this site from which the user came, with its search."""
    url = request.GET.get("next", "")
    return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else reverse("reports:library")


@exhibit_readers
def filing(request: SignedInRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        with recording(pk, request.user) as revision:
            form = FilingForm(request.POST, facts_of(revision))
            summary = f"Recorded the filing of revision {revision.number}"
            form.history = RecordHistory(RecentEvents(revision.station_id), [summary])
            if form.is_valid():
                record_filing(revision, form.facts(), request.user)
                messages.success(request, f"The filing record of {revision} is saved.")
                return redirect(_return_url(request))
    else:
        revision = issued_revision(pk, request.user)
        form = FilingForm(None, facts_of(revision))
        if not hasattr(revision, "filing"):
            form.initial["call_sign"] = recorded_call_sign(revision.station_id) or revision.call_sign
    context = {
        "revision": revision,
        "succession": successions([revision]).get(revision.pk),
        "form": form,
        "cancel_url": _return_url(request),
    }
    return render(request, "reports/filing.html", context)
