"""The regions away from the beam axis."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .. import equations as eq
from .. import off_axis
from ..beam import Aperture, Beam, required_input
from ..display import NBSP, decibels, length, plain
from ..inputs import AntennaInputs, Shape
from ..steps import Step, format_operand
from .definition import RegionDefinition, Zone, aperture_of, has_aperture, in_both_units
from .on_axis import far_field_extent

if TYPE_CHECKING:
    from ..results import FrequencyResult

_ROUND_APERTURE = "There the Bulletin takes a round aperture's level as at least 20 dB below that on the axis."
_NARROW_APERTURE = (
    "A narrow aperture spreads sooner than a round one, so for an ellipse or a panel the line one diameter "
    "from the axis is searched for its highest level."
)


def _near_field_w_m2(antenna: AntennaInputs, beam: Beam) -> float:
    density_w_m2, _range_m = off_axis.highest_beside_beam(beam, aperture_of(beam))
    return density_w_m2


def _near_field_extent(antenna: AntennaInputs, apertures: Sequence[Aperture]) -> str:
    return f"{plain(apertures[0].size_m, 4)} m off axis"


def _near_field_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    beam, aperture = result.beam, aperture_of(result.beam)
    density_w_m2 = result.density_w_m2["near_field_off_axis"]
    if density_w_m2 == aperture.near_field_w_m2 / eq.ONE_DIAMETER_REDUCTION:
        formula = "[S_{nf} / 100]"
        numbers = f"[{format_operand(aperture.near_field_w_m2)} / 100]"
    else:
        range_m = required_input(result.off_axis_peak_range_m)
        angle_deg = math.degrees(math.asin(min(1, aperture.size_m / range_m)))
        yield Step(
            key="off_axis_peak",
            label="Worst place, by search",
            symbol="R, θ",
            formula="",
            numbers="",
            result=f"{length(range_m)}, {format_operand(round(angle_deg, 2))}° off axis",
        )
        on_axis = format_operand(beam.on_axis_w_m2(range_m))
        gain = format_operand(eq.ratio_of(off_axis.gain_dbi(beam, angle_deg)))
        point_source = f"[{format_operand(beam.beam_power_w)} × {gain} / 4π × {format_operand(range_m)}²]"
        formula = "max([S(R) / 100], min(S(R), [P_{b} g(θ) / 4 π R²]))"
        numbers = f"max([{on_axis} / 100], min({on_axis}, {point_source}))"
    yield Step(
        key="near_field_off_axis",
        label="Density",
        symbol="S_{nf,off}",
        formula=formula,
        numbers=numbers,
        result=in_both_units(density_w_m2, result),
    )


NEAR_FIELD_OFF_AXIS = RegionDefinition(
    key="near_field_off_axis",
    label="Near field, off axis",
    phrase="the near field off axis",
    zone=Zone.OFF_AXIS,
    where="one diameter off axis in the near field",
    description="This region covers places one diameter or more from the beam axis, short of the far field.",
    applies_to=has_aperture,
    density_w_m2=_near_field_w_m2,
    extent=_near_field_extent,
    steps=_near_field_steps,
    shape_notes={
        Shape.CIRCULAR: _ROUND_APERTURE,
        Shape.ELLIPTICAL: _NARROW_APERTURE,
        Shape.RECTANGULAR: _NARROW_APERTURE,
    },
)


def _far_field_w_m2(antenna: AntennaInputs, beam: Beam) -> float:
    return off_axis.far_field_w_m2(beam, aperture_of(beam).far_field_start_m, angle_deg=1)


def _far_field_steps(antenna: AntennaInputs, result: FrequencyResult) -> Iterator[Step]:
    gain_dbi = result.off_axis[0].gain_dbi
    gain = format_operand(eq.ratio_of(gain_dbi))
    yield Step(
        key="off_axis_gain",
        label="Gain 1° off axis",
        symbol="g(1°)",
        formula="",
        numbers="",
        result=f"{gain} ({decibels(gain_dbi)}{NBSP}dBi)",
    )
    yield Step(
        key="far_field_off_axis",
        label="Density",
        symbol="S_{ff,off}",
        formula="[S_{ff} g(1°) / g]",
        numbers=f"[{format_operand(result.density_w_m2['far_field'])} × {gain} / {format_operand(result.beam.gain)}]",
        result=in_both_units(result.density_w_m2["far_field_off_axis"], result),
        equation="18",
    )


FAR_FIELD_OFF_AXIS = RegionDefinition(
    key="far_field_off_axis",
    label="Far field, 1° off axis",
    phrase="the far field 1° off axis",
    zone=Zone.OFF_AXIS,
    where="1° off axis in the far field",
    description="Away from the axis, the far-field density falls with the antenna's gain in that direction.",
    applies_to=has_aperture,
    density_w_m2=_far_field_w_m2,
    extent=far_field_extent,
    steps=_far_field_steps,
)
