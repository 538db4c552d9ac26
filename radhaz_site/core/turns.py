"""Taking turns."""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from .waiting import Wait

_LOOK_EVERY_S = 0.5


class TurnQueue:
    """The threads of one process go in the order in which they came."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._turns: deque[threading.Event] = deque()

    def __len__(self) -> int:
        return len(self._turns)

    @contextmanager
    def turn(self, wait: Wait) -> Iterator[None]:
        mine = threading.Event()
        try:
            with self._lock:
                self._turns.append(mine)
                self._turns[0].set()
            while not mine.wait(_LOOK_EVERY_S):
                wait.go_on()
            yield
        finally:
            with self._lock:
                self._turns.remove(mine)
                if self._turns:
                    self._turns[0].set()
