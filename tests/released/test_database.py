"""A data folder that a release wrote is served by this one.

The database of 8a609a6 has the example stations (1 to 4), two approved stations (5 and 6), one in review (7), and
three queued jobs: an import (2), an export (3) and a ZIP of drafts (4).
"""

import gzip
import io
import zipfile
from pathlib import Path

import pytest

from tests.helpers import pdf_pages, text_of
from tests.installation import SIGN_IN_EVERYONE, Installation
from tests.visitor import Visitor

# A worker deletes jobs that are a week old.
KEEP_JOBS_FRESH = """
from django.utils import timezone
from django_tasks_db.models import DBTaskResult
from radhaz_site.jobs.models import Job
Job.objects.update(created_at=timezone.now())
DBTaskResult.objects.update(enqueued_at=timezone.now())
"""


@pytest.fixture(scope="module")
def consultant(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("released"), database_url="") as site:
        packed = Path(__file__).parent / "8a609a6" / "radhaz.sqlite3.gz"
        (site.folder / "data").mkdir()
        (site.folder / "data" / "radhaz.sqlite3").write_bytes(gzip.decompress(packed.read_bytes()))
        site.python(KEEP_JOBS_FRESH + SIGN_IN_EVERYONE)
        yield Visitor(site.serve(), "consultant")


def test_queued_jobs_run_under_the_handler_names_that_they_stored(consultant):
    imported = consultant.outcome(consultant.get("/jobs/2/"))
    assert imported.path == "/stations/8/"
    assert "Example queued import" in text_of(imported)

    consultant.outcome(consultant.get("/jobs/3/"))
    assert consultant.get("/jobs/3/download/").content.count(b"Example VSAT network") == 3

    consultant.outcome(consultant.get("/jobs/4/"))
    with zipfile.ZipFile(io.BytesIO(consultant.get("/jobs/4/download/").content)) as archive:
        [name] = archive.namelist()
        assert "Example UHF command link" in pdf_pages(archive.read(name))[0]


def test_every_station_and_revision_opens(consultant):
    tabs = ("", "protection/", "site/", "exhibit/", "exhibit/preview/", "history/")
    paths = [f"/stations/{station}/{tab}" for station in range(1, 8) for tab in tabs]
    paths += [f"/review/{revision}/{page}" for revision in (1, 2, 3) for page in ("", "preview/")]
    assert [path for path in paths if consultant.get(path).status != 200] == []
