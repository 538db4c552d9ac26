"""API tokens, apart from their pages."""

from datetime import timedelta

import pytest
from django.utils import timezone

from radhaz_site.accounts.models import ApiToken
from radhaz_site.accounts.tokens import TokenRefusedError, issue_token, revoke_token, token_for
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError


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
