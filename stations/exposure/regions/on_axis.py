"""The regions along the beam axis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..beam import Aperture, Beam, required_input
from ..display import figure, length, plain
from ..inputs import AntennaInputs, Shape
from ..steps import Step, format_operand, radiated_terms
from .definition import Concession, RegionDefinition, Zone, aperture_of, has_aperture, in_both_units

if TYPE_CHECKING:
    from ..results import FrequencyResult


def _near_field_w_m2(antenna: AntennaInputs, beam: Beam) -> float:
    return aperture_of(beam).near_field_w_m2


def _near_field_extent(antenna: AntennaInputs, apertures: Sequence[Aperture]) -> str:
    return f"0 to {figure(max(each.near_field_extent_m for each in apertures))} m"


def _near_field_formula(beam: Beam, efficiency_symbol: str, efficiency: float) -> tuple[str, str]:
    """The formula and its numbers. A circle has the form that the Bulletin prints."""
    aperture = aperture_of(beam)
    product = f"{format_operand(efficiency)} × {format_operand(beam.beam_power_w)}"
    if aperture.shape == Shape.CIRCULAR:
        return f"[16 {efficiency_symbol} P_{{b}} / π D²]", f"[16 × {product} / π × {format_operand(aperture.size_m)}²]"
    return f"[4 {efficiency_symbol} P_{{b}} / A]", f"[4 × {product} / {format_operand(aperture.area_m2)}]"


def _near_field_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    beam, aperture = result.beam, aperture_of(result.beam)
    yield Step(
        key="near_field_extent",
        label="Extent",
        symbol="R_{nf}",
        formula="[D² / 4 λ]",
        numbers=f"[{format_operand(aperture.size_m)}² / 4 × {format_operand(beam.wavelength_m)}]",
        result=length(aperture.near_field_extent_m),
        equation="12",
    )
    formula, numbers = _near_field_formula(beam, "η", aperture.efficiency)
    yield Step(
        key="near_field",
        label="Density",
        symbol="S_{nf}",
        formula=formula,
        numbers=numbers,
        result=in_both_units(result.density_w_m2["near_field"], result),
        equation="13",
    )
    conservative_w_m2 = result.cautious_density_w_m2["near_field"]
    if any(aperture.near_field_w_m2 <= limit < conservative_w_m2 for limit in result.limit_w_m2.values()):
        formula, numbers = _near_field_formula(beam, "η_{g}", aperture.implied_efficiency)
        yield Step(
            key="near_field_conservative",
            label="With the implied efficiency",
            symbol="S_{nf}",
            formula=formula,
            numbers=numbers,
            result=in_both_units(conservative_w_m2, result),
            equation="13",
        )


NEAR_FIELD = RegionDefinition(
    key="near_field",
    label="Near field",
    phrase="the near field",
    zone=Zone.BEAM,
    description=(
        "Close to the antenna the beam is a column about as wide as the aperture. "
        "The peak density is assumed along its whole length."
    ),
    applies_to=has_aperture,
    density_w_m2=_near_field_w_m2,
    extent=_near_field_extent,
    steps=_near_field_steps,
)


def _transition_extent(antenna: AntennaInputs, apertures: Sequence[Aperture]) -> str:
    start_m = min(each.near_field_extent_m for each in apertures)
    end_m = max(each.far_field_start_m for each in apertures)
    return f"{figure(start_m)} to {figure(end_m)} m"


def _transition_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    aperture = aperture_of(result.beam)
    product = f"{format_operand(aperture.near_field_w_m2)} × {format_operand(aperture.near_field_extent_m)}"
    ends = (
        ("transition", "Density at its start", aperture.near_field_extent_m, result.density_w_m2["transition"]),
        ("transition_end", "Density at its end", aperture.far_field_start_m, result.transition_end_w_m2),
    )
    for key, label, range_m, density_w_m2 in ends:
        yield Step(
            key=key,
            label=label,
            symbol="S_{t}",
            formula="[S_{nf} R_{nf} / R]",
            numbers=f"[{product} / {format_operand(range_m)}]",
            result=in_both_units(required_input(density_w_m2), result),
            equation="17",
        )


TRANSITION = RegionDefinition(
    key="transition",
    label="Transition region",
    phrase="the transition region",
    zone=Zone.BEAM,
    description=(
        "Beyond the near field, the density on the axis falls in inverse proportion to distance, "
        "so it is highest where this region begins."
    ),
    applies_to=has_aperture,
    density_w_m2=_near_field_w_m2,
    extent=_transition_extent,
    steps=_transition_steps,
)


def _far_field_w_m2(antenna: AntennaInputs, beam: Beam) -> float:
    range_m = beam.aperture.far_field_start_m if beam.aperture else required_input(antenna.distance_m)
    return beam.far_field_w_m2(range_m)


def far_field_extent(antenna: AntennaInputs, apertures: Sequence[Aperture]) -> str:
    if antenna.lacks_nearest_approach:
        return "inside the safe distances"
    if not apertures:
        return f"at {plain(required_input(antenna.distance_m), 5)} m"
    # Short of the last far field, one frequency is still in its transition region, and can be higher.
    return f"from {figure(max(each.far_field_start_m for each in apertures))} m"


def _far_field_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    beam, aperture = result.beam, result.beam.aperture
    symbols, product = radiated_terms(beam)
    density = in_both_units(result.density_w_m2["far_field"], result)
    if aperture is None:
        factor, times_factor = ("2.56 ", "2.56 × ") if antenna.ground_reflection else ("", "")
        yield Step(
            key="far_field",
            label="Density at the nearest approach",
            symbol="S_{ff}",
            formula=f"[{factor}{symbols} / 4 π R²]",
            numbers=f"[{times_factor}{product} / 4π × {format_operand(required_input(antenna.distance_m))}²]",
            result=density,
            equation="18",
        )
        return
    yield Step(
        key="far_field_start",
        label="Start",
        symbol="R_{ff}",
        formula="[0.6 D² / λ]",
        numbers=f"[0.6 × {format_operand(aperture.size_m)}² / {format_operand(beam.wavelength_m)}]",
        result=length(aperture.far_field_start_m),
        equation="16",
    )
    yield Step(
        key="far_field",
        label="Density",
        symbol="S_{ff}",
        formula="[P_{b} g / 4 π R_{ff}²]",
        numbers=f"[{product} / 4π × {format_operand(aperture.far_field_start_m)}²]",
        result=density,
        equation="18",
    )


FAR_FIELD = RegionDefinition(
    key="far_field",
    label="Far field",
    phrase="the far field",
    zone=Zone.BEAM,
    description="In the far field the density falls with the square of distance, so it is highest at the start.",
    applies_to=lambda antenna: not antenna.lacks_nearest_approach,
    density_w_m2=_far_field_w_m2,
    extent=far_field_extent,
    steps=_far_field_steps,
    shape_notes={
        Shape.NON_APERTURE: (
            "An antenna with no aperture is treated as a point source with its full gain in every direction, "
            "and is evaluated at a person's nearest approach."
        ),
    },
    concession=Concession(
        applies_to=lambda antenna: antenna.lacks_nearest_approach,
        missing_input="nearest approach",
        limits_exceeded="each limit inside its safe distance",
    ),
)
