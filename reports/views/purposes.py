"""The steps on the Exhibit tab that come before a submission: its purpose, its call sign and a renewal's measures."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.purposes import PURPOSES, Purpose
from reports.exhibit.readiness import awaiting_reconfirmation
from reports.exhibit.snapshot import Snapshot
from reports.service.drafts import set_purpose
from reports.service.filings import adopt_call_sign
from reports.service.renewal import reconfirm_measures
from stations.presentation import verdicts
from stations.presentation.measures import measure_summaries, pending_groups
from stations.service.editor import editing
from stations.service.protection import figures_digest
from stations.study.compliance import assessment_of
from stations.study.confirmation import relying_on_measures


def purpose_context(snapshot: Snapshot, *, has_an_approval: bool) -> dict[str, Any]:
    chosen = snapshot.contents.purpose
    return {
        "purposes": [(each, each is chosen) for each in PURPOSES],
        "can_list_changes": has_an_approval and chosen is Purpose.MODIFICATION,
        "reconfirmation": _reconfirmation(snapshot),
    }


def _reconfirmation(snapshot: Snapshot) -> dict[str, Any] | None:
    """Measures that fail or have lapsed go to the Protection tab first, which shows why."""
    study = snapshot.study
    if not awaiting_reconfirmation(snapshot) or assessment_of(study).problems or pending_groups(study):
        return None
    antennas = [antenna for antenna, _ in relying_on_measures(study)]
    return {
        "verdicts": verdicts.group_by_text(antennas, verdicts.all_sentences),
        "measures": measure_summaries(study, [each.name for each in antennas]),
        "seen": figures_digest(study),
    }


def _back_to_the_submission(pk: int) -> HttpResponse:
    """A long comparison may stand above it."""
    return redirect(reverse("reports:exhibit", args=[pk]) + "#submission")


@consultants
@require_POST
def choose_purpose(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        set_purpose(editor, request.POST.get("purpose", ""), lists_changes="without_changes" not in request.POST)
    return _back_to_the_submission(pk)


@consultants
@require_POST
def reconfirm(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        with editing(pk, request.user) as editor:
            if request.POST.get("seen") != figures_digest(editor.study()):
                raise RefusedError("Nothing was confirmed: the station changed after you opened this page.")
            reconfirm_measures(editor)
    except RefusedError as refusal:
        raise RefusedError(str(refusal), reverse("reports:exhibit", args=[pk])) from refusal
    return _back_to_the_submission(pk)


@consultants
@require_POST
def use_call_sign(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        adopt_call_sign(editor)
    return _back_to_the_submission(pk)
