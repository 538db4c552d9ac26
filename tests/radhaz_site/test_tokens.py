"""API tokens, apart from their pages."""

import threading
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.utils import timezone

from radhaz_site.accounts.models import ApiToken, User
from radhaz_site.accounts.tokens import TokenRefusedError, issue_token, revoke_token, token_for
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from tests.installation import Installation


def test_a_secret_finds_its_token_with_its_owners_present_roles(consultant, django_assert_num_queries):
    token, secret = issue_token(consultant, "Site sync", read_only=True)
    consultant.is_consultant, consultant.is_staff = False, True
    consultant.save()
    assert token_for(secret) == token
    with django_assert_num_queries(1):
        found = token_for(secret)
        assert (found.user.roles, found.read_only) == (["staff"], True)


def test_the_secret_is_stored_nowhere(consultant):
    token, secret = issue_token(consultant, "Site sync")
    revoke_token(token, consultant)
    assert secret[8:-5] not in str([*ApiToken.objects.values(), *Event.objects.values()])
    with pytest.raises(TokenRefusedError, match="not known"):
        token_for(token.secret_sha256)


@pytest.mark.parametrize("junk", ["", " ", "\0", "radhaz_\ud800", "é" * 100_000, "%"], ids=range(6))
def test_junk_is_an_unknown_token(consultant, junk):
    issue_token(consultant, "Site sync")
    with pytest.raises(TokenRefusedError, match="not known"):
        token_for(junk)


def test_a_token_expires_after_its_days(consultant, monkeypatch):
    start = timezone.now()
    _, secret = issue_token(consultant, "Site sync", days=3)
    monkeypatch.setattr(timezone, "now", lambda: start + timedelta(hours=71))
    assert token_for(secret).name == "Site sync"
    monkeypatch.setattr(timezone, "now", lambda: start + timedelta(hours=73))
    with pytest.raises(TokenRefusedError, match="This token expired on"):
        token_for(secret)


def test_making_and_revoking_are_in_the_history_once_each(consultant, administrator):
    token, secret = issue_token(consultant, " Site\n sync ", by=consultant)
    stale = ApiToken.objects.get()
    revoke_token(token, administrator)
    revoke_token(stale, consultant)
    with pytest.raises(TokenRefusedError, match="This token was revoked on"):
        token_for(secret)
    described = f"the API token “Site sync” (ending in {secret[-4:]}) of consultant"
    assert list(Event.objects.order_by("pk").values_list("actor_name", "summary")) == [
        ("Example Consultant", f"Made {described}"),
        ("Example Administrator", f"Revoked {described}"),
    ]


@pytest.mark.parametrize(("name", "days"), [(" ", 1), ("a" * 81, 1), ("a\0", 1), ("\udcff", 1), ("a", 0), ("a", 731)])
def test_a_bad_name_or_lifetime_is_refused(consultant, name, days):
    with pytest.raises(RefusedError, match="must"):
        issue_token(consultant, name, days=days)
    assert not ApiToken.objects.exists()


def last_use():
    return ApiToken.objects.get().last_used_at


def test_use_is_noted_every_five_minutes(consultant, monkeypatch):
    _, secret = issue_token(consultant, "Site sync")
    start = timezone.now()
    for minutes, noted_minutes in [(0, 0), (4, 0), (6, 6)]:
        monkeypatch.setattr(timezone, "now", lambda minutes=minutes: start + timedelta(minutes=minutes))
        token_for(secret)
        assert last_use() == start + timedelta(minutes=noted_minutes)


def test_a_token_works_when_its_use_cannot_be_written(consultant):
    token, secret = issue_token(consultant, "Site sync")
    on_sqlite = connection.vendor == "sqlite"
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("PRAGMA query_only = ON" if on_sqlite else "SET LOCAL transaction_read_only = on")
        try:
            assert (token_for(secret), last_use()) == (token, None)
        finally:
            if on_sqlite:
                cursor.execute("PRAGMA query_only = OFF")
        transaction.set_rollback(True)


@pytest.mark.django_db(transaction=True)
def test_a_token_does_not_wait_for_a_writer_and_later_writes_still_do(consultant):
    token, secret = issue_token(consultant, "Site sync")
    holding, finish = threading.Event(), threading.Event()

    def write_slowly():
        with transaction.atomic():
            ApiToken.objects.update(name="Renamed")
            holding.set()
            finish.wait(30)
        connection.close()

    writer = threading.Thread(target=write_slowly)
    writer.start()
    holding.wait(30)
    assert token_for(secret) == token
    assert (writer.is_alive(), last_use()) == (True, None)
    threading.Timer(0.2, finish.set).start()
    revoke_token(token, consultant)
    writer.join()
    assert token.revoked_at


@pytest.fixture
def run_token_command(monkeypatch, capsys):
    monkeypatch.setattr("radhaz_site.operations.management.commands.token.bring_up_to_date", lambda say: None)

    def run(*words):
        call_command("token", *words)
        return capsys.readouterr().out

    return run


def test_the_command_prints_the_token_last(consultant, run_token_command):
    plain = token_for(run_token_command("Consultant").split()[-1])
    chosen = token_for(run_token_command("consultant", "--name", "Sync", "--read-only", "--days", "7").split()[-1])
    assert [
        (each.user, each.name, each.read_only, round((each.expires_at - each.created_at) / timedelta(days=1)))
        for each in (plain, chosen)
    ] == [(consultant, "Made on the server", False, 90), (consultant, "Sync", True, 7)]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["nobody"], "no account with the username 'nobody'"),
        (["\udcff"], "no account with the username"),
        (["staff"], "The account staff is deactivated"),
        (["consultant", "--days", "9" * 30], "from 1 to 730 days"),
    ],
    ids=["unknown", "undecodable", "deactivated", "days"],
)
def test_the_command_names_what_is_wrong(consultant, staff, run_token_command, words, cause):
    User.objects.filter(username="staff").update(is_active=False)
    with pytest.raises(CommandError, match=cause) as refusal:
        run_token_command(*words)
    assert (refusal.value.returncode, ApiToken.objects.count()) == (2, 0)


BACK_UP_REVOKE_AND_RESTORE = """
import io
from django.core.management import call_command
from radhaz_site.accounts.tokens import *
def run(*words):
    call_command(*words, stdout=(output := io.StringIO()))
    return output.getvalue().split()[-1]
def outcome(secret):
    try:
        return token_for(secret).name
    except TokenRefusedError as refusal:
        return " ".join(str(refusal).split()[2:4])
secrets = [run("token", "staff", "--name", name) for name in ("before", "after")]
revoke_token(token_for(secrets[0]), None)
run("backup", "all.zip")
revoke_token(token_for(secrets[1]), None)
secrets.append(run("token", "staff"))
run("restore", "all.zip", "--overwrite")
print([outcome(secret) for secret in secrets], outcome(run("token", "staff", "--name", "newest")))
"""


def test_a_restore_puts_tokens_back_as_they_were(tmp_path):
    with Installation(tmp_path).populate() as site:
        assert site.python(BACK_UP_REVOKE_AND_RESTORE) == "['was revoked', 'after', 'is not'] newest"
