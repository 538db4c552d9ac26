"""Which events of the history belong to an antenna, a point or a station's details."""

from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.models import Event
from stations.exposure.description import Input
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.models import Antenna

_OF_AN_ANTENNA = ("Changed antenna {}", "Changed antenna {} by import", "Added antenna {}", "Imported antenna {}")
_OF_A_POINT = ("Changed the point {}", "Changed the point {} by import", "Added the point {}", "Imported the point {}")
_OF_THE_DETAILS = ("Changed the station's details", "Changed the details by import")


def antenna_history(antenna: Antenna, events: RecentEvents | None = None) -> RecordHistory:
    events = events or RecentEvents(antenna.station_id)
    return RecordHistory(events, _OF_AN_ANTENNA, str(antenna), ANTENNA_INPUTS["antenna"].label)


def point_history(station_id: int, name: str) -> RecordHistory:
    return RecordHistory(RecentEvents(station_id), _OF_A_POINT, name, "Name")


def details_history(station_id: int) -> RecordHistory:
    return RecordHistory(RecentEvents(station_id), _OF_THE_DETAILS)


def input_label(spec: Input, frequency_index: int | None) -> str:
    """As the history has it, but for capitals."""
    return f"Frequency {frequency_index + 1}, {spec.label}" if frequency_index else spec.label


def last_rearrangement(history: RecordHistory) -> Event | None:
    """Removing or reordering frequencies changes the one in some place."""
    label = FREQUENCY_INPUTS["frequency_mhz"].label.casefold()
    return history.last(lambda change: change.what.casefold().endswith(label) and bool(change.before))
