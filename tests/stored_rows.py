"""The rows of a database or a backup, read with plain SQL, in one form whichever database holds them."""

import json
import sqlite3
import zipfile
from contextlib import closing, suppress
from datetime import UTC, date, datetime
from uuid import UUID

from stations.exposure import METHOD_VERSION

# The columns that an upgrade converts or computes again.
_UPGRADED = {
    "stations_antenna": {"results", "method_version", "protection", "version"},
    "stations_station": {
        "own_measures",
        "points",
        "findings",
        "standing",
        "method_version",
        "review_status",
        "version",
    },
}


def _plain(value):
    if isinstance(value, datetime):
        return str(value.astimezone(UTC).replace(tzinfo=None) if value.tzinfo else value)
    if isinstance(value, date):
        return str(value)
    if isinstance(value, UUID):
        return value.hex
    if isinstance(value, str) and value.startswith(("[", "{", "null")):
        with suppress(ValueError):
            return json.loads(value)
    return value


def rows_in(cursor, tables):
    found = {}
    for table in tables:
        cursor.execute(f"SELECT * FROM {table}")
        columns = [each[0] for each in cursor.description]
        found[table] = [dict(zip(columns, map(_plain, row), strict=True)) for row in cursor.fetchall()]
    return found


def opened_in_memory(database_bytes):
    content, database = bytearray(database_bytes), sqlite3.connect(":memory:")
    # A database in memory has no write-ahead log, which these two bytes of the header ask for.
    content[18:20] = b"\x01\x01"
    database.deserialize(content)
    return closing(database)


def rows_in_backup(path):
    with zipfile.ZipFile(path) as archive, opened_in_memory(archive.read("radhaz.sqlite3")) as database:
        tables = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return rows_in(database.cursor(), tables)


def lost_rows(before, after, tables):
    """Those that are missing afterward, or differ in a column that they had. Each is given by its first column."""
    is_upgraded = any(row["method_version"] < METHOD_VERSION for row in before["stations_station"])
    lost = []
    for table in tables:
        for row in before[table]:
            kept = row.keys() - (_UPGRADED.get(table, ()) if is_upgraded else ())
            if not any(all(each[column] == row[column] for column in kept) for each in after[table]):
                lost.append((table, next(iter(row.values()))))
    return lost
