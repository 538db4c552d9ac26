"""Starting and running jobs, and queuing them again when a worker dies."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import F
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from radhaz_site.accounts.models import User
from radhaz_site.core.faults import storage_fault
from radhaz_site.core.refusals import RefusedError
from radhaz_site.core.storable import storable_json, storable_text
from radhaz_site.core.waiting import WaitedTooLongError

from .access import may_run
from .models import Job, JobFile, JobState, handler_name

logger = logging.getLogger(__name__)

HEARTBEAT_S = 1.0
SILENT_FOR = timedelta(seconds=20)
MAX_ATTEMPTS = 2
KEPT_FOR = timedelta(days=7)
_STOPPED_TWICE = (
    "Its worker stopped twice. An import has then changed nothing, and an action on a selection may have reached only "
    "some of it. Try again."
)
_SERVER_STOPPED_TWICE = "The server stopped twice before this was finished. Try again."

File = tuple[str, bytes]


class SupersededError(Exception):
    """Another attempt has taken this job over."""


class Run:
    """One attempt at a job. A handler calls `finish` in the transaction that makes its changes."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self._row = Job.objects.filter(pk=job.pk, attempt=job.attempt, state=JobState.RUNNING)
        self.progress("")

    def progress(self, stage: str, done: float = 0, total: float = 1) -> None:
        self._step = (stage, done, max(total, 1))
        self.progress_within("", 0)

    def progress_within(self, detail: str, share: float) -> None:
        """How far the step that `progress` last named has come, from 0 to 1."""
        stage, done, total = self._step
        words = ": ".join(filter(None, (stage, detail)))
        self._progress = {"stage": storable_text(words), "percent": int(100 * (done + share) / total)}

    @transaction.atomic
    def finish(self, message: str = "", next_url: str = "", result: Any = None, output: File | None = None) -> None:
        # Both may quote a user's file.
        message, result = storable_text(message), storable_json(result or {})
        if not self._row.update(state=JobState.DONE, percent=100, message=message, next_url=next_url, result=result):
            raise SupersededError
        if output:
            JobFile.objects.create(job=self.job, is_output=True, name=output[0], content=output[1])

    def fail(self, message: str) -> None:
        self._row.update(state=JobState.FAILED, message=storable_text(message))

    @contextmanager
    def heartbeat(self) -> Iterator[None]:
        over = threading.Event()

        def beat() -> None:
            while not over.wait(HEARTBEAT_S):
                with suppress(DatabaseError, InterfaceError):
                    self._row.update(heartbeat=timezone.now(), **self._progress)
                connection.close()

        threading.Thread(target=beat, name="heartbeat", daemon=True).start()
        try:
            yield
        finally:
            over.set()


def start(
    handler: Callable[[Run], None], title: str, user: User, arguments: Any, upload: File | None = None, *, at_once: bool
) -> Job:
    """Queue a job, or with `at_once` run it here: small work should not wait behind a queue."""
    with transaction.atomic():
        job = Job.objects.create(
            title=title,
            user=user,
            handler=handler_name(handler),
            arguments=storable_json(arguments),
            state=JobState.RUNNING if at_once else JobState.QUEUED,
            attempt=int(at_once),
        )
        if upload:
            JobFile.objects.create(job=job, is_output=False, name=upload[0], content=upload[1])
        if not at_once:
            run_job.enqueue(job.pk)
    if at_once:
        _attempt(job)
    return job


@task()
def run_job(pk: int) -> None:
    with transaction.atomic():
        waiting = Job.objects.filter(pk=pk, state=JobState.QUEUED)
        claimed = waiting.update(state=JobState.RUNNING, attempt=F("attempt") + 1, heartbeat=timezone.now())
        job = Job.objects.get(pk=pk) if claimed else None
    if job:
        _attempt(job)


def _attempt(job: Job) -> None:
    run = Run(job)
    try:
        with run.heartbeat():
            if not (job.user.is_active and may_run(job.user, job.handler)):
                raise RefusedError("The account that started this no longer has access.")
            import_string(job.handler)(run)
    except SupersededError:
        pass
    except (RefusedError, PermissionDenied, WaitedTooLongError) as refusal:
        run.fail(str(refusal))
    except Exception as error:
        logger.exception("Job %s failed", job.pk)
        run.fail(failure_message("It failed, and nothing was changed.", error))


def failure_message(outcome: str, error: Exception) -> str:
    cause = storage_fault(error) or "The server's log has the cause."
    return f"{outcome} {cause}"


def requeue_silent_jobs() -> None:
    """Queue again each job whose worker has gone silent, or fail it if that has happened before."""
    now = timezone.now()
    silent = Job.objects.unfinished().filter(heartbeat__lt=now - SILENT_FOR)
    for pk, state, attempt, runs_in_server in silent.values_list("pk", "state", "attempt", "runs_in_server"):
        with transaction.atomic():
            row = silent.filter(pk=pk, state=state)
            if state == JobState.RUNNING and attempt >= MAX_ATTEMPTS:
                row.update(state=JobState.FAILED, message=_SERVER_STOPPED_TWICE if runs_in_server else _STOPPED_TWICE)
            elif row.update(state=JobState.QUEUED, heartbeat=now) and not runs_in_server and not _is_in_queue(pk):
                run_job.enqueue(pk)


def _is_in_queue(pk: int) -> bool:
    """Whether a task still waits for this job. A worker can die after taking the task, before claiming the job."""
    return any(each["args"] == [pk] for each in DBTaskResult.objects.ready().values_list("args_kwargs", flat=True))


def delete_old_jobs() -> None:
    long_ago = timezone.now() - KEPT_FOR
    Job.objects.filter(created_at__lt=long_ago).delete()
    DBTaskResult.objects.filter(enqueued_at__lt=long_ago).delete()
