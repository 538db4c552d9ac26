"""Writing the permanent history."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from django.db.models import Model

from .models import Event


class Change(NamedTuple):
    what: str
    before: str
    after: str


def changes_between(before: Mapping[str, str], after: Mapping[str, str]) -> list[Change]:
    return [
        Change(what, before.get(what, ""), after.get(what, ""))
        for what in {**after, **before}
        if before.get(what, "") != after.get(what, "")
    ]


def event(
    actor: Model | None,
    summary: str,
    changes: Iterable[Change] = (),
    *,
    station_id: int | None = None,
    note: str = "",
    alters_exhibit: bool = False,
) -> Event:
    """An unsaved event. With no actor, it is attributed to RadHaz itself."""
    return Event(
        actor_id=actor.pk if actor else None,
        actor_name=str(actor) if actor else "RadHaz",
        station_id=station_id,
        summary=summary,
        changes=[list(change) for change in changes],
        note=note,
        alters_exhibit=alters_exhibit,
    )
