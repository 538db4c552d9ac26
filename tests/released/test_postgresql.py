"""A PostgreSQL database that a release wrote is upgraded in place and served by this one.

That of 8a609a6, as `pg_dump --inserts` gave it, has the example stations (1 to 4); one of every shape, with points and
wordings of its own, that was sent back (5); one approved twice (6); one in review (7); one archived (8); one with no
antenna (9); and one imported (10). Job 3 is the preview of an import. Jobs 5 and 6, an import and an export, are
queued, and everyone is signed in. The backup `format-1-of-8a609a6.zip` was made from it.
"""

import gzip
import hashlib
from pathlib import Path

import psycopg
import pytest

from radhaz_site.operations.backup_tables import kept_models
from tests.helpers import form_values, text_of
from tests.installation import Installation
from tests.stored_rows import lost_rows, rows_in
from tests.visitor import Visitor

pytestmark = pytest.mark.postgres

SECRET_KEY = "an example key, with which the sign-ins of this fixture were signed"
# Jobs and sign-ins would otherwise have run out.
KEEP_FRESH = """
UPDATE public.jobs_job SET created_at = now();
UPDATE public.django_tasks_database_dbtaskresult SET enqueued_at = now();
UPDATE public.django_session SET expire_date = now() + interval '1 day';
"""


def execute(site, statements):
    with psycopg.connect(site.environment["DATABASE_URL"]) as database:
        database.execute(statements)


def kept_rows(site):
    with psycopg.connect(site.environment["DATABASE_URL"]) as database:
        present = {name for (name,) in database.execute("SELECT tablename FROM pg_tables")}
        return rows_in(database.cursor(), present & {model._meta.db_table for model in kept_models()})


def test_a_released_database_is_upgraded_whole_and_only_once(tmp_path):
    with Installation(tmp_path, RADHAZ_SECRET_KEY=SECRET_KEY) as site:
        execute(site, gzip.decompress((Path(__file__).parent / "8a609a6" / "postgresql.sql.gz").read_bytes()).decode())
        execute(site, KEEP_FRESH)
        before = kept_rows(site)
        consultant = Visitor(site.serve(), "consultant")
        assert "Example teleport, Cañon City: Its status moved" in site.log.read_text()
        check_jobs(consultant)
        after = kept_rows(site)
        assert lost_rows(before, after, before) == []
        check_pages(consultant, before)
        # This command begins as `serve` does.
        assert site.run("demo").stdout == "The examples are already there.\n"
        assert kept_rows(site) == after
        check_that_work_goes_on(consultant, Visitor(site.url, "reviewer"))
        with pytest.raises(psycopg.IntegrityError, match="permanent"):
            execute(site, "UPDATE reports_issuedfile SET content = ''")


def check_jobs(consultant):
    assert "Example queued import" in text_of(consultant.outcome(consultant.get("/jobs/5/")))
    consultant.outcome(consultant.get("/jobs/6/"))
    assert consultant.get("/jobs/6/download/").content.count(b"Example VSAT network") == 3
    assert "Example previewed import" in text_of(consultant.outcome(consultant.get("/jobs/3/")))


def check_pages(consultant, before):
    paths = [f"/stations/{station}/" for station in range(5, 10)]
    paths += [f"/stations/5/{tab}/" for tab in ("site", "exhibit", "history")]
    paths += [f"/review/{row['id']}/" for row in before["reports_revision"]]
    assert [path for path in paths if (page := consultant.get(path)).status != 200 or page.path != path] == []
    wording = form_values(consultant.get("/stations/5/protection/?of=antenna-7"))["wording_fence"]
    assert wording == "A locked chain-link fence surrounds the pad."
    served = [consultant.get(f"/library/{row['revision_id']}/all.pdf").content for row in before["reports_issuedfile"]]
    assert len(served) == 2
    assert [hashlib.sha256(each).hexdigest() for each in served] == [
        row["sha256"] for row in before["reports_issuedfile"]
    ]


def check_that_work_goes_on(consultant, reviewer):
    assert "another version of the method" in text_of(reviewer.get("/review/5/"))
    reviewer.fill("/review/5/", move="request_changes", note="Submit it again.")
    cell, power_w = consultant.cell(7)
    assert consultant.edit(7, cell, 2, power_w)["saved"] == "2"
    assert consultant.submit(7) == "/review/7/"
