"""Each server and worker makes itself known, so that no restore replaces the data under it.

It does so under the maintenance lock, which a restore holds throughout. So either the restore sees it, or it waits.
"""

import atexit
import logging
import os
import sqlite3
import threading
import time
import uuid
from collections.abc import Callable
from contextlib import suppress

from django.db import DatabaseError, InterfaceError, connection
from django.http import HttpRequest, HttpResponseBase

from . import leases
from .locks import maintenance, try_file_lock
from .waiting import Wait

logger = logging.getLogger(__name__)

_SERVING = "serving"
# Well within the silence after which a restore takes a process for dead.
TRUSTED_FOR_S = 5.0
BRIEF_WAIT_S = 2.0


class Presence:
    def __init__(self) -> None:
        self._lease = leases.Lease(f"{_SERVING} {uuid.uuid4()}")
        self._file: sqlite3.Connection | None = None
        # By the wall clock, which goes on while the machine sleeps.
        self._leased_at: float | None = None
        self._ended = threading.Event()

    def confirm(self, limit_s: float | None = None) -> None:
        """Returns once this process is known, and no restore is under way that passed it over."""
        if self._is_known():
            return
        with maintenance(limit_s):
            if connection.vendor == "postgresql":
                leases.forget_long_silent()
                self._lease.take()
                self._leased_at = time.time()
            else:
                wait = Wait("a restore to finish", "Try again when it has finished.", limit_s)
                while not self._file:
                    self._file = try_file_lock(_SERVING, shared=True)
                    if not self._file:
                        wait.sleep(0.1)

    def _is_known(self) -> bool:
        if self._leased_at is None:
            return self._file is not None
        now = time.time()
        if 0 <= now - self._leased_at < TRUSTED_FOR_S:
            return True
        # A database that cannot be written to cannot be restored either, and may still be read.
        with suppress(DatabaseError, InterfaceError):
            if not self._lease.renew():
                return False
            self._leased_at = now
        return True

    def keep_confirming(self) -> None:
        threading.Thread(target=self._confirm_until_ended, name="presence", daemon=True).start()

    def _confirm_until_ended(self) -> None:
        while not self._ended.wait(TRUSTED_FOR_S):
            with suppress(DatabaseError, InterfaceError, sqlite3.Error):
                self.confirm()
            connection.close()

    def drop_file(self) -> None:
        if self._file:
            self._file.close()

    def end(self) -> None:
        self._ended.set()
        self._lease.release()
        self.drop_file()


_this_process: Presence | None = None


def _begin() -> Presence:
    global _this_process
    _this_process = Presence()
    return _this_process


@atexit.register
def _end() -> None:
    if _this_process:
        _this_process.end()


def announce() -> None:
    """For a command, which can wait."""
    presence = _begin()
    presence.confirm()
    presence.keep_confirming()


def announce_under_another_server() -> None:
    """A WSGI server may kill a process that is slow to load, and may fork one that has loaded."""
    presence = _begin()
    try:
        presence.confirm(BRIEF_WAIT_S)
    except (DatabaseError, InterfaceError, sqlite3.Error) as error:
        logger.warning("Requests are refused until this passes: %s", error)
    connection.close()
    presence.keep_confirming()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_begin_again)


def _begin_again() -> None:
    """A forked process inherits neither threads nor file locks."""
    if _this_process:
        _this_process.drop_file()
    _begin().keep_confirming()


def middleware(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def respond(request: HttpRequest) -> HttpResponseBase:
        if _this_process:
            _this_process.confirm(BRIEF_WAIT_S)
        return get_response(request)

    return respond


def others_serving() -> list[str]:
    """Describes the servers and workers that are alive. The caller holds the maintenance lock."""
    if connection.vendor == "postgresql" and (found := _earlier_releases() or _living_holders()):
        return found
    # On PostgreSQL, only earlier releases take this.
    if lock := try_file_lock(_SERVING):
        lock.close()
        return []
    return ["a process that uses this data folder"]


def _living_holders() -> list[str]:
    watch = leases.Watch(_SERVING)
    wait = Wait("a sign of life", "Stop every server and worker, and try again.", limit_s=60)
    while True:
        watch.look()
        if watch.living or not watch.holders:
            return watch.living
        wait.what = f"a sign of life from {', '.join(watch.holders)} (a killed one is passed over in about 10 seconds)"
        wait.sleep(leases.LOOK_EVERY_S)


def _earlier_releases() -> list[str]:
    """They hold no lease, but their connections have another name than this release's."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pid FROM pg_stat_activity WHERE datname = current_database() "
            "AND application_name = 'radhaz' AND current_setting('application_name') <> 'radhaz' LIMIT 1"
        )
        return [
            f"an earlier release in PostgreSQL's backend {pid}, which PgBouncer may keep open until it is restarted"
            for (pid,) in cursor.fetchall()
        ]
