"""Confirmations for what people affirmed under method 1, which kept none.

The history shows who affirmed it and when. That counts only if nothing that it answered has changed since.
"""

from collections.abc import Sequence
from dataclasses import replace

from radhaz_site.core.models import Event
from stations.models import Station
from stations.study import AntennaStudy, Study
from stations.study.assessment import Confirmation
from stations.study.confirmation import duty_cycle_confirmation, with_confirmations

# These are the words that method 1 wrote into the history.
_PROTECTION = "Changed the protection"
_NO_BEARING_ON_MEASURES = (_PROTECTION, "Changed the exhibit", "Gave reasons for warnings", "Reordered the antennas")
_DUTY_CYCLE, _BASIS = "Duty cycle", "Basis of the duty cycle"


def with_earlier_confirmations(station: Station, study: Study) -> Study:
    events = list(Event.objects.filter(station_id=station.pk, alters_exhibit=True).order_by("id"))
    antennas = tuple(replace(each, duty_cycle_confirmation=_of_duty_cycle(each, events)) for each in study.antennas)
    study = replace(study, antennas=antennas)
    selections = [event for event in events if event.summary == _PROTECTION]
    if not selections or any(
        each.summary not in _NO_BEARING_ON_MEASURES for each in events[events.index(selections[0]) :]
    ):
        return study
    return with_confirmations(study, range(len(antennas)), selections[-1].actor_name, selections[-1].at)


def _of_duty_cycle(antenna: AntennaStudy, events: Sequence[Event]) -> Confirmation | None:
    if antenna.duty_cycle_confirmation:
        return antenna.duty_cycle_confirmation
    written = None
    for event in events:
        changes = {what: after for what, _, after in event.changes}
        if written is None and changes.get(_BASIS) == antenna.inputs.duty_cycle_basis:
            written = event
        elif written and _DUTY_CYCLE in changes and event.summary.startswith("Changed"):
            return None
    return duty_cycle_confirmation(antenna.inputs, written.actor_name, written.at) if written else None
