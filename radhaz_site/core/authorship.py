"""Finding in the history who last changed a value, so that a conflict can name them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils import dateformat, timezone

from .history import Change
from .models import Event

# A conflict is with a change made since a page was opened, so it is a recent one.
_MOST_EVENTS_SEARCHED = 1000


class RecentEvents:
    """Of one station, or of none. They are read when a conflict first asks, and only once."""

    def __init__(self, station_id: int | None = None) -> None:
        self.station_id = station_id

    @cached_property
    def newest_first(self) -> list[Event]:
        return list(Event.objects.filter(station_id=self.station_id).order_by("-id")[:_MOST_EVENTS_SEARCHED])


@dataclass(frozen=True)
class RecordHistory:
    """The events of one record, known by their summaries."""

    events: RecentEvents
    # Each has {} for the record's name, if it has one. With none, every event counts.
    summaries: Sequence[str] = ()
    name: str = ""
    # The history's label for the name, by which the record is followed back through a renaming.
    name_label: str = ""

    def _changes(self) -> Iterator[tuple[Event, Change]]:
        name = self.name
        for event in self.events.newest_first:
            if not self.summaries or any(event.summary == each.replace("{}", name) for each in self.summaries):
                for change in (Change(*row) for row in event.changes):
                    yield event, change
                    if change.what == self.name_label:
                        name = change.before

    def last(self, is_wanted: Callable[[Change], bool] = bool) -> Event | None:
        return next((event for event, change in self._changes() if is_wanted(change)), None)

    def last_change_of(self, label: str) -> Event | None:
        return self.last(lambda change: change.what.casefold() == label.casefold())


def who(event: Event | None) -> str:
    return event.actor_name if event else "Someone else"


def when(event: Event | None) -> str:
    """Words to follow a verb, with the space before them. Nothing if the history does not say."""
    return dateformat.format(timezone.localtime(event.at), r" \o\n M j \a\t H:i T") if event else ""
