"""Comparing a database's applied migrations with this release's."""

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader


def is_set_up() -> bool:
    return bool(MigrationLoader(connections[DEFAULT_DB_ALIAS]).applied_migrations)


def has_pending_migrations(alias: str = DEFAULT_DB_ALIAS) -> bool:
    executor = MigrationExecutor(connections[alias])
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def is_from_a_later_release(alias: str = DEFAULT_DB_ALIAS) -> bool:
    loader = MigrationLoader(connections[alias])
    known = {*loader.disk_migrations, *(old for each in loader.disk_migrations.values() for old in each.replaces)}
    return any(key not in known for key in loader.applied_migrations if key[0] in loader.migrated_apps)


def database_name() -> str:
    """Names the database in messages, as an operator may have several."""
    settings = connections[DEFAULT_DB_ALIAS].settings_dict
    if connections[DEFAULT_DB_ALIAS].vendor == "sqlite":
        return str(settings["NAME"])
    host = f" on {settings['HOST']}" if settings["HOST"] else ""
    return f"the PostgreSQL database {settings['NAME']}{host}"


def encoding() -> str:
    with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
        cursor.execute("PRAGMA encoding" if cursor.db.vendor == "sqlite" else "SHOW server_encoding")
        return str(cursor.fetchone()[0]).replace("-", "")
