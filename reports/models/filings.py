"""What is kept beside a frozen revision: its filing, its antennas for the library, and each restoring of its inputs."""

from django.db import models

from .revisions import Revision


class Filing(models.Model):
    """What became of an approved revision at the FCC. It is recorded afterwards, and is no part of the exhibit."""

    revision = models.OneToOneField(Revision, models.PROTECT, primary_key=True, related_name="filing")
    filed_on = models.DateField(null=True)
    file_number = models.CharField(max_length=60, blank=True)
    call_sign = models.CharField(max_length=30, blank=True)
    granted_on = models.DateField(null=True)
    expires_on = models.DateField(null=True, db_index=True)
    search_text = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Filing of {self.revision}"


class RevisionAntenna(models.Model):
    """One antenna of a revision in one of its bands, copied from the snapshot so that the library can find it."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="antennas")
    make_and_model = models.TextField(blank=True)
    # Null for an antenna with no aperture.
    size_m = models.FloatField(null=True)
    band = models.CharField(max_length=10)
    # The words of its ID, make and model.
    search_text = models.TextField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.make_and_model


class Restoration(models.Model):
    """A revision's inputs were put back, so those who wrote them count as authors of the next revision."""

    changeable_fields = ()

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")
    # The station's last history event before it.
    after_event_id = models.BigIntegerField()

    def __str__(self) -> str:
        return f"Restoration of {self.revision}"
