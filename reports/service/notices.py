"""Mail about submissions and decisions."""

from django.conf import settings

from radhaz_site.accounts.models import User
from radhaz_site.core.mail import send_after_commit
from reports.models import Revision


def _body(revision: Revision, sentence: str, note: str) -> str:
    link = settings.BASE_URL and settings.BASE_URL + revision.get_absolute_url()
    return "\n\n".join(filter(None, (sentence, note, link))) + "\n"


def submitted(revision: Revision, note: str) -> None:
    reviewers = User.objects.filter(is_reviewer=True, is_active=True).exclude(pk__in=revision.contributors)
    body = _body(revision, f"{revision.preparer_name} submitted {revision} for review.", note)
    send_after_commit(reviewers.values_list("email", flat=True), f"For review: {revision}", body)


def decided(revision: Revision, by: User, note: str) -> None:
    preparers = User.objects.filter(pk__in=revision.contributors, is_active=True).exclude(pk=by.pk)
    state = revision.get_state_display()
    body = _body(revision, f"{by} moved {revision} to “{state.lower()}”.", note)
    send_after_commit(preparers.values_list("email", flat=True), f"{state}: {revision}", body)
