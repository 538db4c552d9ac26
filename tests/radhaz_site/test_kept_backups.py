"""Every backup in `backups/` restores whole. Never replace one that was released; add one when the tables change.

What each should hold is read from the file itself, with plain SQL.
"""

import hashlib
import json
import zipfile
from dataclasses import replace

import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection
from django.test import Client

from radhaz_site.accounts.models import User
from radhaz_site.operations.backup import BACKUP_FORMAT
from radhaz_site.operations.backup_tables import kept_models, transient_models
from reports.models import IssuedFile, Revision
from reports.service.comments import send_back
from stations.models import Station
from stations.service.actions import copy_station
from stations.service.editor import editing
from tests.antennas import VSAT, antenna
from tests.backup_contents import CONTENTS
from tests.example_backup import BACKUPS
from tests.helpers import approve, fresh, submit
from tests.stored_rows import lost_rows, opened_in_memory, rows_in, rows_in_backup

NEWEST = BACKUPS / f"format-{BACKUP_FORMAT}.zip"
# Of the two in format 1, the release's own is enough to repeat on PostgreSQL.
FIXTURES = [
    pytest.param(path, id=path.stem, marks=[pytest.mark.sqlite] if path.stem == "format-1" else [])
    for path in sorted(BACKUPS.glob("*.zip"))
]
KEPT_TABLES = [model._meta.db_table for model in kept_models()]
# Method 1 let measures make up for a point that is in the beam. Every other station keeps its status.
MOVED = {
    ("format-1", "Example Ku-band hub"): ("changed", "open"),
    ("format-1-of-8a609a6", "Example teleport, Cañon City"): ("changes_requested", "open"),
}


@pytest.fixture
def command(db, transactional_db, django_db_blocker):
    """In this process, which spares migrating a new database. Django's tests would refuse to open the copy."""
    with django_db_blocker.unblock():
        yield call_command


def signed_in(username):
    user = User.objects.get(username=username)
    user.client = Client()
    user.client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return user


def test_the_newest_fixture_has_a_row_in_every_table_that_is_not_left_out():
    rows = rows_in_backup(NEWEST)
    assert [table for table in KEPT_TABLES if not rows.get(table)] == [], (
        "Add a row in tests/example_office.py and run `python -m tests.example_backup`, "
        "or give a reason to leave the table out in radhaz_site/operations/backup_tables.py."
    )


@pytest.mark.parametrize("fixture", FIXTURES)
def test_a_kept_backup_restores_whole_and_can_be_worked_on(command, quick_pdfs, fixture):
    command("restore", fixture)
    before = rows_in_backup(fixture)
    tables = [table for table in KEPT_TABLES if table in before]
    with connection.cursor() as cursor:
        assert lost_rows(before, rows_in(cursor, tables), tables) == []
    assert {each.name: (each.review_status, each.standing) for each in Station.objects.all()} == {
        row["name"]: MOVED.get((fixture.stem, row["name"]), (row["review_status"], row["standing"]))
        for row in before["stations_station"]
    }
    consultant, reviewer = signed_in("consultant"), signed_in("reviewer")
    check_pages(consultant.client, before)
    check_files(consultant.client, before)
    check_that_work_goes_on(consultant, reviewer)
    with pytest.raises(DatabaseError, match="permanent"):
        IssuedFile.objects.update(content=b"")


def test_format_1_restores_to_what_its_release_recorded(command, capsys):
    command("restore", BACKUPS / "format-1.zip")
    expected = json.loads((BACKUPS / "format-1.json").read_text())
    expected["stations"]["Example Ku-band hub"][:2] = MOVED["format-1", "Example Ku-band hub"]
    capsys.readouterr()
    command("shell", "-v0", "-c", CONTENTS)
    assert json.loads(capsys.readouterr().out) == expected
    assert copy_station(1, User.objects.first()).pk > 4


