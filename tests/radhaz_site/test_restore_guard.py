"""No restore replaces the data under a server or a worker."""

import io
import os
import sys
from contextlib import nullcontext

import psycopg
import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from radhaz_site.core import leases, presence
from radhaz_site.core.locks import maintenance
from radhaz_site.core.presence import Presence, others_serving
from radhaz_site.core.waiting import WaitedTooLongError
from radhaz_site.operations import backup
from tests.helpers import text_of
from tests.installation import Installation, wait_until
from tests.threads import at_once

pytestmark = pytest.mark.django_db(transaction=True)

# As a server does that loads the application, and then goes into the background.
FORKING_WSGI_SERVER = """
import os, time
import radhaz_site.wsgi
from radhaz_site.core import presence
if not os.fork():
    while not presence._this_process._is_known():
        time.sleep(0.1)
    print("loaded", flush=True)
    time.sleep(600)
"""


@pytest.fixture
def site(tmp_path, settings):
    """An installation whose locks are this test's. On PostgreSQL it has a data folder of its own."""
    if connection.vendor == "postgresql":
        url = os.environ["TEST_POSTGRES_URL"].replace("/postgres?", f"/{connection.settings_dict['NAME']}?")
        made = Installation(tmp_path, url)
    else:
        made = Installation(tmp_path).populate()
        settings.DATA_DIR = tmp_path / "data"
    with made:
        yield made


@pytest.fixture
def server(monkeypatch, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(presence, "_this_process", this := Presence())
    yield this
    this.end()


@pytest.fixture
def restore(consultant, monkeypatch):
    """The command, with `step` in place of the copying."""

    def run(step=lambda: None):
        monkeypatch.setattr(backup, "verified_copy", nullcontext)
        monkeypatch.setattr(backup, "back_up_into_data_folder", str)
        monkeypatch.setattr(backup, "replace_everything", lambda _: step())
        call_command("restore", "example.zip", overwrite=True, stdout=(said := io.StringIO()))
        return said.getvalue()

    return run


@pytest.mark.parametrize("kind", ["serve", "worker", "wsgi"])
def test_a_process_that_has_had_no_work_stops_a_restore_until_it_is_killed(site, restore, kind, monkeypatch):
    if kind == "serve":
        with maintenance():
            site.start("serve", "--port", "0", "--no-worker", ready="Waiting for another RadHaz process")
            assert "serving at" not in site.log.read_text()
        wait_until(lambda: "serving at" in site.log.read_text())
    elif kind == "worker":
        site.start("worker", ready="waiting for jobs")
    else:
        site.command = sys.executable
        site.start("-c", FORKING_WSGI_SERVER, ready="loaded")
        site.servers[0].wait()
        wait_until(lambda: "loaded" in site.log.read_text())
    with pytest.raises(CommandError, match=r"RadHaz is running on this database: .*process .* Stop every server"):
        restore()
    site.kill()
    monkeypatch.setattr(leases, "SILENT_LOOKS", 2)
    wait_until(lambda: not others_serving())
    assert "Restored" in restore()


def test_overwriting_is_refused_under_a_server_that_has_no_data_yet(restore, server, monkeypatch):
    monkeypatch.setattr(leases, "RENEW_EVERY_S", 0.1)
    monkeypatch.setattr(backup, "holds_data", lambda: False)
    server.confirm()
    with pytest.raises(CommandError, match="RadHaz is running on this database"):
        restore()


def test_a_server_that_starts_during_a_restore_refuses_requests_until_it_is_over(restore, server, client, monkeypatch):
    monkeypatch.setattr(presence, "BRIEF_WAIT_S", 0)
    client.raise_request_exception, pages = False, []
    restore(lambda: pages.extend(at_once(lambda: client.get("/healthz"))))
    assert pages[0].status_code == 503
    assert "upgrading or restoring the database" in text_of(pages[0])
    assert client.get("/healthz").status_code == 200
    assert others_serving()
    server.end()
    assert others_serving() == []


@pytest.mark.postgres
def test_a_server_is_still_known_after_its_connections_are_cut(server, monkeypatch):
    monkeypatch.setattr(leases, "RENEW_EVERY_S", 0.1)
    server.confirm()
    assert others_serving()
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(pg_terminate_backend(pid, 5000)) FROM pg_stat_activity "
            "WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )
        assert cursor.fetchone()[0]
    assert others_serving()


@pytest.mark.postgres
def test_a_suspended_server_that_was_passed_over_waits_for_the_restore(server, monkeypatch):
    monkeypatch.setattr(leases, "RENEW_EVERY_S", 600)
    monkeypatch.setattr(leases, "SILENT_LOOKS", 2)
    monkeypatch.setattr(presence, "TRUSTED_FOR_S", 0)
    server.confirm()
    with maintenance():
        assert others_serving() == []
        [error] = at_once(lambda: server.confirm(0))
    assert isinstance(error, WaitedTooLongError)


@pytest.mark.postgres
def test_an_earlier_release_is_known_by_its_connection(restore):
    earlier = psycopg.connect(**{**connection.get_connection_params(), "application_name": "radhaz"})
    with earlier, pytest.raises(CommandError, match="an earlier release"):
        restore()
