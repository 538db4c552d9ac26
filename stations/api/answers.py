"""The OpenAPI description of stored stations."""

from datetime import datetime
from typing import Any

from pydantic import Field

from radhaz_site.endpoints.paging import Page
from radhaz_site.endpoints.schemas import Answer
from stations.models import ReviewStatus
from stations.study import STATION_INPUTS
from stations.study.assessment import ComplianceStatus

from .bodies import BuildingValues, FenceValues, MeasureValues, PointValues
from .figure_answers import AntennaFigures, Compliance, InputWarning, PointFigures, SurfaceFigures
from .values import stored_fields

_Details: Any = stored_fields(STATION_INPUTS)


class ListedStation(_Details):
    id: int
    version: int = Field(description="It rises with each change. Send it with the next write.")
    page: str = Field(description="Its address in the browser.")
    archived: bool
    updated_at: datetime
    antenna_count: int
    compliance_status: ComplianceStatus
    awaits_confirmation: bool = Field(description="While this is true, do not take `protected` as settled.")
    has_stale_results: bool = Field(description="Some results are from an earlier method, and cannot be recomputed.")
    review_status: ReviewStatus


class StationPage(Page):
    items: list[ListedStation]


class Confirmation(Answer):
    by: str
    at: datetime


class StoredAntenna(AntennaFigures):
    id: int
    measures: MeasureValues
    confirmation: Confirmation | None = Field(description="Of its measures. Null if there is none, or it has lapsed.")


class StoredPoint(PointFigures):
    id: int
    inputs: PointValues


class StoredBuilding(Answer):
    id: int
    inputs: BuildingValues


class StoredFence(Answer):
    id: int
    inputs: FenceValues


class StoredWarning(InputWarning):
    key: str = Field(description="It changes with the warning's figures, which then need a new reason.")
    reason: str


class Station(ListedStation):
    """Each `inputs` can be sent back as it is, with `version` added."""

    compliance: Compliance
    to_confirm: list[str] = Field(description="What no one has confirmed, and why a confirmation has lapsed.")
    suggested_measures: list[str] = Field(description="What most such sites use. Select only what this one has.")
    warnings: list[StoredWarning] = Field(description="Each needs a reason before the exhibit is submitted.")
    antennas: list[StoredAntenna]
    points: list[StoredPoint]
    buildings: list[StoredBuilding]
    fences: list[StoredFence]
    surfaces: list[SurfaceFigures]


class HistoryChange(Answer):
    what: str
    before: str
    after: str


class HistoryEvent(Answer):
    id: int
    at: datetime
    by: str
    summary: str
    note: str
    changes: list[HistoryChange]


class HistoryPage(Page):
    items: list[HistoryEvent]
