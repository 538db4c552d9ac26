"""Lists at 50,000 stations against the same lists at 500."""

from contextlib import ExitStack

from tests.benchmarks.measuring import fetcher, medians_s, report
from tests.installation import Installation, new_postgres_database
from tests.postgres import Postgres
from tests.visitor import Visitor

PAGES = {
    "List": "/stations/",
    "List, filtered and sorted": "/stations/?status=draft&sort=name",
    "List, one kind, by applicant": "/stations/?kind=fixed&sort=-applicant",
    "List, in review, by call sign": "/stations/?status=in_review&sort=call_sign",
    "Table": "/antennas/",
    "Table, drafts by safe distance": "/antennas/?status=draft&sort=-distance",
    "Table, one band and size, by name": "/antennas/?band=Ku&size=1.2&sort=-name",
    "Table, in review, by power": "/antennas/?status=in_review&sort=power_w",
    "Table, by status": "/antennas/?sort=-status",
    "Table, a search that matches all": "/antennas/?q=example&sort=-worst",
    "Search for one station": "/stations/?q=site+417",
    "Search that matches all": "/stations/?q=example",
    "Review queue": "/review/",
}
# Copies of an example station; one in ten is in review. Only the figures that the table sorts by vary.
GROW = """
import copy
from django.db import connection, transaction
from radhaz_site.core.words import search_text
from reports.models import Revision
from stations.service import search
from stations.models import Antenna, Station

def copies(record, values):
    made = []
    for each in values:
        made.append(copy.copy(record))
        vars(made[-1]).update(id=None, **each)
    return type(record).objects.bulk_create(made, 500)

with transaction.atomic():
    stations = copies(Station.objects.get(pk=1), (
        dict(name=f"Site {n}", name_key=f"site {n}", sort_key=f"site {n:010}",
             review_status="draft" if n % 10 else "in_review",
             search_text=search_text(f"Site {n} Example Networks")) for n in range(COUNT)))
    search.index(stations)
    copies(Antenna.objects.filter(station=1).first(), (
        dict(station_id=each.pk, size_m=(0.98, 1.2, 2.4)[n % 3], frequency_mhz=(6175, 14250)[n % 4 > 0],
             flange_power_w=n * 7 % 97, worst_share=n * 11 % 89, safe_distance_m=n * 13 % 83)
        for n, each in enumerate(stations)))
    copies(Revision.objects.get(), (dict(station_id=each.pk) for each in stations[::10]))
    # Before the commit, which checks each foreign key by a plan that was made for empty tables.
    if connection.vendor == "postgresql":
        connection.cursor().execute("ANALYZE")
"""


def compare(folder, database, new_url):
    with ExitStack() as stack:
        reviewers = []
        for count in (50_000, 500):
            site = stack.enter_context(Installation(folder / f"{database}-{count}", new_url()).populate())
            Visitor(site.serve("--no-worker"), "consultant").submit(4)
            site.python(GROW.replace("COUNT", str(count)))
            reviewers.append(Visitor(site.url, "reviewer"))
        for name, path in PAGES.items():
            times_s = medians_s(*(fetcher(each, path) for each in reviewers), rounds=25)
            report(f"{name}, {database}: 50,000 / 500 stations", *times_s, at_most=1.5)


def run(folder):
    compare(folder, "SQLite", lambda: "")
    with Postgres() as postgres:
        compare(folder, "PostgreSQL", lambda: new_postgres_database(postgres.url))
