"""Who may call an operation. Only a token counts: a browser's session opens nothing here."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from ninja.security import HttpBearer

from radhaz_site.accounts.access import SignedInRequest
from radhaz_site.accounts.models import ApiToken, Role
from radhaz_site.accounts.tokens import TokenRefusedError, token_for

from .errors import ApiError

ANYONE = tuple(Role)
CONSULTANTS = (Role.CONSULTANT,)
ENGINEERS = (Role.CONSULTANT, Role.REVIEWER)
EXHIBIT_READERS = (Role.CONSULTANT, Role.REVIEWER, Role.STAFF)


class TokenRequest(SignedInRequest):
    auth: ApiToken


class BearerToken(HttpBearer):
    """It runs before the request is read, so a refusal tells nothing of what is stored."""

    def __init__(self, roles: Collection[Role], *, writes: bool) -> None:
        super().__init__()
        self.roles, self.writes = roles, writes

    def authenticate(self, request: HttpRequest, token: str) -> ApiToken:
        try:
            found = token_for(token.strip())
        except TokenRefusedError as refusal:
            raise ApiError(401, "unauthorized", str(refusal)) from None
        if not any(role in self.roles for role in found.user.roles):
            raise PermissionDenied(f"This needs the role of {' or '.join(self.roles)}. Ask an administrator.")
        if self.writes and found.read_only:
            raise ApiError(403, "read_only", "This token is read-only. Make one that may write, from your profile.")
        request.user = found.user
        return found
