"""Reading rows that are too large to hold all at once."""

from collections.abc import Iterator
from typing import TypeVar

from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)


def one_at_a_time(rows: QuerySet[Row]) -> Iterator[Row]:
    """Outside a transaction, `iterator()` fetches every row from PostgreSQL before it yields the first."""
    for pk in rows.values_list("pk", flat=True):
        yield from rows.filter(pk=pk)
