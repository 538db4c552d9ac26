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
from pathlib import Path

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from radhaz_site.core.permanence import guards_lifted
from reports.models import IssuedFile
from stations.exposure import METHOD_VERSION
from stations.models import Station

from .backup_tables import BATCH_ROWS, copy_tables, kept_models, transient_models
from .schema import database_name, has_pending_migrations, is_from_a_later_release, is_set_up

# Each format, with a migration that the one before it lacks.
_FORMATS = {1: ("stations", "0001_initial"), 2: ("stations", "0002_measures")}
BACKUP_FORMAT = max(_FORMATS)
_DATABASE, _MANIFEST = "radhaz.sqlite3", "manifest.json"
_LATER_RELEASE = "The backup is from a later release of RadHaz. Upgrade first. Nothing was changed."


class BackupError(Exception):
    """The message is for the user."""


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
    # An operator's own settings module might name the installation's database, whatever the other two say.
    where = {"RADHAZ_DATA_DIR": str(folder), "DATABASE_URL": "", "DJANGO_SETTINGS_MODULE": "radhaz_site.settings"}
    done = subprocess.run(
        [sys.executable, "-P", "-m", "radhaz_site", "migrate", "-v0", "--skip-checks"],
        env={**os.environ, **where},
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise BackupError(f"The copy could not be brought up to date: {done.stderr.strip()[-500:]}")


def _copy_sqlite(folder: Path) -> None:
    """Page by page, so it works whatever release the database is from."""
    with closing(sqlite3.connect(folder / _DATABASE, isolation_level=None)) as copy:
        connection.connection.backup(copy)
        transient_tables = {model._meta.db_table for model in transient_models()}
        for table in transient_tables.intersection(connection.introspection.table_names()):
            copy.execute(f'DELETE FROM "{table}"')
        copy.execute("VACUUM")


def _copy_postgresql(folder: Path) -> None:
    if has_pending_migrations() or is_from_a_later_release():
        raise BackupError("The database belongs to another release of RadHaz. Back it up with that release.")
    _migrate(folder)
    with _opened(folder) as alias, transaction.atomic(alias), transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        copy_tables(DEFAULT_DB_ALIAS, alias)


def back_up(path: Path) -> None:
    """Write a consistent copy while others keep working. An existing file is replaced atomically."""
    if not is_set_up():
        raise BackupError("There is no RadHaz database here. Check RADHAZ_DATA_DIR or DATABASE_URL.")
    if path.exists() and not (path.is_file() and not path.stat().st_size):
        _refuse_to_replace_another(path)
    with _scratch_folder() as folder:
        (_copy_sqlite if connection.vendor == "sqlite" else _copy_postgresql)(folder)
        manifest = {
            "format": _format(),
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


def _format() -> int:
    """That of the data, so that the earlier release can restore the backup which is made before an upgrade."""
    applied = MigrationRecorder(connection).applied_migrations()
    return max((number for number, migration in _FORMATS.items() if migration in applied), default=1)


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
            if Station.objects.using(alias).filter(method_version__gt=METHOD_VERSION).exists():
                raise BackupError(_LATER_RELEASE)
            for file in IssuedFile.objects.using(alias).iterator(BATCH_ROWS):
                if hashlib.sha256(file.content).hexdigest() != file.sha256:
                    raise BackupError(f"{file.name} in the backup does not match its SHA-256. Nothing was changed.")
            yield alias


def holds_data() -> bool:
    tables = connection.introspection.table_names()
    return any(model._meta.db_table in tables and model._base_manager.exists() for model in kept_models())


def replace_everything(alias: str) -> None:
    with guards_lifted(), connection.cursor() as cursor:
        for model in (*transient_models(), *kept_models()):
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        copy_tables(alias, DEFAULT_DB_ALIAS)
