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
