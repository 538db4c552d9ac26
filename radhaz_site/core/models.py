from django.db import models
from django.utils import timezone


class Event(models.Model):
    """One line of the permanent history. Names are copied, so it reads the same whatever changes later."""

    changeable_fields = ()

    at = models.DateTimeField(default=timezone.now)
    actor_id = models.BigIntegerField(null=True)
    actor_name = models.TextField()
    station_id = models.BigIntegerField(null=True)
    summary = models.TextField()
    # Rows of [what, before, after].
    changes = models.JSONField(default=list)
    note = models.TextField(blank=True)
    # Whoever alters what an exhibit says may not approve it.
    alters_exhibit = models.BooleanField(default=False)

    class Meta:
        indexes = [models.Index(fields=["station_id", "id"], name="event_by_station")]

    def __str__(self) -> str:
        return self.summary


class OutgoingMailQuerySet(models.QuerySet["OutgoingMail"]):
    def waiting(self) -> "OutgoingMailQuerySet":
        return self.filter(next_attempt_at__isnull=False)

    def given_up(self) -> "OutgoingMailQuerySet":
        return self.filter(next_attempt_at=None)


class OutgoingMail(models.Model):
    """A message that has not been sent. Sending deletes it, and backups leave it out."""

    queued_at = models.DateTimeField(default=timezone.now)
    recipient = models.TextField()
    subject = models.TextField()
    body = models.TextField()
    # The dotted name of a function that writes a secret body. `body` then holds only its argument.
    composer = models.CharField(max_length=120, blank=True)
    attempts = models.PositiveIntegerField(default=0)
    # None once it is given up.
    next_attempt_at = models.DateTimeField(null=True, default=timezone.now)
    # Why the last attempt failed.
    cause = models.TextField(blank=True)

    objects = OutgoingMailQuerySet.as_manager()

    def __str__(self) -> str:
        return self.subject
