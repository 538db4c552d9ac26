"""Jobs that do one thing to many records, and keep how each fared. One refusal does not stop the rest."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import msgspec
from django.core.exceptions import PermissionDenied

from radhaz_site.accounts.models import User
from radhaz_site.core.history import Change
from radhaz_site.core.refusals import NotFoundError, RefusedError
from radhaz_site.core.storable import read_id
from radhaz_site.core.waiting import WaitedTooLongError

from .models import Job, JobState
from .running import Run, failure_message

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Subject:
    pk: int
    name: str
    url: str


@dataclass(frozen=True)
class Outcome:
    message: str
    is_done: bool = True
    # Done, but something is left for a person to see to.
    needs_attention: bool = False
    changes: list[Change] = field(default_factory=list)
    undo_token: str = ""


@dataclass(frozen=True)
class Report:
    job_id: int
    title: str
    rows: list[tuple[Subject, Outcome]]

    @property
    def done_count(self) -> int:
        return sum(outcome.is_done for _, outcome in self.rows)

    @property
    def troubled(self) -> list[tuple[Subject, Outcome]]:
        return [row for row in self.rows if row[1].needs_attention or not row[1].is_done]

    @property
    def untroubled(self) -> list[tuple[Subject, Outcome]]:
        return [row for row in self.rows if row[1].is_done and not row[1].needs_attention]

    @property
    def undo_tokens(self) -> dict[int, str]:
        return {subject.pk: outcome.undo_token for subject, outcome in self.rows if outcome.undo_token}


def do_each(run: Run, subjects: Sequence[Subject], act: Callable[[int], Outcome]) -> Report:
    """`act` makes its own transaction, so that what is done stays done."""
    rows = []
    for done, subject in enumerate(subjects):
        run.progress(f"{subject.name} ({done + 1} of {len(subjects)})", done, len(subjects))
        rows.append((subject, _attempted(act, subject)))
    return Report(run.job.pk, run.job.title, rows)


def _attempted(act: Callable[[int], Outcome], subject: Subject) -> Outcome:
    try:
        return act(subject.pk)
    except (RefusedError, NotFoundError, PermissionDenied, WaitedTooLongError) as refusal:
        return Outcome(str(refusal), is_done=False)
    except Exception as error:
        logger.exception("An action on %s failed", subject.url)
        return Outcome(failure_message("It failed, and this one was not changed.", error), is_done=False)


def finish_with(run: Run, report: Report, page_url: str) -> None:
    """The page, whose address already has a query, shows the report."""
    result: dict[str, Any] = {"report": msgspec.to_builtins(report)}
    run.finish(next_url=f"{page_url}&done={run.job.pk}", result=result)


def report_of(user: User, job_id: str) -> Report | None:
    """None unless it is this user's job, and is still kept."""
    if not (pk := read_id(job_id)):
        return None
    result = Job.objects.filter(pk=pk, user=user, state=JobState.DONE).values_list("result", flat=True).first()
    return msgspec.convert(result["report"], Report) if result and "report" in result else None
