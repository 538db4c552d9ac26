"""Running steps at once, each on a database connection of its own."""

import threading
from concurrent.futures import ThreadPoolExecutor

from django.db import connection


def at_once(*steps):
    """What each step returned or raised."""
    start = threading.Barrier(len(steps))

    def run(step):
        try:
            start.wait()
            return step()
        except Exception as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(steps)) as pool:
        return list(pool.map(run, steps))


def in_background(step, *arguments):
    """A future of what it returns."""

    def run():
        try:
            return step(*arguments)
        finally:
            connection.close()

    pool = ThreadPoolExecutor(1)
    future = pool.submit(run)
    pool.shutdown(wait=False)
    return future
