"""The order of SQLite's writers."""

import os
import sqlite3
from contextlib import closing, contextmanager, suppress

import pytest
from django.db import connection, transaction
from filelock import lock_descriptor

from radhaz_site.core import history, waiting
from radhaz_site.core.backends.sqlite import writers
from radhaz_site.core.models import Event
from radhaz_site.core.waiting import WaitedTooLongError
from tests.installation import wait_until
from tests.threads import at_once, in_background

pytestmark = [pytest.mark.sqlite, pytest.mark.django_db(transaction=True)]


def write(summary="Example"):
    history.event(None, summary).save()


def written():
    return list(Event.objects.order_by("id").values_list("summary", flat=True))


def queue_length():
    return len(writers.queue_for(connection.settings_dict["NAME"]))


@contextmanager
def turnstile_of_another_process():
    """Yields a function that tries to enter it."""
    descriptor = os.open(f"{connection.settings_dict['NAME']}-turn", os.O_RDONLY | os.O_CREAT)
    try:
        yield lambda: lock_descriptor(descriptor, blocking=False)
    finally:
        os.close(descriptor)


def test_transactions_and_single_statements_go_in_the_order_in_which_they_came():
    names, waiters = [f"Writer {number}" for number in range(8)], []
    with transaction.atomic():
        for number, name in enumerate(names):
            waiters.append(in_background(transaction.atomic(write) if number % 2 else write, name))
            wait_until(lambda: queue_length() == len(waiters) + 1)
        assert at_once(written) == [[]], "A reader does not queue."
    write("The first, again")
    assert [each.result() for each in waiters] == [None] * 8
    assert written() == [*names, "The first, again"]


def test_a_writer_that_gives_up_leaves_the_queue(settings):
    settings.WAIT_LIMIT_S = 0
    with transaction.atomic():
        [error] = at_once(write)
        assert isinstance(error, WaitedTooLongError)
        assert queue_length() == 1
    write("Later")
    assert written() == ["Later"]


@pytest.mark.parametrize("fault", ["SELECT * FROM absent", "INSERT INTO absent VALUES (1)", "ROLLBACK", "close"])
def test_a_turn_ends_however_its_transaction_does(fault):
    def fail():
        connection.close() if fault == "close" else connection.cursor().execute(fault)
        raise ValueError

    for step in (fail, transaction.atomic(fail)):
        with suppress(Exception):
            step()
        assert queue_length() == 0
    assert at_once(write) == [None]


def test_a_process_that_waits_keeps_the_last_writer_from_going_again(monkeypatch, caplog):
    monkeypatch.setattr(waiting, "QUIET_FOR_S", 0)
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other, turnstile_of_another_process() as enter:
        other.execute("BEGIN IMMEDIATE")
        waiter = in_background(write)
        wait_until(lambda: "Waiting for another change to the database" in caplog.text)
        assert not enter()
        other.rollback()
        waiter.result()
        assert enter()


def test_a_process_that_came_first_goes_first_unless_it_is_suspended(monkeypatch, settings):
    settings.WAIT_LIMIT_S = 0
    with turnstile_of_another_process() as enter:
        assert enter()
        with pytest.raises(WaitedTooLongError):
            write("Too soon")
        monkeypatch.setattr(writers, "TURNSTILE_PATIENCE_S", 0)
        write("Patience over")
    assert written() == ["Patience over"]
