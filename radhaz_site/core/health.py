"""Whether work can be saved now. Each call tries afresh, so the answer recovers when the cause does."""

import errno
import os
import resource
import tempfile
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection, transaction

from . import faults
from .faults import Fault

_ROOM_NEEDED_BYTES = 1024 * 1024


def present_fault() -> Fault | None:
    if connection.vendor == "sqlite" and (fault := data_folder_fault()):
        return fault
    try:
        fault = _sqlite_fault() if connection.vendor == "sqlite" else _postgresql_fault()
    except (DatabaseError, InterfaceError) as error:
        return faults.storage_fault(error) or faults.NO_DATABASE
    return fault or _temporary_folder_fault()


def data_folder_fault() -> Fault | None:
    try:
        _try_writing(settings.DATA_DIR)
    except PermissionError:
        return faults.READ_ONLY_DATA
    except OSError as error:
        return faults.storage_fault(error) or faults.WRITE_FAILED
    return None


def _temporary_folder_fault() -> Fault | None:
    """Uploads and PDFs pass through it."""
    try:
        _try_writing(None)
    except OSError as error:
        return faults.OVER_QUOTA if error.errno == errno.EDQUOT else faults.NO_TEMPORARY_FOLDER
    return None


def _try_writing(folder: Path | None) -> None:
    with tempfile.TemporaryFile(dir=folder) as file:
        # Random, as a disk that compresses would find room for zeros.
        file.write(os.urandom(_ROOM_NEEDED_BYTES))


def _sqlite_fault() -> Fault | None:
    """It only reads, so it never waits behind a long import."""
    with connection.cursor() as cursor:
        most, used, free, page_bytes = (
            cursor.execute(f"PRAGMA {name}").fetchone()[0]
            for name in ("max_page_count", "page_count", "freelist_count", "page_size")
        )
    if (most - used + free) * page_bytes < _ROOM_NEEDED_BYTES:
        return faults.DISK_FULL
    paths = (Path(f"{connection.settings_dict['NAME']}{suffix}") for suffix in ("", "-wal"))
    files = [each for each in paths if each.exists()]
    if not all(os.access(each, os.W_OK) for each in files):
        return faults.READ_ONLY_DATA
    limit_bytes, _ = resource.getrlimit(resource.RLIMIT_FSIZE)
    if limit_bytes != resource.RLIM_INFINITY and any(
        each.stat().st_size + _ROOM_NEEDED_BYTES > limit_bytes for each in files
    ):
        return faults.FILE_AT_LIMIT
    return None


def _postgresql_fault() -> Fault | None:
    """A query that outgrows its memory writes to the server's disk, and leaves nothing in the database."""
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SHOW transaction_read_only")
        if cursor.fetchone()[0] == "on":
            return faults.POSTGRESQL_READ_ONLY
        cursor.execute("SET LOCAL work_mem = '64kB'")
        cursor.execute("SELECT count(*) FROM unnest(array_fill(repeat('x', 1024), ARRAY[%s]))", [1024])
        transaction.set_rollback(True)
    return None
