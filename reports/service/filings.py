"""Recording what became of an approved revision at the FCC. None of it alters the exhibit or the station."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from datetime import date

from django.db import transaction
from django.utils import timezone

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.refusals import NotFoundError
from radhaz_site.core.words import search_text
from reports.exhibit.document import long_date
from reports.models import Filing, Revision
from stations.exposure.findings import Finding, error, raise_if_errors
from stations.models import Station
from stations.service.editor import StationEditor, locked_station

LABELS = {
    "filed_on": "Date filed",
    "file_number": "File number",
    "call_sign": "Call sign",
    "granted_on": "Date granted",
    "expires_on": "Expiration date",
}
_CALL_SIGN = re.compile(r"(?=.*\d)[A-Z][A-Z\d]{2,9}", re.ASCII)
# These two only catch a mistyped year.
_EARLIEST_YEAR = 1960
_LONGEST_TERM_YEARS = 25


@dataclass(frozen=True)
class FilingFacts:
    filed_on: date | None = None
    file_number: str = ""
    call_sign: str = ""
    granted_on: date | None = None
    expires_on: date | None = None


def facts_of(revision: Revision) -> FilingFacts:
    return FilingFacts(**(Filing.objects.filter(pk=revision.pk).values(*LABELS).first() or {}))


def filing_errors(facts: FilingFacts) -> Iterator[Finding]:
    filed_on, granted_on, expires_on = facts.filed_on, facts.granted_on, facts.expires_on
    for name, day in (("filed_on", filed_on), ("granted_on", granted_on)):
        if day and day > timezone.localdate():
            yield error("future", name, f"{long_date(day)} is in the future. Record it once it has happened.")
        elif day and day.year < _EARLIEST_YEAR:
            yield error("too_early", name, f"The year reads as {day.year}. Give all four digits.")
    if filed_on and granted_on and granted_on < filed_on:
        yield error("order", "granted_on", f"The grant cannot come before the filing, on {long_date(filed_on)}.")
    if expires_on and not granted_on:
        yield error("missing", "granted_on", "Give the date of the grant too, since only a granted license expires.")
    elif expires_on and granted_on and expires_on <= granted_on:
        yield error("order", "expires_on", f"The expiration must come after the grant, on {long_date(granted_on)}.")
    elif expires_on and granted_on and expires_on.year - granted_on.year > _LONGEST_TERM_YEARS:
        yield error("too_late", "expires_on", f"That is over {_LONGEST_TERM_YEARS} years after the grant.")
    if facts.call_sign and not _CALL_SIGN.fullmatch(facts.call_sign):
        yield error("form", "call_sign", "A call sign is up to ten letters and digits, such as E260123 or KA25.")
    if facts.file_number and not re.search(r"\d", facts.file_number):
        yield error("form", "file_number", "A file number has digits, as in SES-LIC-20260304-00123.")


def issued_revision(revision_pk: int, user: User) -> Revision:
    if revision := Revision.objects.issued_to(user).listed().filter(pk=revision_pk).first():
        return revision
    raise NotFoundError(f"There is no approved revision {revision_pk}.")


@contextmanager
def recording(revision_pk: int, user: User) -> Iterator[Revision]:
    """The revision under its station's lock, within which its record can be read, merged and saved."""
    with transaction.atomic():
        locked_station(issued_revision(revision_pk, user).station_id)
        yield issued_revision(revision_pk, user)


def _described(facts: FilingFacts) -> dict[str, str]:
    return {
        LABELS[name]: long_date(value) if isinstance(value, date) else value or ""
        for name, value in asdict(facts).items()
    }


def record_filing(revision: Revision, facts: FilingFacts, user: User) -> None:
    """Call it within `recording`."""
    raise_if_errors(filing_errors(facts))
    if not (changes := history.changes_between(_described(facts_of(revision)), _described(facts))):
        return
    if facts == FilingFacts():
        Filing.objects.filter(pk=revision.pk).delete()
    else:
        Filing(revision=revision, search_text=search_text(facts.file_number, facts.call_sign), **asdict(facts)).save()
    summary = f"Recorded the filing of revision {revision.number}"
    history.event(user, summary, changes, station_id=revision.station_id).save()


def recorded_call_sign(station_pk: int) -> str:
    """From the station's latest filing that has one."""
    filings = Filing.objects.filter(revision__station=station_pk).exclude(call_sign="")
    return filings.order_by("-revision").values_list("call_sign", flat=True).first() or ""


def call_sign_to_offer(station: Station) -> str:
    recorded = recorded_call_sign(station.pk)
    return "" if recorded == station.call_sign.upper() else recorded


def adopt_call_sign(editor: StationEditor) -> None:
    """Put the recorded call sign among the station's details, so that the next revision prints it."""
    if call_sign := call_sign_to_offer(editor.station):
        editor.set_details(replace(editor.station.details, call_sign=call_sign))
