from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from . import permanence


class CoreConfig(AppConfig):
    name = "radhaz_site.core"

    def ready(self) -> None:
        pre_migrate.connect(permanence.remove_guards, sender=self)
        post_migrate.connect(permanence.install_guards, sender=self)
