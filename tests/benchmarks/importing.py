"""From upload to saved, through the preview, on the queue."""

import time

from tests.benchmarks.measuring import imported, peak_memory_mb, report
from tests.installation import Installation
from tests.sheets import many_rows
from tests.visitor import Visitor


def run(folder):
    seconds = {}
    for rows in (2500, 10_000):
        with Installation(folder / str(rows)).populate() as site:
            consultant, sheet = Visitor(site.serve(), "consultant"), many_rows(rows)
            start = time.perf_counter()
            with peak_memory_mb(site) as peak:
                assert imported(consultant, sheet) == "/stations/"
            seconds[rows] = time.perf_counter() - start
    report("Import of 10,000 rows, preview included / budget", seconds[10_000], 30)
    report("Its largest process / budget", max(peak.values()), 500, "MB")
    report("Time a row, at 10,000 / at 2,500", seconds[10_000] / 10_000, seconds[2500] / 2500, at_most=1.1)
