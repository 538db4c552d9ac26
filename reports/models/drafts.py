"""An exhibit while it is being prepared."""

from django.db import models

from reports.exhibit.snapshot import Contents
from stations.models import Station
from stations.study.serialization import from_json


class Draft(models.Model):
    """The working copy of a station's exhibit `Contents`."""

    station = models.OneToOneField(Station, models.CASCADE, primary_key=True, related_name="+")
    contents = models.JSONField(default=dict)
    # A `TemplateSource`, if it was set up from a template.
    template_source = models.JSONField(null=True)
    # A copy's `CopiedFacts`, until someone confirms them for this site.
    copied_facts = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"Draft of station {self.pk}"

    @classmethod
    def contents_of(cls, station: Station) -> Contents:
        return from_json(cls.objects.filter(pk=station.pk).values_list("contents", flat=True).first() or {}, Contents)


class RenderedDraft(models.Model):
    """The latest PDF of a draft, kept until the draft changes. Backups leave these out."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    slot = models.CharField(max_length=60)
    source_sha256 = models.CharField(max_length=64)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "slot"], name="one_draft_a_slot")]

    def __str__(self) -> str:
        return self.slot
