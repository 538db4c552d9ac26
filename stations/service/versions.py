"""Refusing a change that was based on another version of its station."""

from radhaz_site.core.authorship import when, who
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from stations.models import Station


class StaleVersionError(RefusedError):
    def __init__(self, message: str, version: int) -> None:
        super().__init__(message)
        self.version = version


def check_version(station: Station, based_on: int) -> None:
    """Call it under the station's lock."""
    if based_on == station.version:
        return
    last = Event.objects.filter(station_id=station.pk).order_by("-id").first()
    raise StaleVersionError(
        f"Nothing was saved: this was based on version {based_on}, and the station is at version {station.version}. "
        f"{who(last)} last worked on it{when(last)}. Read it again, and check that your change still applies.",
        station.version,
    )
