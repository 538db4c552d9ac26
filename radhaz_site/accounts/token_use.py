"""Noting when a token was last used, at no risk to the request that used it."""

from contextlib import suppress
from datetime import datetime, timedelta

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from .models import ApiToken

_BETWEEN_NOTES = timedelta(minutes=5)


def note_use(token: ApiToken) -> None:
    """If the database is busy or full, a later request notes it."""
    now = timezone.now()
    if token.last_used_at and now - token.last_used_at < _BETWEEN_NOTES:
        return
    write = _write_to_postgresql if connection.vendor == "postgresql" else _write_to_sqlite
    with suppress(DatabaseError):
        write(token.pk, now)
        token.last_used_at = now


def _write_to_postgresql(token_id: int, used_at: datetime) -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL lock_timeout = '1ms'")
        ApiToken.objects.filter(pk=token_id).update(last_used_at=used_at)


def _write_to_sqlite(token_id: int, used_at: datetime) -> None:
    """On the bare connection, since a write through Django waits for its turn."""
    bare = connection.connection
    with connection.wrap_database_errors:
        (usual_wait_ms,) = bare.execute("PRAGMA busy_timeout").fetchone()
        bare.execute("PRAGMA busy_timeout = 0")
        try:
            bare.execute(
                f"UPDATE {ApiToken._meta.db_table} SET last_used_at = ? WHERE id = ?",
                (connection.ops.adapt_datetimefield_value(used_at), token_id),
            )
        finally:
            bare.execute(f"PRAGMA busy_timeout = {usual_wait_ms}")
