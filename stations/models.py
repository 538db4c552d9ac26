"""Stored stations. Write them only through `stations.service`, which keeps their results current."""

from typing import Any, TypeVar

from django.db import models
from django.urls import reverse
from django.utils import timezone

from radhaz_site.accounts.models import User
from radhaz_site.core.lazy_json import LazyJSONField, LazyJSONManager, text_in

from .exposure import METHOD_VERSION
from .exposure.findings import Finding
from .exposure.inputs import AntennaInputs
from .exposure.results import AntennaResult
from .study import KIND_LABELS, STATION_INPUTS, AntennaStudy, OwnMeasure, PointStudy, StationDetails, Study
from .study.assessment import ComplianceStatus, Confirmation
from .study.derived import recall_derived
from .study.known_records import known_record
from .study.measures import Measures
from .study.plan.records import SitePlan
from .study.serialization import from_json

Record = TypeVar("Record")


def _record_in(row: models.Model, column: str, record_type: type[Record]) -> Record:
    return known_record(text_in(row, column), record_type)


def _optional_in(row: models.Model, column: str, record_type: type[Record]) -> Record | None:
    text = text_in(row, column)
    return None if text == "null" else known_record(text, record_type)


class Applicant(models.Model):
    name = models.CharField(max_length=200)
    name_key = models.TextField(unique=True)
    address = models.CharField(max_length=300, blank=True)
    frn = models.CharField("FCC registration number", max_length=30, blank=True)
    # Ids of the people who wrote this record.
    authors = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.name


class ReviewStatus(models.TextChoices):
    DRAFT = "draft"
    IN_REVIEW = "in_review", "In review"
    CHANGES_REQUESTED = "changes_requested", "Changes requested"
    APPROVED = "approved"
    CHANGED = "changed", "Changed since approval"


