"""Comments on a revision."""

from django.db import transaction

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from reports.models import Comment, Revision


@transaction.atomic
def add_comment(revision: Revision, user: User, text: str) -> None:
    Comment.objects.create(revision=revision, author_name=user.full_name, text=text)
    history.event(user, f"Commented on revision {revision.number}", station_id=revision.station_id, note=text).save()
