"""25 users for a minute on each database, and memory over 200 PDFs."""

import statistics
import time
from functools import partial

from tests.benchmarks.measuring import imported, peak_memory_mb, report
from tests.installation import Installation
from tests.postgres import Postgres
from tests.sheets import many_rows
from tests.threads import at_once
from tests.visitor import Visitor

USERS, STATIONS, SECONDS = 25, 5, 60


def work(visitor, number, until, downloads_s, turned_away):
    """Five users share each station, each counting up its own antenna's units, and download as they go."""
    station = 5 + number % STATIONS
    first_antenna = int(visitor.cell(station)[0].split(".")[0])
    cell, count, times_s = f"{first_antenna + number // STATIONS}.units", 1, []
    while (start := time.perf_counter()) < until:
        assert visitor.edit(station, cell, count + 1, count)["state"] == "saved"
        times_s.append(time.perf_counter() - start)
        count += 1
        path = f"/stations/{station}/exhibit/all.pdf" if (count + number) % 50 == 0 else "/library/1/all.pdf"
        start = time.perf_counter()
        answer = visitor.get(path)
        if answer.status == 409 and b"Many PDFs are being made" in answer.content:
            turned_away.append(path)
            continue
        assert answer.content.startswith(b"%PDF"), answer.status
        downloads_s.append(time.perf_counter() - start)
    return times_s


def under_load(folder, database, url):
    with Installation(folder / database, url).populate() as site:
        consultant = Visitor(site.serve(), "consultant")
        imported(consultant, many_rows(USERS, USERS // STATIONS))
        Visitor(site.url, "reviewer").fill(consultant.submit(3), move="approve")
        visitors = [Visitor(site.url, "consultant") for _ in range(USERS)]
        until, downloads_s, turned_away = time.perf_counter() + SECONDS, [], []
        outcomes = at_once(
            *(partial(work, each, n, until, downloads_s, turned_away) for n, each in enumerate(visitors))
        )
        errors = [each for each in outcomes if isinstance(each, Exception)]
        times_s = [each for outcome in outcomes if outcome not in errors for each in outcome]
        source = "print(sum(each.entered.units - 1 for each in Antenna.objects.filter(station__gt=4)))"
        lost = len(times_s) - int(site.python(source))
        slow_s = statistics.quantiles(times_s, n=20)[-1]
        print(
            f"{USERS} users for {SECONDS} s, {database}: {len(times_s):,} edits and as many downloads,",
            f"{len(errors)} errors, {lost} lost; an edit takes {statistics.median(times_s):.2f} s,",
            f"and {slow_s:.2f} s at the 95th percentile; a download takes {statistics.median(downloads_s):.2f} s",
            f"({len(turned_away)} requests for a draft were asked to try again)",
            *map(repr, errors),
        )
        report(f"95th-percentile edit on {database} / budget", slow_s, 1, "s")


def run(folder):
    under_load(folder, "SQLite", "")
    with Postgres() as postgres:
        under_load(folder, "PostgreSQL", postgres.url)
    with Installation(folder / "memory").populate() as site:
        consultant = Visitor(site.serve(), "consultant")
        cell, _ = consultant.cell(3)
        with peak_memory_mb(site) as peak:
            for watts in range(8, 208):
                assert consultant.edit(3, cell, watts + 1, watts)["state"] == "saved"
                assert consultant.get("/stations/3/exhibit/all.pdf").content.startswith(b"%PDF")
        report("Largest process over 200 PDFs / budget", max(peak.values()), 300, "MB")
