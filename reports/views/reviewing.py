"""The one page on which a revision is reviewed."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.readiness import remarks
from reports.exhibit.typed_text import texts_to_check
from reports.forms.notes import PinnedNoteForm
from reports.models import Comment, Revision, State
from reports.service import ahead, workflow
from reports.service.approval_job import APPROVED, failed_approval, start_approval
from reports.service.batch_review import approvals_under_way
from reports.service.comments import Place, add_comment, note_about, send_back
from reports.service.comparison import compare_by_topic
from reports.service.draft_files import DraftFile
from reports.service.drafts import station_snapshot
from reports.service.exhibit_size import is_large
from reports.service.open_comments import pins_of
from reports.service.transitions import Move, may
from stations.exposure.display import listed
from stations.presentation.measures import standing_confirmations

from .comments import is_current, open_count_words, pin_rows
from .cross_check import revision_remarks


def _apply_move(request: SignedInRequest, revision: Revision, text: str, place: Place | None) -> HttpResponse:
    """Make the move that was asked for, and say what happened."""
    move, state, url = request.POST.get("move", ""), request.POST.get("state", ""), revision.get_absolute_url()
    if move == Move.APPROVE:
        seen, note = request.POST.get("seen", ""), note_about(revision, text, place)
        if is_large(revision.frozen()):
            return redirect(start_approval(revision, request.user, seen, note))
        workflow.approve(revision.pk, request.user, seen, note)
        outcome = APPROVED
    elif move == Move.REQUEST_CHANGES:
        send_back(revision, request.user, state, text, place)
        outcome = "Sent back with your comment." if text else "Sent back with the open comments."
    elif move == Move.WITHDRAW:
        note = note_about(revision, text, place)
        workflow.send_back_or_withdraw(revision.pk, request.user, Move.WITHDRAW, state, note)
        outcome = "Withdrawn."
    else:
        comment = add_comment(revision, request.user, text, place)
        outcome = "Your comment is pinned." if place else "Your comment is added."
        url += f"#comment-{comment.pk}" if place else ""
    messages.success(request, outcome)
    return redirect(url)


def _pinned_comments(request: SignedInRequest, revision: Revision) -> dict[str, object]:
    """Those made on this submission and on the ones before it. The count is the station's, as everywhere."""
    pins = list(pins_of(revision.station_id))
    rows = pin_rows(pins, revision.station, revision, request.user)
    rows = [row for row in rows if row.pin.comment.revision_id <= revision.pk]
    open_count = sum(pin.is_open for pin in pins)
    return {
        "pin_rows": [row for row in rows if is_current(row, revision)],
        "earlier_pin_rows": [row for row in rows if not is_current(row, revision)],
        "later_pin_count": len(pins) - len(rows),
        "open_count": open_count,
        "open_words": open_count_words(open_count),
    }


def _comparisons(revision: Revision) -> list[dict[str, object]]:
    """Against the submission before, and the last approved revision too if that is another."""
    earlier = Revision.objects.filter(station=revision.station_id, id__lt=revision.pk).order_by("-id")
    bases = dict.fromkeys(filter(None, (earlier.first(), earlier.filter(approval__isnull=False).first())))
    return [
        {
            "base": base,
            "name": "the submission" if base.number == revision.number else f"revision {base.number}",
            "topics": compare_by_topic(base.frozen(), revision.frozen()),
        }
        for base in bases
    ]


def _approval_job(request: SignedInRequest, revision: Revision) -> dict[str, object]:
    if revision.state != State.IN_REVIEW:
        return {}
    if (job := approvals_under_way().get(revision.pk)) is None:
        return {"failed_approval": failed_approval(revision)}
    return {"approval_under_way": job, "may_follow_approval": job.is_open_to(request.user)}


@engineers
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=pk)
    form = PinnedNoteForm(request.POST or None)
    if form.is_valid():
        try:
            return _apply_move(request, revision, form.cleaned_data["note"], form.cleaned_data["place"])
        except RefusedError as refusal:
            messages.error(request, str(refusal))
            revision = get_object_or_404(Revision, pk=pk)
    snapshot, station = revision.frozen(), revision.station
    approval, approval_job = revision.approval_record(), _approval_job(request, revision)
    if approval is None and "approval_under_way" not in approval_job:
        ahead.on_draft_shown(DraftFile.submitted(revision, snapshot))
    context = {
        "revision": revision,
        "approval": approval,
        **approval_job,
        "form": form,
        "may": {move.value: may(request.user, revision.state, move) for move in Move},
        "obstacle": workflow.approval_obstacle(revision, request.user),
        "station_has_changed": station_snapshot(station, station.study()).substance() != snapshot.substance(),
        "warnings": list(snapshot.study.warnings()),
        "remarks": list(remarks(snapshot)),
        "cross_check": revision_remarks([revision], [snapshot]),
        "texts_to_check": texts_to_check(snapshot),
        "confirmations": standing_confirmations(snapshot.study),
        "own_sources": listed(revision.sources_written_by(request.user)),
        "comparisons": _comparisons(revision),
        "comments": Comment.objects.filter(revision__station=station, pin=None).order_by("id"),
        "antenna_names": [(each.id, each.name) for each in snapshot.study.antennas],
        "files": revision.files.defer("content").order_by("id"),
    }
    return render(request, "reports/review.html", context | _pinned_comments(request, revision))
