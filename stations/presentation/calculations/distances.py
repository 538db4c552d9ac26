"""The working of safe distances, permitted powers and the clear distance."""

from dataclasses import replace

from stations.exposure.beam import outline_of
from stations.exposure.display import keep_out
from stations.exposure.distances import exemption_distance_m, safe_distance_m
from stations.exposure.equations import ratio_of
from stations.exposure.inputs import powered_frequencies
from stations.exposure.limits import Tier, exempt_erp_w_per_m2
from stations.exposure.results import FrequencyResult
from stations.presentation.verdicts import ALWAYS_WITHIN, highest_power_text
from stations.study import AntennaStudy

from .step import Step, put


# fmt: off
def _point_source(result: FrequencyResult, tier: Tier, reflection_factor: float = 1) -> tuple[str, str]:
    beam = result.beam
    factor, times = ("2.56 ", "2.56 × ") if reflection_factor > 1 else ("", "")
    return (f"√([{factor}P_{{b}} g / 4 π L])",
            f"√([{times}{put(beam.beam_power_w)} × {put(beam.gain)} / 4π × {put(result.limit_w_m2[tier])}])")


def safe_distance_step(result: FrequencyResult, tier: Tier) -> Step:
    aperture, limit, distance_m = result.beam.aperture, result.limit_w_m2[tier], result.safe_distance_m[tier]
    key, label = f"safe_{tier}", f"Safe distance, {tier.label}"
    if aperture is None or result.density_w_m2["far_field"] > limit:
        formula, numbers = _point_source(result, tier, result.beam.reflection_factor)
        return Step(key, label, "R_{s}", formula, numbers, keep_out(distance_m), "18")
    if not distance_m:
        return Step(key, label, "R_{s}", "", "", f"none: {ALWAYS_WITHIN}")
    return Step(key, label, "R_{s}", "min([S_{nf} R_{nf} / L], R_{ff})",
                f"min([{put(aperture.near_field_w_m2)} × {put(aperture.near_field_extent_m)} / {put(limit)}], "
                f"{put(aperture.far_field_start_m)})", keep_out(distance_m), "17")


def cautious_distance_steps(result: FrequencyResult, tier: Tier) -> list[Step]:
    """The safe distance again, where the efficiency that the gain implies moves it."""
    beam = result.beam.cautious()
    distances_m = {each: safe_distance_m([beam], each) for each in Tier}
    if distances_m[tier] == result.safe_distance_m[tier]:
        return []
    step = safe_distance_step(replace(result, beam=beam, safe_distance_m=distances_m), tier)
    return [replace(step, key=f"{step.key}_cautious", label=f"{step.label}, with the implied efficiency")]


def point_source_step(result: FrequencyResult, tier: Tier) -> Step:
    label = f"Point-source figure, {tier.label}" + ", without ground reflection" * (result.beam.reflection_factor > 1)
    return Step(f"point_source_{tier}", label, "R_{p}",
                *_point_source(result, tier), keep_out(result.point_source_distance_m[tier]), "18")


def highest_power_steps(antenna: AntennaStudy, index: int, tier: Tier) -> list[Step]:
    result, frequency = antenna.result.frequencies[index], powered_frequencies(antenna.inputs)[index]
    peak_w_m2 = max(result.density_w_m2["far_field"], result.density_w_m2.get("near_field", 0))
    flange = Step(f"highest_power_{tier}", f"Highest flange power, {tier.label}", "P_{max}", "[P_{f} L / S_{peak}]",
                  f"[{put(result.beam.flange_power_w)} × {put(result.limit_w_m2[tier])} / {put(peak_w_m2)}]",
                  highest_power_text(antenna, index, tier))
    if frequency.amplifier_power_w is None:
        return [flange]
    numbers = (f"[{put(result.max_flange_power_w[tier])} × 10^{{{put(frequency.line_loss_db or 0)}/10}} / "
               f"{frequency.carriers or 1}]")
    return [flange, Step(f"highest_amplifier_{tier}", f"Highest amplifier power, {tier.label}", "P_{a,max}",
                         "[P_{max} 10^{L_{l}/10} / n]", numbers,
                         highest_power_text(antenna, index, tier, of_amplifier=True))]


def exemption_step(antenna: AntennaStudy, index: int) -> Step:
    beam, count = antenna.result.frequencies[index].beam, antenna.inputs.adjacent_antennas
    factor, times = ("N ", f"{count} × ") if count > 1 else ("", "")
    eirp, threshold = put(ratio_of(beam.eirp_dbw)), put(exempt_erp_w_per_m2(beam.frequency_mhz))
    numbers = f"max(√([{times}{eirp} / 1.64 × {threshold}]), [{put(beam.wavelength_m)} / 2 × π])"
    return Step("exemption", "Exempt from evaluation beyond", "R_{e}", f"max(√([{factor}EIRP / 1.64 k]), [λ / 2 π])",
                numbers, keep_out(exemption_distance_m([beam], count)))


def clear_distance_step(antenna: AntennaStudy) -> Step | None:
    inputs, clearance, outline = antenna.inputs, antenna.result.clearance, outline_of(antenna.inputs)
    if clearance is None or outline is None:
        return None
    angle = f"{put(clearance.min_elevation_deg)}°"
    offset = f"{'−' if inputs.ground_offset_m < 0 else '+'} {put(abs(inputs.ground_offset_m))}"
    return Step("clear_distance", "Clear distance", "R_{c}", "max(0, [D / sin α] + [(h + Δ − H_{c}) / tan α])",
                f"max(0, [{put(outline.size_m)} / sin {angle}] + [({put(inputs.object_height_m)} {offset} − "
                f"{put(clearance.centerline_height_m)}) / tan {angle}])", keep_out(clearance.distance_m))
# fmt: on