class Station(models.Model):
    name = models.CharField(max_length=160)
    applicant = models.ForeignKey(Applicant, models.PROTECT, null=True, related_name="stations")
    call_sign = models.CharField(max_length=30, blank=True)
    file_number = models.CharField(max_length=60, blank=True)
    kind = models.CharField(max_length=20, default="fixed")
    address = models.CharField(max_length=300, blank=True)
    latitude = models.FloatField(null=True)
    longitude = models.FloatField(null=True)
    ground_elevation_m = models.FloatField(null=True)
    contact = models.CharField(max_length=200, blank=True)
    measures = models.JSONField(default=dict)
    own_measures = models.JSONField(default=list)
    reasons = models.JSONField(default=dict)
    # Each `PointStudy`: its inputs, with the result that every save recomputes.
    points = LazyJSONField(default=list)
    # Its `SitePlan`.
    plan = models.JSONField(default=dict, db_default={})
    # Ids of the people who edited the station that this one was copied from.
    inherited_editors = models.JSONField(default=list)
    archived = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=1)
    updated_at = models.DateTimeField(default=timezone.now)
    updated_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    # Derived on every save.
    findings = models.JSONField(default=list)
    standing = models.CharField(max_length=12, default=ComplianceStatus.EMPTY.value)
    antenna_count = models.PositiveIntegerField(default=0)
    method_version = models.PositiveIntegerField(default=0, db_index=True)
    name_key = models.TextField()
    applicant_key = models.TextField(blank=True)
    sort_key = models.TextField(default="")
    awaits_confirmation = models.BooleanField(default=False)
    search_text = models.TextField()
    # Kept by the review workflow, so that lists can filter on it.
    review_status = models.CharField(max_length=20, choices=ReviewStatus, default=ReviewStatus.DRAFT)
    # What took long to compute for a large station. It only saves time: see `stations.study.derived`.
    derived = models.BinaryField(default=b"", db_default=b"")

    objects = LazyJSONManager["Station"]()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["applicant_key", "name_key"], name="station_name_once")]
        indexes = [
            models.Index(fields=["name_key", "id"], name="station_by_name"),
            models.Index(fields=["sort_key", "id"], name="station_by_sort_key"),
            models.Index(fields=["call_sign", "id"], name="station_by_call_sign"),
            models.Index(fields=["updated_at", "id"], name="station_by_change"),
            *(
                models.Index(fields=[column, "updated_at", "id"], name=f"station_by_{column}")
                for column in ("review_status", "standing", "kind")
            ),
            models.Index(fields=["updated_at", "id"], condition=models.Q(archived=True), name="station_archived"),
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("stations:detail", args=[self.pk])

    @property
    def details(self) -> StationDetails:
        columns: dict[str, Any] = {name: getattr(self, name) for name in DETAIL_COLUMNS}
        return StationDetails(station=self.name, applicant=self.applicant.name if self.applicant else "", **columns)

    @property
    def is_stale(self) -> bool:
        return self.method_version != METHOD_VERSION

    @property
    def is_in_review(self) -> bool:
        return self.review_status == ReviewStatus.IN_REVIEW

    @property
    def is_approved(self) -> bool:
        return self.review_status == ReviewStatus.APPROVED

    @property
    def kind_label(self) -> str:
        return KIND_LABELS[self.kind]

    @property
    def standing_label(self) -> str:
        return ComplianceStatus(self.standing).label

    @property
    def verdict_pill(self) -> tuple[str, str]:
        """Its style and label in a list. Measures that hold are not called protection until someone confirms them."""
        if self.awaits_confirmation and self.standing != ComplianceStatus.OPEN:
            return "changed", "To be confirmed"
        return self.standing, self.standing_label

    @property
    def point_studies(self) -> tuple[PointStudy, ...]:
        return _record_in(self, "points", tuple[PointStudy, ...])

    @property
    def site_plan(self) -> SitePlan:
        return _record_in(self, "plan", SitePlan)

    def study(self, antennas: "list[Antenna] | None" = None) -> Study:
        study = Study(
            details=self.details,
            antennas=tuple(each.study() for each in (self.antennas.all() if antennas is None else antennas)),
            own_measures=from_json(self.own_measures, tuple[OwnMeasure, ...]),
            findings=from_json(self.findings, tuple[Finding, ...]),
            reasons=dict(self.reasons),
            points=self.point_studies,
            measures=_record_in(self, "measures", Measures),
            plan=self.site_plan,
        )
        recall_derived(bytes(self.derived), study)
        return study


DETAIL_COLUMNS = [name for name in STATION_INPUTS if name not in ("station", "applicant")]


class Antenna(models.Model):
    """One antenna configuration: its `AntennaInputs`, and the `AntennaResult` computed from them."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="antennas")
    position = models.PositiveIntegerField()
    inputs = models.JSONField()
    results = LazyJSONField()
    method_version = models.PositiveIntegerField()
    # Null where the antenna has its station's measures.
    measures = models.JSONField(null=True)
    confirmation = LazyJSONField(null=True)
    duty_cycle_confirmation = models.JSONField(null=True)
    # Derived on every save: the measures that hold, as a `Protection`.
    protection = models.JSONField(default=dict)
    # The name and the authors of the catalog model that it was started from.
    catalog_source = models.JSONField(null=True)
    reasons = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)
    # Cell edits address a frequency by its index, so this rises whenever frequencies are removed or reordered.
    frequency_layout = models.PositiveIntegerField(default=1)
    # Derived on every save: its `HeadlineFigures`, by which the table of all antennas sorts and filters.
    size_m = models.FloatField(default=0)
    frequency_mhz = models.FloatField(default=0)
    flange_power_w = models.FloatField(default=0)
    worst_share = models.FloatField(default=0)
    safe_distance_m = models.FloatField(default=0)

    objects = LazyJSONManager["Antenna"]()

    class Meta:
        ordering = ["position", "id"]
        indexes = [
            models.Index(fields=[column, "id"], name=f"antenna_by_{column}")
            for column in ("size_m", "frequency_mhz", "flange_power_w", "worst_share", "safe_distance_m")
        ]

    def __str__(self) -> str:
        return str(self.inputs["antenna"])

    @property
    def entered(self) -> AntennaInputs:
        return _record_in(self, "inputs", AntennaInputs)

    @property
    def protection_records(self) -> tuple[Measures | None, Confirmation | None, Confirmation | None]:
        """Its own measures, their confirmation, and that of its duty cycle."""
        return (
            _optional_in(self, "measures", Measures),
            _optional_in(self, "confirmation", Confirmation),
            _optional_in(self, "duty_cycle_confirmation", Confirmation),
        )

    def study(self) -> AntennaStudy:
        result = _record_in(self, "results", AntennaResult)
        return AntennaStudy(self.entered, result, self.pk or 0, dict(self.reasons), *self.protection_records)


class PlanImage(models.Model):
    """The pixels of a `Backdrop`, as WebP. None is ever deleted, as revisions and copies of a station name them."""

    sha256 = models.CharField(max_length=64, unique=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256


class VerdictMove(models.Model):
    """A station whose verdicts or status moved, or that could not be recomputed, when the method changed."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    method_version = models.PositiveIntegerField()
    at = models.DateTimeField(default=timezone.now)
    summary = models.TextField()
    # Rows of [what, before, after].
    changes = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.summary


class CatalogueModel(models.Model):
    """An antenna to start from: `AntennaInputs` without what belongs to a site."""

    name = models.CharField(max_length=120)
    name_key = models.TextField(unique=True)
    inputs = models.JSONField()
    # Ids of whoever saved it, and of the editors of the station that it was saved from.
    authors = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.name

    @property
    def entered(self) -> AntennaInputs:
        return from_json(self.inputs, AntennaInputs)


class LabelCorrection(models.Model):
    """How the firm reads a label in its sheets, as someone corrected it in an import."""

    label = models.CharField(max_length=200)
    label_key = models.TextField(unique=True)
    # False where only the unit was corrected.
    changes_input = models.BooleanField()
    # Empty for a label that is left out.
    input_name = models.CharField(max_length=60, blank=True)
    unit = models.TextField(blank=True)
    # The labels that a sheet must also have for this to hold.
    beside = models.JSONField(default=list)
    author_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["label_key"]

    def __str__(self) -> str:
        return self.label


class SearchWord(models.Model):
    """The words of each station's `search_text`, indexed."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    word = models.CharField(max_length=40, db_index=True)

    def __str__(self) -> str:
        return self.word
