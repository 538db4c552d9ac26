"""The text of a <coordinates> element."""

import re

import numpy as np

from stations.exposure.display import shortened

from ..frame import Array
from .records import KmlError

MAX_POSITIONS = 20_000
_MAX_CHARACTERS = 200 * MAX_POSITIONS
_NUMBER = re.compile(r"[+-]?(?:\d{1,20}(?:\.\d{0,40})?|\.\d{1,40})(?:[eE][+-]?\d{1,3})?", re.ASCII)
_TOO_MANY = f"It has more than {MAX_POSITIONS:,} corners. Simplify it first."
_HIGHEST_ALTITUDE_M = 1e8


def read_positions(text: str) -> Array:
    """A row for each position: longitude, latitude and altitude.

    >>> read_positions("-105.1, 39.5, 12  -105.2 ,39.6").tolist()
    [[-105.1, 39.5, 12.0], [-105.2, 39.6, 0.0]]
    """
    if len(text) > _MAX_CHARACTERS:
        raise KmlError(_TOO_MANY)
    spaced = " ".join(text.replace(";", " ").replace("−", "-").split())
    tuples = [each.strip(",").split(",") for each in re.sub(" ?, ?", ",", spaced).split()]
    if not tuples:
        raise KmlError("It has no coordinates.")
    if not all(_NUMBER.fullmatch(number) for each in tuples for number in each):
        raise _unreadable(spaced)
    if not all(len(each) in (2, 3) for each in tuples):
        tuples = _regrouped(tuples, spaced)
    if len(tuples) > MAX_POSITIONS:
        raise KmlError(_TOO_MANY)
    positions = np.array([[*map(float, each), 0.0][:3] for each in tuples])
    if np.abs(positions[:, :2]).max() > 360 or np.abs(positions[:, :2]).min(axis=1).max() > 90:
        raise KmlError("Its coordinates are not degrees of longitude and latitude. Export it in WGS 84 (EPSG:4326).")
    if np.abs(positions[:, 2]).max() > _HIGHEST_ALTITUDE_M:
        raise _unreadable(spaced)
    return positions


def _regrouped(tuples: list[list[str]], text: str) -> list[list[str]]:
    """Where commas or spaces alone part the numbers, the grouping is the one that keeps every position together."""
    numbers = [number for each in tuples for number in each]
    # Without a decimal point, the commas may be decimal commas.
    if not any("." in number for number in numbers):
        raise _unreadable(text)
    for size in (2, 3):
        groups = [numbers[start : start + size] for start in range(0, len(numbers), size)]
        if len(groups[-1]) == size and np.ptp(np.array(groups, dtype=float)[:, :2].clip(-999, 999), axis=0).max() < 1:
            return groups
    # Some survey programs add a measure after the altitude.
    if all(len(each) == 4 and "." in each[0] and "." in each[1] for each in tuples):
        return [each[:3] for each in tuples]
    raise _unreadable(text)


def _unreadable(text: str) -> KmlError:
    return KmlError(
        f"Its coordinates, “{shortened(text, 40)}”, are not longitude,latitude,altitude with decimal points."
    )
