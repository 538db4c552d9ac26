"""Queuing mail in the transaction that causes it, so that neither is kept without the other."""

from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from .mail_delivery import send_in_background
from .models import OutgoingMail


def send_after_commit(addresses: Iterable[str], subject: str, body: str) -> None:
    _queue(addresses, subject, body=body)


def send_secret_after_commit(address: str, subject: str, compose: Callable[[str, str], str], argument: str) -> None:
    """The body is never stored. `compose(address, argument)` writes it as it is sent, or gives "" to drop it."""
    _queue([address], subject, composer=f"{compose.__module__}.{compose.__name__}", body=argument)


def send_unless_canceled(addresses: Iterable[str], subject: str, body: str, delay: timedelta) -> list[int]:
    """The ids are for `cancel`."""
    return _queue(addresses, subject, body=body, next_attempt_at=timezone.now() + delay)


def cancel(ids: Iterable[int]) -> None:
    OutgoingMail.objects.filter(pk__in=ids).delete()


@transaction.atomic
def try_again_now() -> int:
    """All that has failed before, whether or not it was given up. Returns how many."""
    unsent = OutgoingMail.objects.exclude(cause="").select_for_update(skip_locked=True)
    ids = list(unsent.values_list("pk", flat=True))
    transaction.on_commit(send_in_background, robust=True)
    return OutgoingMail.objects.filter(pk__in=ids).update(next_attempt_at=timezone.now())


def _queue(addresses: Iterable[str], subject: str, **fields: Any) -> list[int]:
    recipients = sorted(set(filter(None, addresses))) if settings.EMAIL_HOST else []
    subject = " ".join(subject.split())
    ids = [OutgoingMail.objects.create(recipient=each, subject=subject, **fields).pk for each in recipients]
    if ids:
        transaction.on_commit(send_in_background, robust=True)
    return ids
