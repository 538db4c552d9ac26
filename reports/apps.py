from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from stations.service.signals import station_changed

        from .service.status import on_station_changed

        station_changed.connect(on_station_changed)
