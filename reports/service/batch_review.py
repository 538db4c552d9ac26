"""Deciding on many revisions at once, each against the snapshot that the reviewer saw."""

from collections.abc import Mapping
from dataclasses import dataclass

from radhaz_site.accounts.models import User
from radhaz_site.core.large_rows import one_at_a_time
from radhaz_site.jobs import in_server, running
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.outcomes import Outcome, Subject, do_each, finish_with
from reports.models import Approval, Revision, State
from stations.study.serialization import from_json, to_json

from . import rendering, workflow
from .approval_job import APPROVED, single_approvals_under_way
from .exhibit_size import is_large
from .job_progress import shown_in
from .transitions import Move

# Each approval renders a PDF, so only a few are made while the reviewer waits.
_FEW_APPROVALS = 3


@dataclass(frozen=True)
class _Decision:
    move: Move
    # Each snapshot's digest, by the id of its revision.
    seen: dict[int, str]
    note: str
    page_url: str


def start_deciding(user: User, move: Move, seen: Mapping[int, str], note: str, page_url: str) -> Job:
    title = "Approval" if move is Move.APPROVE else "Sending back"
    decision = to_json(_Decision(move, dict(seen), note, page_url))
    revisions = Revision.objects.filter(pk__in=seen, state=State.IN_REVIEW)
    if move is Move.APPROVE and any(is_large(each.frozen()) for each in one_at_a_time(revisions)):
        return in_server.start(run_decision, title, user, decision, back_url=page_url)
    is_quick = move is not Move.APPROVE or len(seen) <= _FEW_APPROVALS
    return running.start(run_decision, title, user, decision, at_once=is_quick)


def approvals_under_way() -> dict[int, Job]:
    """The unfinished job that is to approve each revision, alone or in a batch."""
    found: dict[int, Job] = {}
    for job in Job.objects.unfinished().of(run_decision).select_related("user"):
        if (decision := from_json(job.arguments, _Decision)).move is Move.APPROVE:
            found |= dict.fromkeys(decision.seen, job)
    return found | single_approvals_under_way()


def run_decision(run: running.Run) -> None:
    decision, user = from_json(run.job.arguments, _Decision), run.job.user
    is_in_request = not run.job.runs_in_server and len(decision.seen) <= _FEW_APPROVALS
    lane = None if is_in_request else rendering.LARGE

    def decide(pk: int) -> Outcome:
        if decision.move is not Move.APPROVE:
            workflow.send_back_or_withdraw(pk, user, decision.move, State.IN_REVIEW, decision.note)
            return Outcome("Sent back with your comment.")
        # A worker that was stopped may have got this far.
        if not Approval.objects.filter(revision=pk, approved_by=user, approved_at__gte=run.job.created_at).exists():
            workflow.approve(pk, user, decision.seen[pk], decision.note, lane=lane, watch=shown_in(run))
        return Outcome(APPROVED)

    revisions = Revision.objects.listed().filter(pk__in=decision.seen).order_by("id")
    subjects = [Subject(each.pk, str(each), each.get_absolute_url()) for each in revisions]
    finish_with(run, do_each(run, subjects, decide), decision.page_url)
