"""Noting when a token was last used, at no risk to the request that used it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.db import DatabaseError, connection, transaction
from django.utils import timezone

from .models import ApiToken

_BETWEEN_NOTES = timedelta(minutes=5)


def note_use(token: ApiToken) -> None:
    """If the database is busy or full, a later request notes it."""
    now = timezone.now()
    if token.last_used_at and now - token.last_used_at < _BETWEEN_NOTES:
        return
    with suppress(DatabaseError), _transaction_that_never_waits():
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
        token.last_used_at = now


@contextmanager
def _transaction_that_never_waits() -> Iterator[None]:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET LOCAL lock_timeout = '1ms'")
                yield
            return
        (usual_wait_ms,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 0")
        try:
            with transaction.atomic():
                yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual_wait_ms}")
