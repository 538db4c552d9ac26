import re

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.utils import timezone

from radhaz_site.accounts.forms import password_path
from radhaz_site.accounts.models import ApiToken, User
from radhaz_site.accounts.tokens import TokenRefusedError, issue_token, token_for
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from tests.helpers import fill, form_values, text_of
from tests.installation import PASSWORD

OWN, EVERYONES = "/profile/tokens/", "/accounts/tokens/"
NEW_PASSWORD = {"new_password1": "another passphrase", "new_password2": "another passphrase"}
SECRET = re.compile(r"radhaz_\w{48}")


def test_a_token_is_shown_once_and_reloading_makes_no_other(staff):
    sent = form_values(staff.client.get(OWN)) | {"name": "<b>Sync</b>", "days": "30", "read_only": "on"}
    made = staff.client.post(OWN, sent)
    [secret] = SECRET.findall(made.content.decode())
    token = token_for(secret)
    assert (token.user, token.name, token.read_only) == (staff, "<b>Sync</b>", True)
    assert "no-store" in made["Cache-Control"]
    assert secret not in str([made.headers, made.cookies, [each.get_decoded() for each in Session.objects.all()]])

    reloaded = staff.client.post(OWN, sent, follow=True)
    assert "already made" in text_of(reloaded)
    assert f"<b>Sync</b> Read-only · ends in {secret[-4:]}" in text_of(reloaded)
    assert not SECRET.search(reloaded.content.decode())
    assert ApiToken.objects.count() == 1
    assert SECRET.search(text_of(fill(staff, OWN, name="<b>Sync</b>")))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [({"name": ""}, "required"), ({"name": "a\0"}, "Null"), ({"name": "a\x1b"}, "printable"), ({"days": "731"}, "730")],
)
def test_a_bad_request_for_a_token_names_the_cause(staff, typed, cause):
    page = staff.client.post(OWN, form_values(staff.client.get(OWN)) | {"name": "Sync"} | typed, follow=True)
    assert cause in text_of(page).replace("Up to 730", "")
    assert not ApiToken.objects.exists()


def test_people_see_and_revoke_only_their_own(staff, consultant):
    mine, _ = issue_token(staff, "Mine")
    theirs, _ = issue_token(consultant, "Theirs")
    assert "Theirs" not in text_of(staff.client.get(OWN))
    assert staff.client.post(f"{OWN}{theirs.pk}/revoke/").status_code == 404
    assert staff.client.get(f"{OWN}{mine.pk}/revoke/").status_code == 405
    assert "“Mine” is revoked" in text_of(staff.client.post(f"{OWN}{mine.pk}/revoke/", follow=True))
    assert list(ApiToken.objects.working()) == [theirs]


def test_an_administrator_sees_working_tokens_first_and_revokes_anyones(administrator, staff):
    working, revoked, expired = (issue_token(staff, name)[0] for name in ("First", "Second", "Third"))
    ApiToken.objects.filter(pk=expired.pk).update(expires_at=timezone.now())
    administrator.client.post(f"{EVERYONES}{revoked.pk}/revoke/")
    page = administrator.client.get(EVERYONES)
    assert re.search("First .* Example Staff .* Revoke Third .* Expired Second .* Revoked", text_of(page))
    assert f"{EVERYONES}{working.pk}/revoke/" in page.content.decode()
    assert Event.objects.get(summary__startswith="Revoked").actor_name == "Example Administrator"


def test_deactivating_an_account_revokes_its_tokens_for_good(administrator, staff):
    _, secret = issue_token(staff, "Sync")
    account = f"/accounts/{staff.pk}/"
    fill(administrator, account, title="Paralegal")
    assert token_for(secret).user == staff
    fill(administrator, account, is_active="")
    with pytest.raises(TokenRefusedError, match="deactivated"):
        token_for(secret)
    with pytest.raises(RefusedError, match="deactivated"):
        issue_token(staff, "Asked for just before")
    fill(administrator, account, is_active="on")
    with pytest.raises(TokenRefusedError, match="revoked"):
        token_for(secret)


def test_a_new_password_leaves_tokens_working_and_says_so(staff, consultant):
    def change_password(user):
        return text_of(user.client.post("/password/", {"old_password": PASSWORD, **NEW_PASSWORD}, follow=True))

    _, secret = issue_token(staff, "Sync")
    assert "Your API tokens still work" in change_password(staff)
    assert "API tokens" not in change_password(consultant)
    visitor = Client()
    link = visitor.get(password_path(User.objects.get(pk=staff.pk))).url
    assert "Your API tokens still work" in text_of(visitor.post(link, NEW_PASSWORD, follow=True))
    assert token_for(secret).user == staff
