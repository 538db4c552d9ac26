"""Database triggers that refuse to change or delete permanent rows, whatever code asks.

A model opts in with `changeable_fields`: the only columns that may be updated. The triggers are laid
anew after every migration, because SQLite drops them when it rebuilds a table.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import connection, transaction

_REFUSAL = "This record is permanent"


def _permanent_tables() -> Iterator[tuple[str, list[str]]]:
    """Each permanent table that exists, with its fixed columns."""
    existing = connection.introspection.table_names()
    for model in apps.get_models():
        changeable, table = getattr(model, "changeable_fields", None), model._meta.db_table
        if changeable is not None and table in existing:
            with connection.cursor() as cursor:
                # Django's own description of a SQLite table parses its SQL, which is slow.
                cursor.execute(f"SELECT * FROM {table} LIMIT 0")
                columns = [each[0] for each in cursor.description]
            yield table, [column for column in columns if column not in changeable]


def guards_are_installed() -> bool:
    """Laying them again would wait for a running backup on PostgreSQL, and hold up every other server meanwhile."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT tgname FROM pg_trigger WHERE tgenabled = 'O' AND pg_table_is_visible(tgrelid)")
        else:
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
        found = {name for (name,) in cursor.fetchall()}
    return all(f"{table}_no_{event}" in found for table, _columns in _permanent_tables() for event in _events())


def _events() -> tuple[str, ...]:
    return ("update", "delete", "truncate") if connection.vendor == "postgresql" else ("update", "delete")


@transaction.atomic
def remove_guards(**_signal: Any) -> None:
    with connection.cursor() as cursor:
        for table, _columns in _permanent_tables():
            on_table = f" ON {table}" if connection.vendor == "postgresql" else ""
            for event in _events():
                cursor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}{on_table}")


@transaction.atomic
def install_guards(**_signal: Any) -> None:
    remove_guards()
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "CREATE OR REPLACE FUNCTION radhaz_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                f"RAISE EXCEPTION '{_REFUSAL}' USING ERRCODE = 'integrity_constraint_violation'; END $$"
            )
            action = "EXECUTE FUNCTION radhaz_refuse()"
        else:
            action = f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        for table, columns in _permanent_tables():
            for event in _events():
                of = f" OF {', '.join(map(connection.ops.quote_name, columns))}" if event == "update" else ""
                each = "STATEMENT" if event == "truncate" else "ROW"
                cursor.execute(
                    f"CREATE TRIGGER {table}_no_{event} BEFORE {event}{of} ON {table} FOR EACH {each} {action}"
                )


@contextmanager
def guards_lifted() -> Iterator[None]:
    """One transaction in which permanent rows can be replaced, for restoring a backup."""
    with transaction.atomic():
        remove_guards()
        yield
        connection.check_constraints()
        install_guards()
