import pytest
from axes.models import AccessAttempt
from django.core.management import call_command
from django.test import Client

from tests.installation import PASSWORD

PROXY = "127.0.0.1"


@pytest.fixture(autouse=True)
def _behind_a_proxy(settings, staff):
    settings.TRUSTED_PROXY = PROXY


def sign_in(forwarded_for, password="wrong", **headers):
    values = {"username": "staff", "password": password}
    return Client().post("/sign-in/", values, HTTP_X_FORWARDED_FOR=forwarded_for, **headers).status_code


def test_a_failed_sign_in_is_recorded_under_a_plain_address():
    recorded_by_header = {
        "192.0.2.7:51234": "192.0.2.7",
        "[2001:db8::2]:443": "2001:db8::2",
        '"[2001:DB8::2]"': "2001:db8::2",
        "2001:db8:0:0:0:0:0:2:51234": "2001:db8::2",
        "fe80::1%eth0": "fe80::1",
        "::ffff:192.0.2.7": "192.0.2.7",
        "198.51.100.1, unknown,192.0.2.7": "192.0.2.7",
        **dict.fromkeys(["unknown", "", ",", "192.0.2.7, _hidden", "[", ":1.2", "1\0", "9" * 5000, "999.1.1.1"], PROXY),
    }
    for header, recorded in recorded_by_header.items():
        assert sign_in(header) == 200
        assert AccessAttempt.objects.get().ip_address == recorded, header
        AccessAttempt.objects.all().delete()


def test_only_the_trusted_proxy_is_believed():
    assert sign_in("192.0.2.7", REMOTE_ADDR="198.51.100.1") == sign_in("192.0.2.7", REMOTE_ADDR="") == 200
    assert {each.ip_address for each in AccessAttempt.objects.all()} == {"198.51.100.1", "0.0.0.0"}


def test_odd_headers_are_recorded_with_the_attempt():
    odd = "a\0\xff\udcff" * 2000
    assert [sign_in("", HTTP_USER_AGENT=odd, HTTP_ACCEPT=odd) for _ in range(5)] == [200, 200, 200, 200, 429]


@pytest.mark.parametrize(
    ("addresses", "neighbor"),
    [
        ([f"2001:db8:0:1:{n}::{n}" for n in range(1, 7)], "2001:db8:0:2::1"),
        (["192.0.2.7", "::ffff:192.0.2.7", "[::ffff:c000:207]:443"] * 2, "::ffff:192.0.2.8"),
    ],
)
def test_one_network_is_throttled_as_one(addresses, neighbor):
    assert [sign_in(each) for each in addresses[:5]] == [200, 200, 200, 200, 429]
    assert sign_in(addresses[5], PASSWORD) == 429
    assert sign_in(neighbor, PASSWORD) == 302


@pytest.mark.parametrize(
    "lifting",
    [
        ("axes_reset_username", "staff"),
        ("axes_reset_ip", "2001:db8::9"),
        ("axes_reset_ip_username", "2001:db8::9", "staff"),
    ],
)
def test_an_earlier_lockout_holds_until_it_is_lifted(lifting):
    AccessAttempt.objects.create(username="staff", ip_address="2001:db8::2", failures_since_start=5)
    AccessAttempt.objects.create(username="another", ip_address="192.0.2.7", failures_since_start=5)
    assert sign_in("2001:db8::2", PASSWORD) == sign_in("2001:db8::9", PASSWORD) == 429
    call_command(*lifting)
    assert sign_in("2001:db8::2", PASSWORD) == 302
    assert AccessAttempt.objects.get().username == "another"
