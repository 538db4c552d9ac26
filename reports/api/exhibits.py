"""A station's draft exhibit: what it contains, and whether it can be submitted."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.http import HttpResponse
from django.urls import reverse
from pydantic import Field

from radhaz_site.core.downloads import download
from radhaz_site.endpoints.access import CONSULTANTS, ENGINEERS, TokenRequest
from radhaz_site.endpoints.addresses import address, operation_address
from radhaz_site.endpoints.operations import Operations, PathId
from radhaz_site.endpoints.schemas import Answer
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts, faa_errors
from reports.exhibit.options import StudyOptions
from reports.exhibit.purposes import Purpose
from reports.exhibit.readiness import blockers, remarks
from reports.exhibit.snapshot import Contents, Snapshot
from reports.exhibit.typed_text import texts_to_check
from reports.models import Draft
from reports.service.draft_files import DraftFile
from reports.service.draft_renders import wait_for
from reports.service.drafts import set_contents, set_purpose, working_snapshot
from reports.service.renewal import reconfirm_measures
from reports.service.workflow import submission_obstacle
from stations.api.bodies import Based, example
from stations.api.refusals import found_in
from stations.api.results import Json
from stations.api.values import fields_of, plain_spaces, sent_values
from stations.api.writing import apply_change, stored_station
from stations.exposure.description import values_of
from stations.exposure.findings import raise_if_errors
from stations.models import Station
from stations.presentation.cross_check.remarks import Remarks
from stations.service.editor import StationEditor
from stations.study.serialization import digest_of

operations = Operations("Exhibits")
_PARTS = ("options", "environment", "faa")
_OptionFields: Any = fields_of(StudyOptions)
_EnvironmentFields: Any = fields_of(EnvironmentAnswers)
_FaaFields: Any = fields_of(FaaFacts)


class OptionValues(_OptionFields):
    """How the study is laid out, and the preparer's own words."""


class EnvironmentValues(_EnvironmentFields):
    """The environmental statement."""


class FaaValues(_FaaFields):
    """The statement on FAA notice."""


class ExhibitChange(Based):
    model_config = example(version=2, purpose="modification", options={"layout": "short"})
    purpose: Purpose | None = Field(None, strict=False, description="What it is filed for.")
    lists_changes: bool | None = Field(None, description="Whether a modification prints a table of what changed.")
    options: OptionValues | None = None
    environment: EnvironmentValues | None = None
    faa: FaaValues | None = None


class Exhibit(Answer):
    station_id: int
    version: int = Field(description="The station's.")
    digest: str = Field(description="Of all that the draft prints. Send it to submit just this draft.")
    revision: int = Field(description="The number that it will have.")
    can_be_submitted: bool
    blockers: list[str] = Field(description="What must be fixed before it can be submitted.")
    remarks: list[str] = Field(description="What the preparer should read before certifying. These do not block it.")
    purpose: Purpose
    lists_changes: bool
    options: OptionValues
    environment: EnvironmentValues
    faa: FaaValues
    draft_pdf: str = Field(description="The address of its PDF, which is marked DRAFT.")
    page: str = Field(description="Its address in the browser.")


def _remarks(station: Station, snapshot: Snapshot) -> Iterator[str]:
    """All that the Exhibit tab shows a preparer before they certify."""
    yield from remarks(snapshot)
    yield from (f"{each.where}: “{each.quotation}” {each.why}" for each in texts_to_check(snapshot))
    for concerns in Remarks([(station.pk, snapshot.study)], url="").found().values():
        yield from (f"{each.subject}: {each.sentence}" for each in concerns)


def _exhibit_json(request: TokenRequest, station: Station) -> Json:
    snapshot = working_snapshot(station)
    in_the_way = filter(None, [submission_obstacle(station), *(each.message for each in blockers(snapshot))])
    messages = [plain_spaces(each) for each in in_the_way]
    return {
        "station_id": station.pk,
        "version": station.version,
        "digest": digest_of(snapshot),
        "revision": snapshot.revision,
        "can_be_submitted": not messages,
        "blockers": messages,
        "remarks": [plain_spaces(each) for each in _remarks(station, snapshot)],
        "purpose": snapshot.contents.purpose,
        "lists_changes": snapshot.contents.lists_changes,
        **{part: values_of(getattr(snapshot.contents, part)) for part in _PARTS},
        "draft_pdf": operation_address(request, "download_draft", station.pk),
        "page": address(request, reverse("reports:exhibit", args=[station.pk])),
    }


@operations.add("GET /stations/{int:station_id}/exhibit/", ENGINEERS, Exhibit)
def read_exhibit(request: TokenRequest, station_id: PathId) -> Json:
    """Read the draft exhibit, and what blocks its submission."""
    return _exhibit_json(request, stored_station(station_id))


def _change_contents(editor: StationEditor, body: ExhibitChange) -> None:
    contents = Draft.contents_of(editor.station)
    for part in _PARTS:
        if part in body.model_fields_set:
            before, sent = getattr(contents, part), getattr(body, part)
            after = replace(before, **sent_values(sent, type(before))) if sent else getattr(Contents(), part)
            contents = replace(contents, **{part: after})
    with found_in("faa"):
        raise_if_errors(faa_errors(contents.faa))
    set_contents(editor, contents)
    purpose = (body.purpose or "") if "purpose" in body.model_fields_set else contents.purpose
    lists_changes = (
        body.lists_changes is not False if "lists_changes" in body.model_fields_set else contents.lists_changes
    )
    set_purpose(editor, purpose, lists_changes=lists_changes)


@operations.add("PATCH /stations/{int:station_id}/exhibit/", CONSULTANTS, Exhibit)
def change_exhibit(request: TokenRequest, station_id: PathId, body: ExhibitChange) -> Json:
    """Change the draft's purpose, options or companion statements.

    A key that is left out stays as it is, within each part too. Null puts back the default of a key or a whole part.
    """
    with transaction.atomic():
        station = apply_change(request, station_id, body.version, lambda editor: _change_contents(editor, body))
        return _exhibit_json(request, station)


@operations.add("POST /stations/{int:station_id}/exhibit/reconfirm/", CONSULTANTS, Exhibit)
def reconfirm_for_renewal(request: TokenRequest, station_id: PathId, body: Based) -> Json:
    """Confirm the measures again, for a renewal.

    This affirms in your name that the site still has every measure that the conclusion rests on.
    """
    with transaction.atomic():
        return _exhibit_json(request, apply_change(request, station_id, body.version, reconfirm_measures))


@operations.add("GET /stations/{int:station_id}/exhibit/draft.pdf", ENGINEERS, None)
def download_draft(request: TokenRequest, station_id: PathId) -> HttpResponse:
    """Download the draft as a PDF.

    It is marked DRAFT, and is not for filing. One with many antennas can take minutes.
    """
    draft = DraftFile.working(station_id, working_snapshot(stored_station(station_id)))
    return download(wait_for(draft), draft.name)
