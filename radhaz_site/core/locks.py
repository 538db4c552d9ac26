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


@contextmanager
def one_process_at_a_time(name: str) -> Iterator[None]:
    """For work that spans transactions."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [zlib.crc32(name.encode())])
        try:
            yield
        finally:
            connection.close()
    else:
        # An empty database makes a file lock that works on every system.
        with closing(sqlite3.connect(settings.DATA_DIR / f"{name}.lock", timeout=3600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
