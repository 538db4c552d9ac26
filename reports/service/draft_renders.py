"""Making a draft's PDF once, however many ask for it."""

import threading
import time
from dataclasses import dataclass, field

from reports.exhibit.pdf import WHOLE_SET, RenderError

from . import rendering
from .deferred_html import DeferredHtml
from .draft_files import DraftFile
from .renderer_process import Progress, Watcher

_LEAST_PATIENCE_S = 0.3
_LOOK_EVERY_S = 0.05


class _DroppedError(Exception):
    """Nobody needs this render any more."""


@dataclass
class _Making:
    """One render, which others can follow."""

    draft: DraftFile
    lane: rendering.Lane
    is_wanted: bool = False
    is_dropped: bool = False
    progress: Progress = field(default_factory=Progress)
    content: bytes | None = None
    error: RenderError | None = None
    over: threading.Event = field(default_factory=threading.Event)


_lock = threading.Lock()
_under_way: dict[str, _Making] = {}


def fetch(draft: DraftFile, lane: rendering.Lane, watch: Watcher | None = None) -> bytes:
    """The kept PDF, or the one that is being made, or else a new one."""
    while True:
        mine = _Making(draft, lane)
        with _lock:
            making = _under_way.setdefault(draft.key, mine)
            making.is_wanted = True
        if making is mine:
            return _make(mine, watch)
        if (content := _follow(making, lane, watch)) is not None:
            return content


def wait_for(draft: DraftFile) -> bytes:
    """`fetch`, for a request."""
    if (content := draft.kept()) is not None:
        return content
    lane = rendering.LARGE if draft.is_large else rendering.SMALL
    with rendering.place_in_line(lane):
        return fetch(draft, lane)


def make_ahead(draft: DraftFile) -> None:
    mine = _Making(draft, rendering.LARGE_AHEAD if draft.is_large else rendering.SMALL_AHEAD)
    with _lock:
        if _under_way.setdefault(draft.key, mine) is not mine:
            return
    try:
        _make(mine, None)
    except (RenderError, _DroppedError):
        # Whoever asks for this PDF meets the failure again, and is told of it.
        return


def drop_ahead(station_id: int, slot: str, *, but: str = "") -> None:
    """Give up what is being made ahead for this slot, unless someone waits for it or its key is `but`."""
    with _lock:
        for making in list(_under_way.values()):
            draft = making.draft
            if (draft.station_id, draft.slot) == (station_id, slot) and draft.key != but and not making.is_wanted:
                _drop(making)


def _drop(making: _Making) -> None:
    making.is_dropped = True
    _leave(making)


def _leave(making: _Making) -> None:
    if _under_way.get(making.draft.key) is making:
        del _under_way[making.draft.key]


def _make(making: _Making, watch: Watcher | None) -> bytes:
    draft = making.draft

    def note(progress: Progress) -> None:
        making.progress = progress
        # A small one ends sooner than its process could be replaced.
        if making.is_dropped and draft.is_large:
            raise _DroppedError
        if watch:
            watch(progress)

    try:
        if (content := draft.kept()) is None:
            documents = DeferredHtml(draft.snapshot, None, draft.part)
            content = rendering.render(documents, lane=making.lane, watch=note)[WHOLE_SET]
            if not making.is_dropped:
                draft.keep(content)
        making.content = content
        return content
    except RenderError as error:
        making.error = error
        raise
    finally:
        with _lock:
            _leave(making)
        making.over.set()


def _follow(making: _Making, own_lane: rendering.Lane, watch: Watcher | None) -> bytes | None:
    """None if the follower must make the PDF after all.

    On a busy machine, a render of lower priority gets little of the processor. It is given up once waiting has lost
    more time than starting again would.
    """
    has_lower_priority = making.lane.niceness > own_lane.niceness
    joined_at, used_before_s = time.monotonic(), making.progress.processor_s
    while not making.over.wait(_LOOK_EVERY_S):
        progress = making.progress
        if watch:
            watch(progress)
        lost_s = time.monotonic() - joined_at - (progress.processor_s - used_before_s)
        if has_lower_priority and lost_s > max(_LEAST_PATIENCE_S, progress.processor_s):
            with _lock:
                _drop(making)
            return None
    if making.error and not has_lower_priority:
        raise RenderError(str(making.error))
    return making.content
