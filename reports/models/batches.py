"""Revisions that were submitted together."""

from django.db import models

from .revisions import Revision


class BatchMember(models.Model):
    revision = models.OneToOneField(Revision, models.CASCADE, primary_key=True, related_name="batch_member")
    # The id of the batch's first revision.
    batch = models.BigIntegerField(db_index=True)

    def __str__(self) -> str:
        return f"Revision {self.pk} of batch {self.batch}"
