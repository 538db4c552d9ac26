"""Licenses that expire within a year, and how far each one's renewal has come."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from reports.exhibit.purposes import Purpose
from reports.models import Draft, Filing, Revision, State
from stations.exposure.display import counted

_AHEAD = timedelta(days=366)
_JUST_EXPIRED = timedelta(days=90)
_SOON = timedelta(days=90)


def standing_grants() -> QuerySet[Filing]:
    """The grants that no later revision's grant replaces, whatever became of their own revisions.

    A grant with no expiry date leaves the earlier term standing. An STA runs beside a license, and never replaces it.
    """
    with_a_term = Filing.objects.filter(expires_on__isnull=False)
    later = with_a_term.filter(revision__station=OuterRef("revision__station"), revision__gt=OuterRef("revision"))
    is_sta = Q(revision__purpose=Purpose.STA)
    return with_a_term.exclude(Exists(later.exclude(is_sta))).exclude(is_sta & Exists(later))


def expiring_grants() -> QuerySet[Filing]:
    today = timezone.localdate()
    return standing_grants().filter(expires_on__range=(today - _JUST_EXPIRED, today + _AHEAD))


@dataclass(frozen=True)
class Expiry:
    revision: Revision
    expires_on: date
    days_left: int
    # How far its renewal has come.
    renewal: str

    @property
    def authority(self) -> str:
        return "STA" if self.revision.purpose == Purpose.STA else "License"

    @property
    def has_expired(self) -> bool:
        return self.days_left < 0

    @property
    def is_soon(self) -> bool:
        return self.days_left <= _SOON.days

    @property
    def time_left(self) -> str:
        if self.has_expired:
            return f"{counted(-self.days_left, 'day')} ago"
        return f"In {counted(self.days_left, 'day')}" if self.days_left else "Today"


def soonest_expiries(most: int) -> list[Expiry]:
    grants = list(
        expiring_grants()
        .select_related("revision__station")
        .defer("revision__snapshot", "revision__station__points", "revision__station__derived")
        .order_by("expires_on", "revision")[:most]
    )
    station_ids = [each.revision.station_id for each in grants]
    revisions = list(Revision.objects.listed().filter(station__in=station_ids).order_by("-id"))
    drafted = dict(Draft.objects.filter(pk__in=station_ids).values_list("pk", "contents__purpose"))
    return [
        Expiry(
            revision=grant.revision,
            expires_on=grant.expires_on,
            days_left=(grant.expires_on - timezone.localdate()).days,
            renewal=_renewal(grant.revision, revisions, drafted.get(grant.revision.station_id)),
        )
        for grant in grants
        if grant.expires_on
    ]


def _renewal(licensed: Revision, latest_first: Sequence[Revision], drafted_purpose: str | None) -> str:
    """An STA is extended by another STA."""
    purpose, name = (Purpose.STA, "Further STA") if licensed.purpose == Purpose.STA else (Purpose.RENEWAL, "Renewal")
    renewals = [
        each
        for each in latest_first
        if each.station_id == licensed.station_id and each.pk > licensed.pk and each.purpose == purpose
    ]
    for filing in (each.filing for each in renewals if hasattr(each, "filing") and not each.is_withdrawn):
        if filing.granted_on:
            return f"{name} granted; its expiration is not recorded"
        if filing.filed_on or filing.file_number:
            return f"{name} filed"
    if any(each.is_approved for each in renewals):
        return f"{name} approved, not yet filed"
    if any(each.state == State.IN_REVIEW for each in renewals):
        return f"{name} in review"
    if drafted_purpose == purpose:
        return f"{name} being prepared"
    if any(each.is_superseded for each in renewals):
        return f"{name} approved, then superseded; it is not recorded as filed"
    return "No further STA has been started" if purpose is Purpose.STA else "No renewal has been started"
