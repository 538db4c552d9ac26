"""Knowing a submission that is sent twice."""

from dataclasses import replace

from django.utils import timezone

from radhaz_site.accounts.models import User
from reports.models import Revision, State
from stations.models import Station
from stations.study.serialization import digest_of


def same_draft_in_review(station: Station, user: User, seen_digest: str) -> Revision | None:
    """The revision in review, if this person made it from the draft with this digest."""
    revision = station.revisions.filter(state=State.IN_REVIEW, submitted_by=user).first()
    if revision is None:
        return None
    as_draft = replace(revision.frozen(), preparer=None, dated=timezone.localdate(station.updated_at))
    return revision if digest_of(as_draft) == seen_digest else None
