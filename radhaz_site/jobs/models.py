from collections.abc import Callable

from django.db import models
from django.urls import reverse
from django.utils import timezone

from radhaz_site.accounts.models import User


class JobState(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


def handler_name(handler: Callable[..., None]) -> str:
    return f"{handler.__module__}.{handler.__name__}"


class JobQuerySet(models.QuerySet["Job"]):
    def unfinished(self) -> "JobQuerySet":
        return self.filter(state__in=[JobState.QUEUED, JobState.RUNNING])

    def of(self, handler: Callable[..., None]) -> "JobQuerySet":
        return self.filter(handler=handler_name(handler))


class Job(models.Model):
    """One piece of long work. Jobs are kept for a week, and backups leave them out."""

    title = models.TextField()
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    # The dotted name of a function that takes a `Run`.
    handler = models.CharField(max_length=120)
    arguments = models.JSONField(default=dict)
    # See `in_server`.
    runs_in_server = models.BooleanField(default=False, db_default=False)
    # Names work that is done once for everyone who asks. Any consultant or reviewer may follow such a job.
    subject = models.CharField(max_length=80, blank=True, default="", db_default="", db_index=True)
    # The page that it was started from, and where to fetch what it made if it keeps no file of its own.
    back_url = models.TextField(blank=True, default="", db_default="")
    download_url = models.TextField(blank=True, default="", db_default="")

    state = models.CharField(max_length=10, choices=JobState, default=JobState.QUEUED, db_index=True)
    # Only the latest attempt may finish, so a worker that was presumed dead cannot commit.
    attempt = models.PositiveIntegerField(default=0)
    heartbeat = models.DateTimeField(default=timezone.now)
    stage = models.TextField(blank=True)
    percent = models.PositiveSmallIntegerField(default=0)

    message = models.TextField(blank=True)
    next_url = models.TextField(blank=True)
    result = models.JSONField(default=dict)

    objects = JobQuerySet.as_manager()

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("jobs:detail", args=[self.pk])

    @property
    def is_finished(self) -> bool:
        return self.state in (JobState.DONE, JobState.FAILED)

    @property
    def is_done(self) -> bool:
        return self.state == JobState.DONE

    @property
    def has_failed(self) -> bool:
        return self.state == JobState.FAILED

    def is_open_to(self, user: User) -> bool:
        return self.user_id == user.pk or bool(self.subject)

    def upload_name(self) -> str:
        return self.files.values_list("name", flat=True).get(is_output=False)

    def upload_content(self) -> bytes:
        return bytes(self.files.values_list("content", flat=True).get(is_output=False))


class JobFile(models.Model):
    """What a job reads or writes, kept apart so that each heartbeat does not rewrite it."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="files")
    is_output = models.BooleanField()
    name = models.TextField()
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name
