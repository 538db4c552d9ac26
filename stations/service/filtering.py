"""Filters whose cost does not grow with the number of stations, whatever the rows are sorted by."""

from typing import Any, TypeVar

from django.db import connection
from django.db.models import F, Func, Model, QuerySet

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
