"""What every write to a station shares: its lock, the check of its version, and the answer."""

from collections.abc import Callable

from django.db import transaction

from radhaz_site.core.refusals import NotFoundError
from radhaz_site.endpoints.access import TokenRequest
from radhaz_site.endpoints.operations import Created
from stations.models import Station
from stations.service.editor import StationEditor, editing, locked_station
from stations.service.versions import check_version
from stations.study import Study

from .results import Json, station_json

Change = Callable[[StationEditor], object]


def stored_station(station_id: int) -> Station:
    if station := Station.objects.select_related("applicant").filter(pk=station_id).first():
        return station
    raise NotFoundError(f"There is no station {station_id}.")


def apply_change(request: TokenRequest, station_id: int, version: int, change: Change) -> Station:
    """Call it in a transaction, and answer within that, so that the answer holds no one else's later change."""
    with editing(station_id, request.user) as editor:
        check_version(editor.station, version)
        change(editor)
    return stored_station(station_id)


@transaction.atomic
def changed_station(request: TokenRequest, station_id: int, version: int, change: Change) -> Json:
    return station_json(request, apply_change(request, station_id, version, change))


@transaction.atomic
def added_to_station(
    request: TokenRequest, station_id: int, version: int, add: Change, is_there: Callable[[Study], bool]
) -> Created:
    """A repeat of the request finds what it asks for already there, whatever version it names."""
    station = locked_station(station_id)
    if is_there(station.study()):
        return Created(station_json(request, station), is_new=False)
    return Created(changed_station(request, station_id, version, add))
