"""Submitting, approving, sending back and withdrawing. Each move is made under the station's lock."""

import hashlib
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from radhaz_site.core.words import search_text
from reports.exhibit.document import pdf_name
from reports.exhibit.pdf import RenderError
from reports.exhibit.readiness import blockers
from reports.exhibit.snapshot import ApprovalRecord, Signature, parts_of
from reports.models import Approval, Comment, Draft, Firm, IssuedFile, Revision, State
from stations.exposure import METHOD_VERSION
from stations.models import Station
from stations.service.authors import editors_of, source_authors
from stations.service.editor import locked_station
from stations.study.serialization import digest_of, to_json

from . import ahead, notices, rendering
from .copies import copy_obstacle
from .deferred_html import DeferredHtml
from .draft_files import SUBMITTED, WORKING
from .drafts import end_purpose, working_snapshot
from .editable_copies import discard_copies
from .library import index_antennas
from .renderer_process import Progress, Watcher
from .restoring import restored_authors
from .reuse import template_authors
from .status import store_status
from .transitions import MOVES, Move, may


def _next_state(user: User, state: str, move: Move) -> State:
    if (State(state), move) not in MOVES:
        raise RefusedError(f"Nothing was done: this revision's state is now “{State(state).label.lower()}”.")
    if not may(user, state, move):
        raise PermissionDenied(f"That needs the role of {MOVES[State(state), move][1]}.")
    return MOVES[State(state), move][0]


def _signature(user: User) -> Signature:
    return Signature(user.full_name, user.title, timezone.localdate())


@transaction.atomic
def submit(station_pk: int, user: User, seen_digest: str, note: str = "", *, notify: bool = True) -> Revision:
    """Freeze the draft that the preparer saw, whose digest is `seen_digest`, under their certification."""
    station = locked_station(station_pk)
    state = _next_state(user, State.DRAFT, Move.SUBMIT)
    snapshot = working_snapshot(station)
    if obstacle := submission_obstacle(station):
        raise RefusedError(obstacle)
    if digest_of(snapshot) != seen_digest:
        raise RefusedError("The exhibit changed after you opened this page. Read it again, then submit.")
    snapshot = replace(snapshot, preparer=_signature(user), dated=timezone.localdate())
    if blocker := next(blockers(snapshot), None):
        raise RefusedError(f"It cannot be submitted yet. {blocker.message}")
    events = Event.objects.filter(station_id=station.pk)
    approved = Revision.objects.filter(station=station).still_approved()
    since = approved.aggregate(last=Max("last_event_id"))["last"] or 0
    details = snapshot.study.details
    revision = Revision.objects.create(
        station=station,
        number=snapshot.revision,
        state=state,
        snapshot=to_json(snapshot),
        snapshot_sha256=digest_of(snapshot),
        submitted_by=user,
        contributors=sorted({user.pk, *editors_of(station, since), *restored_authors(station, since)}),
        source_authors=sorted({*source_authors(station), *template_authors(station)}),
        last_event_id=events.aggregate(last=Max("id"))["last"] or 0,
        station_name=details.station,
        applicant_name=details.applicant,
        call_sign=details.call_sign,
        purpose=snapshot.contents.purpose,
        preparer_name=user.full_name,
        search_text=search_text(
            details.station, details.applicant, details.call_sign, details.file_number, details.address
        ),
    )
    index_antennas(revision, snapshot.study)
    ahead.forget((station.pk, WORKING))
    _record(station, revision, user, "Certified and submitted", State.DRAFT, note)
    if notify:
        notices.submitted(revision, note)
    return revision


def submission_obstacle(station: Station) -> str:
    """Why the station's state rules out a submission, or an empty string. See `blockers` for its content."""
    if station.archived:
        return "This station is archived."
    if station.is_stale:
        return "Some of its results come from an earlier version of the method, and could not be recomputed."
    if station.revisions.filter(state=State.IN_REVIEW).exists():
        return "A revision is already in review. Withdraw it to submit another."
    return copy_obstacle(station) or _repetition_obstacle(station)


def _repetition_obstacle(station: Station) -> str:
    """A new firm's name or method leaves a station approved, but is reason enough to issue its exhibit again."""
    revision = station.revisions.filter(state=State.APPROVED).first()
    if revision is None or Draft.contents_of(station).purpose.may_repeat_figures:
        return ""
    draft, approved = working_snapshot(station), revision.frozen()
    if (draft.firm, draft.method_version) != (approved.firm, approved.method_version):
        return ""
    if draft.substance() != approved.substance():
        return ""
    return (
        f"Nothing has changed since revision {revision.number} was approved. "
        "To file the same figures again, choose a renewal, an amendment or an STA."
    )


def approval_obstacle(revision: Revision, user: User) -> str:
    if user.pk in revision.contributors and not Firm.current().allows_self_approval:
        return (
            "You prepared or edited this exhibit, a revision restored into it, or a station that it was copied from, "
            "so another reviewer must approve it. "
            "In a one-person firm, an administrator can allow it under Firm."
        )
    if revision.snapshot["method_version"] != METHOD_VERSION:
        return "It was computed with another version of the method. Send it back to be submitted again."
    return ""


