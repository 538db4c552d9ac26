"""What every operation of the API shares: who may call it, its version, and its errors."""

import errno
import re
from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.db import transaction
from django.test import Client
from django.utils import timezone

from radhaz_site.accounts.models import ApiToken, User
from radhaz_site.accounts.tokens import revoke_token
from radhaz_site.core.models import Event
from radhaz_site.core.waiting import WaitedTooLongError
from stations.models import Station
from tests.api import Api, problems
from tests.api_operations import ApiSite, operations


def test_a_token_says_whose_it_is(api):
    identity = api.get("me/")
    assert (identity["username"], identity["roles"], identity["read_only"]) == ("consultant", ["consultant"], False)


@pytest.mark.parametrize(
    "header", ["", "Bearer", "Bearer ", "Bearer wrong", "Basic {secret}", "{secret}", "Bearer ÿ\0"]
)
def test_without_a_good_token_the_answer_is_401_even_in_a_signed_in_browser(api, consultant, header):
    for path in ("stations/", "stations/999/", "nowhere/", "calculate/", ""):
        response = consultant.client.get(f"/api/v1/{path}", headers={"Authorization": header.format(secret=api.secret)})
        assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
        assert response.json()["code"] == "unauthorized"


def test_a_token_opens_no_page(api, station):
    assert api.client.get(station.get_absolute_url())["Location"].startswith("/sign-in/")


@pytest.mark.parametrize(
    ("end", "words"),
    [
        (lambda api: revoke_token(api.token, None), "revoked"),
        (lambda api: ApiToken.objects.update(expires_at=timezone.now() - timedelta(seconds=1)), "expired"),
        (lambda api: User.objects.update(is_active=False), "deactivated"),
    ],
)
def test_a_token_that_has_ended_says_why(api, end, words):
    api.get("stations/")
    end(api)
    assert words in api.get("stations/", status=401)["error"]


def test_a_token_has_its_owners_roles_as_they_are_now(api):
    User.objects.update(is_consultant=False, is_staff=True)
    assert "consultant or reviewer" in api.get("stations/", status=403)["error"]


def test_no_operation_approves():
    assert not [name for name, each in operations().items() if re.search("approve(?!d)", f"{name} {each.path}")]


def test_every_write_to_a_station_needs_its_version(api, consultant, reviewer, quick_pdfs):
    site = ApiSite(consultant, reviewer)
    writes = [name for name, each in operations().items() if each.method != "GET" and "{station_id}" in each.path]
    assert len(writes) > 15
    events = Event.objects.count()
    for name in writes:
        with transaction.atomic():
            assert site.request(api, name, version=site.version - 1).json()["code"] == "stale_version", name
            assert list(problems(site.request(api, name, version=None).json())) == ["version"], name
    assert Event.objects.count() == events


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ('{"station": "A", "station": "B"}', 400, "“station” is given twice"),
        ('{"station": "A", "latitude": NaN}', 400, "NaN is not a number"),
        ('{"station": "A",}', 400, "line 1 column"),
        ("station=A", 400, "could not be read as JSON"),
        ('{"station": "Cañon"}'.encode("cp1252"), 400, "not in UTF-8"),
        ("[" * 100_000, 400, "nested too deeply"),
        ('{"station": "A", "latitude": 1' + "0" * 5000 + "}", 422, "finite"),
        ("", 422, "Send a JSON object"),
        ("[]", 422, "must be a JSON object"),
        ('{"name": "A"}', 422, "not known"),
    ],
    ids=lambda value: value if isinstance(value, int) else repr(value)[:30],
)
def test_a_body_that_cannot_be_read_says_why(api, body, status, words):
    assert words in api.call("POST", "stations/", body, status=status)["error"]
    assert not Station.objects.exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_as_windows_saves_it_is_read(api, encoding):
    assert api.call("POST", "stations/", '{"station": "Cañon"}\r\n'.encode(encoding), status=201)["station"] == "Cañon"


def test_a_wrong_address_or_method_gets_json_and_no_redirect(api):
    assert "ends with a slash" in api.call("POST", "stations", {"station": "A"}, status=404)["error"]
    assert api.get(f"stations/{'9' * 5000}/", status=404)["code"] == "not_found"
    assert api.get("stations/999/", status=404)["error"] == "There is no station 999."
    response = api.request("DELETE", "stations/1/")
    assert (response.status_code, response["Allow"], response.json()["code"]) == (405, "GET, PATCH", "wrong_method")


@pytest.mark.parametrize(
    ("fault", "status", "code", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), 507, "disk_full", "The disk is full"),
        (WaitedTooLongError("RadHaz gave up waiting."), 503, "unavailable", "gave up waiting"),
    ],
)
def test_a_fault_of_the_server_is_named_in_json(api, monkeypatch, fault, status, code, words):
    monkeypatch.setattr(Station, "save", Mock(side_effect=fault))
    api.client.raise_request_exception = False
    refusal = api.call("POST", "stations/", {"station": "Ridge"}, status=status)
    assert (refusal["code"], words in refusal["error"]) == (code, True)


def test_a_body_that_is_too_large_is_refused_in_json(api, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    assert api.call("POST", "calculate/", " " * 101, status=413)["code"] == "too_large"


def test_the_document_needs_no_token_and_names_no_other_host(db):
    response = Client().get("/api/v1/openapi.json")
    assert (response.json()["openapi"], "/api/v1/stations/" in response.json()["paths"]) == ("3.1.0", True)
    assert "http://" not in response.text
    assert "https://" not in response.text


def test_links_use_the_public_address(consultant, settings):
    settings.BASE_URL = "https://radhaz.example.com"
    assert Api(consultant).create()["page"].startswith("https://radhaz.example.com/stations/")
