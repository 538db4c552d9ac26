"""Changing accounts."""

from collections.abc import Mapping
from typing import Any

from radhaz_site.core import history

from .models import ACCOUNT_FIELDS, PERSON_FIELDS, User
from .tokens import revoke_token


def _describe(account: User) -> dict[str, str]:
    if not account.username:
        return {}
    return {
        **{name.replace("_", " ").capitalize(): getattr(account, name) for name in PERSON_FIELDS},
        "Roles": ", ".join(account.roles),
        "Active": "yes" if account.is_active else "no",
    }


def save_account(account: User, values: Mapping[str, Any], by: User) -> None:
    """Call it under the accounts lock."""
    before, new = _describe(account), not account.pk
    for name in ACCOUNT_FIELDS:
        setattr(account, name, values[name])
    # Sessions and password links derive from the password, so clearing it ends them.
    cleared = ["password"] if new or not account.is_active else []
    if cleared:
        account.set_unusable_password()
    account.save(update_fields=None if new else [*ACCOUNT_FIELDS, *cleared])
    summary = f"{'Added' if new else 'Changed'} the account {account.username}"
    history.event(by, summary, history.changes_between(before, _describe(account))).save()
    if not account.is_active:
        for token in account.api_tokens.filter(revoked_at=None):
            revoke_token(token, by)