def check_approval(revision: Revision, user: User, seen_digest: str) -> None:
    """Raises unless this person, with the roles that they have now, may approve what they saw."""
    _next_state(User.objects.get(pk=user.pk), revision.state, Move.APPROVE)
    if seen_digest != revision.snapshot_sha256:
        raise RefusedError("Nothing was approved: this is not the revision that your page showed.")
    if obstacle := approval_obstacle(revision, user):
        raise RefusedError(obstacle)


def approve(
    revision_pk: int,
    user: User,
    seen_digest: str,
    note: str = "",
    *,
    lane: rendering.Lane | None = None,
    watch: Watcher | None = None,
    then: Callable[[], None] | None = None,
) -> None:
    """Render first, holding no lock; then approve, if the revision is still the one that was seen.

    A job names its `lane`, follows the render with `watch`, and finishes in `then`, within the approval's transaction.
    """
    revision = Revision.objects.get(pk=revision_pk)
    check_approval(revision, user, seen_digest)
    ahead.forget((revision.station_id, SUBMITTED))
    snapshot = revision.frozen()
    record = ApprovalRecord(_signature(user), by_preparer=user.pk in revision.contributors)
    try:
        with nullcontext() if lane else rendering.place_in_line(rendering.SMALL):
            files = rendering.render(
                DeferredHtml(snapshot, record),
                each_part=True,
                lane=lane or rendering.SMALL,
                watch=watch and _while_in_review(revision_pk, user, watch),
            )
    except RenderError as error:
        raise RefusedError(f"Nothing was approved, and the revision is still in review. {error}") from error
    with transaction.atomic():
        station = locked_station(revision.station_id)
        # The rest of a revision cannot change, and a large snapshot is costly to load again.
        revision.refresh_from_db(fields=Revision.changeable_fields)
        check_approval(revision, user, seen_digest)
        for earlier in station.revisions.filter(state=State.APPROVED).defer("snapshot"):
            _move(station, earlier, user, Move.SUPERSEDE, "Superseded", f"By revision {revision.number}.")
        Approval.objects.create(revision=revision, approved_by=user, approved_at=timezone.now(), record=to_json(record))
        IssuedFile.objects.bulk_create(
            IssuedFile(
                revision=revision,
                part=part,
                label=next((each.label for each in parts_of(snapshot.contents) if each.key == part), "All exhibits"),
                name=pdf_name(snapshot, part, approved=True),
                sha256=hashlib.sha256(content).hexdigest(),
                content=content,
            )
            for part, content in files.items()
        )
        end_purpose(station, snapshot.contents)
        decision = "Approved their own work, as an administrator allows, in" if record.by_preparer else "Approved"
        _move(station, revision, user, Move.APPROVE, decision, note)
        notices.decided(revision, user, note)
        if then:
            then()


def _while_in_review(revision_pk: int, user: User, watch: Watcher) -> Watcher:
    """Stops a long render after the piece during which the revision was withdrawn or sent back."""
    pieces_checked = 0

    def check(progress: Progress) -> None:
        nonlocal pieces_checked
        if progress.pieces_done != pieces_checked:
            pieces_checked = progress.pieces_done
            _next_state(user, Revision.objects.values_list("state", flat=True).get(pk=revision_pk), Move.APPROVE)
        watch(progress)

    return check


@transaction.atomic
def send_back_or_withdraw(revision_pk: int, user: User, move: Move, seen_state: str, note: str) -> None:
    station = locked_station(Revision.objects.values_list("station", flat=True).get(pk=revision_pk))
    revision = Revision.objects.defer("snapshot").get(pk=revision_pk)
    _next_state(user, revision.state, move)
    if revision.state != seen_state:
        raise RefusedError(f"Nothing was done: this revision's state is now “{revision.get_state_display().lower()}”.")
    if not note and (move is Move.REQUEST_CHANGES or revision.state == State.APPROVED):
        raise RefusedError("Say what should change." if move is Move.REQUEST_CHANGES else "Say why it is withdrawn.")
    _move(station, revision, user, move, "Withdrew" if move is Move.WITHDRAW else "Requested changes to", note)
    notices.decided(revision, user, note)


def _move(station: Station, revision: Revision, user: User, move: Move, decision: str, note: str) -> None:
    before = revision.state
    revision.state = _next_state(user, before, move)
    revision.save(update_fields=["state"])
    discard_copies(revision)
    _record(station, revision, user, decision, before, note)


def _record(station: Station, revision: Revision, user: User, decision: str, before: str, note: str) -> None:
    summary = f"{decision} revision {revision.number}"
    change = history.Change("State", State(before).label, State(revision.state).label)
    history.event(user, summary, [change], station_id=station.pk, note=note).save()
    Comment.objects.create(revision=revision, author_name=user.full_name, decision=summary, text=note)
    store_status(station)
