"""Locks for decisions that have no single row to lock."""

import sqlite3
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connection, transaction

from . import leases
from .waiting import Wait

# Recomputing every station takes far longer than any one transaction.
_UPGRADE_IN_WAIT_LIMITS = 5
_this_thread = threading.local()


@contextmanager
def exclusive(name: str) -> Iterator[None]:
    """A transaction that waits for any other of this name. On SQLite every transaction does."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [zlib.crc32(name.encode())])
        yield


def try_file_lock(name: str, *, shared: bool = False) -> sqlite3.Connection | None:
    """Held until it is closed or its process ends. It is an empty SQLite file, as earlier releases expect."""
    lock = sqlite3.connect(settings.DATA_DIR / f"{name}.lock", timeout=0, check_same_thread=False)
    try:
        lock.executescript("BEGIN; SELECT * FROM sqlite_master;" if shared else "BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        lock.close()
        if error.sqlite_errorname != "SQLITE_BUSY":
            raise
        return None
    return lock


@contextmanager
def maintenance(limit_s: float | None = None) -> Iterator[None]:
    """One process at a time upgrades, restores or begins to serve. A thread that holds this may take it again."""
    if getattr(_this_thread, "is_maintaining", False):
        yield
        return
    wait = Wait(
        "another RadHaz process to finish upgrading or restoring the database",
        "Try again when it has finished. If it is stuck, stop it.",
        settings.WAIT_LIMIT_S * _UPGRADE_IN_WAIT_LIMITS if limit_s is None else limit_s,
    )
    with (_leased if connection.vendor == "postgresql" else _file_locked)("upgrade", wait):
        _this_thread.is_maintaining = True
        try:
            yield
        finally:
            _this_thread.is_maintaining = False


@contextmanager
def _file_locked(name: str, wait: Wait) -> Iterator[None]:
    while not (lock := try_file_lock(name)):
        wait.sleep(0.1)
    with closing(lock):
        yield


@contextmanager
def _leased(name: str, wait: Wait) -> Iterator[None]:
    leases.make_table()
    lease, watch, what = leases.Lease(name), leases.Watch(name), wait.what
    try:
        while not lease.take():
            watch.look()
            wait.what = " ".join([what, *(f"({holder})" for holder in watch.holders)])
            wait.sleep(leases.LOOK_EVERY_S)
        while backend := _earlier_release_at_work(name):
            wait.what = f"{what} (an earlier release, in PostgreSQL's backend {backend})"
            wait.sleep(leases.LOOK_EVERY_S)
        yield
    finally:
        lease.release()


def _earlier_release_at_work(name: str) -> int | None:
    """Earlier releases take a session's lock. One that lies idle was left behind in PgBouncer's pool."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pid FROM pg_locks JOIN pg_stat_activity USING (pid) "
            "WHERE locktype = 'advisory' AND granted AND classid = 0 AND objid = %s::oid "
            "AND datname = current_database() AND application_name = 'radhaz' AND pid <> pg_backend_pid() "
            "AND (state <> 'idle' OR state_change > now() - interval '10 seconds')",
            [zlib.crc32(name.encode())],
        )
        found = cursor.fetchone()
    return int(found[0]) if found else None
