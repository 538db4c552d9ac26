from typing import Any

from django.core.management.base import BaseCommand

from radhaz_site.operations.upgrade import bring_up_to_date
from stations.exposure.display import counted
from stations.service.examples import add_examples


class Command(BaseCommand):
    help = "Add example stations. Creates no account."
    requires_system_checks: list[str] = []

    def handle(self, *arguments: Any, **options: Any) -> None:
        bring_up_to_date(self.stdout.write)
        added = add_examples()
        self.stdout.write(f"Added {counted(added, 'example station')}." if added else "The examples are already there.")
