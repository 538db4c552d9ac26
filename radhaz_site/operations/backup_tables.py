"""Which tables a backup holds, and copying them from one database to another."""

from itertools import islice
from typing import Any

from django.apps import apps
from django.db import connections, models

# A backup holds every table that is not named below, by its model or its app, with the reason.
# A restore empties these, as their rows belong to the data that it replaces.
_TRANSIENT = {
    "sessions": "A copy of the file must not sign anyone in.",
    "axes": "Failed sign-ins count only for minutes.",
    "django_tasks_database": "It is the queue of jobs.",
    "core.OutgoingMail": "A restored copy must not send it a second time.",
    "jobs.Job": "Jobs are kept for a week, and an unfinished one must not run in two installations.",
    "jobs.JobFile": "Each belongs to a job.",
    "reports.RenderedDraft": "A draft's file is made again when it is asked for.",
}
# A restore leaves these as they are.
_UNUSED = {
    "auth": "Roles are columns of the account, so there are no groups or permissions to keep.",
    "contenttypes": "Migrating fills it, and nothing that is kept refers to it.",
}
BATCH_ROWS = 50


def _is_in(model: Any, reasons: dict[str, str]) -> bool:
    return model._meta.label in reasons or model._meta.app_label in reasons


def kept_models() -> list[Any]:
    return [model for model in apps.get_models(include_auto_created=True) if not _is_in(model, _TRANSIENT | _UNUSED)]


def transient_models() -> list[Any]:
    return [model for model in apps.get_models(include_auto_created=True) if _is_in(model, _TRANSIENT)]


def copy_tables(source: str, target: str) -> None:
    """Into empty tables. Both are aliases of databases."""
    for model in kept_models():
        rows = model._base_manager.using(source).order_by("pk").iterator(BATCH_ROWS)
        while batch := list(islice(rows, BATCH_ROWS)):
            model._base_manager.using(target).bulk_create(batch)
        if isinstance(model._meta.pk, models.AutoField):
            # Revisions, pinned comments and scripts still name removed antennas, whose ids no new one may take.
            highest_id = model._base_manager.using(source).aggregate(highest=models.Max("pk"))["highest"] or 0
            _count_on_from(max(highest_id, _last_id(model, source), _last_id(model, target)), model, target)


def _last_id(model: Any, alias: str) -> int:
    """The last that was given out, though its row may be gone."""
    with connections[alias].cursor() as cursor:
        if cursor.db.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [model._meta.db_table])
        else:
            cursor.execute("SELECT pg_get_serial_sequence(%s, %s)", [model._meta.db_table, model._meta.pk.column])
            cursor.execute(f"SELECT max(last_value) FROM {cursor.fetchone()[0]} WHERE is_called")
        return int(cursor.fetchone()[0] or 0)


def _count_on_from(last_id: int, model: Any, alias: str) -> None:
    table = model._meta.db_table
    with connections[alias].cursor() as cursor:
        if cursor.db.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last_id])
        elif last_id:
            # A rollback does not undo this, which is why it must never lower the count.
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, model._meta.pk.column, last_id])
