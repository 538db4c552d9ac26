"""Locks for decisions that have no single row to lock."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.db import connection, transaction


@contextmanager
def exclusive(name: str) -> Iterator[None]:
    """A transaction that waits for any other of this name. On SQLite every transaction does."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [zlib.crc32(name.encode())])
        yield


def _file_lock(name: str, wait_s: float) -> closing[sqlite3.Connection]:
    """Uses an empty SQLite file as the lock: that is portable, and released if the process is killed."""
    return closing(sqlite3.connect(settings.DATA_DIR / f"{name}.lock", timeout=wait_s))


@contextmanager
def serving() -> Iterator[None]:
    with _file_lock("serving", wait_s=60) as lock:
        lock.executescript("BEGIN; SELECT * FROM sqlite_master;")
        yield


def others_are_serving() -> bool:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT count(*) FROM pg_stat_activity "
                "WHERE datname = current_database() AND application_name = 'radhaz'"
            )
            return bool(cursor.fetchone()[0] > 1)
    try:
        with _file_lock("serving", wait_s=0) as lock:
            lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError:
        return True
    return False


@contextmanager
def one_process_at_a_time(name: str) -> Iterator[None]:
    """A lock across processes, for work that spans several transactions."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [zlib.crc32(name.encode())])
        try:
            yield
        finally:
            connection.close()
    else:
        with _file_lock(name, wait_s=3600) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
