"""What followed an approved revision, in the words that Verify, the library and the Exhibit tab share."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from reports.exhibit.purposes import Purpose
from reports.models import Revision, State
from stations.exposure.display import listed


class _Approved(NamedTuple):
    pk: int
    number: int
    state: str
    purpose: str


def successions(revisions: Collection[Revision]) -> dict[int, str]:
    """By the id of each revision that was approved and no longer is. One query serves any number of them."""
    former = [each for each in revisions if hasattr(each, "approval") and not each.is_approved]
    approvals = Revision.objects.filter(station__in={each.station_id for each in former}, approval__isnull=False)
    by_station: dict[int, list[_Approved]] = {}
    for station_id, *values in approvals.order_by("id").values_list("station", *_Approved._fields):
        by_station.setdefault(station_id, []).append(_Approved._make(values))
    return {
        revision.pk: _succession(revision, [each for each in by_station[revision.station_id] if each.pk > revision.pk])
        for revision in former
    }


def _succession(revision: Revision, later: Sequence[_Approved]) -> str:
    current = next((each for each in later if each.state == State.APPROVED), None)
    now = "No revision of this station is approved now."
    if current:
        now = f"Revision {current.number} is the approved revision now."
    if revision.is_withdrawn and revision.is_filed:
        return f"Its approval was withdrawn, but it is recorded as filed: check what the FCC has. {now}"
    if revision.is_withdrawn:
        return f"Its approval was withdrawn: do not file it. {now}"
    if revision.purpose == Purpose.STA:
        return f"An STA runs beside the license, for its own term. {now}"
    successor = next((each for each in later if each.purpose != Purpose.STA), None)
    if successor is None:
        return f"Only an STA has followed it, which does not replace a license. {now}"
    if successor == current:
        return f"Revision {successor.number} replaces it."
    replaced = f"Revision {successor.number} replaced it"
    withdrawn = [str(each.number) for each in later if each.state == State.WITHDRAWN]
    if not withdrawn:
        return f"{replaced}. {now}"
    if withdrawn == [str(successor.number)]:
        return f"{replaced}, but that approval was withdrawn. {now}"
    if len(withdrawn) == 1:
        return f"{replaced}, and the approval of revision {withdrawn[0]} was withdrawn. {now}"
    return f"{replaced}, and the approvals of revisions {listed(withdrawn)} were withdrawn. {now}"
