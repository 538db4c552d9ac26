"""Sectors in which a transmitter is muted, and the pointing that they leave."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from .display import plain
from .findings import RefusedInputError, error
from .pointing import Pointing

_ANGLE = r"(\d{1,3}(?:\.\d+)?) ?(?:°|deg(?:rees)?)?"
_SECTOR = re.compile(rf"{_ANGLE} ?(?:-|–|to) ?{_ANGLE}(?:,? ?(?:below|under) {_ANGLE})?", re.IGNORECASE)


@dataclass(frozen=True)
class MuteSector:
    """Azimuths run clockwise. The transmitter is silent below the elevation; at 90° it is silent altogether."""

    azimuth_from_deg: float
    azimuth_to_deg: float
    below_elevation_deg: float = 90.0

    def covers(self, azimuth_deg: float) -> bool:
        span_deg = self.azimuth_to_deg - self.azimuth_from_deg
        return span_deg == 360 or (azimuth_deg - self.azimuth_from_deg) % 360 <= span_deg % 360

    def __str__(self) -> str:
        azimuths = f"{plain(self.azimuth_from_deg)}° to {plain(self.azimuth_to_deg)}°"
        if self.below_elevation_deg == 90:
            return azimuths
        return f"{azimuths} below {plain(self.below_elevation_deg)}°"


def sectors_of(text: str) -> tuple[MuteSector, ...]:
    """
    >>> [str(sector) for sector in sectors_of("170-190 below 20; 350° to 10°")]
    ['170° to 190° below 20°', '350° to 10°']
    """
    return tuple(_sector(part.strip()) for part in text.split(";") if part.strip())


def _sector(text: str) -> MuteSector:
    if found := _SECTOR.fullmatch(text):
        sector = MuteSector(*(float(angle) for angle in found.groups() if angle))
        azimuths_are_valid = max(sector.azimuth_from_deg, sector.azimuth_to_deg) <= 360
        if azimuths_are_valid and 0 < sector.below_elevation_deg <= 90:
            return sector
    message = (
        f"“{text[:40]}” is not a mute sector. Give two azimuths from 0 to 360, then any elevation up to 90, "
        "such as 170-190 below 20. Separate sectors with semicolons."
    )
    raise RefusedInputError([error("bad_mute_sector", "mute_sectors", message)])


def unmuted(pointing: Pointing, sectors: Sequence[MuteSector]) -> tuple[Pointing, ...]:
    """The parts of the pointing in which the antenna still transmits.

    >>> parts = unmuted(Pointing(160, 40, 5), sectors_of("170-190 below 20"))
    >>> [(part.azimuth_from_deg, part.min_elevation_deg) for part in parts]
    [(160.0, 5), (170.0, 20.0), (190.0, 5)]
    """
    start_deg, span_deg = pointing.azimuth_from_deg, pointing.azimuth_span_deg
    edges_deg = {(edge - start_deg) % 360 for each in sectors for edge in (each.azimuth_from_deg, each.azimuth_to_deg)}
    cuts_deg = [0.0, *sorted(edge for edge in edges_deg if 0 < edge < span_deg), span_deg]
    parts = []
    for first_deg, last_deg in pairwise(cuts_deg):
        middle_deg = start_deg + (first_deg + last_deg) / 2
        muted_deg = max((each.below_elevation_deg for each in sectors if each.covers(middle_deg)), default=0.0)
        if muted_deg < 90 and muted_deg <= pointing.max_elevation_deg:
            lowest_deg = max(pointing.min_elevation_deg, muted_deg)
            parts.append(
                Pointing((start_deg + first_deg) % 360, last_deg - first_deg, lowest_deg, pointing.max_elevation_deg)
            )
    return tuple(parts)
