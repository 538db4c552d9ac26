"""Mail about submissions and decisions."""

from collections.abc import Iterable, Sequence
from datetime import timedelta

from django.conf import settings
from django.urls import reverse

from radhaz_site.accounts.models import User
from radhaz_site.core.id_lists import write_ids
from radhaz_site.core.mail import send_after_commit, send_unless_canceled
from reports.models import Revision
from stations.presentation.names import some_names

_LONGEST_BATCH = timedelta(minutes=15)


def _body(path: str, sentence: str, note: str) -> str:
    link = settings.BASE_URL and settings.BASE_URL + path
    return "\n\n".join(filter(None, (sentence, note, link))) + "\n"


def _reviewers_addresses(but: Iterable[int]) -> Iterable[str]:
    return User.objects.filter(is_reviewer=True, is_active=True).exclude(pk__in=but).values_list("email", flat=True)


def submitted(revision: Revision, note: str) -> None:
    body = _body(revision.get_absolute_url(), f"{revision.preparer_name} submitted {revision} for review.", note)
    send_after_commit(_reviewers_addresses(but=revision.contributors), f"For review: {revision}", body)


def batch_begun(first: Revision, note: str) -> list[int]:
    """Mail that goes only if the batch is cut short before `submitted_together`. Cancel it by these ids."""
    reviewers = _reviewers_addresses(but=[first.submitted_by_id])
    sentence = f"{first.preparer_name} submitted a batch for review, beginning with {first}."
    body = _body(reverse("reports:queue"), sentence, note)
    return send_unless_canceled(reviewers, "For review: a batch", body, _LONGEST_BATCH)


def submitted_together(revisions: Sequence[Revision], note: str) -> None:
    """One message for the batch, to each reviewer who may approve any of it."""
    if len(revisions) == 1:
        submitted(revisions[0], note)
        return
    barred = set.intersection(*(set(each.contributors) for each in revisions))
    names = some_names([each.station_name for each in revisions], "other")
    path = f"{reverse('reports:review_batch')}?revisions={write_ids(each.pk for each in revisions)}"
    body = _body(path, f"{revisions[0].preparer_name} submitted the exhibits of {names} for review.", note)
    send_after_commit(_reviewers_addresses(but=barred), f"For review: a batch of {len(revisions)}", body)


def decided(revision: Revision, by: User, note: str) -> None:
    preparers = User.objects.filter(pk__in=revision.contributors, is_active=True).exclude(pk=by.pk)
    state = revision.get_state_display()
    body = _body(revision.get_absolute_url(), f"{by} moved {revision} to “{state.lower()}”.", note)
    send_after_commit(preparers.values_list("email", flat=True), f"{state}: {revision}", body)
