"""The firm's templates: how an exhibit is set up, with nothing that is true of only one site."""

from django.db import models
from django.urls import reverse

from reports.exhibit.snapshot import Contents
from stations.models import Applicant
from stations.study.measures import Measures
from stations.study.serialization import from_json


class ExhibitTemplate(models.Model):
    """A station copies its values, so a later change to the template alters no station."""

    name = models.CharField(max_length=120)
    name_key = models.TextField(unique=True)
    contents = models.JSONField(default=dict)
    # The usual `Measures`, with no numbers.
    measures = models.JSONField(default=dict)
    # Ids of whoever wrote it, and of the editors of the station that it was saved from.
    authors = models.JSONField(default=list)

    class Meta:
        ordering = ["name_key"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("reports:edit_template", args=[self.pk])

    @property
    def setup(self) -> Contents:
        return from_json(self.contents, Contents)

    @property
    def usual_measures(self) -> Measures:
        return from_json(self.measures, Measures)


class DefaultTemplate(models.Model):
    """The template that an applicant's new stations start from."""

    applicant = models.OneToOneField(Applicant, models.CASCADE, primary_key=True, related_name="+")
    template = models.ForeignKey(ExhibitTemplate, models.CASCADE, related_name="defaults")

    def __str__(self) -> str:
        return f"Default template of applicant {self.pk}"
