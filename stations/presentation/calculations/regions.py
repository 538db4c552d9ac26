"""The working of each region. A region's own density is the step with the region's key."""

import math
from collections.abc import Iterator

from stations.exposure import off_axis
from stations.exposure.beam import Aperture, given, part_area_m2
from stations.exposure.display import NBSP, against, decibels, length, mw_cm2
from stations.exposure.equations import ONE_DIAMETER_REDUCTION, ratio_of
from stations.exposure.inputs import AntennaInputs, Shape
from stations.exposure.results import FrequencyResult
from stations.study import AntennaStudy

from .step import Step, put


def in_both_units(density_w_m2: float, result: FrequencyResult) -> str:
    limits = result.limit_w_m2.values()
    return f"{against(density_w_m2, limits)}{NBSP}W/m² = {mw_cm2(density_w_m2, limits)}{NBSP}mW/cm²"


# fmt: off
def region_steps(antenna: AntennaStudy, index: int, key: str) -> list[Step]:
    inputs, result = antenna.inputs, antenna.result.frequencies[index]
    if key not in result.density_w_m2:
        return []
    aperture = result.beam.aperture
    if aperture is None:
        return [_nearest_approach(inputs, result)]
    if key in ("feed", "subreflector", "reflector_surface"):
        return list(_surface(key, inputs, result, aperture))
    steps = [*_on_axis(result, aperture), *_off_axis(result, aperture), _ground(inputs, result, aperture)]
    return [step for region, step in steps if region == key]


def _density(result: FrequencyResult, key: str, symbol: str, formula: str, numbers: str, equation: str = "",
             label: str = "Density") -> Step:
    return Step(key, label, symbol, formula, numbers, in_both_units(result.density_w_m2[key], result), equation)


def _nearest_approach(inputs: AntennaInputs, result: FrequencyResult) -> Step:
    beam = result.beam
    factor, times = ("2.56 ", "2.56 × ") if inputs.ground_reflection else ("", "")
    return _density(result, "far_field", "S_{ff}", f"[{factor}P_{{b}} g / 4 π R²]",
                    f"[{times}{put(beam.beam_power_w)} × {put(beam.gain)} / 4π × {put(given(inputs.distance_m))}²]",
                    "18", "Density at the nearest approach")


def _surface(key: str, inputs: AntennaInputs, result: FrequencyResult, aperture: Aperture) -> Iterator[Step]:
    if key == "reflector_surface":
        factor, area, area_m2, symbol = inputs.surface_factor, "A", aperture.area_m2, "S_{surface}"
    else:
        factor, area, symbol = inputs.feed_factor, f"A_{{{key[0]}}}", "S_{feed}" if key == "feed" else "S_{sub}"
        area_m2 = part_area_m2(getattr(inputs, f"{key}_diameter_cm"))
    fraction = f"{put(result.beam.average_power_w)} / {put(area_m2)}"
    if factor == 4:
        yield _density(result, key, symbol, f"[4 P / {area}]", f"[4 × {fraction}]", "11")
        return
    yield _density(result, key, symbol, f"[2 P / {area}]", f"[2 × {fraction}]", label="Density with 2P/A")
    yield Step(f"{key}_cautious", "With the Bulletin's 4P/A", symbol, f"[4 P / {area}]", f"[4 × {fraction}]",
               in_both_units(result.cautious_density_w_m2[key], result), "11")


def _ground(inputs: AntennaInputs, result: FrequencyResult, aperture: Aperture) -> tuple[str, Step]:
    count, times = ("N ", f"{inputs.adjacent_antennas} × ") if inputs.adjacent_antennas > 1 else ("", "")
    numbers = f"[{times}{put(result.beam.average_power_w)} / {put(aperture.area_m2)}]"
    return "ground", _density(result, "ground", "S_{ground}", f"[{count}P / A]", numbers)


