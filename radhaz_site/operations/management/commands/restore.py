from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from radhaz_site.core import history
from radhaz_site.core.locks import maintenance
from radhaz_site.core.presence import others_serving
from radhaz_site.operations import backup
from radhaz_site.operations.schema import database_name
from radhaz_site.operations.storage_advice import storage_advice
from radhaz_site.operations.upgrade import bring_up_to_date
from reports.models import IssuedFile
from stations.exposure.display import counted
from stations.models import Station


class Command(BaseCommand):
    help = "Restore a backup into this installation's database, whichever kind it was made from."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path)
        parser.add_argument(
            "--overwrite", action="store_true", help="replace the data that is here, after backing it up"
        )

    def handle(self, *arguments: Any, **options: Any) -> None:
        try:
            self._restore(options["file"], overwrite=options["overwrite"])
        except backup.BackupError as error:
            raise CommandError(error, returncode=2) from error
        except OSError as error:
            message = storage_advice(error) or f"{error.filename or options['file']}: {error.strerror}."
            raise CommandError(message, returncode=2) from error
        stations, files = (
            counted(Station.objects.count(), "station"),
            counted(IssuedFile.objects.count(), "approved PDF"),
        )
        self.stdout.write(f"Restored {stations} and {files} into {database_name()}. Everyone signs in again.")

    def _restore(self, path: Path, *, overwrite: bool) -> None:
        with backup.verified_copy(path) as copy, maintenance():
            if (occupied := backup.holds_data()) and not overwrite:
                raise backup.BackupError(
                    "This installation holds data. Nothing was changed. Add --overwrite to replace it."
                )
            if overwrite and (others := others_serving()):
                raise backup.BackupError(
                    f"RadHaz is running on this database: {'; '.join(others)}. Nothing was changed. "
                    "Stop every server and worker first."
                )
            bring_up_to_date(self.stdout.write)
            if occupied:
                self.stdout.write(f"What was here is kept in {backup.back_up_into_data_folder('restore')}")
            backup.replace_everything(copy)
            history.event(None, "Restored a backup").save()
            bring_up_to_date(self.stdout.write)
