"""Turn the measures that were selected region by region into undertakings, and find who wrote shared records.

The recomputation that follows an upgrade then tests those measures.
"""

from typing import Any

from django.db import migrations

from stations.study.format_1 import converted


def undertake_selected_measures(apps: Any, _schema_editor: Any) -> None:
    stations, antennas = (apps.get_model("stations", name).objects for name in ("Station", "Antenna"))
    for pk in list(stations.values_list("pk", flat=True)):
        station = stations.only("points", "own_measures").get(pk=pk)
        selections = dict(antennas.filter(station=pk).order_by("position", "id").values_list("pk", "protection"))
        of_points = [point.pop("protection", {}) for point in station.points]
        if not (of_points or station.own_measures or any(selections.values())):
            continue
        shared, each_antenna, unused = converted(list(selections.values()), of_points, station.own_measures)
        stations.filter(pk=pk).update(measures=shared, own_measures=unused, points=station.points)
        for antenna_pk, measures in zip(selections, each_antenna, strict=True):
            if measures is not None:
                antennas.filter(pk=antenna_pk).update(measures=measures)


def find_authors(apps: Any, _schema_editor: Any) -> None:
    events = apps.get_model("core", "Event").objects.filter(station_id=None).exclude(actor_id=None)
    for model_name, prefix in (
        ("CatalogueModel", "Saved the catalogue model "),
        ("Applicant", "Changed the applicant "),
    ):
        authors_by_name: dict[str, set[int]] = {}
        for summary, actor_id in events.filter(summary__startswith=prefix).values_list("summary", "actor_id"):
            authors_by_name.setdefault(summary.removeprefix(prefix).casefold(), set()).add(actor_id)
        for name_key, authors in authors_by_name.items():
            apps.get_model("stations", model_name).objects.filter(name_key=name_key).update(authors=sorted(authors))


class Migration(migrations.Migration):
    dependencies = [
        ("core", "0001_initial"),
        ("stations", "0002_measures"),
    ]

    operations = [
        migrations.RunPython(undertake_selected_measures),
        migrations.RunPython(find_authors),
    ]
