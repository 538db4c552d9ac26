"""Listing, creating, reading, changing and archiving stations."""

from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from ninja import Query
from pydantic import Field

from radhaz_site.core.models import Event
from radhaz_site.endpoints.access import CONSULTANTS, ENGINEERS, TokenRequest
from radhaz_site.endpoints.addresses import operation_address
from radhaz_site.endpoints.errors import ApiError
from radhaz_site.endpoints.operations import Created, Operations, PathId
from radhaz_site.endpoints.paging import PageQuery, page_json
from radhaz_site.endpoints.schemas import Moment
from stations.exposure.findings import RefusedInputError
from stations.models import ReviewStatus, Station
from stations.service import search
from stations.service.actions import set_archived
from stations.service.editor import StationEditor, locked_station, station_named
from stations.service.unsaved import store_station
from stations.service.versions import check_version
from stations.study import StationDetails, Study, name_key
from stations.study.assessment import ComplianceStatus

from . import answers
from .bodies import EXAMPLE_ANTENNA, Based, example
from .calculating import DiffractionQuery
from .results import Json, listed_station_json, station_json
from .values import QueryText, fields_of, sent_values
from .whole_station import WholeStation, is_as_asked
from .writing import changed_station, stored_station

operations = Operations("Stations")
_NewStationFields: Any = fields_of(StationDetails, required=["station"], base=WholeStation)
_DetailFields: Any = fields_of(StationDetails, base=Based)


class NewStation(_NewStationFields):
    model_config = example(station="Example Ridge", applicant="Example Pipeline", antennas=[EXAMPLE_ANTENNA])


class StationChange(_DetailFields):
    model_config = example(version=2, call_sign="E000000", latitude=38.8156, longitude="121 16 41 W")


class StationQuery(PageQuery):
    q: QueryText | None = Field(None, description="Words that start a name, applicant, call sign or address.")
    station: QueryText | None = Field(None, description="The station's whole name, in any case.")
    applicant: QueryText | None = Field(None, description="The applicant's whole name, in any case.")
    call_sign: QueryText | None = None
    review_status: ReviewStatus | None = None
    compliance_status: ComplianceStatus | None = None
    updated_since: Moment | None = Field(None, description="Edited at or after this time. A review is not an edit.")
    archived: bool = Field(False, description="List the archived stations, in place of the others.")

    def stations(self) -> QuerySet[Station]:
        wanted = {
            "name_key": self.station and name_key(self.station),
            "applicant_key": self.applicant and name_key(self.applicant),
            "call_sign__iexact": self.call_sign,
            "review_status": self.review_status,
            "standing": self.compliance_status,
            "updated_at__gte": self.updated_since,
            "archived": self.archived,
        }
        stations = Station.objects.filter(**{key: value for key, value in wanted.items() if value is not None})
        return search.matching(stations, self.q or "")


@operations.add("GET /stations/", ENGINEERS, answers.StationPage)
def list_stations(request: TokenRequest, query: Query[StationQuery]) -> Json:
    """List stations."""
    stations = query.stations().defer("points", "derived", "plan").select_related("applicant")
    return page_json(request, stations, query, lambda station: listed_station_json(request, station))


def _created(request: TokenRequest, station: Station, *, is_new: bool) -> Created:
    location = operation_address(request, "read_station", station.pk)
    return Created(station_json(request, station), is_new, location)


def _already_there(request: TokenRequest, asked: Study, refusal: RefusedInputError) -> Created:
    if (station := station_named(asked.details)) is None:
        raise refusal
    if station.archived or not is_as_asked(station.study(), asked):
        raise ApiError(409, "name_taken", str(refusal), existing_id=station.pk)
    return _created(request, station, is_new=False)


@operations.add("POST /stations/", CONSULTANTS, answers.Station)
def create_station(request: TokenRequest, body: NewStation) -> Created:
    """Create a station, with its antennas and its site.

    A station is known by its name and its applicant. If one has those already and is just as you describe it, the
    answer is 200 with that station. If it differs, the answer is 409 with its `existing_id`.

    Measures that are sent here are stored and tested, but not confirmed.
    """
    asked = body.study()
    try:
        with transaction.atomic():
            return _created(request, stored_station(store_station(asked, request.user).pk), is_new=True)
    except RefusedInputError as refusal:
        return _already_there(request, asked, refusal)


@operations.add("GET /stations/{int:station_id}/", ENGINEERS, answers.Station)
def read_station(request: TokenRequest, station_id: PathId, query: Query[DiffractionQuery]) -> Json:
    """Read a station, with its antennas, its site and all of its results."""
    return station_json(request, stored_station(station_id), diffraction=query.diffraction)


@operations.add("PATCH /stations/{int:station_id}/", CONSULTANTS, answers.Station)
def change_station(request: TokenRequest, station_id: PathId, body: StationChange) -> Json:
    """Change a station's details.

    A key that is left out stays as it is, and null clears it.
    """

    def change(editor: StationEditor) -> None:
        editor.set_details(replace(editor.station.details, **sent_values(body, StationDetails)))

    return changed_station(request, station_id, body.version, change)


@transaction.atomic
def _set_archived(request: TokenRequest, station_id: int, version: int, *, archived: bool) -> Json:
    check_version(locked_station(station_id), version)
    set_archived(station_id, request.user, archived=archived)
    return station_json(request, stored_station(station_id))


@operations.add("POST /stations/{int:station_id}/archive/", CONSULTANTS, answers.Station)
def archive_station(request: TokenRequest, station_id: PathId, body: Based) -> Json:
    """Archive a station.

    No station is ever deleted. An archived one keeps its name and its exhibits, and cannot be changed.
    """
    return _set_archived(request, station_id, body.version, archived=True)


@operations.add("POST /stations/{int:station_id}/restore/", CONSULTANTS, answers.Station)
def restore_station(request: TokenRequest, station_id: PathId, body: Based) -> Json:
    """Bring a station back from the archive."""
    return _set_archived(request, station_id, body.version, archived=False)


def _event_json(event: Event) -> dict[str, Any]:
    return {
        "id": event.pk,
        "at": event.at,
        "by": event.actor_name,
        "summary": event.summary,
        "note": event.note,
        "changes": [{"what": what, "before": before, "after": after} for what, before, after in event.changes],
    }


@operations.add("GET /stations/{int:station_id}/history/", ENGINEERS, answers.HistoryPage)
def list_history(request: TokenRequest, station_id: PathId, query: Query[PageQuery]) -> Json:
    """List a station's history, oldest first."""
    return page_json(request, Event.objects.filter(station_id=stored_station(station_id).pk), query, _event_json)
