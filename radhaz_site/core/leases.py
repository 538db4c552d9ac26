"""Claims on a PostgreSQL database that last for as long as their process keeps renewing them.

A session's lock or connection cannot serve: PgBouncer shares sessions, and a restart of the database ends them. The
table is no model, because it is needed before the first migration.
"""

import os
import socket
import threading
import uuid
import zlib
from contextlib import suppress
from datetime import datetime
from typing import Any

from django.db import DatabaseError, InterfaceError, connection, transaction

RENEW_EVERY_S = 2.0
LOOK_EVERY_S = 0.25
# Silence is counted in looks and not by a clock, so time in which the database could not be reached is left out.
SILENT_LOOKS = 40
_RELEASE_WITHIN_S = 5.0
# After the database restarts, PgBouncer may take 15 seconds to try it again.
_HELD = """
    SELECT token, holder, renewed_at, pg_postmaster_start_time() > greatest(renewed_at, now() - interval '15 s')
    FROM radhaz_lease WHERE starts_with(name, %s) ORDER BY holder
"""


def _query(sql: str, *values: str | int | uuid.UUID | datetime) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, values)
        return cursor.fetchall() if cursor.description else []


def make_table() -> None:
    if _query("SELECT to_regclass('radhaz_lease')") == [(None,)]:
        with transaction.atomic():
            _query("SELECT pg_advisory_xact_lock(%s)", zlib.crc32(b"leases"))
            _query(
                "CREATE TABLE IF NOT EXISTS radhaz_lease (name text PRIMARY KEY, token uuid NOT NULL, "
                "holder text NOT NULL, renewed_at timestamptz NOT NULL DEFAULT now())"
            )


def forget_long_silent() -> None:
    _query("DELETE FROM radhaz_lease WHERE renewed_at < now() - interval '1 day'")


class Lease:
    def __init__(self, name: str) -> None:
        self._name, self._token = name, uuid.uuid4()
        self._released = threading.Event()
        self._renewer = threading.Thread(target=self._keep_renewing, name="lease", daemon=True)

    def take(self) -> bool:
        """False if another holds the name."""
        holder = f"process {os.getpid()} on {socket.gethostname()}"
        sql = "INSERT INTO radhaz_lease (name, token, holder) VALUES (%s, %s, %s) ON CONFLICT DO NOTHING RETURNING 1"
        is_taken = bool(_query(sql, self._name, self._token, holder))
        if is_taken and not self._renewer.ident:
            self._renewer.start()
        return is_taken

    def renew(self) -> bool:
        """False if it is not held, such as after a silence that was taken for the end of this process."""
        return bool(_query("UPDATE radhaz_lease SET renewed_at = now() WHERE token = %s RETURNING 1", self._token))

    def release(self) -> None:
        """If the database does not answer, the lease is left to fall silent."""
        self._released.set()
        if self._renewer.is_alive():
            self._renewer.join(_RELEASE_WITHIN_S)

    def _keep_renewing(self) -> None:
        while not self._released.wait(RENEW_EVERY_S):
            try:
                self.renew()
            except (DatabaseError, InterfaceError):
                connection.close()
        with suppress(DatabaseError, InterfaceError):
            connection.close()
            _query("DELETE FROM radhaz_lease WHERE token = %s", self._token)
        connection.close()


class Watch:
    """Tells the living holders of leases from the dead, by whether they renew. Look every `LOOK_EVERY_S`."""

    def __init__(self, name_prefix: str) -> None:
        self._name_prefix = name_prefix
        # By token: when it was renewed, and how many looks have found it so.
        self._seen: dict[uuid.UUID, tuple[datetime, int]] = {}
        self.holders: list[str] = []
        self.living: list[str] = []

    def look(self) -> None:
        """Removes the leases that have fallen silent."""
        self.holders, self.living = [], []
        for token, holder, renewed_at, may_be_reconnecting in _query(_HELD, self._name_prefix):
            before, looks = self._seen.get(token, (renewed_at, 0))
            if renewed_at != before:
                self.living.append(holder)
                looks = 0
            self._seen[token] = (renewed_at, 0 if may_be_reconnecting else looks + 1)
            removal = "DELETE FROM radhaz_lease WHERE token = %s AND renewed_at = %s RETURNING 1"
            if looks < SILENT_LOOKS or not _query(removal, token, renewed_at):
                self.holders.append(holder)
