"""Waits that say what they are for, and that end."""

import logging
import time

from django.conf import settings
from django.db import OperationalError

logger = logging.getLogger(__name__)

QUIET_FOR_S = 3.0
_REMIND_EVERY_S = 30.0


class WaitedTooLongError(OperationalError):
    """The message is whole sentences, for the user."""


class Wait:
    """`what` completes "Waiting for". The waiter calls `go_on` each time that it has looked in vain."""

    def __init__(self, what: str, advice: str, limit_s: float | None = None) -> None:
        self.what, self.advice = what, advice
        self.limit_s: float = settings.WAIT_LIMIT_S if limit_s is None else limit_s
        self._started_at, self._speak_after_s = time.monotonic(), QUIET_FOR_S

    @property
    def waited_s(self) -> float:
        return time.monotonic() - self._started_at

    def go_on(self) -> None:
        waited_s = self.waited_s
        if waited_s >= self.limit_s:
            raise WaitedTooLongError(f"RadHaz gave up waiting for {self.what}. {self.advice}")
        if waited_s >= self._speak_after_s:
            self._speak_after_s = waited_s + _REMIND_EVERY_S
            logger.warning("Waiting for %s, for up to %.0f more seconds.", self.what, self.limit_s - waited_s)

    def sleep(self, seconds: float) -> None:
        self.go_on()
        time.sleep(seconds)
