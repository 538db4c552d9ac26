"""The review status of a station's exhibit, stored on the station so that lists can filter on it."""

from typing import Any

from reports.models import Revision, State
from stations.exposure.memo import Memo
from stations.models import ReviewStatus, Station
from stations.study import Study
from stations.study.serialization import digest_of

from .drafts import station_snapshot

_approved_digests = Memo[tuple[str, str]](256)


def review_status(station: Station, study: Study) -> ReviewStatus:
    latest = station.revisions.order_by("-id").values_list("state", flat=True).first()
    if latest in (State.IN_REVIEW, State.CHANGES_REQUESTED):
        return ReviewStatus(str(latest))
    if approved := station.revisions.filter(state=State.APPROVED).defer("snapshot").first():
        return ReviewStatus.APPROVED if _is_as_approved(station, study, approved) else ReviewStatus.CHANGED
    return ReviewStatus.DRAFT


def _inputs_digest(study: Study) -> str:
    return digest_of([each.inputs for each in study.antennas])


def _is_as_approved(station: Station, study: Study, approved: Revision) -> bool:
    """The inputs are compared first: they are what most edits change, and are a small part of a large snapshot."""

    def digests() -> tuple[str, str]:
        snapshot = approved.frozen()
        return _inputs_digest(snapshot.study), snapshot.substance()

    inputs, substance = _approved_digests.get(approved.snapshot_sha256, digests)
    return inputs == _inputs_digest(study) and substance == station_snapshot(station, study).substance()


def store_status(station: Station) -> None:
    station.review_status = review_status(station, station.study())
    station.save(update_fields=["review_status"])


def on_station_changed(station: Station, study: Study, **_signal: Any) -> None:
    if station.review_status in (ReviewStatus.APPROVED, ReviewStatus.CHANGED):
        station.review_status = review_status(station, study)
