"""One place on the map in words, with each antenna's part."""

from dataclasses import dataclass

from stations.exposure.display import counted, entered_length, percent
from stations.exposure.limits import Tier
from stations.presentation.verdicts import antenna_names
from stations.study import Study
from stations.study.assessment import WorstPlace
from stations.study.plan.shares import shares_at
from stations.study.plan.sight import Boxes
from stations.study.plan.site import drawn_site

_MOST_ANTENNAS_NAMED = 10


@dataclass(frozen=True)
class Readout:
    height: str
    shares: str
    exceeds: bool
    # Names and shares of the public limit, largest first.
    parts: list[tuple[str, str]]


def conceded_text(place: WorstPlace) -> str:
    return f"Conceded as over both limits, inside λ/2π of {antenna_names(place.conceded_to)}"


def _parts(study: Study, place: WorstPlace) -> list[tuple[str, str]]:
    """The place itself names only those over 5%, and many small parts can add up to the limit."""
    at = Boxes.of(place.east_m, place.north_m, 0.0, place.height_m, place.height_m)
    shares = drawn_site(study).field.shares(at)[:, 0].tolist()
    parts = sorted(zip((each.name for each in study.antennas), shares, strict=True), key=lambda part: -part[1])
    if study.antennas_add and (others := [share for _, share in parts[_MOST_ANTENNAS_NAMED:]]):
        parts[_MOST_ANTENNAS_NAMED:] = [(counted(len(others), "other"), sum(others))]
    return [(name, percent(share)) for name, share in parts[: _MOST_ANTENNAS_NAMED + 1]]


def readout_at(study: Study, east_m: float, north_m: float, height_m: float | None) -> Readout:
    place = shares_at(study, east_m, north_m, height_m)
    height = f"{entered_length(place.height_m)} high"
    if place.conceded_to:
        return Readout(height, conceded_text(place), exceeds=True, parts=[])
    shares = (f"{percent(place.share[tier])} of the {tier.label} limit" for tier in (Tier.PUBLIC, Tier.OCCUPATIONAL))
    return Readout(height, ", ".join(shares), place.share[Tier.PUBLIC] > 1, _parts(study, place))
