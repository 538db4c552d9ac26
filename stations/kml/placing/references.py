"""The places in a file that could give a station its coordinates."""

from collections.abc import Iterator

import numpy as np

from stations.exposure.display import coordinate, shortened

from ..reading.records import Contents, Form, Geometry, Placemark
from ..terms import Mark, OwnKind

_MAX_OFFERED = 300
# The eastern United States, with latitude and longitude swapped, lies south of this.
_ANTARCTIC_DEG = -60
_DECIMALS = 10


def reference_choices(contents: Contents) -> dict[tuple[float, float], str]:
    """A label for each latitude and longitude: an export's own reference point, then places, then first corners."""

    def rank(pair: tuple[Placemark, Geometry]) -> tuple[bool, bool]:
        return pair[0].mark(Mark.KIND) != OwnKind.REFERENCE, pair[1].form is not Form.POINT

    pairs = [(placemark, geometry) for placemark in contents.placemarks for geometry in placemark.geometries]
    choices: dict[tuple[float, float], str] = {}
    for placemark, geometry in sorted(pairs, key=rank)[:_MAX_OFFERED]:
        name = shortened(placemark.name, 60) or "Unnamed"
        subject = name if geometry.form is Form.POINT else f"The first corner of {name}"
        for latitude, longitude, remark in _readings(geometry):
            label = f"{subject}: {coordinate(latitude, 'NS')}, {coordinate(longitude, 'EW')}{remark}"
            choices.setdefault((latitude, longitude), label)
    return choices


def _readings(geometry: Geometry) -> Iterator[tuple[float, float, str]]:
    first, second = np.round(geometry.positions[0, :2], _DECIMALS).tolist()
    if abs(second) <= 90:
        yield second, _within_half_a_turn(first), ""
    if abs(first) <= 90 and not _ANTARCTIC_DEG < second <= 90:
        yield first, _within_half_a_turn(second), " (if the file has the two swapped)"


def _within_half_a_turn(longitude_deg: float) -> float:
    return longitude_deg if abs(longitude_deg) <= 180 else round((longitude_deg + 180) % 360 - 180, _DECIMALS)
