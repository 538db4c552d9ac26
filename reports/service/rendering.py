"""The lanes in which PDFs are made. Each has its own processes, so a small PDF never queues behind a large one."""

import logging
import queue
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.conf import settings

from radhaz_site.core.faults import storage_fault
from reports.exhibit.pdf import RenderError

from .renderer_process import RendererFaultError, RendererProcess, Watcher

logger = logging.getLogger(__name__)
# About twenty pages. It sorts documents that name no lane, such as signs and memos.
_LARGE_CHARACTERS = 200_000


class Lane:
    def __init__(self, process_count: int, niceness: int, *, is_kept_warm: bool) -> None:
        self.niceness = niceness
        # Last in, first out keeps one process warm and starts the next only under load.
        self._free: queue.LifoQueue[RendererProcess] = queue.LifoQueue()
        for _ in range(process_count):
            self._free.put(RendererProcess(niceness, is_kept_warm=is_kept_warm))

    @contextmanager
    def process(self) -> Iterator[RendererProcess]:
        taken = self._free.get()
        try:
            yield taken
        finally:
            self._free.put(taken)


SMALL = Lane(2, niceness=0, is_kept_warm=True)
# Large exhibits, and whatever a queued job makes.
LARGE = Lane(2, niceness=5, is_kept_warm=False)
# Drafts that nobody has asked for yet.
SMALL_AHEAD = Lane(1, niceness=19, is_kept_warm=True)
LARGE_AHEAD = Lane(1, niceness=19, is_kept_warm=False)

# Together fewer than the server's threads, so that pages are served however many people ask for PDFs.
_PLACES = {SMALL: threading.BoundedSemaphore(settings.SERVER_THREADS - 10), LARGE: threading.BoundedSemaphore(6)}


@contextmanager
def place_in_line(lane: Lane) -> Iterator[None]:
    """A request holds one while it waits for a PDF."""
    if not _PLACES[lane].acquire(blocking=False):
        raise RenderError("Many PDFs are being made just now. Try again in a moment.")
    try:
        yield
    finally:
        _PLACES[lane].release()


def render(
    documents: Mapping[str, str], *, each_part: bool = False, lane: Lane | None = None, watch: Watcher | None = None
) -> dict[str, bytes]:
    """As `render_pdfs`. Every failure is a RenderError. Never call it inside a transaction.

    A request that names a lane takes its own `place_in_line`.
    """
    if lane is None:
        lane = LARGE if sum(map(len, documents.values())) > _LARGE_CHARACTERS else SMALL
        with place_in_line(lane):
            return render(documents, each_part=each_part, lane=lane, watch=watch)
    try:
        with lane.process() as process:
            return process.render(documents, each_part, watch or (lambda _: None))
    except (RendererFaultError, OSError) as error:
        if lane in (SMALL, LARGE):
            logger.exception("A PDF could not be made")
        fault = error.storage_fault if isinstance(error, RendererFaultError) else storage_fault(error)
        cause = fault or "The server's log has the cause."
        raise RenderError(f"The PDF could not be made. {cause}") from error
