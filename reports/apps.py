from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from stations.service.signals import applicant_given, station_changed, station_copied

        from .service import ahead
        from .service.copies import on_station_copied
        from .service.reuse import on_applicant_given
        from .service.status import on_station_changed

        station_changed.connect(on_station_changed)
        station_changed.connect(ahead.on_station_changed)
        applicant_given.connect(on_applicant_given)
        station_copied.connect(on_station_copied)
