"""Naming what went wrong, in the same words for pages, JSON, jobs and commands. It needs no settings."""

import errno
import os
import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from django.db import DataError, InterfaceError, OperationalError

from .waiting import WaitedTooLongError


class Fault(NamedTuple):
    status: int
    title: str
    message: str

    def __str__(self) -> str:
        return f"{self.title}. {self.message}"


_MAKE_ROOM = "This was not done. Try again once an administrator has made room. Earlier work is safe."
_ALLOW_WRITING = "This was not done. Try again once an administrator has allowed writing. Earlier work is safe."

DISK_FULL = Fault(507, "The disk is full", _MAKE_ROOM)
OVER_QUOTA = Fault(507, "The disk quota is used up", _MAKE_ROOM)
FILE_AT_LIMIT = Fault(507, "A file has reached the system's size limit", _MAKE_ROOM)
READ_ONLY_DISK = Fault(503, "The disk is read-only", _ALLOW_WRITING)
READ_ONLY_DATA = Fault(503, "The data folder or its database is read-only", _ALLOW_WRITING)
CANNOT_OPEN = Fault(503, "The database cannot be opened: its folder is read-only, full or gone", _ALLOW_WRITING)
WRITE_FAILED = Fault(507, "The disk refused a write: it is full, over a quota or size limit, or failing", _MAKE_ROOM)
NO_TEMPORARY_FOLDER = Fault(507, "The disk for temporary files is full or read-only", _MAKE_ROOM)
POSTGRESQL_DISK_FULL = Fault(507, "The database server's disk is full", _MAKE_ROOM)
POSTGRESQL_OVER_QUOTA = Fault(507, "The database server's disk quota is used up", _MAKE_ROOM)
POSTGRESQL_READ_ONLY = Fault(503, "The database is read-only", _ALLOW_WRITING)
NO_DATABASE = Fault(503, "The database is not answering", "Try again in a moment. Earlier work is safe.")
HOLDS_A_NUL = Fault(400, "The text holds a control character (U+0000)", "Go back, and type it again.")
UNKNOWN = Fault(500, "Something went wrong", "The server's log has the details. Earlier work is safe.")

_BY_ERRNO = {
    errno.ENOSPC: DISK_FULL,
    errno.EDQUOT: OVER_QUOTA,
    errno.EFBIG: FILE_AT_LIMIT,
    errno.EROFS: READ_ONLY_DISK,
}
# SQLite does not pass on the system's error, and reports a quota as it does a failing disk.
_BY_SQLITE_NAME = {
    "SQLITE_FULL": DISK_FULL,
    "SQLITE_READONLY": READ_ONLY_DATA,
    "SQLITE_CANTOPEN": CANNOT_OPEN,
    **{f"SQLITE_IOERR_{step}": WRITE_FAILED for step in ("WRITE", "FSYNC", "TRUNCATE", "SHMOPEN", "SHMSIZE")},
}
_BY_SQLSTATE = {"53100": POSTGRESQL_DISK_FULL, "25006": POSTGRESQL_READ_ONLY}
# PostgreSQL has no code for a quota, and a refused connection carries no code at all.
_BY_POSTGRESQL_ENDING = {
    os.strerror(errno.ENOSPC): POSTGRESQL_DISK_FULL,
    os.strerror(errno.EDQUOT): POSTGRESQL_OVER_QUOTA,
    os.strerror(errno.EROFS): POSTGRESQL_READ_ONLY,
}


def fault_of(error: BaseException | None) -> Fault:
    if fault := storage_fault(error):
        return fault
    if isinstance(error, WaitedTooLongError):
        return Fault(503, "The database is busy", str(error))
    if isinstance(error, DataError) and ("NUL (0x00)" in str(error) or r"\u0000" in str(error)):
        return HOLDS_A_NUL
    return NO_DATABASE if isinstance(error, OperationalError | InterfaceError) else UNKNOWN


def storage_fault(error: BaseException | None) -> Fault | None:
    """Why a write was refused, if that is what led to this error."""
    return next(filter(None, map(_own_storage_fault, _with_causes(error))), None)


def _with_causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        yield error
        seen.add(id(error))
        error = error.__cause__ or error.__context__


def _own_storage_fault(error: BaseException) -> Fault | None:
    if isinstance(error, FileNotFoundError) and "No usable temporary directory" in str(error):
        return NO_TEMPORARY_FOLDER
    if isinstance(error, OSError):
        return _BY_ERRNO.get(error.errno or 0)
    if isinstance(error, sqlite3.Error):
        name = getattr(error, "sqlite_errorname", "")
        return next((fault for start, fault in _BY_SQLITE_NAME.items() if name.startswith(start)), None)
    if hasattr(error, "sqlstate"):
        first_line = str(error).partition("\n")[0]
        worded = (fault for ending, fault in _BY_POSTGRESQL_ENDING.items() if first_line.endswith(ending))
        return next(worded, _BY_SQLSTATE.get(error.sqlstate))
    return None
