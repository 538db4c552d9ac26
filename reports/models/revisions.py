"""Submitted revisions, their approvals and the files issued."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from radhaz_site.accounts.models import User
from reports.exhibit.purposes import PURPOSE_CHOICES, Purpose
from reports.exhibit.snapshot import ApprovalRecord, Snapshot
from stations.models import Station
from stations.study.serialization import from_json


class State(models.TextChoices):
    DRAFT = "draft"
    IN_REVIEW = "in_review", "In review"
    CHANGES_REQUESTED = "changes_requested", "Changes requested"
    APPROVED = "approved"
    SUPERSEDED = "superseded"
    WITHDRAWN = "withdrawn"


class RevisionQuerySet(models.QuerySet["Revision"]):
    def listed(self) -> "RevisionQuerySet":
        return self.defer("snapshot").select_related("approval", "filing")

    def still_approved(self) -> "RevisionQuerySet":
        """Those whose approval was not withdrawn, though a later revision may have superseded them."""
        return self.filter(state__in=(State.APPROVED, State.SUPERSEDED))

    def issued_to(self, user: User) -> "RevisionQuerySet":
        """The approved revisions whose files this person may have. Withdrawn ones are hidden from staff."""
        if not user.sees_exhibits:
            return self.none()
        issued = self.filter(approval__isnull=False)
        return issued if user.sees_stations else issued.exclude(state=State.WITHDRAWN)


class Revision(models.Model):
    """One submission, frozen. Submissions share a number until one of them is approved."""

    changeable_fields = ("state",)

    station = models.ForeignKey(Station, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=20, choices=State)
    snapshot = models.JSONField()
    snapshot_sha256 = models.CharField(max_length=64)
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)
    # Ids of everyone who prepared or edited it, and the last history event that it takes in.
    contributors = models.JSONField(default=list)
    last_event_id = models.BigIntegerField()
    # Rows of [person's id, what they wrote], for records that it draws on. These do not bar an approval.
    source_authors = models.JSONField(default=list)
    # Copied from the snapshot, for lists.
    station_name = models.TextField()
    applicant_name = models.TextField()
    call_sign = models.TextField(blank=True)
    purpose = models.CharField(max_length=20, choices=PURPOSE_CHOICES, blank=True, default="")
    preparer_name = models.TextField()
    search_text = models.TextField()

    objects = RevisionQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station"], condition=models.Q(state=state), name=f"one_{state}_revision")
            for state in ("in_review", "approved")
        ]
        indexes = [models.Index(fields=["state", "id"], name="revision_by_state")]

    def __str__(self) -> str:
        return f"{self.station_name}, revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("reports:review", args=[self.pk])

    @property
    def is_approved(self) -> bool:
        return self.state == State.APPROVED

    @property
    def is_superseded(self) -> bool:
        return self.state == State.SUPERSEDED

    @property
    def is_withdrawn(self) -> bool:
        return self.state == State.WITHDRAWN

    @property
    def can_be_modified(self) -> bool:
        return (self.is_approved or self.is_superseded) and self.purpose != Purpose.STA

    @property
    def is_filed(self) -> bool:
        filing = getattr(self, "filing", None)
        return bool(filing and (filing.filed_on or filing.file_number or filing.granted_on))

    @property
    def known_call_sign(self) -> str:
        """As recorded after its filing, or else as printed in it."""
        return (self.filing.call_sign if hasattr(self, "filing") else "") or self.call_sign

    def frozen(self) -> Snapshot:
        return from_json(self.snapshot, Snapshot)

    def sources_written_by(self, user: User) -> list[str]:
        return [source for author_id, source in self.source_authors if author_id == user.pk]

    def approval_record(self) -> ApprovalRecord | None:
        return from_json(self.approval.record, ApprovalRecord) if hasattr(self, "approval") else None


class Approval(models.Model):
    changeable_fields = ()

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="approval")
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    approved_at = models.DateTimeField()
    record = models.JSONField()

    def __str__(self) -> str:
        return f"Approval of {self.revision}"


class IssuedFile(models.Model):
    """An approved PDF. It is never rendered again."""

    changeable_fields = ()

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="files")
    part = models.CharField(max_length=40)
    label = models.TextField()
    name = models.TextField()
    sha256 = models.CharField(max_length=64, db_index=True)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "part"], name="one_file_a_part")]

    def __str__(self) -> str:
        return self.name
