"""A data folder that a release wrote is served by this one.

The database of 8a609a6 has the example stations (1 to 4), two approved stations (5 and 6), one in review (7), and
three queued jobs: an import (2), an export (3) and a ZIP of drafts (4).
"""

import gzip
import io
import json
import zipfile
from pathlib import Path

import pytest

from tests.helpers import form_values, pdf_pages, text_of
from tests.installation import SIGN_IN_EVERYONE, Installation
from tests.stored_rows import opened_in_memory, rows_in, rows_in_backup
from tests.visitor import Visitor
from tests.word_files import WordFile

# A worker deletes jobs that are a week old.
KEEP_JOBS_FRESH = """
from django.utils import timezone
from django_tasks_db.models import DBTaskResult
from radhaz_site.jobs.models import Job
Job.objects.update(created_at=timezone.now())
DBTaskResult.objects.update(enqueued_at=timezone.now())
"""


STORED = """
import hashlib, json
from reports.models import IssuedFile, Revision
from stations.models import Station
studies = {each.pk: each.study() for each in Station.objects.all()}
print(json.dumps({
    "pdfs": {file.pk: hashlib.sha256(file.content).hexdigest() for file in IssuedFile.objects.all()},
    "snapshots": {revision.pk: revision.snapshot for revision in Revision.objects.all()},
    "keys": {pk: [study.measures_of(each).keys for each in study.antennas] for pk, study in studies.items()},
}))
"""


def released_database():
    return gzip.decompress((Path(__file__).parent / "8a609a6" / "radhaz.sqlite3.gz").read_bytes())


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("released"), database_url="") as installation:
        (installation.folder / "data").mkdir()
        (installation.folder / "data" / "radhaz.sqlite3").write_bytes(released_database())
        installation.python(KEEP_JOBS_FRESH + SIGN_IN_EVERYONE)
        installation.serve()
        yield installation


@pytest.fixture
def consultant(site):
    return Visitor(site.url, "consultant")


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


def test_a_revision_of_format_1_has_a_word_copy_of_what_it_said(site):
    file = WordFile(Visitor(site.url, "staff").get("/library/2/all.docx").content)
    assert "With those measures in place, the station complies" in file.text
    assert "Example low dish" in file.text


def test_the_table_of_antennas_finds_them_by_band_and_size(consultant):
    yagis, hubs = (text_of(consultant.get(f"/antennas/?{query}")) for query in ("band=UHF", "band=Ku&size=3.7"))
    assert ("Example UHF command link" in yagis, "Example Ku-band hub" in yagis) == (True, False)
    assert ("Example UHF command link" in hubs, "Example Ku-band hub" in hubs) == (False, True)


def test_every_selected_measure_is_kept_and_nothing_approved_changes(site):
    with opened_in_memory(released_database()) as old:
        pdfs = {str(pk): sha256 for pk, sha256 in old.execute("SELECT id, sha256 FROM reports_issuedfile")}
        snapshots = {str(pk): json.loads(text) for pk, text in old.execute("SELECT id, snapshot FROM reports_revision")}
        selections = old.execute("SELECT station_id, position, protection FROM stations_antenna").fetchall()
    now = json.loads(site.python(STORED))
    assert (now["pdfs"], now["snapshots"]) == (pdfs, snapshots)
    selected = [
        (key, now["keys"][str(station)][position - 1])
        for station, position, protection in selections
        for keys in json.loads(protection).values()
        for key in keys
        if not key.startswith("own")
    ]
    assert len(selected) > 20
    assert [key for key, kept in selected if key not in kept] == []


def test_own_wordings_print_as_undertakings_and_an_unused_one_is_kept(consultant):
    page = consultant.get("/stations/5/protection/?of=antenna-7")
    wording = form_values(page)["wording_fence"]
    assert form_values(page)["measures_basis"] == ["undertaken"]
    assert "Stands for: controlled access" in text_of(page)
    for path in ("/stations/5/exhibit/preview/", "/review/1/preview/"):
        assert wording
        assert f"Fence or locked area {wording}" in text_of(consultant.get(path))


def test_a_station_whose_measures_do_not_hold_is_listed_and_its_snapshot_still_says_what_it_said(consultant):
    listing = text_of(consultant.get("/method-changes/"))
    assert "Example low dish Changed since approval" in listing
    assert "Its status moved from “Protected” to “Needs protection”." in listing
    assert "does not conclude that the station complies" in text_of(consultant.get("/stations/6/exhibit/preview/"))
    assert "With those measures in place, the station complies" in text_of(consultant.get("/review/2/preview/"))


def test_a_revision_in_review_is_sent_back_to_be_tested(site):
    assert "another version of the method" in text_of(Visitor(site.url, "reviewer").get("/review/3/"))


def test_the_backup_made_before_upgrading_is_one_that_the_earlier_release_restores(site):
    [path] = (site.folder / "data" / "backups").glob("before-upgrade-*.zip")
    with zipfile.ZipFile(path) as archive:
        assert json.loads(archive.read("manifest.json"))["format"] == 1
    with opened_in_memory(released_database()) as old:
        unchanged = rows_in(old.cursor(), ["django_migrations", "stations_antenna", "reports_issuedfile"])
    assert {table: rows for table, rows in rows_in_backup(path).items() if table in unchanged} == unchanged
