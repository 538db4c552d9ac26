"""PostgreSQL, with a limit on every wait and nothing kept in the session, so that it works behind PgBouncer.

The limit is kept on this side. `lock_timeout` is a setting of the session, and would not cover a full pool or a
server that has gone silent.
"""

import weakref
from collections.abc import Generator
from contextlib import suppress
from functools import partial
from typing import Any

import psycopg
from django.db.backends.postgresql import base

from radhaz_site.core.waiting import Wait, WaitedTooLongError

Exchange = Generator[Any, Any, Any]
CANCEL_WITHIN_S = 3.0


def _within_limit(connection: psycopg.Connection[Any], exchange: Exchange) -> Exchange:
    """Passes on one of psycopg's exchanges with the server. It resumes them ten times a second, answered or not."""
    wait = Wait(
        "PostgreSQL, which is held up by another transaction's lock, a full connection pool or the network",
        "Try again. If it happens again, look for an open transaction in PostgreSQL, or raise RADHAZ_WAIT_SECONDS.",
    )
    overdue: WaitedTooLongError | None = None
    try:
        wanted = next(exchange)
        while True:
            wanted = exchange.send((yield wanted))
            if overdue is None:
                overdue = _cancel_if_overdue(connection, wait)
            elif wait.waited_s > wait.limit_s + CANCEL_WITHIN_S:
                connection.close()
                raise overdue
    except StopIteration as finished:
        return finished.value
    except psycopg.OperationalError as error:
        if overdue:
            raise overdue from error
        raise


def _cancel_if_overdue(connection: psycopg.Connection[Any], wait: Wait) -> WaitedTooLongError | None:
    """Without the cancellation, a write would still be made when its lock came free."""
    try:
        wait.go_on()
    except WaitedTooLongError as overdue:
        with suppress(psycopg.Error):
            connection.cancel_safe(timeout=CANCEL_WITHIN_S)
        return overdue
    return None


def _wait(connection: Any, exchange: Exchange, *arguments: Any, **options: Any) -> Any:
    return psycopg.Connection.wait(connection, _within_limit(connection, exchange), *arguments, **options)


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        # Every statement, commit and fetch passes through this method.
        connection.wait = partial(_wait, weakref.proxy(connection))
        return connection

    def chunked_cursor(self) -> Any:
        """A cursor on the server lasts only as long as a transaction does behind a pool."""
        return super().chunked_cursor() if self.in_atomic_block else self.cursor()
