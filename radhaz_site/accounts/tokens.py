"""Making, revoking and recognizing API tokens."""

import hashlib
import secrets
from datetime import datetime, timedelta
from uuid import UUID

from django.db import transaction
from django.utils import dateformat, timezone

from radhaz_site.core import history
from radhaz_site.core.locks import exclusive
from radhaz_site.core.refusals import RefusedError

from .models import TOKEN_NAME_LENGTH, ApiToken, User
from .token_use import note_use

DEFAULT_DAYS, MAX_DAYS = 90, 730
# A prefix lets people and secret scanners recognize a token.
_PREFIX, _RANDOM_BYTES, _HINT_LENGTH = "radhaz_", 24, 4


class TokenRefusedError(Exception):
    """The message tells whoever sent the token why it does not work."""


def issue_token(
    user: User,
    name: str,
    *,
    read_only: bool = False,
    days: int = DEFAULT_DAYS,
    by: User | None = None,
    form_key: UUID | None = None,
) -> tuple[ApiToken, str]:
    """The token and its secret, which cannot be had again."""
    name = " ".join(name.split())
    if not (0 < len(name) <= TOKEN_NAME_LENGTH and name.isprintable()):
        raise RefusedError(f"A token's name must be 1 to {TOKEN_NAME_LENGTH} printable characters.")
    if not 1 <= days <= MAX_DAYS:
        raise RefusedError(f"A token must last from 1 to {MAX_DAYS} days.")
    secret = _PREFIX + secrets.token_hex(_RANDOM_BYTES)
    # Deactivating takes the same lock, so it misses no token.
    with exclusive("accounts"):
        if not User.objects.filter(pk=user.pk, is_active=True).exists():
            raise RefusedError(f"The account {user.username} is deactivated, so it can have no token.")
        if form_key and ApiToken.objects.filter(form_key=form_key).exists():
            raise RefusedError(
                "That token was already made, and is shown only once. "
                "If you did not copy it, revoke it and make another."
            )
        token = ApiToken.objects.create(
            user=user,
            name=name,
            secret_sha256=_sha256(secret),
            hint=secret[-_HINT_LENGTH:],
            read_only=read_only,
            form_key=form_key,
            expires_at=timezone.now() + timedelta(days=days),
        )
        history.event(by, f"Made {_describe(token)}", note=describe_terms(token)).save()
    return token, secret


@transaction.atomic
def revoke_token(token: ApiToken, by: User | None) -> None:
    """Revoking it again changes nothing."""
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        history.event(by, f"Revoked {_describe(token)}").save()
    token.refresh_from_db(fields=["revoked_at"])


def token_for(secret: str) -> ApiToken:
    """The working token with this secret, and its user."""
    token = ApiToken.objects.select_related("user").filter(secret_sha256=_sha256(secret)).first()
    if token is None:
        raise TokenRefusedError("This token is not known here. Check that all of it was copied.")
    if not token.user.is_active:
        raise TokenRefusedError("This token's account is deactivated. Ask an administrator.")
    if token.revoked_at:
        raise TokenRefusedError(f"This token was revoked {_on(token.revoked_at)}. Make another from your profile.")
    if token.has_expired:
        raise TokenRefusedError(f"This token expired {_on(token.expires_at)}. Make another from your profile.")
    note_use(token)
    return token


def describe_terms(token: ApiToken) -> str:
    return f"It {'is read-only' if token.read_only else 'reads and writes'}, and expires {_on(token.expires_at)}."


def _sha256(secret: str) -> str:
    """A secret is too random to guess, so it needs neither salt nor a slow hash."""
    return hashlib.sha256(secret.encode(errors="backslashreplace")).hexdigest()


def _describe(token: ApiToken) -> str:
    return f"the API token “{token.name}” (ending in {token.hint}) of {token.user.username}"


def _on(moment: datetime) -> str:
    return f"on {dateformat.format(timezone.localtime(moment), 'F j, Y')}"
