"""Bringing a database up to this release."""

from collections.abc import Callable

from django.core.management import CommandError, call_command
from django.db import connection

from radhaz_site.core.locks import maintenance
from radhaz_site.core.permanence import guards_are_installed, install_guards
from stations.exposure import METHOD_VERSION
from stations.exposure.display import counted
from stations.models import Station
from stations.service.recompute import recompute_stale

from .backup import BackupError, back_up_into_data_folder
from .schema import encoding, has_pending_migrations, is_from_a_later_release, is_set_up

_LATER_RELEASE = "The database belongs to a later release of RadHaz. Install that, or restore a backup."


def bring_up_to_date(say: Callable[[str], object]) -> None:
    with maintenance():
        if encoding() != "UTF8":
            raise CommandError("The database's encoding must be UTF8. Create it with `createdb -E UTF8`.", returncode=2)
        if is_from_a_later_release():
            raise CommandError(_LATER_RELEASE, returncode=2)
        if has_pending_migrations():
            _migrate(say)
        # A start that was killed while migrating may have left the guards off.
        if not guards_are_installed():
            install_guards()
        if Station.objects.filter(method_version__gt=METHOD_VERSION).exists():
            raise CommandError(_LATER_RELEASE, returncode=2)
        if stale := Station.objects.filter(method_version__lt=METHOD_VERSION).count():
            say(f"The method has changed. Recomputing {counted(stale, 'station')}...")
            for move in recompute_stale():
                say(f"  {move.station}: {move.summary}")


def _migrate(say: Callable[[str], object]) -> None:
    if connection.vendor == "sqlite" and is_set_up():
        try:
            say(f"Backed up to {back_up_into_data_folder('upgrade')}")
        except (BackupError, OSError) as error:
            raise CommandError(f"Nothing was upgraded, as no backup could be made: {error}", returncode=2) from error
    say("Preparing the database...")
    call_command("migrate", verbosity=0)
