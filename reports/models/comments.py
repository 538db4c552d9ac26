"""What people say about a revision."""

from django.db import models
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
