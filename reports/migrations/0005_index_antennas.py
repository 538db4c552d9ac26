"""Lets the library find the revisions of earlier releases by their antennas. The revisions themselves are only read."""

from collections.abc import Iterator
from typing import Any

from django.db import migrations

from radhaz_site.core.words import search_text
from stations.presentation.headline_figures import band_of


def index_antennas(apps: Any, schema_editor: Any) -> None:
    """On plain JSON, whose keys for these facts are the same in snapshot formats 1 and 2."""
    revision_antenna = apps.get_model("reports", "RevisionAntenna")
    for pk, snapshot in apps.get_model("reports", "Revision").objects.values_list("pk", "snapshot").iterator(20):
        try:
            rows = [row for antenna in snapshot["study"]["antennas"] for row in _rows(antenna)]
        except (KeyError, TypeError, IndexError):
            # One damaged snapshot must not stop the upgrade. Its own page names the fault.
            continue
        revision_antenna.objects.bulk_create(revision_antenna(revision_id=pk, **row) for row in rows)


def _rows(antenna: dict[str, Any]) -> Iterator[dict[str, Any]]:
    inputs, beams = antenna["inputs"], [each["beam"] for each in antenna["result"]["frequencies"]]
    make, model, aperture = inputs.get("make", ""), inputs.get("model", ""), beams[0]["aperture"]
    for band in dict.fromkeys(band_of(beam["frequency_mhz"]) for beam in beams):
        yield {
            "make_and_model": f"{make} {model}".strip(),
            "size_m": aperture["size_m"] if aperture else None,
            "band": band,
            "search_text": search_text(inputs["antenna"], make, model),
        }


def forget_antennas(apps: Any, schema_editor: Any) -> None:
    apps.get_model("reports", "RevisionAntenna").objects.all().delete()


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0004_filings"),
    ]

    operations = [
        migrations.RunPython(index_antennas, forget_antennas),
    ]
