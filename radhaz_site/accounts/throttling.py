"""Counting failed sign-ins by username and network. Each record keeps its whole address."""

from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from axes.helpers import get_client_username
from axes.models import AccessAttempt
from django.db.models import QuerySet

from .addresses import client_network


def _from_network_of(address: str, attempts: QuerySet[Any]) -> QuerySet[Any]:
    network = client_network(address)
    recorded = attempts.values_list("pk", "ip_address")
    return attempts.filter(pk__in=[pk for pk, each in recorded if client_network(each or "") == network])


class NetworkThrottle(AxesDatabaseHandler):
    def filter_user_attempts(self, request: Any, credentials: dict[str, Any] | None = None) -> list[QuerySet[Any]]:
        attempts = AccessAttempt.objects.filter(username=get_client_username(request, credentials))
        return [_from_network_of(request.axes_ip_address, attempts)]

    def reset_attempts(
        self, *, ip_address: str | None = None, username: str | None = None, ip_or_username: bool = False
    ) -> int:
        """Lifting the lockout of one address lifts that of its network."""
        if not ip_address:
            return int(super().reset_attempts(username=username, ip_or_username=ip_or_username))
        attempts = _from_network_of(ip_address, AccessAttempt.objects.all())
        if username:
            named = AccessAttempt.objects.filter(username=username)
            attempts = attempts | named if ip_or_username else attempts & named
        return attempts.delete()[0]
