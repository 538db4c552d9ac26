import re

import pytest
from django.test import Client

from radhaz_site.accounts.models import User
from radhaz_site.core.mail_delivery import send_due
from radhaz_site.core.models import Event
from radhaz_site.operations.first_run import setup_path
from stations.models import Station
from tests.helpers import fill, form_values, fresh, text_of
from tests.installation import PASSWORD

FIRST = {"username": "Ada", "full_name": "Ada Example", "password1": PASSWORD, "password2": PASSWORD}
NEW_PASSWORD = {"new_password1": "another passphrase", "new_password2": "another passphrase"}


def sign_in(username, password=PASSWORD, **extra):
    return Client().post("/sign-in/", {"username": username, "password": password}, **extra).status_code


@pytest.mark.django_db
def test_the_first_run_link_works_once(client):
    link = setup_path()
    assert client.post("/setup/guess/", FIRST).status_code == 404
    assert "too short" in text_of(client.post(link, FIRST | {"password1": "x", "password2": "x"}))
    assert client.post(link, FIRST).status_code == 302
    assert User.objects.get().roles == ["administrator"]
    assert not Station.objects.exists()
    assert Client().post(link, FIRST | {"username": "eve"}).status_code == 404
    assert setup_path() is None
    assert sign_in("ADA") == 302


def test_a_new_account_sets_its_own_password_through_a_link_that_works_once(administrator):
    page = fill(administrator, "/accounts/new/", username="Noor", full_name="Noor Example", is_staff="on")
    link = re.search(r"/password/set/\S+", text_of(page))[0]
    visitor = Client()
    assert visitor.post(visitor.get(link).url, NEW_PASSWORD).status_code == 302
    assert sign_in("noor", "another passphrase") == 302
    assert "no longer works" in text_of(Client().get(link, follow=True))
    assert ["Roles", "", "staff"] in Event.objects.get(summary="Added the account noor").changes


def test_an_account_needs_a_role_and_a_free_username(administrator):
    assert "at least one role" in text_of(fill(administrator, "/accounts/new/", username="a", full_name="A"))
    taken = fill(administrator, "/accounts/new/", username="Administrator", full_name="A", is_staff="on")
    assert "Another account has this username" in text_of(taken)


def test_the_last_administrator_stays(administrator):
    page = fill(administrator, f"/accounts/{administrator.pk}/", is_administrator="", is_staff="on")
    assert "only administrator" in text_of(page)
    assert fresh(administrator).is_administrator


def test_a_deactivated_account_loses_access_at_once(administrator, consultant):
    stale_page = form_values(administrator.client.get(f"/accounts/{consultant.pk}/"))
    assert consultant.client.get("/stations/").status_code == 200
    fill(administrator, f"/accounts/{consultant.pk}/", is_active="")
    assert consultant.client.get("/stations/").status_code == 302
    assert sign_in("consultant") == 200
    administrator.client.post(f"/accounts/{consultant.pk}/", stale_page | {"title": "Lead"})
    assert (fresh(consultant).title, fresh(consultant).is_active) == ("Lead", False)


def test_sign_in_is_throttled_for_that_name_and_address_alone(consultant, reviewer):
    attempts = [
        sign_in(name, "wrong") for name in ("consultant", "Consultant", "CONSULTANT", "consultant", "consultant")
    ]
    assert attempts == [200, 200, 200, 200, 429]
    assert sign_in("consultant") == 429
    assert sign_in("reviewer") == 302
    assert sign_in("consultant", REMOTE_ADDR="127.0.0.2") == 302


def test_changing_a_password_ends_other_sign_ins(staff):
    elsewhere = Client()
    elsewhere.post("/sign-in/", {"username": "staff", "password": PASSWORD})
    assert staff.client.post("/password/", {"old_password": PASSWORD, **NEW_PASSWORD}).status_code == 302
    assert (staff.client.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_reset_by_mail_uses_the_configured_address(staff, client, settings, mailoutbox):
    assert "Ask an administrator" in text_of(client.get("/password/forgot/"))
    settings.EMAIL_HOST, settings.BASE_URL = "localhost", "http://radhaz.example"
    for address in ("nobody@example.com", "STAFF@example.com"):
        assert client.post("/password/forgot/", {"email": address}).status_code == 302
    send_due()
    [mail] = mailoutbox
    link = re.search(r"http://radhaz\.example(\S+)", mail.body)[1]
    client.post(client.get(link).url, NEW_PASSWORD)
    assert sign_in("staff", "another passphrase") == 302


def test_home_shows_each_role_its_work(station, consultant, reviewer, staff, administrator):
    homes = {user.username: text_of(user.client.get("/")) for user in (consultant, reviewer, staff, administrator)}
    for work, role in (
        ("Cañon City", "consultant"),
        ("Waiting for review", "reviewer"),
        ("Administration", "administrator"),
    ):
        assert [name for name, text in homes.items() if work in text] == [role]
    assert "Recently approved" in homes["staff"]


def test_no_sign_in_outlasts_a_deactivation(administrator, staff):
    url = f"/accounts/{staff.pk}/"
    fill(administrator, url, is_active=[])
    assert "Send this link" in text_of(fill(administrator, url, is_active="on"))
    assert staff.client.get("/library/").status_code == 302


def test_reset_mail_goes_once_in_ten_minutes(client, staff, settings, django_capture_on_commit_callbacks):
    settings.EMAIL_HOST, settings.BASE_URL = "localhost", "http://testserver"
    with django_capture_on_commit_callbacks() as mails:
        for _ in range(3):
            client.post("/password/forgot/", {"email": staff.email})
    assert len(mails) == 1
