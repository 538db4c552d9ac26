"""Keeping a process quick to start."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager


def spare_numpy_its_threads() -> None:
    """As it is imported, it would start one for each core. They serve only large matrix products."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@contextmanager
def loading_modules() -> Iterator[None]:
    """What imports make lasts as long as the process, so the collector need not walk it, now or later."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
