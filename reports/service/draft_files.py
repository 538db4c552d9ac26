"""A draft's PDF: kept under what it was made from, and made once however many ask for it."""

import hashlib
import threading
import time
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import django

import reports
import stations
from radhaz_site import assets, core
from reports.exhibit.document import pdf_name
from reports.exhibit.pdf import WHOLE_SET, RenderError, renderer_version
from reports.exhibit.snapshot import Snapshot, parts_of
from reports.models import RenderedDraft, Revision
from stations.study.serialization import digest_of

from . import exhibit_size, rendering
from .deferred_html import DeferredHtml
from .renderer_process import Progress, Watcher

WORKING, SUBMITTED = "working", "submitted"
_LEAST_PATIENCE_S = 0.3
_LOOK_EVERY_S = 0.05


def _digest_of_the_code() -> str:
    code = (path for package in (reports, stations, core) for path in Path(package.__path__[0]).rglob("*.py"))
    templates = (assets.TEMPLATES_DIR / "reports" / "exhibit").rglob("*.html")
    digest = hashlib.sha256(f"{renderer_version()} {django.__version__}".encode())
    for path in sorted([*code, *templates, *(assets.STATIC_DIR / "reports").glob("*.css")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()


# Read at the start: files that are replaced under a running server are not the code that it runs.
CODE_VERSION = _digest_of_the_code()


@dataclass(frozen=True)
class DraftFile:
    """One PDF marked DRAFT, which may not have been made yet."""

    station_id: int
    slot: str
    snapshot: Snapshot
    snapshot_digest: str
    part: str = WHOLE_SET

    @classmethod
    def working(cls, station_id: int, snapshot: Snapshot, part: str = WHOLE_SET) -> "DraftFile":
        return cls(station_id, WORKING, snapshot, digest_of(snapshot), part)

    @classmethod
    def submitted(cls, revision: Revision, snapshot: Snapshot, part: str = WHOLE_SET) -> "DraftFile":
        return cls(revision.station_id, SUBMITTED, snapshot, revision.snapshot_sha256, part)

    @property
    def part_keys(self) -> list[str]:
        """Empty if the set has no such part."""
        return [each.key for each in parts_of(self.snapshot.contents) if self.part in (each.key, WHOLE_SET)]

    @cached_property
    def key(self) -> str:
        return digest_of([self.station_id, self.snapshot_digest, self.part_keys, CODE_VERSION])

    @cached_property
    def is_large(self) -> bool:
        return exhibit_size.is_large(self.snapshot, self.part)

    @property
    def name(self) -> str:
        return pdf_name(self.snapshot, self.part, approved=False)

    def kept(self) -> bytes | None:
        rows = RenderedDraft.objects.filter(station=self.station_id, source_sha256=self.key)
        content = rows.values_list("content", flat=True).first()
        return None if content is None else bytes(content)

    def keep(self, content: bytes) -> None:
        slot = f"{self.slot}/{self.part}"
        RenderedDraft.objects.bulk_create(
            [RenderedDraft(station_id=self.station_id, slot=slot, source_sha256=self.key, content=content)],
            update_conflicts=True,
            unique_fields=["station", "slot"],
            update_fields=["source_sha256", "content"],
        )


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
