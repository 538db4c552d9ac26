"""The one page on which a revision is reviewed."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.readiness import remarks
from reports.exhibit.typed_text import texts_to_check
from reports.forms.notes import NoteForm
from reports.models import Comment, Revision
from reports.service import workflow
from reports.service.comments import add_comment
from reports.service.comparison import compare_by_topic
from reports.service.drafts import station_snapshot
from reports.service.transitions import Move, may
from stations.exposure.display import listed
from stations.presentation.measures import standing_confirmations


def _apply_move(request: SignedInRequest, revision: Revision, note: str) -> str:
    """Make the move that was asked for, and say what happened."""
    move = request.POST.get("move", "")
    if move == Move.APPROVE:
        workflow.approve(revision.pk, request.user, request.POST.get("seen", ""), note)
        return "Approved. The PDF is stored, and will never change."
    if move in (Move.REQUEST_CHANGES, Move.WITHDRAW):
        workflow.send_back_or_withdraw(revision.pk, request.user, Move(move), request.POST.get("state", ""), note)
        return "Withdrawn." if move == Move.WITHDRAW else "Sent back with your comment."
    if not note:
        raise RefusedError("Type a comment first.")
    add_comment(revision, request.user, note)
    return "Your comment is added."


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


@engineers
def review(request: SignedInRequest, pk: int) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=pk)
    form = NoteForm(request.POST or None)
    if form.is_valid():
        try:
            messages.success(request, _apply_move(request, revision, form.cleaned_data["note"]))
            return redirect(revision)
        except RefusedError as refusal:
            messages.error(request, str(refusal))
            revision = get_object_or_404(Revision, pk=pk)
    snapshot, station = revision.frozen(), revision.station
    context = {
        "revision": revision,
        "approval": revision.approval_record(),
        "form": form,
        "may": {move.value: may(request.user, revision.state, move) for move in Move},
        "obstacle": workflow.approval_obstacle(revision, request.user),
        "station_has_changed": station_snapshot(station, station.study()).substance() != snapshot.substance(),
        "warnings": list(snapshot.study.warnings()),
        "remarks": list(remarks(snapshot)),
        "texts_to_check": texts_to_check(snapshot),
        "confirmations": standing_confirmations(snapshot.study),
        "own_sources": listed(revision.sources_written_by(request.user)),
        "comparisons": _comparisons(revision),
        "comments": Comment.objects.filter(revision__station=station).order_by("id"),
        "files": revision.files.defer("content").order_by("id"),
    }
    return render(request, "reports/review.html", context)
