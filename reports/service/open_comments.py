"""What reviewers have asked of a station: its pinned comments, and the request that sent it back."""

from collections.abc import Iterable

from django.db.models import Count, F

from reports.models import Comment, Pin, PinQuerySet, State


def open_comment_counts(station_ids: Iterable[int]) -> dict[int, int]:
    """By station, in one query. A station with no open pinned comment is left out."""
    pins = Pin.objects.open().filter(comment__revision__station__in=list(station_ids))
    return dict(pins.values_list("comment__revision__station").annotate(Count("pk")).order_by())


def pins_of(station_id: int) -> PinQuerySet:
    """Open or resolved, on any of the station's revisions, oldest first."""
    return (
        Pin.objects.filter(comment__revision__station=station_id)
        .select_related("comment__revision")
        .defer("comment__revision__snapshot")
        .prefetch_related("resolutions")
        .order_by("pk")
    )


def requests_for_changes(station_ids: Iterable[int]) -> dict[int, Comment]:
    """The decision that last sent each of these stations back, in one query."""
    decisions = (
        Comment.objects.filter(revision__station__in=list(station_ids), revision__state=State.CHANGES_REQUESTED)
        .exclude(decision="")
        .annotate(station_id=F("revision__station"))
    )
    return {each.station_id: each for each in decisions.order_by("id")}
