"""Whose token this is."""

from datetime import datetime
from typing import Any

from radhaz_site.accounts.models import Role
from radhaz_site.endpoints.access import ANYONE, TokenRequest
from radhaz_site.endpoints.operations import Operations
from radhaz_site.endpoints.schemas import Answer

operations = Operations("Token")


class Identity(Answer):
    username: str
    full_name: str
    roles: list[Role]
    token_name: str
    read_only: bool
    expires_at: datetime


@operations.add("GET /me/", ANYONE, Identity)
def read_identity(request: TokenRequest) -> dict[str, Any]:
    """Check a token.

    It says who owns the token, what it may do, and when it expires.
    """
    user, token = request.user, request.auth
    return {
        "username": user.username,
        "full_name": user.full_name,
        "roles": user.roles,
        "token_name": token.name,
        "read_only": token.read_only,
        "expires_at": token.expires_at,
    }
