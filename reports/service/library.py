"""Finding approved exhibits by their words, antennas, dates and filings."""

import re
from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from functools import reduce
from operator import or_

from django.db.models import Exists, OuterRef, Q

from radhaz_site.core.words import search_text, words_of
from reports.exhibit.purposes import PURPOSES, Purpose
from reports.models import Revision, RevisionAntenna, RevisionQuerySet, State
from stations.exposure.inputs import ANTENNA_INPUTS
from stations.presentation.headline_figures import BANDS_MHZ, band_of
from stations.study import Study
from stations.typed.numbers import UnreadableError
from stations.typed.values import read_value

from .expiries import expiring_grants, standing_grants

DATE_FORMATS = ("%Y-%m-%d", "%m/%d/%Y")
DATE_COLUMNS = {
    "approved": "approval__approved_at__date",
    "filed": "filing__filed_on",
    "granted": "filing__granted_on",
    "expires": "filing__expires_on",
}
_MAX_TERMS = 8
_NO_LONGER_APPROVED = (State.SUPERSEDED, State.WITHDRAWN)
_BANDS = {name.casefold(): name for name in BANDS_MHZ} | {"q": "Q/V", "v": "Q/V"}
# A size matches to within this share, so that 8 ft finds a 2.4 m dish and 4.5 m does not find one of 4.6 m.
_SIZE_SHARE, _MAX_SIZE_DIFFERENCE_M = 0.02, 0.05
# A length that was typed in feet may miss its bound in the last digit.
_ROUNDING_M = 1e-6
_MONTH_NAME = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_PHRASE = re.compile(
    rf"(?<!\S)(?:(?P<day>\d{{4}}-\d\d?-\d\d?|\d\d?/\d\d?/\d{{4}}|{_MONTH_NAME} \d\d?,? \d{{4}})"
    rf"|(?P<month>\d{{4}}-\d\d|\d\d?/\d{{4}}|{_MONTH_NAME},? \d{{4}})"
    r"|(?P<size>\d*\.?\d+[ -]?(?:m|meters?|cm|ft|foot|feet)|\d+\.\d+)"
    rf"|(?P<band>{'|'.join(_BANDS)})(?:[ -]?band)?),?(?!\S)",
    re.IGNORECASE | re.ASCII,
)


def index_antennas(revision: Revision, study: Study) -> None:
    RevisionAntenna.objects.bulk_create(
        RevisionAntenna(
            revision=revision,
            make_and_model=f"{antenna.inputs.make} {antenna.inputs.model}".strip(),
            size_m=aperture.size_m if (aperture := antenna.result.frequencies[0].beam.aperture) else None,
            band=band,
            search_text=search_text(antenna.name, antenna.inputs.make, antenna.inputs.model),
        )
        for antenna in study.antennas
        for band in dict.fromkeys(band_of(each.beam.frequency_mhz) for each in antenna.result.frequencies)
    )


@dataclass(frozen=True)
class LibrarySearch:
    q: str = ""
    purpose: str = ""
    stage: str = ""
    antenna: str = ""
    band: str = ""
    size_from_m: float | None = None
    size_to_m: float | None = None
    # A key of DATE_COLUMNS.
    date_of: str = ""
    date_from: date | None = None
    date_to: date | None = None


def matching(revisions: RevisionQuerySet, search: LibrarySearch) -> RevisionQuerySet:
    return revisions.filter(*_query_conditions(search.q), *_filter_conditions(search))


def is_current() -> Q:
    """The approved revision; one whose license stands; and one whose successors were all STAs, or withdrawn."""
    successors = Revision.objects.filter(
        station=OuterRef("station"), id__gt=OuterRef("id"), state__in=(State.APPROVED, State.SUPERSEDED)
    ).exclude(purpose=Purpose.STA)
    last_standing = Revision.objects.filter(~Exists(successors), ~Q(purpose=Purpose.STA), state=State.SUPERSEDED)
    licensed = standing_grants().filter(revision__state__in=_NO_LONGER_APPROVED)
    return Q(state=State.APPROVED) | Q(pk__in=licensed.values("revision")) | Q(pk__in=last_standing.values("pk"))


