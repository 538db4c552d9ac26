"""The order in which SQLite's writers go.

Left to itself, each sleeps and tries again, and the longer it has waited the longer it sleeps, so newcomers go first.
Only the order rests on this module: SQLite's own lock still keeps writers apart.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from filelock import lock_descriptor, unlock_descriptor

from radhaz_site.core.turns import TurnQueue
from radhaz_site.core.waiting import Wait

_TURNSTILE_POLL_S = 0.002
# A process that was suspended in the turnstile must not stop the others.
TURNSTILE_PATIENCE_S = 2.0


_queues: dict[str, TurnQueue] = {}


def queue_for(database_path: str) -> TurnQueue:
    return _queues.setdefault(database_path, TurnQueue())


class Turnstile:
    """Processes take turns. One holds this while it waits for SQLite's lock, so the last writer cannot go again."""

    def __init__(self, database_path: str) -> None:
        self._descriptor: int | None = None
        # Such as on a full disk, where reading must still work.
        with suppress(OSError):
            self._descriptor = os.open(f"{database_path}-turn", os.O_RDONLY | os.O_CREAT, 0o644)

    @contextmanager
    def held(self, wait: Wait) -> Iterator[None]:
        with ExitStack() as stack:
            if self._descriptor is not None and self._enter(self._descriptor, wait):
                stack.callback(unlock_descriptor, self._descriptor)
            yield

    @staticmethod
    def _enter(descriptor: int, wait: Wait) -> bool:
        until_s = wait.waited_s + TURNSTILE_PATIENCE_S
        with suppress(OSError):
            while wait.waited_s < until_s:
                if lock_descriptor(descriptor, blocking=False):
                    return True
                wait.sleep(_TURNSTILE_POLL_S)
        return False

    def __del__(self) -> None:
        if self._descriptor is not None:
            os.close(self._descriptor)
