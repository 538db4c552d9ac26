import os
import re
import subprocess
import sys
import threading
import zipfile
from datetime import timedelta

import pytest
from django.conf import settings as django_settings
from django.db import connection, transaction
from django.utils import timezone

from radhaz_site.core.mail import send_after_commit
from radhaz_site.core.mail_delivery import send_due
from radhaz_site.core.models import OutgoingMail
from radhaz_site.operations.backup import back_up
from tests.helpers import approve, submit, text_of
from tests.installation import wait_until
from tests.mail_server import MailServer

LATER = "451 Try again later"
# What another WSGI server does, on the test's database, and with less waiting.
LOAD_THE_APPLICATION = """
import sys, time
from django.conf import settings
settings.DATABASES["default"]["NAME"] = sys.argv[1]
sleep, time.sleep = time.sleep, lambda seconds: sleep(seconds / 50)
import radhaz_site.wsgi
sleep(120)
"""


@pytest.fixture
def server(settings, db):
    with MailServer() as started:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", started.port, False
        settings.BASE_URL = "http://radhaz.example"
        yield started
    for thread in threading.enumerate():
        if thread.name == "mail":
            thread.join()


def send_when_due():
    OutgoingMail.objects.waiting().update(next_attempt_at=timezone.now())
    send_due()


def test_mail_goes_as_soon_as_its_cause_is_committed_and_only_then(server, transactional_db):
    for subject in ("Undone", "Done"):
        with transaction.atomic():
            send_after_commit(["a@example.com", "", "a@example.com"], f"{subject}\nby Zoë", "Text")
            transaction.set_rollback(subject == "Undone")
    wait_until(lambda: not OutgoingMail.objects.exists())
    assert [(each["To"], each["Subject"]) for each in server.accepted] == [("a@example.com", "Done by Zoë")]


def test_failing_mail_stops_nothing_and_is_tried_less_and_less_often(server, station, consultant, reviewer, quick_pdfs):
    server.replies["MAIL"] = LATER
    assert approve(submit(station, consultant), reviewer).state == "approved"
    waits_s = []
    for _ in range(10):
        before = timezone.now()
        send_when_due()
        waits_s.append((OutgoingMail.objects.earliest("id").next_attempt_at - before).total_seconds() // 10 * 10)
    assert waits_s == [10, 20, 40, 80, 160, 320, 640, 1280, 1800, 1800]
    # A server that takes the message and then parts badly must not get it twice.
    server.replies = {"QUIT": "421 gone"}
    send_due()
    assert server.accepted == []
    send_when_due()
    assert [each["To"] for each in server.accepted] == ["reviewer@example.com", "consultant@example.com"]
    assert not OutgoingMail.objects.exists()


def test_an_administrator_sees_what_waits_and_what_was_given_up(server, administrator):
    server.replies["RCPT"] = "550 No <b>such</b> user"
    send_after_commit(["gone@example.com"], "Refused", "Private text")
    send_due()
    server.replies["RCPT"] = LATER
    send_after_commit(["a@example.com"], "Stale", "Private text")
    OutgoingMail.objects.update(queued_at=timezone.now() - timedelta(days=3, minutes=1))
    send_after_commit(["b@example.com"], "Fresh", "Private text")
    send_due()
    assert "1 waiting, 2 given up" in text_of(administrator.client.get("/"))
    page = text_of(administrator.client.get("/mail/"))
    assert re.search(r"Fresh .*451 Try again later Waiting Stale .* Given up Refused .*No <b>such</b> user", page)
    assert "Private" not in page

    server.replies.clear()
    OutgoingMail.objects.filter(subject="Refused").update(queued_at=timezone.now() - timedelta(days=31))
    send_due()
    administrator.client.post("/mail/")
    send_due()
    assert [each["Subject"] for each in server.accepted] == ["Stale", "Fresh"]
    assert "No mail is waiting" in text_of(administrator.client.get("/mail/"))


def test_a_password_link_is_never_stored(server, staff, client, caplog):
    server.replies["DATA"] = "451 Suspect: {body}"
    client.post("/password/forgot/", {"email": staff.email})
    send_due()
    token = server.offered[0].get_content().split("/")[-2]
    stored = str(OutgoingMail.objects.values().get())
    assert "Suspect" in stored
    assert token not in stored + caplog.text


@pytest.mark.parametrize("change", [{"is_active": False}, {"email": "new@example.com"}, {"password": "another"}])
def test_a_late_password_link_is_dropped_if_the_account_has_changed(server, staff, client, change):
    client.post("/password/forgot/", {"email": staff.email})
    type(staff).objects.update(**change)
    assert OutgoingMail.objects.count() == 1
    send_due()
    assert (server.offered, OutgoingMail.objects.count()) == ([], 0)


@pytest.mark.sqlite
def test_a_backup_holds_no_mail(transactional_db, tmp_path):
    OutgoingMail.objects.create(recipient="a@example.com", subject="Example", body="Private text")
    back_up(tmp_path / "backup.zip")
    with zipfile.ZipFile(tmp_path / "backup.zip") as backup:
        assert b"Private text" not in backup.read("radhaz.sqlite3")


def test_mail_in_flight_is_left_to_its_sender_until_that_is_killed(server, transactional_db):
    OutgoingMail.objects.create(recipient="a@example.com", subject="In flight", body="Text")
    server.may_answer.clear()
    environment = {
        **os.environ,
        "DJANGO_SETTINGS_MODULE": "radhaz_site.settings",
        "RADHAZ_DATA_DIR": str(django_settings.DATA_DIR),
        "RADHAZ_SMTP_HOST": "127.0.0.1",
        "RADHAZ_SMTP_PORT": str(server.port),
        "RADHAZ_SMTP_SECURITY": "none",
    }
    command = [sys.executable, "-c", LOAD_THE_APPLICATION, connection.settings_dict["NAME"]]
    with subprocess.Popen(command, env=environment) as sender, pytest.MonkeyPatch.context() as patch:
        try:
            wait_until(lambda: server.offered)
            an_hour_on = timezone.now() + timedelta(hours=1)
            patch.setattr(timezone, "now", lambda: an_hour_on)
            send_due()
            assert (len(server.offered), OutgoingMail.objects.get().attempts) == (1, 1)
        finally:
            sender.kill()
        sender.wait()
        server.may_answer.set()
        wait_until(lambda: send_due() or not OutgoingMail.objects.exists())
    first, second = server.offered
    assert first["Message-ID"] == second["Message-ID"]
