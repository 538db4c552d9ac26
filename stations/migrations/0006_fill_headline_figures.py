"""Fills the columns from each antenna's stored results. Results of an earlier method are recomputed afterward."""

from typing import Any

from django.db import migrations

_PUBLIC = "uncontrolled"
_METHOD_VERSION = 3


def _figures(results: dict[str, Any]) -> dict[str, float]:
    beam = results["frequencies"][0]["beam"]
    shares = [each["cautious"]["share"][_PUBLIC] for each in results["regions"] if each["cautious"]]
    return {
        "size_m": beam["aperture"]["size_m"] if beam["aperture"] else 0.0,
        "frequency_mhz": beam["frequency_mhz"],
        "flange_power_w": 0.0 if beam.get("is_eirp_only") else beam["flange_power_w"],
        "worst_share": max(shares, default=0.0),
        "safe_distance_m": results["cautious_safe_distance_m"][_PUBLIC],
    }


def fill(apps: Any, _schema_editor: Any) -> None:
    antennas = apps.get_model("stations", "Antenna").objects.order_by()
    for pk in list(antennas.filter(method_version=_METHOD_VERSION).values_list("pk", flat=True)):
        row = antennas.filter(pk=pk)
        row.update(**_figures(row.values_list("results", flat=True).get()))


class Migration(migrations.Migration):
    dependencies = [("stations", "0005_headline_figures")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
