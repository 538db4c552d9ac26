"""Sending queued mail. Any number of processes may try: a message is locked while it is being sent.

The lock ends with its process. One that is killed after the mail server took a message sends it again.
"""

import logging
import smtplib
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import timedelta
from email.utils import parseaddr

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from filelock import FileLock, Timeout

from .models import OutgoingMail

logger = logging.getLogger(__name__)

FIRST_WAIT = timedelta(seconds=10)
LONGEST_WAIT = timedelta(minutes=30)
TRIED_FOR = timedelta(days=3)
KEPT_FOR = timedelta(days=30)
_PAUSE_S = 5
_MOST_CAUSE_CHARACTERS = 300
_sending = threading.Lock()


def start_sending() -> None:
    """Looks for mail that is due, for as long as this process lives."""
    if settings.EMAIL_HOST:
        threading.Thread(target=_keep_looking, name="mail queue", daemon=True).start()


def _keep_looking() -> None:
    while True:
        # The pause comes first, so a server that forks after loading does so before any query.
        time.sleep(_PAUSE_S)
        send_in_background()


def send_in_background() -> None:
    """Not as a daemon, so a process that is asked to stop finishes the message in hand."""
    if not _sending.locked() and threading.main_thread().is_alive():
        threading.Thread(target=_send_on_this_thread, name="mail", daemon=False).start()


def _send_on_this_thread() -> None:
    try:
        # Pages and /healthz report a database or disk that fails. The mail waits.
        with _sending, suppress(DatabaseError, InterfaceError, OSError):
            send_due()
    finally:
        connection.close()


def send_due() -> None:
    if (old := OutgoingMail.objects.given_up().filter(queued_at__lt=timezone.now() - KEPT_FOR)).exists():
        old.delete()
    while settings.EMAIL_HOST and _due().exists() and threading.main_thread().is_alive():
        with _turn_on_sqlite() as has_turn:
            if not (has_turn and (mail := _claim())):
                return
            _attempt(mail)


def _due() -> QuerySet[OutgoingMail]:
    return OutgoingMail.objects.filter(next_attempt_at__lte=timezone.now()).order_by("next_attempt_at", "id")


@contextmanager
def _turn_on_sqlite() -> Iterator[bool]:
    """SQLite has no row locks, and a transaction that waited on the mail server would stop every save."""
    try:
        lock = FileLock(settings.DATA_DIR / "mail.lock").acquire(0) if connection.vendor == "sqlite" else nullcontext()
    except Timeout:
        yield False
    else:
        with lock:
            yield True


@transaction.atomic
def _claim() -> OutgoingMail | None:
    """The attempt is recorded before it is made, so a database that takes no writes causes no flood of copies."""
    if mail := _due().select_for_update(skip_locked=True).first():
        mail.next_attempt_at = timezone.now() + min(FIRST_WAIT * 2 ** min(mail.attempts, 20), LONGEST_WAIT)
        mail.attempts += 1
        mail.save(update_fields=["next_attempt_at", "attempts"])
    return mail


def _attempt(mail: OutgoingMail) -> None:
    row = OutgoingMail.objects.filter(pk=mail.pk, attempts=mail.attempts)
    has_row_locks = connection.features.has_select_for_update
    with transaction.atomic() if has_row_locks else nullcontext():
        if not row.select_for_update().first():
            return
        body = import_string(mail.composer)(mail.recipient, mail.body) if mail.composer else mail.body
        try:
            if body or not mail.composer:
                _hand_over(mail, body)
        except (OSError, ValueError) as error:
            cause = _cause(error, body)
            gives_up = _is_final(error) or timezone.now() - mail.queued_at > TRIED_FOR
            outlook = "It is given up" if gives_up else "It will be tried again"
            logger.warning("Mail to %s was not sent. %s: %s", mail.recipient, outlook, cause)
            row.update(cause=cause, next_attempt_at=None if gives_up else mail.next_attempt_at)
        else:
            row.delete()


def _hand_over(mail: OutgoingMail, body: str) -> None:
    # Every attempt has the same id, by which a mail system can drop a second copy.
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2] or "localhost"
    headers = {"Message-ID": f"<{mail.queued_at:%Y%m%d%H%M%S%f}.{mail.pk}@{domain.encode('idna').decode()}>"}
    server = get_connection()
    try:
        server.open()
        EmailMessage(mail.subject, body, to=[mail.recipient], headers=headers, connection=server).send()
    finally:
        # A fault in parting does not undo what the server has accepted.
        with suppress(OSError):
            server.close()


def _is_final(error: Exception) -> bool:
    """The address is malformed, or the server says that it will never take mail for it."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    return not isinstance(error, OSError)


def _cause(error: Exception, body: str) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        said = error.smtp_error if isinstance(error.smtp_error, str) else error.smtp_error.decode(errors="replace")
        text = f"The mail server answered {error.smtp_code} {said}"
    elif isinstance(error, OSError):
        text = f"The connection to {settings.EMAIL_HOST}:{settings.EMAIL_PORT} failed: {error.strerror or error}"
    else:
        text = str(error)
    # A spam filter may quote a link, and that may be a password link.
    for link in (word for word in body.split() if "://" in word):
        text = text.replace(link.partition("://")[2].rstrip("/"), "(link)")
    return "".join(each if each.isprintable() else " " for each in text)[:_MOST_CAUSE_CHARACTERS]
