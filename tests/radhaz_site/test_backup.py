import hashlib
import json
import threading

import pytest

from radhaz_site.operations.backup import BACKUP_FORMAT
from tests.backup_contents import CONTENTS
from tests.example_backup import BACKUPS
from tests.installation import Installation
from tests.studies import HUB, labeled_list
from tests.visitor import Visitor

FIXTURE = BACKUPS / f"format-{BACKUP_FORMAT}.zip"


def contents(site):
    return json.loads(site.python(CONTENTS))


@pytest.mark.both_databases
def test_a_backup_made_while_serving_restores_into_sqlite(tmp_path):
    with Installation(tmp_path / "first").populate() as site, Installation(tmp_path / "second", "") as other:
        consultant, reviewer = Visitor(site.serve("--no-worker"), "consultant"), Visitor(site.url, "reviewer")
        reviewer.fill(consultant.submit(3), move="approve")
        study = labeled_list([HUB])
        consultant.fill(consultant.post("/audit/read/", text=study).path, make_station="")
        cell, value = consultant.cell(2, "units")
        backup = threading.Thread(target=site.run, args=("backup", tmp_path / "all.zip"))
        backup.start()
        while backup.is_alive():
            value = consultant.edit(2, cell, int(value) + 1, value)["saved"]
        assert "Stop every server" in site.run("restore", tmp_path / "all.zip", "--overwrite", status=2).stderr
        other.run("restore", tmp_path / "all.zip")
        assert "backup of another database" in other.run("backup", tmp_path / "all.zip", status=2).stderr
        assert list(contents(other)["pdfs"].values()) == [
            hashlib.sha256(reviewer.get("/library/1/all.pdf").content).hexdigest()
        ]
        # The history and the inputs are from one moment.
        source = """
from radhaz_site.core.models import Event
from stations.models import Station
edits = Event.objects.filter(summary="Changed antenna R1").count()
print(Station.objects.get(pk=2).antennas.first().entered.units - edits)
print(bytes(Station.objects.latest("pk").filed_studies.get().content).decode())"""
        assert other.python(source) == f"400\n{study.strip()}"


@pytest.mark.both_databases
def test_restore_keeps_data_unless_told_and_a_damaged_file_changes_nothing(tmp_path):
    with Installation(tmp_path).populate() as site:
        before, whole = contents(site), FIXTURE.read_bytes()
        assert "Add --overwrite" in site.run("restore", FIXTURE, status=2).stderr
        for damaged in (whole[:-2000], whole[:9000] + bytes([whole[9000] ^ 1]) + whole[9001:]):
            (tmp_path / "damaged.zip").write_bytes(damaged)
            assert "is damaged" in site.run("restore", "damaged.zip", "--overwrite", status=2).stderr
        assert contents(site) == before
        site.run("restore", FIXTURE, "--overwrite")
        [kept] = (tmp_path / "data" / "backups").glob("before-restore-*.zip")
        assert contents(site)["pdfs"]
        kept.rename(tmp_path / "kept.zip")
        site.run("restore", "kept.zip", "--overwrite")
        assert contents(site) == before


def test_serve_backs_up_before_it_migrates_and_refuses_a_later_database(tmp_path):
    with Installation(tmp_path / "first", "") as site, Installation(tmp_path / "second", "") as other:
        assert "no RadHaz database" in site.run("backup", "all.zip", status=2).stderr
        site.populate()
        assert "not a RadHaz backup" in site.run("backup", "data/radhaz.sqlite3", status=2).stderr
        site.run("migrate", "reports", "zero")
        site.serve("--no-worker")
        [kept] = (site.folder / "data" / "backups").glob("before-upgrade-*.zip")
        assert "Restored 4 stations" in other.run("restore", kept).stdout
        other.python(
            "from django.db.migrations.recorder import MigrationRecorder\n"
            "MigrationRecorder.Migration(app='stations', name='9999').save()"
        )
        assert "later release" in other.run("serve", status=2).stderr
        (other.folder / "data" / "radhaz.sqlite3").write_bytes(b"not a database" * 99)
        assert "move radhaz.sqlite3* out" in other.run("restore", kept, "--overwrite", status=2).stderr
