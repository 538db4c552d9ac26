"""What people say about a revision."""

from django.db import models
from django.db.models.functions import Coalesce
from django.utils import timezone

from .revisions import Revision


class Comment(models.Model):
    changeable_fields = ()

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    author_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)
    decision = models.TextField(blank=True)
    text = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.text


class PinQuerySet(models.QuerySet["Pin"]):
    def open(self) -> "PinQuerySet":
        """Those never resolved, or reopened since."""
        latest = Resolution.objects.filter(pin=models.OuterRef("pk")).order_by("-id").values("is_resolved")[:1]
        return self.alias(is_resolved=Coalesce(models.Subquery(latest), False)).filter(is_resolved=False)


class Pin(models.Model):
    """The place in the exhibit that a comment is about, in the exhibit's own words, so that later ones can match it."""

    changeable_fields = ()

    comment = models.OneToOneField(Comment, models.PROTECT, primary_key=True, related_name="pin")
    part = models.TextField()
    section = models.TextField(blank=True)
    # Empty for a section's heading.
    row = models.TextField(blank=True)
    # Without the antenna's name, so that the place outlasts a renaming.
    column = models.TextField(blank=True)
    # Not a foreign key: the antenna may be removed, and the pin stays.
    antenna_id = models.BigIntegerField(null=True)
    antenna_name = models.TextField(blank=True)
    # Counts from 0 among places that read alike.
    occurrence = models.PositiveIntegerField(default=0)
    seen_value = models.TextField(blank=True)
    # The antenna's input that the cell shows, if it shows one.
    input_name = models.CharField(max_length=60, blank=True)

    objects = PinQuerySet.as_manager()

    def __str__(self) -> str:
        antenna = self.antenna_name and f"Antenna {self.antenna_name}"
        return " › ".join(filter(None, (self.part, self.section, self.row, antenna, self.column)))

    @property
    def latest_resolution(self) -> "Resolution | None":
        return max(self.resolutions.all(), key=lambda each: each.pk, default=None)

    @property
    def is_open(self) -> bool:
        return not (self.latest_resolution and self.latest_resolution.is_resolved)


class Resolution(models.Model):
    """Someone resolved a pinned comment, or reopened it. The latest one holds."""

    changeable_fields = ()

    pin = models.ForeignKey(Pin, models.PROTECT, related_name="resolutions")
    is_resolved = models.BooleanField()
    author_name = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{'Resolved' if self.is_resolved else 'Reopened'} by {self.author_name}"
