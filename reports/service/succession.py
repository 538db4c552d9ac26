"""What followed an approved revision, in the words that Verify, the library and the Exhibit tab share."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from reports.models import Revision, State
from stations.exposure.display import listed


class _Approved(NamedTuple):
    pk: int
    number: int
    state: str


def successions(revisions: Collection[Revision]) -> dict[int, str]:
    """By the id of each revision that was approved and no longer is. One query serves any number of them."""
    former = [each for each in revisions if hasattr(each, "approval") and not each.is_approved]
    approvals = Revision.objects.filter(station__in={each.station_id for each in former}, approval__isnull=False)
    by_station: dict[int, list[_Approved]] = {}
    for station_id, pk, number, state in approvals.order_by("id").values_list("station", "pk", "number", "state"):
        by_station.setdefault(station_id, []).append(_Approved(pk, number, state))
    return {
        revision.pk: _succession(revision, [each for each in by_station[revision.station_id] if each.pk > revision.pk])
        for revision in former
    }


def _succession(revision: Revision, later: Sequence[_Approved]) -> str:
    current = next((each for each in later if each.state == State.APPROVED), None)
    now = "No revision of this station is approved now."
    if current:
        now = f"Revision {current.number} is the approved revision now."
    if revision.is_withdrawn:
        return f"Its approval was withdrawn: do not file it. {now}"
    successor = later[0]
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
