"""Filters whose cost does not grow with the number of stations, whatever the rows are sorted by."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.db import connection
from django.db.models import Exists, F, Func, Model, OuterRef, QuerySet

from stations.models import Antenna, Station

Rows = TypeVar("Rows", bound=QuerySet[Any])
_MAX_RARE_MATCHES = 600


def narrowed(rows: Rows, model: type[Model], column: str, lookup: str, value: object, path: str = "") -> Rows:
    """Filter on an indexed column of `model`, which `path` leads to from the rows' own.

    SQLite keeps no count of each value, so it would fetch every match by the column's index and sort them all. Where
    matches are common, the index is hidden from it: reading rows in their sorted order then soon fills a page.
    """
    if connection.vendor == "sqlite":
        matches = model._default_manager.filter(**{f"{column}__{lookup}": value}).order_by()
        if matches[_MAX_RARE_MATCHES:].exists():
            unindexed = Func(F(path + column), template="+%(expressions)s")
            return rows.alias(**{f"any_{column}": unindexed}).filter(**{f"any_{column}__{lookup}": value})
    return rows.filter(**{f"{path}{column}__{lookup}": value})


def sorted_antennas(antennas: QuerySet[Antenna], columns: Sequence[str], count: int) -> QuerySet[Antenna]:
    """In this order. Only the first `count` are sure to be there.

    To sort by a station's columns, a database would join and sort every match. It need only take the first stations.
    """
    of_station = [column.replace("station__", "") for column in columns if "station__" in column]
    if of_station and antennas.order_by()[_MAX_RARE_MATCHES:].exists():
        with_a_match = Station.objects.filter(Exists(antennas.filter(station=OuterRef("pk"))))
        antennas = antennas.filter(station__in=with_a_match.order_by(*of_station).values("pk")[:count])
    return antennas.order_by(*columns)
