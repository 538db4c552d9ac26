import statistics
import threading
import time
from contextlib import contextmanager, suppress

import psutil


def medians_s(*steps, rounds):
    """The steps take turns, so that a busy moment falls on all of them. A first round warms them up."""
    times = [[] for _ in steps]
    for _ in range(rounds + 1):
        for step, taken in zip(steps, times, strict=True):
            start = time.perf_counter()
            step()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]


def report(what, measured, reference, unit="s", at_most=1.0):
    ratio = measured / reference
    scale, unit = (1000, "ms") if unit == "s" and reference < 1 else (1, unit)
    figures = f"{measured * scale:,.4g} / {reference * scale:,.4g} {unit}"
    print(
        f"{what:<62}{figures:>22} = {ratio:5.2f}, target {at_most:.2g}: {'met' if ratio <= at_most else 'MISSED'}",
        flush=True,
    )


def _role(process, server):
    if process == server:
        return "server"
    return "worker" if "worker" in process.cmdline() else "renderer"


@contextmanager
def peak_memory_mb(site):
    """Yields a dict that gets the most that any one process held, for the server, the worker and the renderers."""
    peak, over = {}, threading.Event()

    def watch():
        while not over.wait(0.1):
            with suppress(psutil.Error):
                server = psutil.Process(site.servers[-1].pid)
                for process in (server, *server.children(True)):
                    # One that has ended must not hide those after it.
                    with suppress(psutil.Error):
                        role = _role(process, server)
                        peak[role] = max(peak.get(role, 0), process.memory_info().rss / 1e6)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        over.set()
        watcher.join()


def fetcher(visitor, path):
    def fetch():
        assert visitor.get(path).status == 200, path

    return fetch


def wait_for_job(visitor, job):
    """Asks as seldom as the job's page does, so that asking takes little from the work."""
    while not visitor.is_over(job):
        time.sleep(0.7)


def imported(visitor, sheet):
    """Returns the path that the import ends on."""
    return visitor.outcome(visitor.accept(visitor.outcome(visitor.upload(sheet), 600)), 600).path
