"""The review status of a station's exhibit, stored on the station so that lists can filter on it."""

from typing import Any

from reports.models import State
from stations.models import ReviewStatus, Station
from stations.study import Study

from .drafts import station_snapshot


def review_status(station: Station, study: Study) -> ReviewStatus:
    latest = station.revisions.order_by("-id").values_list("state", flat=True).first()
    if latest in (State.IN_REVIEW, State.CHANGES_REQUESTED):
        return ReviewStatus(str(latest))
    if approved := station.revisions.filter(state=State.APPROVED).first():
        unchanged = approved.frozen().substance() == station_snapshot(station, study).substance()
        return ReviewStatus.APPROVED if unchanged else ReviewStatus.CHANGED
    return ReviewStatus.DRAFT


def store_status(station: Station) -> None:
    station.review_status = review_status(station, station.study())
    station.save(update_fields=["review_status"])


def on_station_changed(station: Station, study: Study, **_signal: Any) -> None:
    if station.review_status in (ReviewStatus.APPROVED, ReviewStatus.CHANGED):
        station.review_status = review_status(station, study)
