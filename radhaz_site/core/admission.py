"""Requests start in the order in which they came, a few at a time.

Python runs one thread at a time, so more at once finish no sooner. Reads would also keep taking the processor from the
one request that holds SQLite's write lock, while every other save waited behind it.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.core.exceptions import MiddlewareNotUsed
from django.db import connection
from django.http import HttpRequest, HttpResponseBase

from .turns import TurnQueue
from .waiting import Wait

_AT_ONCE = 2
# A request that has run for this long is waiting on something else, such as a PDF or an import, and gives up its place.
_PLACE_KEPT_S = 0.1

_Handler = Callable[[HttpRequest], HttpResponseBase]


class Admission:
    def __init__(self, at_once: int, place_kept_s: float) -> None:
        self._at_once, self._place_kept_s = at_once, place_kept_s
        self.line = TurnQueue()
        self._has_left = threading.Condition()
        self._kept_until: dict[object, float] = {}

    @contextmanager
    def place(self) -> Iterator[None]:
        mine = object()
        with self.line.turn(Wait("earlier requests", "Try again.")), self._has_left:
            while (wait_s := self._until_a_place_is_free_s()) > 0:
                self._has_left.wait(wait_s)
            self._kept_until[mine] = time.monotonic() + self._place_kept_s
        try:
            yield
        finally:
            with self._has_left:
                del self._kept_until[mine]
                self._has_left.notify()

    def _until_a_place_is_free_s(self) -> float:
        latest_first = sorted(self._kept_until.values(), reverse=True)
        return latest_first[self._at_once - 1] - time.monotonic() if len(latest_first) >= self._at_once else 0


def middleware(get_response: _Handler) -> _Handler:
    # On PostgreSQL, saves to different stations do not wait for each other.
    if connection.vendor != "sqlite":
        raise MiddlewareNotUsed
    admission = Admission(_AT_ONCE, _PLACE_KEPT_S)

    def respond(request: HttpRequest) -> HttpResponseBase:
        with admission.place():
            return get_response(request)

    return respond
