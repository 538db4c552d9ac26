"""A stand-in for the renderer, whose renders end when the test says so."""

import itertools
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from django.db import connection

from reports.service.renderer_process import Progress
from tests.installation import wait_until


@dataclass
class HeldRender:
    html: str
    lane: object
    error: Exception | None = None
    released: threading.Event = field(default_factory=threading.Event)
    has_ended: bool = False


class HeldPdfs:
    def __init__(self):
        self.renders, self.is_starved, self._is_open = [], False, False
        self._pool = ThreadPoolExecutor(8)

    def render(self, documents, *, each_part=False, lane=None, watch=None):
        self.renders.append(held := HeldRender("".join(documents.values()), lane))
        try:
            for tick in itertools.count(1):
                if watch:
                    watch(Progress(tick, tick + 1, 0 if self.is_starved else 60 * tick))
                if self._is_open or held.released.wait(0.01):
                    break
            if held.error:
                raise held.error
            return {"all": f"%PDF {held.html}".encode()}
        finally:
            held.has_ended = True

    def begun(self, number):
        wait_until(lambda: len(self.renders) >= number, 30)
        return self.renders[number - 1]

    def meanwhile(self, step, *arguments):
        """A future for a step on another thread."""

        def run():
            try:
                return step(*arguments)
            finally:
                connection.close()

        return self._pool.submit(run)

    def release_all(self):
        """From now on renders end at once. Returns when no work is left in the background."""
        self._is_open = True
        wait_until(lambda: not any(each.name in ("ahead", "job") for each in threading.enumerate()), 30)
