"""Writes that are refused. Mounting a small disk takes root, so these use the limits that anyone can set."""

import errno
import json
import os
import pickle
import resource
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from radhaz_site.command_output import write_whole
from radhaz_site.core.faults import fault_of
from radhaz_site.jobs import running
from reports.exhibit.pdf import RenderError
from reports.service import renderer_process, rendering
from tests.helpers import fill, fresh, text_of
from tests.installation import RADHAZ, Installation
from tests.sheets import CLEAN
from tests.visitor import Visitor

pytestmark = pytest.mark.both_databases
NO_SPACE = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


@contextmanager
def database_set(setting, undoing):
    with connection.cursor() as cursor:
        cursor.execute(setting)
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            cursor.execute(undoing)


def edit_a_cell(user, station):
    edit = {"cell": f"{station.antennas.get().pk}.size_source", "text": "Example", "base": ""}
    path = f"/stations/{station.pk}/cells/"
    return user.client.post(path, json.dumps({"edits": [edit]}), "application/json", HTTP_ACCEPT="application/json")


@pytest.mark.sqlite
def test_a_full_sqlite_database_is_named_until_there_is_room(transactional_db, consultant):
    consultant.client.raise_request_exception = False

    def upload():
        return consultant.client.post("/stations/import/", {"file": SimpleUploadedFile("a.csv", b"x" * 2_000_000)})

    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
    with database_set("PRAGMA max_page_count = 1", "PRAGMA max_page_count = 1000000000"):
        page, health = upload(), consultant.client.get("/healthz")
    assert (page.status_code, health.status_code, health.content) == (507, 503, b"The disk is full.\n")
    assert "The disk is full" in text_of(page)
    assert consultant.client.get("/healthz").status_code == 200


@pytest.mark.postgres
@pytest.mark.parametrize(
    ("raised", "title"),
    [
        ("'could not extend file' USING ERRCODE = 'disk_full'", "The database server's disk is full"),
        ("'could not extend file: Disk quota exceeded' USING ERRCODE = 'XX000'", "disk quota is used up"),
    ],
)
def test_postgresqls_own_errors_are_named_in_the_answer_to_an_edit(station, consultant, raised, title):
    consultant.client.raise_request_exception = False
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN RAISE {raised}; END$$")
        cursor.execute("CREATE TRIGGER no_room BEFORE INSERT ON core_event EXECUTE FUNCTION no_room()")
    answer = edit_a_cell(consultant, station)
    assert answer.status_code == 507
    assert title in answer.json()["error"]


def test_a_read_only_database_is_named(transactional_db, station, consultant):
    consultant.client.raise_request_exception = False
    is_sqlite = connection.vendor == "sqlite"
    setting = "PRAGMA query_only" if is_sqlite else "SET default_transaction_read_only"
    with database_set(f"{setting} = on", f"{setting} = off"):
        assert "is read-only" in text_of(fill(consultant, f"/stations/{station.pk}/details/", station="Renamed"))
        assert "is read-only" in edit_a_cell(consultant, station).json()["error"]
        assert is_sqlite or consultant.client.get("/healthz").content == b"The database is read-only.\n"
    assert (fresh(station).name, consultant.client.get("/healthz").status_code) == ("Cañon City", 200)


@pytest.mark.parametrize(
    ("number", "status", "word"),
    [
        (errno.ENOSPC, 507, "full"),
        (errno.EDQUOT, 507, "quota"),
        (errno.EROFS, 503, "read-only"),
        (errno.EIO, 500, "wrong"),
    ],
)
def test_the_cause_is_found_beneath_the_errors_that_followed(number, status, word):
    error = RuntimeError("The clean-up failed too.")
    error.__context__ = OSError(number, os.strerror(number))
    assert (fault_of(error).status, word in fault_of(error).title) == (status, True)


def run_out_of_room(*arguments, **options):
    raise NO_SPACE


def test_a_job_names_it(consultant, monkeypatch):
    monkeypatch.setattr(running, "may_run", lambda user, handler: True)
    job = running.start(run_out_of_room, "Example", consultant, {}, at_once=True)
    assert fresh(job).message.startswith("It failed, and nothing was changed. The disk is full.")


def test_a_pdf_names_it(monkeypatch):
    def render_and_pass_back(process, documents, each_part, watch):
        raise pickle.loads(pickle.dumps(renderer_process._outcome(documents, each_part, None)[0]))

    monkeypatch.setattr(renderer_process, "render_pdfs", run_out_of_room)
    monkeypatch.setattr(renderer_process.RendererProcess, "render", render_and_pass_back)
    with pytest.raises(RenderError, match=r"The PDF could not be made\. The disk is full"):
        rendering.render({"example": "<p>Example</p>"})


def run_with_small_files(site, *words, **options):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    # Python would keep the bytecode that the limit cut short.
    environment = {**site.environment, "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [RADHAZ, *words],
        env=environment,
        cwd=site.folder,
        preexec_fn=limit,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )
    assert done.returncode == 2, done.stderr
    assert not any(word in done.stderr for word in ("Traceback", "Exception", "DATABASE_URL")), done.stderr
    return done.stderr


@pytest.mark.sqlite
def test_a_server_names_it_and_recovers_and_so_does_a_backup(tmp_path):
    with Installation(tmp_path, PYTHONDONTWRITEBYTECODE="1").populate() as site:
        assert f"The data folder, {tmp_path / 'data'}, must be writable" in run_with_small_files(
            site, "backup", "a.zip"
        )
        consultant, server = Visitor(site.serve("--no-worker"), "consultant"), site.servers[-1].pid
        resource.prlimit(server, resource.RLIMIT_FSIZE, (600_000, resource.RLIM_INFINITY))
        page = consultant.upload("x" * 8_000_000)
        assert (page.status, consultant.get("/healthz").status) == (507, 503)
        assert "A file has reached the system's size limit" in text_of(page)
        resource.prlimit(server, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
        assert consultant.get("/healthz").status == 200
        assert "Ready to import" in text_of(consultant.outcome(consultant.upload(CLEAN)))


@pytest.mark.sqlite
def test_a_sheet_command_blames_its_output(tmp_path):
    (tmp_path / "a.csv").write_text(CLEAN)
    with Path("/dev/full").open("w") as full:
        complaint = run_with_small_files(Installation(tmp_path, ""), "calculate", "a.csv", stdout=full)
    assert "Cannot write the output" in complaint


@pytest.mark.sqlite
def test_an_exhibit_that_finds_no_room_spares_an_earlier_file(tmp_path):
    (output := tmp_path / "out.pdf").write_text("Earlier")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, limits[1]))
    try:
        with pytest.raises(OSError, match=r"File too large: .*out\.pdf"):
            write_whole(output, b"x" * 5000)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["Earlier"]
