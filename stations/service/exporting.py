"""The job that writes stations and their results to a file."""

from collections.abc import Iterator
from dataclasses import replace

from radhaz_site.core.downloads import file_name
from radhaz_site.jobs.running import Run
from stations.models import Station
from stations.sheets.writing import EXPORT_HEADINGS, WRITERS, Row, antenna_rows

_BATCH = 200


def run_export(run: Run) -> None:
    ids, extension = run.job.arguments["stations"], run.job.arguments["extension"]

    def rows() -> Iterator[Row]:
        yield EXPORT_HEADINGS
        for start in range(0, len(ids), _BATCH):
            run.progress("Writing", start, len(ids))
            batch = Station.objects.filter(pk__in=ids[start : start + _BATCH]).order_by("applicant_key", "name_key")
            for station in batch.prefetch_related("applicant", "antennas"):
                study = station.study()
                for antenna in study.antennas:
                    with_measures = replace(antenna, measures=study.measures_of(antenna))
                    yield from antenna_rows(study.details, with_measures, station.standing)

    name = Station.objects.get(pk=ids[0]).name if len(ids) == 1 else "stations"
    run.finish(output=(file_name(name, extension=extension), WRITERS[extension](rows())))