def _on_axis(result: FrequencyResult, aperture: Aperture) -> Iterator[tuple[str, Step]]:
    beam = result.beam
    size, wavelength, power = put(aperture.size_m), put(beam.wavelength_m), put(beam.beam_power_w)
    near, far, peak = put(aperture.near_field_extent_m), put(aperture.far_field_start_m), put(aperture.near_field_w_m2)
    yield "near_field", Step("near_field_extent", "Extent", "R_{nf}", "[D² / 4 λ]", f"[{size}² / 4 × {wavelength}]",
                             length(aperture.near_field_extent_m), "12")
    formula, numbers = "[4 η P_{b} / A]", f"[4 × {{}} × {power} / {put(aperture.area_m2)}]"
    if aperture.shape == Shape.CIRCULAR:
        formula, numbers = "[16 η P_{b} / π D²]", f"[16 × {{}} × {power} / π × {size}²]"
    yield "near_field", _density(result, "near_field", "S_{nf}", formula,
                                 numbers.format(put(aperture.efficiency)), "13")
    cautious_w_m2 = result.cautious_density_w_m2["near_field"]
    if any(aperture.near_field_w_m2 <= limit < cautious_w_m2 for limit in result.limit_w_m2.values()):
        yield "near_field", Step("near_field_cautious", "With the implied efficiency", "S_{nf}",
                                 formula.replace("η", "η_{g}"), numbers.format(put(aperture.implied_efficiency)),
                                 in_both_units(cautious_w_m2, result), "13")
    falling = "[S_{nf} R_{nf} / R]"
    yield "transition", _density(result, "transition", "S_{t}", falling, f"[{peak} × {near} / {near}]", "17",
                                 "Density at its start")
    yield "transition", Step("transition_end", "Density at its end", "S_{t}", falling, f"[{peak} × {near} / {far}]",
                             in_both_units(given(result.transition_end_w_m2), result), "17")
    yield "far_field", Step("far_field_start", "Start", "R_{ff}", "[0.6 D² / λ]", f"[0.6 × {size}² / {wavelength}]",
                            length(aperture.far_field_start_m), "16")
    yield "far_field", _density(result, "far_field", "S_{ff}", "[P_{b} g / 4 π R_{ff}²]",
                                f"[{power} × {put(beam.gain)} / 4π × {far}²]", "18")


def _off_axis(result: FrequencyResult, aperture: Aperture) -> Iterator[tuple[str, Step]]:
    beam, key, symbol = result.beam, "near_field_off_axis", "S_{nf,off}"
    if result.density_w_m2[key] == aperture.near_field_w_m2 / ONE_DIAMETER_REDUCTION:
        yield key, _density(result, key, symbol, "[S_{nf} / 100]", f"[{put(aperture.near_field_w_m2)} / 100]")
    else:
        range_m = given(result.off_axis_peak_range_m)
        angle_deg = math.degrees(math.asin(min(1, aperture.size_m / range_m)))
        on_axis, gain = put(beam.on_axis_w_m2(range_m)), put(ratio_of(off_axis.gain_dbi(beam, angle_deg)))
        yield key, Step("off_axis_peak", "Worst place, by search", "R, θ", "", "",
                        f"{length(range_m)}, {put(round(angle_deg, 2))}° off axis")
        yield key, _density(
            result, key, symbol, "max([S(R) / 100], min(S(R), [P_{b} g(θ) / 4 π R²]))",
            f"max([{on_axis} / 100], min({on_axis}, [{put(beam.beam_power_w)} × {gain} / 4π × {put(range_m)}²]))",
        )
    key, level = "far_field_off_axis", result.off_axis[0]
    yield key, Step("off_axis_gain", "Gain 1° off axis", "g(1°)", "", "",
                    f"{put(ratio_of(level.gain_dbi))} ({decibels(level.gain_dbi)}{NBSP}dBi)")
    numbers = f"[{put(result.density_w_m2['far_field'])} × {put(ratio_of(level.gain_dbi))} / {put(beam.gain)}]"
    yield key, _density(result, key, "S_{ff,off}", "[S_{ff} g(1°) / g]", numbers, "18")
# fmt: on
