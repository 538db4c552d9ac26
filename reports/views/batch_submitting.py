"""Submitting the exhibits of the table's selection together."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.id_lists import write_ids
from reports.exhibit.purposes import PURPOSES
from reports.exhibit.readiness import Blocker
from reports.forms.batches import SharedReasonsForm, SubmitManyForm
from reports.service import batches
from reports.service.batches import Candidate
from reports.service.drafts import set_purpose
from reports.service.filings import adopt_call_sign, call_sign_to_offer
from stations.presentation.names import some_names
from stations.service.bulk import running
from stations.service.bulk.measures import Choice, Site, try_measures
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
    study = candidate.snapshot.study
    if first.place == "protection" and not any(study.measures_of(each).keys for each in study.antennas):
        first, others = (
            Blocker("It has no measures.", "protection"),
            [each for each in others if each.place != "protection"],
        )
    return candidate, first.message, fix_url(candidate.station, first), len(others)


def _candidates(selection: Selection) -> list[Candidate]:
    return [Candidate.of(each) for each in selection.stations().prefetch_related("antennas")]


def _reasons_form(data: Any, candidates: Sequence[Candidate]) -> SharedReasonsForm:
    return SharedReasonsForm(data, {key: _names(each) for key, each in _stations_by_warning(candidates).items()})


def _give_reasons(request: SignedInRequest, selection: Selection) -> bool:
    """Only where the page showed the warning: one that has appeared since has not been read.

    False if a reason cannot be read, and none is then saved.
    """
    shown = set(request.POST.getlist("shown"))
    candidates = _candidates(selection) if shown else []
    if not (form := _reasons_form(request.POST, candidates)).is_valid():
        return False
    for each in candidates:
        reasons = {key: text for key, text in form.cleaned_data.items() if f"{each.station.pk}:{key}" in shown}
        if any(reasons.values()):
            batches.give_reasons(each.station.pk, request.user, reasons)
    for key in {each.partition(":")[2] for each in shown} - form.fields.keys():
        if text := request.POST.get(key):
            messages.warning(request, f"A warning changed or went away meanwhile, so this was not saved: “{text}”")
    return True


def _prepare(request: SignedInRequest, selection: Selection) -> list[str]:
    """Take the step whose button was pressed at every station, and return the refusals."""
    if "purpose" in request.POST:
        return batches.prepare_each(
            dict.fromkeys(selection.by_station, request.POST["purpose"]), request.user, set_purpose
        )
    if "call_signs" in request.POST:
        everywhere = dict.fromkeys(selection.by_station, "")
        return batches.prepare_each(everywhere, request.user, lambda editor, _: adopt_call_sign(editor))
    if "reconfirm" in request.POST:
        return batches.prepare_each(selection.seen(request, "renewal"), request.user, batches.reconfirm_as_seen)
    return []


def _filing_context(candidates: Sequence[Candidate]) -> dict[str, Any]:
    open_ones = [each for each in candidates if not (each.station.is_in_review or each.station.archived)]
    chosen = {each.snapshot.contents.purpose for each in open_ones}
    renewals = [each for each in open_ones if each.awaits_reconfirmation]
    sites = [Site.whole(each.station.pk, each.snapshot.study) for each in renewals]
    call_signs = [(each.station, call_sign_to_offer(each.station)) for each in open_ones]
    return {
        "purposes": [(each, chosen == {each}) for each in PURPOSES] if open_ones else [],
        "purposes_differ": len(chosen) > 1,
        "renewals": try_measures(sites, Choice()) if sites else None,
        "call_signs": [f"{call_sign} for {station}" for station, call_sign in call_signs if call_sign],
    }


def _readiness_context(
    request: SignedInRequest, selection: Selection, candidates: Sequence[Candidate]
) -> dict[str, Any]:
    ready, cautions = [each for each in candidates if each.is_ready], dict[str, list[Candidate]]()
    for each in ready:
        for text in each.cautions:
            cautions.setdefault(text, []).append(each)
    unchecked = set(request.POST.getlist("offered")) - set(map(str, selection.seen(request)))
    unprotected = [each for each in candidates if any(blocker.place == "protection" for blocker in each.blockers)]
    return {
        "ready": [(each, str(each.station.pk) not in unchecked) for each in ready],
        "held": [_held_row(each) for each in candidates if not each.is_ready],
        "unprotected_ids": write_ids(pk for each in unprotected for pk in selection.by_station[each.station.pk]),
        "cautions": [(text, _names(each)) for text, each in cautions.items()],
    }


@consultants
@on_a_selection
def submit_many(request: SignedInRequest, selection: Selection) -> HttpResponse:
    """The page is one form, so that no step before the submission loses what was typed or unchecked."""
    has_readable_reasons = request.method != "POST" or _give_reasons(request, selection)
    for refusal in _prepare(request, selection):
        messages.warning(request, refusal)
    form = SubmitManyForm(request.POST if "submit" in request.POST else None)
    form.initial["note"] = request.POST.get("note", "")
    if form.is_valid() and has_readable_reasons:
        if selection.seen(request):
            order = selection.order(request, note=form.cleaned_data["note"])
            return redirect(running.start(batches.run_submit, "Submission", request.user, order))
        messages.error(request, "Nothing was submitted, as no exhibit is checked.")
    candidates = _candidates(selection)
    warned = _stations_by_warning(candidates)
    context = {
        **_filing_context(candidates),
        **_readiness_context(request, selection, candidates),
        "selection": selection,
        "form": form,
        "reasons": _reasons_form(None if has_readable_reasons else request.POST, candidates),
        "shown_warnings": [f"{each.station.pk}:{key}" for (key, _), found in warned.items() for each in found],
    }
    return render(request, "reports/batches/submit.html", context)
