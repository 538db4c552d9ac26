from typing import Any

from django.db import migrations

from radhaz_site.core.words import sort_key


def fill(apps: Any, _schema_editor: Any) -> None:
    stations = apps.get_model("stations", "Station").objects
    for pk, name in list(stations.values_list("pk", "name")):
        stations.filter(pk=pk).update(sort_key=sort_key(name))


class Migration(migrations.Migration):
    dependencies = [("stations", "0008_list_columns")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
