"""Jobs that run on the server's own threads, because another process does their heavy work.

They need no worker, and hold none up. Any server takes up one that waits, or whose server was stopped.
"""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import QuerySet

from radhaz_site.accounts.models import User
from radhaz_site.core.locks import exclusive

from .models import Job, JobState, handler_name
from .running import Run, requeue_silent_jobs, run_job

_threads = threading.BoundedSemaphore(2)
_PAUSE_S = 5


def start(handler: Callable[[Run], None], title: str, user: User, arguments: Any, **fields: str) -> Job:
    """`fields` are those of `Job`. If an unfinished job has this `subject`, it is returned and none is started."""
    with exclusive("jobs in the server"):
        job = Job.objects.unfinished().filter(subject=fields["subject"]).first() if "subject" in fields else None
        job = job or Job.objects.create(
            title=title, user=user, handler=handler_name(handler), arguments=arguments, runs_in_server=True, **fields
        )
    _take_up_waiting()
    return job


def resume() -> None:
    """Queue again the jobs of every kind that have gone silent, and take up those that are the server's."""
    requeue_silent_jobs()
    _take_up_waiting()


def keep_resuming() -> None:
    while True:
        with suppress(DatabaseError, InterfaceError):
            resume()
        connection.close()
        time.sleep(_PAUSE_S)


def _waiting() -> QuerySet[Job]:
    return Job.objects.filter(state=JobState.QUEUED, runs_in_server=True).order_by("id")


def _take_up_waiting() -> None:
    if _waiting().exists():
        transaction.on_commit(threading.Thread(target=_run_waiting, name="job", daemon=True).start)


def _run_waiting() -> None:
    if not _threads.acquire(blocking=False):
        return
    try:
        # Without the database a job goes silent, and is resumed later.
        with suppress(DatabaseError, InterfaceError):
            while pk := _waiting().values_list("pk", flat=True).first():
                run_job.call(pk)
    finally:
        _threads.release()
        connection.close()
