"""Preparing and submitting a station's exhibit."""

import secrets
from dataclasses import replace

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.options import TextExhibit
from reports.exhibit.readiness import Blocker, blockers, remarks
from reports.exhibit.snapshot import Contents, parts_of
from reports.exhibit.typed_text import texts_to_check
from reports.forms.contents import ContentsForm
from reports.forms.submitting import SubmitForm
from reports.models import Draft, Revision
from reports.service import ahead, workflow
from reports.service.comparison import compare_by_topic
from reports.service.draft_files import DraftFile
from reports.service.drafts import MAX_TEXTS, NO_ROOM_FOR_A_TEXT, set_contents, working_snapshot
from reports.service.filings import call_sign_to_offer
from reports.service.succession import successions
from stations.models import Station
from stations.service.editor import editing
from stations.views.cross_check import station_remarks
from stations.views.results import may_edit, station_or_404

from .purposes import purpose_context

_SECTIONS = {"options": "Study options", "environment": "Environmental statement", "faa": "FAA statement"}
_NEW_TEXT = "new-text"


def fix_url(station: Station, blocker: Blocker) -> str:
    field = f"#id_{blocker.detail}" if blocker.detail else ""
    if blocker.place in _SECTIONS or blocker.place.startswith("text-"):
        return reverse("reports:contents", args=[station.pk, blocker.place]) + field
    if blocker.place == "antenna":
        return reverse("stations:edit_antenna", args=[station.pk, blocker.antenna_id]) + field
    route, suffix = {
        "details": ("stations:edit", field),
        "exhibit": ("reports:exhibit", ""),
        "site": ("stations:site", ""),
        "new_antenna": ("stations:new_antenna", ""),
        "protection": ("stations:protection", f"?of=antenna-{blocker.antenna_id}" if blocker.antenna_id else ""),
        "renewal": ("reports:exhibit", "#reconfirm"),
        "warnings": ("stations:detail", f"#{blocker.detail}"),
    }[blocker.place]
    return reverse(route, args=[station.pk]) + suffix


def _revisions_context(latest_first: list[Revision]) -> dict[str, object]:
    followed = successions(latest_first)
    return {
        "revisions": [(each, followed.get(each.pk)) for each in latest_first],
        "latest_revision": latest_first[0] if latest_first else None,
        "withdrawn_approval": next((each for each in latest_first if each.pk in followed and each.is_withdrawn), None),
    }


def _exhibit_page(request: SignedInRequest, pk: int, note: str = "", form: SubmitForm | None = None) -> HttpResponse:
    station = station_or_404(pk)
    snapshot = working_snapshot(station)
    draft = DraftFile.working(pk, snapshot)
    ahead.on_draft_shown(draft)
    revisions = list(station.revisions.listed().order_by("-id"))
    approved = next((each for each in revisions if each.is_approved), None)
    obstacle, editable = workflow.submission_obstacle(station), may_edit(request, station)
    is_held_by_its_state = station.archived or station.is_stale or station.is_in_review
    parts = parts_of(snapshot.contents)
    context = {
        "station": station,
        "editable": editable,
        "return_url": reverse("reports:exhibit", args=[pk]),
        "snapshot": snapshot,
        "blockers": [(each.message, fix_url(station, each)) for each in blockers(snapshot)],
        "remarks": list(remarks(snapshot)),
        "cross_check": station_remarks(station, snapshot.study),
        "texts_to_check": texts_to_check(snapshot),
        "obstacle": obstacle,
        "is_repeat": obstacle and approved and not is_held_by_its_state,
        "may_choose_purpose": editable and not is_held_by_its_state,
        **purpose_context(snapshot, has_an_approval=any(each.can_be_modified for each in revisions)),
        "offered_call_sign": call_sign_to_offer(station),
        "no_room_for_a_text": NO_ROOM_FOR_A_TEXT if len(snapshot.contents.texts) >= MAX_TEXTS else "",
        "form": form or SubmitForm(initial={"seen": draft.snapshot_digest, "note": note}),
        "parts": [(part, "options" if part is parts[0] else part.key) for part in parts],
        "absent": [(key, title) for key, title in list(_SECTIONS.items())[1:] if key not in (p.key for p in parts)],
        "has_several_parts": len(parts) > 1,
        **_revisions_context(revisions),
        "approved": approved,
        "topics": compare_by_topic(approved.frozen(), snapshot) if approved else [],
    }
    return render(request, "reports/exhibit.html", context)


@engineers
def exhibit(request: SignedInRequest, pk: int) -> HttpResponse:
    return _exhibit_page(request, pk)


@consultants
@require_POST
def submit(request: SignedInRequest, pk: int) -> HttpResponse:
    form = SubmitForm(request.POST)
    if not form.is_valid():
        return _exhibit_page(request, pk, form=form)
    try:
        revision = workflow.submit(pk, request.user, form.cleaned_data["seen"], form.cleaned_data["note"])
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return _exhibit_page(request, pk, form.cleaned_data["note"])
    messages.success(request, f"Revision {revision.number} is frozen and waiting for a reviewer.")
    return redirect(revision)


def _new_text_form(request: SignedInRequest, contents: Contents) -> ContentsForm:
    """A form that was opened while there was room comes back with its text."""
    form = ContentsForm(request.POST or None, TextExhibit(), new=True)
    if len(contents.texts) >= MAX_TEXTS and form.is_bound:
        form.add_error(None, f"Nothing was saved. {NO_ROOM_FOR_A_TEXT} Do that in another tab, then save this again.")
    return form


def _form_for(request: SignedInRequest, contents: Contents, key: str) -> ContentsForm:
    if key == _NEW_TEXT:
        return _new_text_form(request, contents)
    if key not in _SECTIONS and key not in contents.texts:
        raise Http404
    form = ContentsForm(request.POST or None, contents.texts.get(key) or getattr(contents, key))
    if "add" in request.GET:
        form.initial["included"] = True
    return form


def _with_form(contents: Contents, key: str, form: ContentsForm) -> Contents:
    if key in _SECTIONS:
        return replace(contents, **{key: form.record()})
    key = f"text-{secrets.token_hex(4)}" if key == _NEW_TEXT else key
    return replace(contents, texts={**contents.texts, key: form.record()})


@consultants
def edit_contents(request: SignedInRequest, pk: int, key: str) -> HttpResponse:
    station = station_or_404(pk)
    if request.method == "POST":
        with editing(pk, request.user) as editor:
            contents = Draft.contents_of(station)
            form = _form_for(request, contents, key)
            form.history = RecordHistory(RecentEvents(pk))
            if "remove" in request.POST:
                set_contents(editor, replace(contents, texts={k: v for k, v in contents.texts.items() if k != key}))
            elif form.is_valid():
                set_contents(editor, _with_form(contents, key, form))
            if "remove" in request.POST or form.is_valid():
                return redirect("reports:exhibit", pk)
    else:
        contents = Draft.contents_of(station)
        if key == _NEW_TEXT and len(contents.texts) >= MAX_TEXTS:
            raise RefusedError(NO_ROOM_FOR_A_TEXT, reverse("reports:exhibit", args=[pk]))
        form = _form_for(request, contents, key)
    context = {
        "station": station,
        "title": _SECTIONS.get(key, "Free-text exhibit"),
        "form": form,
        "removable": key not in (*_SECTIONS, _NEW_TEXT) and "exhibit",
        "cancel_url": reverse("reports:exhibit", args=[pk]),
    }
    return render(request, "stations/record_form.html", context)
