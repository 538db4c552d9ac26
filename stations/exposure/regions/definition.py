"""What it takes to define an exposure region."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING

from ..beam import Aperture, Beam
from ..display import NBSP, format_near_limit, mw_cm2
from ..inputs import AntennaInputs, Shape

if TYPE_CHECKING:
    from ..results import FrequencyResult
    from ..steps import Step


class Zone(StrEnum):
    """Regions that the same measures protect."""

    STRUCTURE = "structure"
    BEAM = "beam"
    OFF_AXIS = "off_axis"


@dataclass(frozen=True)
class Region:
    key: str
    label: str
    phrase: str
    zone: Zone
    description: str
    # How a sentence says that something happens there, unless that is "in" and its phrase.
    where: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class Concession:
    """A region that exists but has no figure, for want of an input, counts as over the limits."""

    applies_to: Callable[[AntennaInputs], bool]
    missing_input: str
    limits_exceeded: str


@dataclass(frozen=True, kw_only=True)
class RegionDefinition(Region):
    """Everything that results, tables, sheets and exhibits need to know about one region."""

    # Whether an antenna gets a figure for the region.
    applies_to: Callable[[AntennaInputs], bool]
    density_w_m2: Callable[[AntennaInputs, Beam], float]
    # Where the region lies, in words that cover the antenna's aperture at each of its frequencies.
    extent: Callable[[AntennaInputs, Sequence[Aperture]], str]
    # The calculation as it prints. The step that gives the density has the region's key.
    steps: Callable[[AntennaInputs, FrequencyResult], Iterable[Step]]
    # Sentences that an exhibit adds to the description when it has an antenna of that shape.
    shape_notes: Mapping[Shape, str] = field(default_factory=dict, hash=False)
    concession: Concession | None = None

    def is_conceded_for(self, antenna: AntennaInputs) -> bool:
        return self.concession is not None and self.concession.applies_to(antenna)


def has_aperture(antenna: AntennaInputs) -> bool:
    return antenna.has_aperture


def aperture_of(beam: Beam) -> Aperture:
    if beam.aperture is None:
        raise ValueError("This region applies only to an antenna with an aperture.")
    return beam.aperture


def in_both_units(density_w_m2: float, result: FrequencyResult) -> str:
    limits = result.limit_w_m2.values()
    return f"{format_near_limit(density_w_m2, limits)}{NBSP}W/m² = {mw_cm2(density_w_m2, limits)}{NBSP}mW/cm²"
