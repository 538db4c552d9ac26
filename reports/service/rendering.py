"""Rendering in processes of its own, so that it stalls no page and its memory is given back."""

import gc
import logging
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Mapping
from concurrent.futures import ProcessPoolExecutor

from reports.exhibit.pdf import RenderError, render_pdfs

logger = logging.getLogger(__name__)
_PROCESSES = 2
# Fewer than the server's threads, so that pages are served however many people ask for PDFs.
_MAX_WAITING = 16
_TIMEOUT_S = 300
# A process is replaced after about this much HTML: some forty ordinary exhibits, or one very long one.
_CHARACTERS_PER_PROCESS = 1_000_000
_waiting = threading.BoundedSemaphore(_MAX_WAITING)


def _prepare_process() -> None:
    """Set up a rendering process, which exits when the server does, even if the server is killed."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    # Layout keeps nearly all that it allocates until the PDF is written, so frequent collections are wasted.
    gc.set_threshold(200_000, 2, 2)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()


class _Renderer:
    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None
        self._characters = self._pid = 0

    def _started(self) -> ProcessPoolExecutor:
        if self._pool is None:
            self._pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _prepare_process)
            self._characters, self._pid = 0, self._pool.submit(os.getpid).result(_TIMEOUT_S)
        return self._pool

    def stop(self) -> None:
        if self._pool:
            for process in multiprocessing.active_children():
                if process.pid == self._pid:
                    process.kill()
            self._pool.shutdown(wait=False, cancel_futures=True)
            self._pool = None

    def render(self, documents: dict[str, str], each_part: bool) -> dict[str, bytes]:
        if self._pid not in (process.pid for process in multiprocessing.active_children()):
            self.stop()
        files = self._started().submit(render_pdfs, documents, each_part=each_part).result(_TIMEOUT_S)
        self._characters += sum(map(len, documents.values()))
        if self._characters > _CHARACTERS_PER_PROCESS:
            self.stop()
        return files


# Last in, first out keeps one process warm and starts the next only under load.
_renderers: queue.LifoQueue[_Renderer] = queue.LifoQueue()
for _ in range(_PROCESSES):
    _renderers.put(_Renderer())


def render(documents: Mapping[str, str], *, each_part: bool = False) -> dict[str, bytes]:
    """As `render_pdfs`. Every failure is a RenderError. Never call it inside a transaction."""
    if not _waiting.acquire(blocking=False):
        raise RenderError("Many PDFs are being made just now. Try again in a moment.")
    renderer = _renderers.get()
    try:
        return renderer.render(dict(documents), each_part)
    except RenderError:
        raise
    except Exception as error:
        renderer.stop()
        logger.exception("A PDF could not be made")
        raise RenderError("The PDF could not be made. The server's log has the cause.") from error
    finally:
        _renderers.put(renderer)
        _waiting.release()
