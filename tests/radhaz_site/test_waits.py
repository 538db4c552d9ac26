"""Every wait says what it is for, and ends."""

import os
import signal
import sqlite3
import zlib
from contextlib import closing

import psycopg
import pytest
from django.db import connection, transaction

from radhaz_site.accounts.models import User
from radhaz_site.core import leases, waiting
from radhaz_site.core.backends.postgresql import base as postgresql
from radhaz_site.core.locks import exclusive, maintenance
from radhaz_site.core.permanence import guards_are_installed, install_guards, remove_guards
from radhaz_site.core.waiting import WaitedTooLongError
from radhaz_site.jobs import running
from stations.service.editor import locked_station
from tests.helpers import text_of
from tests.threads import at_once

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def impatient(settings, monkeypatch):
    settings.WAIT_LIMIT_S = 1
    monkeypatch.setattr(waiting, "QUIET_FOR_S", 0)


def maintain(limit_s=0.2):
    with maintenance(limit_s):
        return "done"


def query(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)
        return cursor.fetchall()


def test_a_page_that_waits_for_a_station_ends_by_saying_so(station, consultant, impatient, caplog):
    consultant.client.raise_request_exception = False
    with transaction.atomic():
        locked_station(station.pk)
        [page] = at_once(lambda: consultant.client.post(f"/stations/{station.pk}/cells/", "{}", "application/json"))
    assert page.status_code == 503
    assert "RadHaz gave up waiting for" in text_of(page)
    assert "Waiting for" in caplog.text


def test_a_single_statement_that_gave_up_is_not_made_later(consultant, impatient):
    def rename():
        with pytest.raises(WaitedTooLongError):
            User.objects.update(title="Late")
        return User.objects.get().title

    with transaction.atomic():
        User.objects.update(full_name="First")
        assert at_once(rename) == ["Engineer"]
    assert list(User.objects.values_list("full_name", "title")) == [("First", "Engineer")]


def test_a_named_lock_is_given_up_on(impatient):
    with exclusive("example"):
        [error] = at_once(exclusive("example")(lambda: None))
    assert isinstance(error, WaitedTooLongError)


def give_up(run):
    raise WaitedTooLongError("RadHaz gave up waiting for an example.")


def test_a_job_that_gave_up_shows_why(consultant, monkeypatch):
    monkeypatch.setattr(running, "may_run", lambda *_: True)
    monkeypatch.setattr(running, "import_string", lambda _: give_up)
    job = running.start(give_up, "Example", consultant, {}, at_once=True)
    job.refresh_from_db()
    assert (job.state, job.message) == ("failed", "RadHaz gave up waiting for an example.")


def test_one_upgrade_waits_aloud_for_another(impatient, caplog):
    with maintenance():
        assert maintain() == "done"
        [error] = at_once(maintain)
    assert "gave up waiting for another RadHaz process to finish upgrading" in str(error)
    assert "Waiting for another RadHaz process" in caplog.text
    assert at_once(maintain) == ["done"]


def test_a_start_lays_the_guards_only_if_they_are_missing():
    install_guards()
    assert guards_are_installed()
    remove_guards()
    assert not guards_are_installed()


@pytest.mark.sqlite
def test_an_upgrade_waits_for_an_earlier_releases_file_lock(settings):
    with closing(sqlite3.connect(settings.DATA_DIR / "upgrade.lock")) as earlier:
        earlier.execute("BEGIN EXCLUSIVE")
        with pytest.raises(WaitedTooLongError):
            maintain()


@pytest.mark.postgres
def test_an_upgrade_waits_for_an_earlier_releases_session_lock():
    address = {**connection.get_connection_params(), "application_name": "radhaz"}
    with psycopg.connect(**address) as earlier:
        earlier.execute("SELECT pg_advisory_lock(%s)", [zlib.crc32(b"upgrade")])
        with pytest.raises(WaitedTooLongError, match="an earlier release"):
            maintain()


@pytest.mark.postgres
def test_the_lock_of_a_killed_upgrade_is_taken_over(monkeypatch):
    monkeypatch.setattr(leases, "SILENT_LOOKS", 2)
    leases.make_table()
    query("INSERT INTO radhaz_lease VALUES ('upgrade', gen_random_uuid(), 'a killed process') RETURNING 1")
    assert maintain(60) == "done"


@pytest.mark.postgres
def test_nothing_is_kept_in_a_session_that_a_pool_could_hand_to_another(consultant, reviewer):
    with maintenance():
        for _ in User.objects.iterator(1):
            assert query("SELECT name FROM pg_cursors WHERE is_holdable") == []
        for _ in range(10):
            assert query("SELECT name FROM pg_prepared_statements") == []
        ours = "database = (SELECT oid FROM pg_database WHERE datname = current_database())"
        assert query(f"SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND {ours}") == []
    # PgBouncer carries the time zone from one session to the next.
    assert set(query("SELECT name FROM pg_settings WHERE source = 'session'")) <= {("TimeZone",)}


@pytest.mark.postgres
def test_a_database_that_has_gone_silent_is_given_up_on(impatient, monkeypatch):
    monkeypatch.setattr(postgresql, "CANCEL_WITHIN_S", 0.5)
    [(backend,)] = query("SELECT pg_backend_pid()")
    os.kill(backend, signal.SIGSTOP)
    try:
        with pytest.raises(WaitedTooLongError, match="gave up waiting for PostgreSQL"), transaction.atomic():
            query("SELECT 1")
    finally:
        os.kill(backend, signal.SIGCONT)
    assert query("SELECT 1") == [(1,)]