def has_earlier_ones(revisions: RevisionQuerySet) -> bool:
    return revisions.filter(state__in=_NO_LONGER_APPROVED).exclude(is_current()).exists()


def _with_antenna(*conditions: Q) -> Q:
    return Q(pk__in=RevisionAntenna.objects.filter(*conditions).values("revision"))


def _filter_conditions(search: LibrarySearch) -> Iterator[Q]:
    of_one_antenna = [Q(search_text__contains=f" {word}") for word in words_of(search.antenna)[:_MAX_TERMS]]
    if search.band:
        of_one_antenna.append(Q(band=search.band))
    if search.size_from_m is not None:
        of_one_antenna.append(Q(size_m__gte=search.size_from_m - _ROUNDING_M))
    if search.size_to_m is not None:
        of_one_antenna.append(Q(size_m__lte=search.size_to_m + _ROUNDING_M))
    if of_one_antenna:
        yield _with_antenna(*of_one_antenna)
    if search.purpose:
        yield Q(purpose=search.purpose)
    if search.stage:
        yield _at_stage(search.stage)
    column = DATE_COLUMNS[search.date_of or "approved"]
    for lookup, day in (("gte", search.date_from), ("lte", search.date_to)):
        if day:
            yield Q((f"{column}__{lookup}", day))


def _at_stage(stage: str) -> Q:
    granted = Q(filing__granted_on__isnull=False)
    filed = Q(filing__filed_on__isnull=False) | Q(filing__file_number__gt="")
    return {
        "unfiled": ~filed & ~granted,
        "pending": filed & ~granted,
        "granted": granted,
        "expiring": Q(pk__in=expiring_grants().values("revision")),
    }[stage]


def _query_conditions(query: str) -> list[Q]:
    """A date, a size or a band also matches as a run of words, since a station may be named "C-band hub"."""
    conditions = [
        reduce(or_, _phrase_conditions(phrase), _text_condition(" ".join(dict.fromkeys(words_of(phrase[0])))))
        for phrase in list(_PHRASE.finditer(query))[:_MAX_TERMS]
    ]
    return [*conditions, *map(_word_condition, words_of(_PHRASE.sub(" ", query))[:_MAX_TERMS])]


def _phrase_conditions(phrase: re.Match[str]) -> Iterator[Q]:
    if phrase["band"]:
        yield _with_antenna(Q(band=_BANDS[phrase["band"].casefold()]))
    elif phrase["size"]:
        with suppress(UnreadableError):
            size_m = read_value(ANTENNA_INPUTS["diameter_m"], phrase["size"].lower().replace("-", " "))
            if isinstance(size_m, float | int):
                margin_m = min(size_m * _SIZE_SHARE, _MAX_SIZE_DIFFERENCE_M)
                yield _with_antenna(Q(size_m__range=(size_m - margin_m, size_m + margin_m)))
    elif days := _days_of(phrase[0]):
        yield from (Q((f"{column}__range", days)) for column in DATE_COLUMNS.values())


def _days_of(text: str) -> tuple[date, date] | None:
    """The first and the last, of one day or of one month."""
    tidied = re.sub(r"([a-z]{3})[a-z.]*", r"\1", text.lower().replace(",", ""))
    for date_format in (*DATE_FORMATS, "%b %d %Y", "%Y-%m", "%m/%Y", "%b %Y"):
        with suppress(ValueError):
            first = datetime.strptime(tidied, date_format).date()
            return first, first if "%d" in date_format else first.replace(day=monthrange(first.year, first.month)[1])
    return None


def _text_condition(text: str) -> Q:
    """`text` is the start of a word, or of a run of words."""
    in_text = Q(search_text__contains=f" {text}")
    return in_text | Q(filing__search_text__contains=f" {text}") | _with_antenna(in_text)


def _word_condition(word: str) -> Q:
    condition = _text_condition(word)
    if len(runs := re.findall(r"\d+|\D+", word)) > 1:
        # VA74 finds VA-74.
        condition |= _text_condition(" ".join(runs))
    if word in PURPOSES:
        condition |= Q(purpose=word)
    elif re.fullmatch("(19|20)[0-9][0-9]", word):
        for column in DATE_COLUMNS.values():
            condition |= Q((f"{column}__range", (date(int(word), 1, 1), date(int(word), 12, 31))))
    return condition
