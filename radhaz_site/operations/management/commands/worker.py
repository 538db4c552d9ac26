import gc
import logging
import os
import sys
import threading
import time
from argparse import SUPPRESS, ArgumentParser
from contextlib import suppress
from itertools import count
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, InterfaceError, connection

from radhaz_site.core import presence
from radhaz_site.core.faults import NO_DATABASE, storage_fault
from radhaz_site.core.mail_delivery import start_sending
from radhaz_site.jobs import running
from radhaz_site.operations.schema import has_pending_migrations, is_from_a_later_release

logger = logging.getLogger(__name__)

_PAUSE_S = 5


class Command(BaseCommand):
    help = "Run long jobs from the queue. `radhaz serve` starts one worker; more can run elsewhere."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--supervised", action="store_true", help=SUPPRESS)

    def handle(self, *arguments: Any, **options: Any) -> None:
        # A supervised worker ends with its server, which is known already.
        if not options["supervised"]:
            presence.announce()
        if not options["supervised"] and (has_pending_migrations() or is_from_a_later_release()):
            raise CommandError(
                "The database is not set up for this release. Run `radhaz serve` once first.", returncode=2
            )
        if options["supervised"]:
            threading.Thread(target=_end_with_server, daemon=True).start()
        else:
            self.stdout.write("The worker is waiting for jobs. Ctrl+C stops it.")
            start_sending()
        # A large import makes millions of objects that all stay alive; collecting often only slows it.
        gc.set_threshold(100_000)
        threading.Thread(target=_run_maintenance, daemon=True).start()
        while True:
            try:
                # A supervised worker ends after each job and is started again, which gives its memory back.
                max_tasks = 1 if options["supervised"] else None
                call_command("db_worker", verbosity=0, startup_delay=False, max_tasks=max_tasks)
                return
            except (DatabaseError, InterfaceError) as error:
                logger.warning("The worker waits. %s: %s", (storage_fault(error) or NO_DATABASE).title, error)
                connection.close()
                time.sleep(_PAUSE_S)


def _end_with_server() -> None:
    """The server holds the other end of standard input, so it closes even if the server is killed."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _run_maintenance() -> None:
    for round_number in count():
        with suppress(DatabaseError, InterfaceError):
            running.requeue_silent_jobs()
            if round_number % 720 == 0:
                running.delete_old_jobs()
                call_command("clearsessions")
        connection.close()
        time.sleep(_PAUSE_S)
