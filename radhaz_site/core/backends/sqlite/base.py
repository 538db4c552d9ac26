"""SQLite, with a queue for its writers. A turn lasts for one transaction, or for one statement outside any."""

import re
import sqlite3
from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property, partial
from typing import Any, TypeVar

from django.db.backends.sqlite3 import base

from radhaz_site.core.waiting import Wait

from .requirements import check_library
from .writers import Turnstile, queue_for

Result = TypeVar("Result")
# SQLite's own wait is kept short, as it can neither speak nor be interrupted.
_BUSY_TIMEOUT_S = 0.02
_READS = re.compile(r"\s*(SELECT|PRAGMA|EXPLAIN)\b", re.IGNORECASE)


def _new_wait() -> Wait:
    return Wait(
        "another change to the database to finish",
        "Try again. If it happens again, close any other program that has radhaz.sqlite3 open.",
    )


def _when_free(attempt: Callable[[], Result], wait: Wait) -> Result:
    while True:
        try:
            return attempt()
        except sqlite3.OperationalError as error:
            # No wait cures BUSY_SNAPSHOT.
            if getattr(error, "sqlite_errorname", "") not in ("SQLITE_BUSY", "SQLITE_BUSY_RECOVERY"):
                raise
        wait.sleep(0.001)


class _Cursor(base.SQLiteCursorWrapper):
    database: "DatabaseWrapper"

    def execute(self, query: str, params: Any = None) -> Any:
        return self.database.run_in_turn(query, partial(super().execute, query, params))

    def executemany(self, query: str, param_list: Any) -> Any:
        return self.database.run_in_turn(query, partial(super().executemany, query, list(param_list)))


class DatabaseWrapper(base.DatabaseWrapper):
    _turn: ExitStack | None = None

    def __init__(self, *arguments: Any, **options: Any) -> None:
        check_library()
        super().__init__(*arguments, **options)

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        return _when_free(partial(super().get_new_connection, {**conn_params, "timeout": _BUSY_TIMEOUT_S}), _new_wait())

    def create_cursor(self, name: str | None = None) -> Any:
        cursor = self.connection.cursor(factory=_Cursor)
        cursor.database = self
        return cursor

    @cached_property
    def _turnstile(self) -> Turnstile:
        return Turnstile(self.settings_dict["NAME"])

    def run_in_turn(self, query: str, statement: Callable[[], Result]) -> Result:
        if self._turn or self.connection.in_transaction:
            return statement()
        wait = _new_wait()
        if _READS.match(query):
            return _when_free(statement, wait)
        with ExitStack() as turn:
            turn.enter_context(queue_for(self.settings_dict["NAME"]).turn(wait))
            with self._turnstile.held(wait):
                result = _when_free(statement, wait)
            if self.connection.in_transaction:
                self._turn = turn.pop_all()
        return result

    def _end_turn(self) -> None:
        turn, self._turn = self._turn, None
        if turn:
            turn.close()

    def commit(self) -> None:
        # If this fails, Django rolls back.
        super().commit()
        self._end_turn()

    def rollback(self) -> None:
        # If this fails, Django closes the connection.
        super().rollback()
        self._end_turn()

    def close(self) -> None:
        try:
            super().close()
        finally:
            self._end_turn()
