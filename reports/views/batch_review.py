"""Reviewing many revisions on one page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.timezone import localdate

from radhaz_site.accounts.access import SignedInRequest, reviewers
from radhaz_site.accounts.models import User
from radhaz_site.core.history import Change
from radhaz_site.core.id_lists import read_ids, write_ids
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.outcomes import report_of
from reports.exhibit.document import long_date
from reports.exhibit.readiness import remarks
from reports.exhibit.snapshot import Snapshot
from reports.exhibit.typed_text import texts_to_check
from reports.forms.notes import NoteForm
from reports.models import Comment, Revision, State
from reports.service import workflow
from reports.service.batch_review import approvals_under_way, start_deciding
from reports.service.comparison import compare_by_topic
from reports.service.differences import MemberDifferences, differences_between
from reports.service.drafts import station_snapshot
from reports.service.open_comments import open_comment_counts
from reports.service.transitions import Move
from stations.exposure.display import counted, listed
from stations.exposure.limits import Tier
from stations.presentation.antenna_rows import RowFigures, row_figures
from stations.presentation.headline_figures import headline_figures
from stations.presentation.measures import standing_confirmations
from stations.presentation.names import some_names
from stations.service.bulk.running import MAX_STATIONS

from .cross_check import revision_remarks


@dataclass(frozen=True)
class SinceApproval:
    revision: int
    worse: list[Change]
    entered: list[Change]


def _since_approval(revision: Revision, snapshot: Snapshot) -> SinceApproval | None:
    earlier = Revision.objects.filter(station=revision.station_id, id__lt=revision.pk, approval__isnull=False)
    if not (approved := earlier.order_by("id").last()):
        return None
    topics = compare_by_topic(approved.frozen(), snapshot)
    return SinceApproval(
        approved.number,
        [change for topic in topics for way, change in topic.moved_verdicts if way.is_worse],
        [change for topic in topics if topic.title not in ("Verdicts", "Figures") for change in topic.changes],
    )


@dataclass(frozen=True)
class Member:
    revision: Revision
    snapshot: Snapshot
    differences: MemberDifferences
    obstacle: str
    # What its own page would put before the reviewer, about this revision alone.
    flags: list[str]
    since_approval: SinceApproval | None
    is_selected: bool

    @property
    def is_waiting(self) -> bool:
        return self.revision.state == State.IN_REVIEW

    @property
    def worst(self) -> RowFigures:
        results = (each.result for each in self.snapshot.study.antennas)
        return row_figures(max(results, key=lambda each: headline_figures(each).worst_share))

    @property
    def safe_distance(self) -> str:
        results = (each.result for each in self.snapshot.study.antennas)
        return row_figures(max(results, key=lambda each: each.cautious_safe_distance_m[Tier.PUBLIC])).safe_distance


def _flags(
    revision: Revision, snapshot: Snapshot, user: User, open_comments: int, approval: Job | None
) -> Iterator[str]:
    station = revision.station
    if approval:
        yield f"An approval by {approval.user} is under way."
    if open_comments:
        yield f"It has {counted(open_comments, 'open comment')}."
    if station_snapshot(station, station.study()).substance() != snapshot.substance():
        yield "The station has changed since this was submitted."
    earlier = Revision.objects.filter(station=station, id__lt=revision.pk).order_by("-id")
    if (previous := earlier.first()) and previous.state == State.CHANGES_REQUESTED:
        request = Comment.objects.filter(revision=previous).exclude(decision="").last()
        yield f"It was sent back before: “{request.text if request else ''}”"
    if sources := revision.sources_written_by(user):
        yield f"You wrote or edited {listed(sources)}, which it draws on."


def _things_to_read(member: Member) -> Iterator[tuple[str, str]]:
    """Pairs of a heading and a text. Members that have the same share one line."""
    snapshot = member.snapshot
    for note in member.revision.comments.all():
        if note.text:
            yield "Notes and comments", f"{note.author_name}: {note.text}"
    for each in texts_to_check(snapshot):
        yield "Typed text to check", f"{each.where}: “{each.quotation}” {each.why}"
    for warning in snapshot.study.warnings():
        yield "Warnings and their reasons", f"{warning.finding.message} Reason: {warning.reason}"
    yield from (("Remarks", remark) for remark in remarks(snapshot))
    has_one_antenna = len(snapshot.study.antennas) == 1
    for what, confirmation in standing_confirmations(snapshot.study):
        text = what.removeprefix(f"Antenna {snapshot.study.antennas[0].name}, ") if has_one_antenna else what
        yield "Who confirmed what", f"{confirmation.by}, on {long_date(localdate(confirmation.at))}: {text}"


def _to_read(members: Sequence[Member]) -> dict[str, list[tuple[str, str]]]:
    """By heading: each text, and which members have it."""
    names: dict[tuple[str, str], list[str]] = {}
    for member in members:
        for key in dict.fromkeys(_things_to_read(member)):
            names.setdefault(key, []).append(member.revision.station_name)
    sections: dict[str, list[tuple[str, str]]] = {}
    for (heading, text), found in names.items():
        which = f"All {len(found)}" if len(found) == len(members) > 1 else some_names(found, "other", 12)
        sections.setdefault(heading, []).append((text, which))
    return sections


def _selected(request: SignedInRequest, revisions: Sequence[Revision]) -> dict[int, str]:
    """The digest that the page showed for each selected revision."""
    seen = dict(each.partition(":")[::2] for each in request.POST.getlist("seen"))
    return {each.pk: seen[str(each.pk)] for each in revisions if str(each.pk) in seen}


def _problem(move: str, selected: dict[int, str], note: str) -> str:
    if not selected or move not in (Move.APPROVE, Move.REQUEST_CHANGES):
        return "Select the exhibits that you decide on."
    return "Say what should change." if move == Move.REQUEST_CHANGES and not note else ""


@reviewers
def review_batch(request: SignedInRequest) -> HttpResponse:
    ids = read_ids(request.GET.getlist("revisions"), MAX_STATIONS, "revisions")
    stored = Revision.objects.filter(pk__in=ids).select_related("station__applicant").order_by("id")
    if not (revisions := list(stored.prefetch_related("station__antennas", "comments"))):
        raise RefusedError("Select the revisions to review together.", reverse("reports:queue"))
    form, selected, problem = NoteForm(request.POST or None), _selected(request, revisions), ""
    if form.is_valid():
        move, note = request.POST.get("move", ""), form.cleaned_data["note"]
        if not (problem := _problem(move, selected, note)):
            page_url = f"{request.path}?revisions={write_ids(ids)}"
            return redirect(start_deciding(request.user, Move(move), selected, note, page_url))
    snapshots = [each.frozen() for each in revisions]
    batch = differences_between(snapshots)
    open_comments = open_comment_counts([each.station_id for each in revisions])
    under_way = approvals_under_way()
    members = [
        Member(
            revision,
            snapshot,
            differences,
            workflow.approval_obstacle(revision, request.user) if revision.state == State.IN_REVIEW else "",
            list(
                _flags(
                    revision,
                    snapshot,
                    request.user,
                    open_comments.get(revision.station_id, 0),
                    under_way.get(revision.pk),
                )
            )
            if revision.state == State.IN_REVIEW
            else [],
            _since_approval(revision, snapshot),
            revision.pk in selected,
        )
        for revision, snapshot, differences in zip(revisions, snapshots, batch.members, strict=True)
    ]
    context = {
        "members": members,
        "batch": batch,
        "waiting_count": sum(each.is_waiting for each in members),
        "to_read": _to_read(members),
        "cross_check": revision_remarks(revisions, snapshots),
        "form": form,
        "problem": problem,
        "report": report_of(request.user, request.GET.get("done", "")),
    }
    return render(request, "reports/batches/review.html", context)
