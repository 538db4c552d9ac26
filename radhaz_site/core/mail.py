"""Sends mail in the background after the transaction commits. A failure is only logged."""

import logging
import threading
from collections.abc import Iterable

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction

logger = logging.getLogger(__name__)


def send_after_commit(addresses: Iterable[str], subject: str, body: str) -> None:
    recipients = sorted(set(filter(None, addresses)))

    def send() -> None:
        for recipient in recipients:
            try:
                send_mail(" ".join(subject.split()), body, None, [recipient])
            except (OSError, ValueError) as error:
                logger.warning("Mail to %s was not sent: %s", recipient, error)

    if settings.EMAIL_HOST and recipients:
        transaction.on_commit(threading.Thread(target=send, name="mail").start)
