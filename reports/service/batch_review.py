"""Deciding on many revisions at once, each against the snapshot that the reviewer saw."""

from collections.abc import Mapping
from dataclasses import dataclass

from radhaz_site.accounts.models import User
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.outcomes import Outcome, Subject, do_each, finish_with
from reports.models import Approval, Revision, State
from stations.study.serialization import from_json, to_json

from . import workflow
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
    is_quick = move is not Move.APPROVE or len(seen) <= _FEW_APPROVALS
    return running.start(
        run_decision, title, user, to_json(_Decision(move, dict(seen), note, page_url)), at_once=is_quick
    )


def run_decision(run: running.Run) -> None:
    decision, user = from_json(run.job.arguments, _Decision), run.job.user

    def decide(pk: int) -> Outcome:
        if decision.move is not Move.APPROVE:
            workflow.send_back_or_withdraw(pk, user, decision.move, State.IN_REVIEW, decision.note)
            return Outcome("Sent back with your comment.")
        # A worker that was stopped may have got this far.
        if not Approval.objects.filter(revision=pk, approved_by=user, approved_at__gte=run.job.created_at).exists():
            workflow.approve(pk, user, decision.seen[pk], decision.note)
        return Outcome("Approved. The PDF is stored, and will never change.")

    revisions = Revision.objects.listed().filter(pk__in=decision.seen).order_by("id")
    subjects = [Subject(each.pk, str(each), each.get_absolute_url()) for each in revisions]
    finish_with(run, do_each(run, subjects, decide), decision.page_url)
