from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from radhaz_site.operations.backup import BackupError, back_up
from radhaz_site.operations.schema import database_name
from radhaz_site.operations.storage_advice import storage_advice


class Command(BaseCommand):
    help = "Write the whole installation to one file. It is safe while RadHaz is serving."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *arguments: Any, **options: Any) -> None:
        try:
            back_up(options["file"])
        except BackupError as error:
            raise CommandError(error, returncode=2) from error
        except OSError as error:
            # The scratch copy failed, and not the file that was named.
            if Path(error.filename or "").parent == settings.DATA_DIR and (advice := storage_advice(error)):
                raise CommandError(advice, returncode=2) from error
            raise CommandError(f"Cannot write {options['file']}: {error.strerror}.", returncode=2) from error
        self.stdout.write(f"Wrote {options['file']} from {database_name()}.")
