"""One process that makes PDFs, so that rendering stalls no page and its memory is given back."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

from radhaz_site.core.faults import Fault, storage_fault
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.pdf import RenderError, render_pdfs
from reports.exhibit.snapshot import Snapshot
from stations.study import StationDetails, Study

from .deferred_html import DeferredHtml

# A process that finishes no piece for this long has hung. The whole PDF may take any time.
_SILENCE_S = 300
_SILENCE_AT_LOW_PRIORITY_S = 900
# A process is replaced after about this much HTML: some forty ordinary exhibits, or one very long one.
_CHARACTERS_PER_PROCESS = 1_000_000
# One that is not kept warm ends by itself after twice this time, and is given no work after the first half.
_IDLE_S = 30
_TICK_S = 0.05


@dataclass(frozen=True)
class Progress:
    pieces_done: int = 0
    piece_count: int = 1
    processor_s: float = 0.0


# Called many times a second. What it raises stops the work, and is passed on.
Watcher = Callable[[Progress], None]


class RendererFaultError(Exception):
    """The process died, hung or met a fault. The message is for the log."""

    # What a failed write came to. The error's own causes do not cross between processes.
    storage_fault: Fault | None = None


class RendererProcess:
    """For one thread at a time. A process cannot take back priority that it gave up, so its niceness is fixed."""

    def __init__(self, niceness: int, *, is_kept_warm: bool) -> None:
        self._niceness, self._is_kept_warm = niceness, is_kept_warm
        self._silence_s = _SILENCE_AT_LOW_PRIORITY_S if niceness else _SILENCE_S
        self._process: BaseProcess | None = None
        self._characters, self._used_at = 0, 0.0
        atexit.register(self._kill)

    def start(self) -> None:
        """Returns at once. A process that finds no work waiting loads its fonts and templates meanwhile."""
        is_retiring = not self._is_kept_warm and time.monotonic() - self._used_at > _IDLE_S
        if self._process and self._process.is_alive() and not is_retiring:
            return
        self._stop()
        _end_thread_if_exiting()
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end, None if self._is_kept_warm else 2 * _IDLE_S))
        with far_end:
            process.daemon = True
            process.start()
        self._process, self._characters = process, 0
        # Set from here, so that the process's imports have that priority too.
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid or -1, os.getpriority(os.PRIO_PROCESS, 0) + self._niceness)

    def render(self, documents: Mapping[str, str], each_part: bool, watch: Watcher) -> dict[str, bytes]:
        self.start()
        try:
            outcome, characters = self._exchange((documents, each_part), watch)
        except BaseException:
            self._stop()
            _end_thread_if_exiting()
            raise
        self._characters, self._used_at = self._characters + characters, time.monotonic()
        if self._characters > _CHARACTERS_PER_PROCESS or isinstance(outcome, RendererFaultError):
            self._stop()
            if self._is_kept_warm:
                self.start()
        if isinstance(outcome, Exception):
            raise outcome
        return dict(outcome)

    def _exchange(self, request: object, watch: Watcher) -> Any:
        progress, deadline = Progress(), time.monotonic() + self._silence_s
        self._send(request)
        while isinstance(message := self._receive(deadline), Progress):
            if message.pieces_done != progress.pieces_done:
                deadline = time.monotonic() + self._silence_s
            watch(progress := message)
        return message

    def _send(self, request: object) -> None:
        try:
            self._pipe.send(request)
        except OSError as error:
            raise RendererFaultError("The rendering process ended before it took the work.") from error

    def _receive(self, deadline: float) -> object:
        try:
            if (left_s := deadline - time.monotonic()) > 0 and self._pipe.poll(left_s):
                return self._pipe.recv()
        except (EOFError, OSError) as error:
            raise RendererFaultError("The rendering process ended. The machine may be out of memory.") from error
        raise RendererFaultError(f"The rendering process made no progress for {self._silence_s} s.")

    def _kill(self) -> None:
        if process := self._process:
            process.kill()

    def _stop(self) -> None:
        if self._process:
            self._kill()
            self._process.join(5)
            self._pipe.close()
            self._process = None


def _end_thread_if_exiting() -> None:
    """Work that the server's exit cut short has not failed: a job takes it up again after the restart."""
    if not threading.main_thread().is_alive():
        raise SystemExit


def _serve(pipe: Connection, idle_s: float | None) -> None:
    """The process's whole life. It ends when the server does, even if the server is killed."""

    def end_with_server() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    # Layout keeps nearly all that it allocates until the PDF is written, so frequent collections are wasted.
    gc.set_threshold(200_000, 2, 2)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=end_with_server, daemon=True).start()
    with suppress(EOFError, OSError):
        if not pipe.poll():
            _outcome(DeferredHtml(Snapshot(Study(StationDetails("Example"), ()), date.today()), None), False, None)
        while pipe.poll(idle_s):
            _answer(pipe, *pipe.recv())


def _answer(pipe: Connection, documents: Mapping[str, str], each_part: bool) -> None:
    started_s, pieces, over = time.process_time(), (0, 1), threading.Event()

    def note(done: int, total: int) -> None:
        nonlocal pieces
        pieces = (done, total)

    def report() -> None:
        with suppress(OSError):
            while not over.wait(_TICK_S):
                pipe.send(Progress(*pieces, time.process_time() - started_s))

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    outcome = _outcome(documents, each_part, note)
    over.set()
    reporter.join()
    pipe.send(outcome)


def _outcome(
    documents: Mapping[str, str], each_part: bool, progress: Callable[[int, int], None] | None
) -> tuple[dict[str, bytes] | Exception, int]:
    """The files or the error, and how many characters of HTML they took."""
    html: dict[str, str] = {}
    outcome: dict[str, bytes] | Exception
    try:
        html = dict(documents)
        outcome = render_pdfs(html, each_part=each_part, progress=progress)
    except RefusedError as refusal:
        outcome = RenderError(str(refusal))
    except Exception as error:
        outcome = RendererFaultError(traceback.format_exc())
        outcome.storage_fault = storage_fault(error)
    return outcome, sum(map(len, html.values()))
