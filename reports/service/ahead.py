"""Making a draft's PDF before anyone asks for it.

Only requests that pass through the middleware start it, so commands and queued jobs never do.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django.db import connection

from stations.models import Station
from stations.study import Study

from . import draft_renders, rendering
from .draft_files import WORKING, DraftFile
from .drafts import working_snapshot

logger = logging.getLogger(__name__)

# Edits have settled once a station has had none for this long.
SETTLE_S = 1.5
# Over all of a station's antennas. Loading more after each pause in the typing could slow the next save.
_MOST_FREQUENCIES_AFTER_EDITS = 60

# A station's id, and one of its slots.
Place = tuple[int, str]


class Backlog:
    """Does the latest work of each place, newest first, on one thread. Beyond `capacity`, the oldest is forgotten."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._changed = capacity, threading.Condition()
        self._waiting: dict[Place, tuple[float, Callable[[], None]]] = {}
        self._thread: threading.Thread | None = None

    def put(self, place: Place, work: Callable[[], None], delay_s: float = 0) -> None:
        with self._changed:
            self._waiting.pop(place, None)
            self._waiting[place] = (time.monotonic() + delay_s, work)
            if len(self._waiting) > self._capacity:
                del self._waiting[next(iter(self._waiting))]
            if self._thread is None:
                self._thread = threading.Thread(target=self._work_through, name="ahead", daemon=True)
                self._thread.start()
            self._changed.notify()

    def forget(self, place: Place) -> None:
        with self._changed:
            self._waiting.pop(place, None)
            self._changed.notify()

    def _next(self) -> Callable[[], None] | None:
        with self._changed:
            while self._waiting:
                now = time.monotonic()
                for place, (due_at, _) in reversed(self._waiting.items()):
                    if due_at <= now:
                        return self._waiting.pop(place)[1]
                self._changed.wait(min(due_at for due_at, _ in self._waiting.values()) - now)
            self._thread = None
            return None

    def _work_through(self) -> None:
        while work := self._next():
            try:
                work()
            except Exception:
                logger.info("A draft was not made ahead", exc_info=True)
            finally:
                connection.close()


_small, _large = Backlog(8), Backlog(2)


@dataclass
class _Noticed:
    """What one request showed and changed."""

    shown: DraftFile | None = None
    # Whether each is quick to load, by station.
    changed: dict[int, bool] = field(default_factory=dict)


_noticed = ContextVar[_Noticed | None]("noticed", default=None)


def warm_up() -> None:
    """Start the rendering process now, so that the first draft does not wait for it."""
    with rendering.SMALL_AHEAD.process() as process:
        process.start()


def on_draft_shown(draft: DraftFile) -> None:
    if noticed := _noticed.get():
        noticed.shown = draft


def on_station_changed(station: Station, study: Study, **_signal: Any) -> None:
    if noticed := _noticed.get():
        frequency_count = sum(len(each.inputs.frequencies) for each in study.antennas)
        noticed.changed[station.pk] = 0 < frequency_count <= _MOST_FREQUENCIES_AFTER_EDITS and not station.archived


@contextmanager
def after_request() -> Iterator[None]:
    """The work begins when the response is ready and its changes are committed."""
    token = _noticed.set(noticed := _Noticed())
    try:
        yield
    finally:
        _noticed.reset(token)
    for station_id, is_quick in noticed.changed.items():
        forget((station_id, WORKING))
        # Nobody is about to download each station of an import or a bulk action.
        if is_quick and len(noticed.changed) == 1:
            _small.put((station_id, WORKING), partial(_make_edited, station_id), SETTLE_S)
    if draft := noticed.shown:
        place = (draft.station_id, draft.slot)
        forget(place, but=draft.key)
        (_large if draft.is_large else _small).put(place, partial(draft_renders.make_ahead, draft))


def forget(place: Place, *, but: str = "") -> None:
    """Drop the work for this place, whether it waits or has begun. `but` is the key of a draft that may go on."""
    _small.forget(place)
    _large.forget(place)
    draft_renders.drop_ahead(*place, but=but)


def _make_edited(station_id: int) -> None:
    """A large draft would be out of date before it was done, so it waits for its Exhibit tab."""
    draft = DraftFile.working(station_id, working_snapshot(Station.objects.get(pk=station_id)))
    if not draft.is_large:
        draft_renders.make_ahead(draft)
