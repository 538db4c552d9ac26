"""What RadHaz needs of the SQLite library that Python was given."""

import sqlite3
from contextlib import closing
from functools import cache

from django.core.exceptions import ImproperlyConfigured

_OLDEST_VERSION = (3, 31)
# The default from 3.32. Django does not split a long list of ids.
_FEWEST_VARIABLES = 32766


def shortcoming(probe: sqlite3.Connection) -> str:
    """Completes "which", or is empty."""
    if sqlite3.sqlite_version_info < _OLDEST_VERSION:
        return "is too old"
    if probe.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER) < _FEWEST_VARIABLES:
        return "allows too few variables in a query"
    try:
        probe.execute("SELECT json_valid('1')")
    except sqlite3.OperationalError:
        return "was built without JSON1"
    return ""


@cache
def check_library() -> None:
    with closing(sqlite3.connect(":memory:")) as probe:
        if fault := shortcoming(probe):
            raise ImproperlyConfigured(
                f"This Python uses SQLite {sqlite3.sqlite_version}, which {fault}. RadHaz needs SQLite 3.31 or later, "
                f"with JSON1 and {_FEWEST_VARIABLES:,} variables in a query. Install a newer SQLite or Python."
            )
