"""Finding stations by the starts of their words, at a cost that does not grow with their number."""

from collections.abc import Iterable

from django.db import connection

from radhaz_site.core.words import words_of
from stations.models import SearchWord, Station

from .filtering import Rows

_MAX_RARE_MATCHES = 200
_MAX_TERMS = 8


def index(stations: Iterable[Station]) -> None:
    SearchWord.objects.bulk_create(
        (SearchWord(station=station, word=word) for station in stations for word in station.search_text.split()),
        batch_size=2000,
    )


def reindex(*stations: Station) -> None:
    SearchWord.objects.filter(station__in=stations).delete()
    index(stations)


def matching(stations: Rows, query: str, path: str = "") -> Rows:
    """Filter to stations with a word that starts with each term. `path` leads to the station from other rows.

    A rare term is looked up in the word index. A common one needs no index, as a scan soon fills a page.
    """
    terms = words_of(query)[:_MAX_TERMS]
    for term in terms:
        stations = stations.filter(**{f"{path}search_text__contains": f" {term}"})
    for term in sorted(terms, key=len, reverse=True):
        if connection.vendor == "postgresql":
            words = SearchWord.objects.filter(word__startswith=term)
        else:
            words = SearchWord.objects.filter(word__gte=term, word__lt=f"{term}\U0010ffff")
        if len(ids := list(words.values_list("station_id", flat=True)[: _MAX_RARE_MATCHES + 1])) <= _MAX_RARE_MATCHES:
            return stations.filter(**{f"{path}pk__in": ids})
    return stations
