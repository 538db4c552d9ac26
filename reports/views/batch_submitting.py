"""Submitting the exhibits of the table's selection together."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, consultants
from reports.exhibit.purposes import PURPOSES
from reports.forms.batches import SharedReasonsForm, SubmitManyForm
from reports.service import batches
from reports.service.batches import Candidate
from reports.service.drafts import set_purpose
from reports.service.filings import adopt_call_sign, call_sign_to_offer
from stations.presentation.names import some_names
from stations.service.bulk import running
from stations.service.bulk.measures import Site, try_measures
from stations.views.antennas.selection import Selection, on_a_selection

from .preparing import fix_url


def _stations_by_warning(candidates: Sequence[Candidate]) -> dict[tuple[str, str], list[Candidate]]:
    found: dict[tuple[str, str], list[Candidate]] = {}
    for each in candidates:
        unanswered = (warning for warning in each.snapshot.study.warnings() if not warning.reason)
        for key in () if each.obstacle else dict.fromkeys((one.key, one.finding.message) for one in unanswered):
            found.setdefault(key, []).append(each)
    return found


def _names(candidates: Sequence[Candidate]) -> str:
    return some_names([each.station.name for each in candidates], "other station")


def _held_row(candidate: Candidate) -> tuple[Candidate, str, str, int]:
    """With its first blocker, where to fix that, and how many more it has."""
    if not candidate.blockers:
        return candidate, "", "", 0
    first, *others = candidate.blockers
    return candidate, first.message, fix_url(candidate.station, first), len(others)


def _give_reasons(request: SignedInRequest, form: SharedReasonsForm, candidates: Sequence[Candidate]) -> None:
    """Only where the page showed the warning: one that has appeared since has not been read."""
    shown = set(request.POST.getlist("shown"))
    for each in candidates:
        reasons = {key: text for key, text in form.cleaned_data.items() if f"{each.station.pk}:{key}" in shown}
        if any(reasons.values()):
            batches.give_reasons(each.station.pk, request.user, reasons)
    for key in {each.partition(":")[2] for each in shown} - form.fields.keys():
        if text := request.POST.get(key):
            messages.warning(request, f"A warning changed or went away meanwhile, so this was not saved: “{text}”")


def _prepare(request: SignedInRequest, selection: Selection) -> HttpResponse | None:
    """The steps before a submission that the page offers for all its stations together."""
    if "purpose" in request.POST:
        seen = dict.fromkeys(selection.by_station, request.POST["purpose"])
        refusals = batches.prepare_each(seen, request.user, set_purpose)
    elif "call_signs" in request.POST:
        seen = dict.fromkeys(selection.by_station, "")
        refusals = batches.prepare_each(seen, request.user, lambda editor, _: adopt_call_sign(editor))
    elif "reconfirm" in request.POST:
        refusals = batches.prepare_each(selection.order(request).seen, request.user, batches.reconfirm_as_seen)
    else:
        return None
    for refusal in refusals:
        messages.warning(request, refusal)
    return redirect(request.get_full_path())


def _filing_context(candidates: Sequence[Candidate]) -> dict[str, Any]:
    open_ones = [each for each in candidates if not (each.station.is_in_review or each.station.archived)]
    chosen = {each.snapshot.contents.purpose for each in open_ones}
    renewals = [each for each in open_ones if each.awaits_reconfirmation]
    sites = [Site.whole(each.station.pk, each.snapshot.study) for each in renewals]
    call_signs = [(each.station, call_sign_to_offer(each.station)) for each in open_ones]
    return {
        "purposes": [(each, chosen == {each}) for each in PURPOSES] if open_ones else [],
        "purposes_differ": len(chosen) > 1,
        "renewals": try_measures(sites, None) if sites else None,
        "call_signs": [f"{call_sign} for {station}" for station, call_sign in call_signs if call_sign],
    }


def _readiness_context(request: SignedInRequest, candidates: Sequence[Candidate]) -> dict[str, Any]:
    ready, cautions = [each for each in candidates if each.is_ready], dict[str, list[Candidate]]()
    for each in ready:
        for text in each.cautions:
            cautions.setdefault(text, []).append(each)
    posted = {each.partition(":")[0] for each in request.POST.getlist("seen")}
    return {
        "ready": [(each, "submit" not in request.POST or str(each.station.pk) in posted) for each in ready],
        "held": [_held_row(each) for each in candidates if not each.is_ready],
        "lacks_measures": any(blocker.place == "protection" for each in candidates for blocker in each.blockers),
        "cautions": [(text, _names(each)) for text, each in cautions.items()],
    }


@consultants
@on_a_selection
def submit_many(request: SignedInRequest, selection: Selection) -> HttpResponse:
    if response := _prepare(request, selection):
        return response
    form = SubmitManyForm(request.POST if "submit" in request.POST else None)
    if form.is_valid():
        order = selection.order(request, note=form.cleaned_data["note"])
        return redirect(running.start(batches.run_submit, "Submission", request.user, order))
    candidates = [Candidate.of(each) for each in selection.stations().prefetch_related("antennas")]
    warned = _stations_by_warning(candidates)
    reasons = SharedReasonsForm(
        request.POST if "reasons" in request.POST else None, {key: _names(each) for key, each in warned.items()}
    )
    if reasons.is_valid():
        _give_reasons(request, reasons, candidates)
        return redirect(request.get_full_path())
    context = {
        **_filing_context(candidates),
        **_readiness_context(request, candidates),
        "selection": selection,
        "form": form,
        "reasons": reasons,
        "shown_warnings": [f"{each.station.pk}:{key}" for (key, _), found in warned.items() for each in found],
    }
    return render(request, "reports/batches/submit.html", context)