def check_pages(client, rows):
    paths = ["/", "/stations/", "/antennas/", "/library/", "/catalogue/", "/templates/"]
    paths += [f"/review/{row['id']}/preview/" for row in rows["reports_revision"]]
    submitted = {row["station_id"] for row in rows["reports_revision"]}
    paths += [f"/stations/{pk}/{tab}" for pk in submitted for tab in ("", "exhibit/")]
    assert [path for path in paths if client.get(path).status_code != 200] == []


def check_files(client, rows):
    hashes = {f"/library/{row['revision_id']}/{row['part']}.pdf": row["sha256"] for row in rows["reports_issuedfile"]}
    hashes |= {f"/filed-elsewhere/{row['id']}/": row["sha256"] for row in rows.get("reports_filedstudy", ())}
    for row in rows["stations_station"]:
        if backdrop := row.get("plan", {}).get("backdrop"):
            hashes[f"/stations/{row['id']}/site/image/{backdrop['sha256']}.webp"] = backdrop["sha256"]
    assert hashes
    assert {path: hashlib.sha256(client.get(path).getvalue()).hexdigest() for path in hashes} == hashes


def check_that_work_goes_on(consultant, reviewer):
    revision = Revision.objects.filter(state="in_review").latest("pk")
    send_back(revision, reviewer, "in_review", "There are two of them.")
    with editing(revision.station_id, consultant) as editor:
        editor.change_antenna(editor.antennas[0], replace(editor.antennas[0].entered, units=2))
    approve(submit(revision.station, consultant), reviewer)
    assert fresh(revision.station).review_status == "approved"


def test_a_new_backup_keeps_every_row_and_the_count_of_ids_but_no_sign_in(command, tmp_path):
    before = rows_in_backup(NEWEST)
    # As if the newest antennas had been removed, and beyond any id that earlier tests have used.
    far_on = altered(tmp_path, "UPDATE sqlite_sequence SET seq = 1000000 WHERE name = 'stations_antenna'")
    command("restore", far_on)
    SessionStore().create()
    command("backup", tmp_path / "again.zip")
    after = rows_in_backup(tmp_path / "again.zip")
    assert lost_rows(before, after, KEPT_TABLES) == []
    assert [model for model in transient_models() if after[model._meta.db_table]] == []
    assert {"name": "stations_antenna", "seq": 1_000_000} in after["sqlite_sequence"]
    assert manifest_of(tmp_path / "again.zip")["format"] == BACKUP_FORMAT
    with editing(Station.objects.earliest("pk").pk, signed_in("consultant")) as editor:
        assert editor.add_antenna(antenna(VSAT)).pk == 1_000_001


@pytest.mark.parametrize(
    ("statement", "manifest"),
    [
        ("", {"format": BACKUP_FORMAT + 1}),
        ("INSERT INTO django_migrations (app, name, applied) VALUES ('stations', '9999', '2030-01-01')", {}),
        ("UPDATE stations_station SET method_version = method_version + 1", {}),
    ],
    ids=["format", "migration", "method"],
)
def test_a_backup_from_a_later_release_changes_nothing(command, station, tmp_path, statement, manifest):
    with pytest.raises(CommandError, match="The backup is from a later release of RadHaz"):
        command("restore", altered(tmp_path, statement, **manifest), "--overwrite")
    assert [each.name for each in Station.objects.all()] == [station.name]


def manifest_of(path):
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("manifest.json"))


def altered(folder, statement, **manifest):
    """The newest fixture after this SQL, with a manifest that agrees."""
    with zipfile.ZipFile(NEWEST) as archive, opened_in_memory(archive.read("radhaz.sqlite3")) as database:
        database.executescript(statement)
        content = database.serialize()
    manifest = {**manifest_of(NEWEST), "sha256": hashlib.sha256(content).hexdigest(), **manifest}
    with zipfile.ZipFile(folder / "altered.zip", "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        archive.writestr("radhaz.sqlite3", content)
    return folder / "altered.zip"
