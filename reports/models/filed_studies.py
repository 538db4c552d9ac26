"""Originals of studies that were filed elsewhere."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from stations.models import Station


class FiledStudyManager(models.Manager["FiledStudy"]):
    def get_queryset(self) -> models.QuerySet["FiledStudy"]:
        """Every page of a station lists these, and none needs the file itself."""
        return super().get_queryset().defer("content")


class FiledStudy(models.Model):
    """The original of a study that was filed elsewhere. RadHaz did not prepare, review or issue it."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="filed_studies")
    name = models.TextField()
    sha256 = models.CharField(max_length=64)
    content = models.BinaryField()
    kept_by_name = models.TextField()
    kept_at = models.DateTimeField(default=timezone.now)

    objects = FiledStudyManager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("reports:filed_study", args=[self.pk])
