"""The whole installation in one file: a ZIP of a manifest and a SQLite database, whichever database is in use.

The copy carries its own record of migrations, so any later release can bring it up to date before reading it.
"""

import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.conf import settings
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.utils import timezone

from radhaz_site.core.models import OutgoingMail
from radhaz_site.core.permanence import guards_lifted
from reports.models import IssuedFile, RenderedDraft

from .schema import database_name, has_pending_migrations, is_from_a_later_release, is_set_up

BACKUP_FORMAT = 1
_DATABASE, _MANIFEST = "radhaz.sqlite3", "manifest.json"
_KEPT_APPS = ("core", "accounts", "stations", "reports")
_TRANSIENT_APPS = ("jobs", "sessions", "axes", "django_tasks_database")
_BATCH = 50
_LATER_RELEASE = "The backup is from a later release of RadHaz. Upgrade first. Nothing was changed."


class BackupError(Exception):
    """The message is for the user."""


def _kept_models() -> list[Any]:
    return [m for m in apps.get_models() if m._meta.app_label in _KEPT_APPS and m not in _transient_models()]


def _transient_models() -> list[Any]:
    """Sign-ins, jobs, unsent mail and cached drafts, which a backup leaves out."""
    return [RenderedDraft, OutgoingMail, *(m for m in apps.get_models() if m._meta.app_label in _TRANSIENT_APPS)]


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def _scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="scratch-", dir=settings.DATA_DIR) as name:
        yield Path(name)


@contextmanager
def _opened(folder: Path) -> Iterator[str]:
    """The folder's database, under the alias that is yielded."""
    alias = folder.name
    described = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / _DATABASE)}
    connections.settings[alias] = connections.configure_settings({DEFAULT_DB_ALIAS: described})[DEFAULT_DB_ALIAS]
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]


def _migrate(folder: Path) -> None:
    """In a process of its own, where this is the default database, as data migrations expect."""
    done = subprocess.run(
        [sys.executable, "-P", "-m", "radhaz_site", "migrate", "-v0", "--skip-checks"],
        env={**os.environ, "RADHAZ_DATA_DIR": str(folder), "DATABASE_URL": ""},
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise BackupError(f"The copy could not be brought up to date: {done.stderr.strip()[-500:]}")


def _copy_rows(source: str, target: str) -> None:
    for model in _kept_models():
        rows = model._base_manager.using(source).order_by("pk").iterator(_BATCH)
        while batch := list(islice(rows, _BATCH)):
            model._base_manager.using(target).bulk_create(batch)


def _copy_sqlite(folder: Path) -> None:
    """Page by page, so it works whatever release the database is from."""
    with closing(sqlite3.connect(folder / _DATABASE, isolation_level=None)) as copy:
        connection.connection.backup(copy)
        for table in {model._meta.db_table for model in _transient_models()} & set(
            connection.introspection.table_names()
        ):
            copy.execute(f'DELETE FROM "{table}"')
        copy.execute("VACUUM")


def _copy_postgresql(folder: Path) -> None:
    if has_pending_migrations() or is_from_a_later_release():
        raise BackupError("The database belongs to another release of RadHaz. Back it up with that release.")
    _migrate(folder)
    with _opened(folder) as alias, transaction.atomic(alias), transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        _copy_rows(DEFAULT_DB_ALIAS, alias)


def back_up(path: Path) -> None:
    """Write a consistent copy while others keep working. An existing file is replaced atomically."""
    if not is_set_up():
        raise BackupError("There is no RadHaz database here. Check RADHAZ_DATA_DIR or DATABASE_URL.")
    if path.exists() and not (path.is_file() and not path.stat().st_size):
        _refuse_to_replace_another(path)
    with _scratch_folder() as folder:
        (_copy_sqlite if connection.vendor == "sqlite" else _copy_postgresql)(folder)
        manifest = {
            "format": BACKUP_FORMAT,
            "release": version("radhaz"),
            "made_at": timezone.now().isoformat(timespec="seconds"),
            "sha256": _sha256(folder / _DATABASE),
            "source": _source(),
        }
        handle, draft = tempfile.mkstemp(prefix=f".{path.name}-", dir=path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                    archive.writestr(_MANIFEST, json.dumps(manifest, indent=2))
                    archive.write(folder / _DATABASE, _DATABASE)
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)


def back_up_into_data_folder(reason: str) -> Path:
    path = Path(settings.DATA_DIR) / "backups" / f"before-{reason}-{timezone.now():%Y%m%d-%H%M%S}.zip"
    path.parent.mkdir(exist_ok=True)
    back_up(path)
    return path


def _source() -> str:
    """A hash that identifies the database without revealing its address."""
    return hashlib.sha256(database_name().encode()).hexdigest()[:16]


def _refuse_to_replace_another(path: Path) -> None:
    """A scheduled backup that has lost its DATABASE_URL must not put a stale database over the good file."""
    try:
        with zipfile.ZipFile(path) as archive:
            source = json.loads(archive.read(_MANIFEST))["source"]
    except (zipfile.BadZipFile, KeyError, TypeError, ValueError, OSError):
        raise BackupError(f"{path} exists and is not a RadHaz backup. Name another file.") from None
    if source != _source():
        raise BackupError(f"{path} is a backup of another database than {database_name()}. Name another file.")


def _unpack(path: Path, folder: Path) -> None:
    damaged = BackupError(f"{path} is damaged, or is not a RadHaz backup. Nothing was changed.")
    with path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                manifest = json.loads(archive.read(_MANIFEST))
                if manifest["format"] > BACKUP_FORMAT:
                    raise BackupError(_LATER_RELEASE)
                with archive.open(_DATABASE) as packed, (folder / _DATABASE).open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
            if _sha256(folder / _DATABASE) != manifest["sha256"]:
                raise damaged
        except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError):
            raise damaged from None


@contextmanager
def verified_copy(path: Path) -> Iterator[str]:
    """The backup, unpacked, checked and brought up to date, for `replace_everything`. The installation is untouched."""
    with _scratch_folder() as folder:
        _unpack(path, folder)
        with _opened(folder) as alias:
            if is_from_a_later_release(alias):
                raise BackupError(_LATER_RELEASE)
            if has_pending_migrations(alias):
                connections[alias].close()
                _migrate(folder)
            for file in IssuedFile.objects.using(alias).iterator(_BATCH):
                if hashlib.sha256(file.content).hexdigest() != file.sha256:
                    raise BackupError(f"{file.name} in the backup does not match its SHA-256. Nothing was changed.")
            yield alias


def holds_data() -> bool:
    tables = connection.introspection.table_names()
    return any(model._meta.db_table in tables and model._base_manager.exists() for model in _kept_models())


def replace_everything(alias: str) -> None:
    with guards_lifted(), connection.cursor() as cursor:
        for model in (*_transient_models(), *_kept_models()):
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        _copy_rows(alias, DEFAULT_DB_ALIAS)
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), _kept_models()):
            cursor.execute(statement)
