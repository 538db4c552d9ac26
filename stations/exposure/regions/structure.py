"""The regions at the antenna itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .. import equations as eq
from ..beam import Aperture, Beam, part_area_m2, required_input
from ..inputs import AntennaInputs
from ..steps import Step, format_operand
from .definition import Concession, RegionDefinition, Zone, aperture_of, has_aperture, in_both_units

if TYPE_CHECKING:
    from ..results import FrequencyResult


def _at_the_antenna(antenna: AntennaInputs, apertures: Sequence[Aperture]) -> str:
    return "at the antenna"


@dataclass(frozen=True)
class _Surface:
    """A surface that all of the power crosses. Its density is `factor` × P/A, where the Bulletin's factor is 4."""

    key: str
    symbol: str
    area_symbol: str
    area_m2: float
    factor: int

    def density_w_m2(self, beam: Beam) -> float:
        return eq.surface_density_w_m2(beam.average_power_w, self.area_m2, self.factor)

    def steps(self, result: FrequencyResult) -> Iterator[Step]:
        fraction = f"{format_operand(result.beam.average_power_w)} / {format_operand(self.area_m2)}"
        stated = Step(
            key=self.key,
            label="Density",
            symbol=self.symbol,
            formula=f"[{self.factor} P / {self.area_symbol}]",
            numbers=f"[{self.factor} × {fraction}]",
            result=in_both_units(result.density_w_m2[self.key], result),
        )
        if self.factor == 4:
            yield replace(stated, equation="11")
            return
        yield replace(stated, label="Density with 2P/A")
        yield Step(
            key=f"{self.key}_conservative",
            label="With the Bulletin's 4P/A",
            symbol=self.symbol,
            formula=f"[4 P / {self.area_symbol}]",
            numbers=f"[4 × {fraction}]",
            result=in_both_units(result.cautious_density_w_m2[self.key], result),
            equation="11",
        )


def _feed(antenna: AntennaInputs) -> _Surface:
    area_m2 = part_area_m2(required_input(antenna.feed_diameter_cm))
    return _Surface("feed", "S_{feed}", "A_{f}", area_m2, antenna.feed_factor)


FEED = RegionDefinition(
    key="feed",
    label="Feed",
    phrase="the feed region",
    zone=Zone.STRUCTURE,
    where="between the feed and the reflector",
    description="The whole transmit power is concentrated in the feed aperture before the reflector spreads it.",
    applies_to=lambda antenna: antenna.has_reflector and bool(antenna.feed_diameter_cm),
    density_w_m2=lambda antenna, beam: _feed(antenna).density_w_m2(beam),
    extent=_at_the_antenna,
    steps=lambda antenna, result: _feed(antenna).steps(result),
    concession=Concession(
        applies_to=lambda antenna: antenna.has_reflector and not antenna.feed_diameter_cm,
        missing_input="feed size",
        limits_exceeded="both limits",
    ),
)


def _subreflector(antenna: AntennaInputs) -> _Surface:
    area_m2 = part_area_m2(required_input(antenna.subreflector_diameter_cm))
    return _Surface("subreflector", "S_{sub}", "A_{s}", area_m2, antenna.feed_factor)


SUBREFLECTOR = RegionDefinition(
    key="subreflector",
    label="Subreflector",
    phrase="the subreflector region",
    zone=Zone.STRUCTURE,
    where="at the subreflector",
    description="The subreflector intercepts the full output of the feed and spreads it over the main reflector.",
    applies_to=lambda antenna: antenna.has_reflector and bool(antenna.subreflector_diameter_cm),
    density_w_m2=lambda antenna, beam: _subreflector(antenna).density_w_m2(beam),
    extent=_at_the_antenna,
    steps=lambda antenna, result: _subreflector(antenna).steps(result),
)


def _main_surface(antenna: AntennaInputs, beam: Beam) -> _Surface:
    return _Surface("reflector_surface", "S_{surface}", "A", aperture_of(beam).area_m2, antenna.surface_factor)


REFLECTOR_SURFACE = RegionDefinition(
    key="reflector_surface",
    label="Antenna surface",
    phrase="the antenna surface",
    zone=Zone.STRUCTURE,
    where="at the antenna surface",
    description="The peak density at the surface is estimated as a multiple of the average over the aperture.",
    applies_to=has_aperture,
    density_w_m2=lambda antenna, beam: _main_surface(antenna, beam).density_w_m2(beam),
    extent=_at_the_antenna,
    steps=lambda antenna, result: _main_surface(antenna, result.beam).steps(result),
)


def _ground_w_m2(antenna: AntennaInputs, beam: Beam) -> float:
    return eq.ground_density_w_m2(beam.average_power_w, aperture_of(beam).area_m2, antenna.adjacent_antennas)


def _ground_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    fraction = f"{format_operand(result.beam.average_power_w)} / {format_operand(aperture_of(result.beam).area_m2)}"
    count = antenna.adjacent_antennas
    yield Step(
        key="ground",
        label="Density",
        symbol="S_{ground}",
        formula="[N P / A]" if count > 1 else "[P / A]",
        numbers=f"[{count} × {fraction}]" if count > 1 else f"[{fraction}]",
        result=in_both_units(result.density_w_m2["ground"], result),
    )


GROUND = RegionDefinition(
    key="ground",
    label="Rim to ground",
    phrase="the space between the rim and the ground",
    zone=Zone.STRUCTURE,
    where="between the rim and the ground",
    description="Below the rim, the density is taken as that of a uniformly illuminated aperture.",
    applies_to=has_aperture,
    density_w_m2=_ground_w_m2,
    extent=_at_the_antenna,
    steps=_ground_steps,
)
