"""The calculation of safe distances, permitted powers and the clear distance."""

from dataclasses import replace

from stations.exposure.beam import outline_of
from stations.exposure.display import keep_out
from stations.exposure.distances import exemption_distance_m, least_safe_distance_m, safe_distance_m
from stations.exposure.equations import ratio_of, reactive_range_m
from stations.exposure.inputs import powered_frequencies
from stations.exposure.limits import Tier, exempt_erp_w_per_m2
from stations.exposure.results import FrequencyResult
from stations.exposure.steps import Step, format_operand, radiated_terms
from stations.presentation.verdicts import ALWAYS_WITHIN, highest_eirp_text, highest_power_text
from stations.study import AntennaStudy


def _point_source(result: FrequencyResult, tier: Tier, reflection_factor: float = 1) -> tuple[str, str]:
    """The formula and its numbers."""
    factor, times_factor = ("2.56 ", "2.56 × ") if reflection_factor > 1 else ("", "")
    symbols, product = radiated_terms(result.beam)
    limit = format_operand(result.limit_w_m2[tier])
    return f"√([{factor}{symbols} / 4 π L])", f"√([{times_factor}{product} / 4π × {limit}])"


def safe_distance_step(result: FrequencyResult, tier: Tier) -> Step:
    aperture, limit_w_m2, distance_m = result.beam.aperture, result.limit_w_m2[tier], result.safe_distance_m[tier]
    step = Step(
        key=f"safe_{tier}",
        label=f"Safe distance, {tier.rule_term}",
        symbol="R_{s}",
        formula="",
        numbers="",
        result=keep_out(distance_m),
    )
    if aperture is None or result.density_w_m2["far_field"] > limit_w_m2:
        formula, numbers = _point_source(result, tier, result.beam.reflection_factor)
        return replace(step, formula=formula, numbers=numbers, equation="18")
    if not distance_m:
        return replace(step, result=f"none: {ALWAYS_WITHIN}")
    product = f"{format_operand(aperture.near_field_w_m2)} × {format_operand(aperture.near_field_extent_m)}"
    return replace(
        step,
        formula="min([S_{nf} R_{nf} / L], R_{ff})",
        numbers=f"min([{product} / {format_operand(limit_w_m2)}], {format_operand(aperture.far_field_start_m)})",
        equation="17",
    )


def safe_distance_steps(antenna: AntennaStudy, index: int, tier: Tier) -> list[Step]:
    """The safe distance, then the conservative one where that is longer."""
    result = antenna.result.frequencies[index]
    steps = [safe_distance_step(result, tier), *conservative_distance_steps(result, tier)]
    if extent_m := antenna.inputs.extent_m:
        return [*steps, from_mount_step(result, tier, extent_m)]
    # A snapshot from an earlier method has a conservative distance that can be shorter than λ/2π.
    least_m = least_safe_distance_m([result.beam])
    if result.safe_distance_m[tier] < least_m <= antenna.result.cautious_safe_distance_m[tier]:
        steps.append(reactive_range_step(result, tier))
    return steps


def reactive_range_step(result: FrequencyResult, tier: Tier) -> Step:
    return Step(
        key=f"safe_{tier}_conservative",
        label=f"Safe distance, {tier.rule_term}, conservative",
        symbol="R_{s,min}",
        formula="[λ / 2 π]",
        numbers=f"[{format_operand(result.beam.wavelength_m)} / 2 × π]",
        result=keep_out(reactive_range_m(result.beam.wavelength_m)),
    )


def from_mount_step(result: FrequencyResult, tier: Tier, extent_m: float) -> Step:
    """The safe distance counts from the nearest part, which can be the antenna's whole length from its mount."""
    least_m, distance_m = reactive_range_m(result.beam.wavelength_m), result.safe_distance_m[tier]
    step = reactive_range_step(result, tier) if distance_m < least_m else safe_distance_step(result, tier)
    return replace(
        step,
        key=f"safe_{tier}_conservative",
        label=f"Safe distance, {tier.rule_term}, from the mount",
        formula=f"{step.formula} + L_{{ant}}",
        numbers=f"{step.numbers} + {format_operand(extent_m)}",
        result=keep_out(max(distance_m, least_m) + extent_m),
    )


def conservative_distance_steps(result: FrequencyResult, tier: Tier) -> list[Step]:
    """The safe distance with the efficiency that the gain implies, where that changes it."""
    beam = result.beam.cautious()
    distances_m = {each: safe_distance_m([beam], each) for each in Tier}
    if distances_m[tier] == result.safe_distance_m[tier]:
        return []
    step = safe_distance_step(replace(result, beam=beam, safe_distance_m=distances_m), tier)
    return [replace(step, key=f"{step.key}_conservative", label=f"{step.label}, with the implied efficiency")]


def point_source_step(result: FrequencyResult, tier: Tier) -> Step:
    label = f"Point-source figure, {tier.rule_term}"
    if result.beam.reflection_factor > 1:
        label += ", without ground reflection"
    formula, numbers = _point_source(result, tier)
    return Step(
        key=f"point_source_{tier}",
        label=label,
        symbol="R_{p}",
        formula=formula,
        numbers=numbers,
        result=keep_out(result.point_source_distance_m[tier]),
        equation="18",
    )


def highest_power_steps(antenna: AntennaStudy, index: int, tier: Tier) -> list[Step]:
    result, frequency = antenna.result.frequencies[index], powered_frequencies(antenna.inputs)[index]
    if not result.max_flange_power_w:
        return []
    power, limit = format_operand(result.beam.flange_power_w), format_operand(result.limit_w_m2[tier])
    peak = format_operand(result.beam.flange_power_w * result.limit_w_m2[tier] / result.max_flange_power_w[tier])
    flange = Step(
        key=f"highest_power_{tier}",
        label=f"Highest flange power, {tier.rule_term}",
        symbol="P_{max}",
        formula="[P_{f} L / S_{peak}]",
        numbers=f"[{power} × {limit} / {peak}]",
        result=highest_power_text(antenna, index, tier),
    )
    if frequency.eirp_stands_for_power:
        eirp = Step(
            key=f"highest_eirp_{tier}",
            label=f"Highest EIRP, {tier.rule_term}",
            symbol="EIRP_{max}",
            formula="EIRP + 10 log L − 10 log S_{peak}",
            numbers=f"{format_operand(result.beam.eirp_dbw)} + 10 log {limit} − 10 log {peak}",
            result=highest_eirp_text(antenna, index, tier),
        )
        return [eirp] if result.beam.is_eirp_only else [flange, eirp]
    if frequency.amplifier_power_w is None:
        return [flange]
    highest, loss = format_operand(result.max_flange_power_w[tier]), format_operand(frequency.line_loss_db or 0)
    amplifier = Step(
        key=f"highest_amplifier_{tier}",
        label=f"Highest amplifier power, {tier.rule_term}",
        symbol="P_{a,max}",
        formula="[P_{max} 10^{L_{l}/10} / n]",
        numbers=f"[{highest} × 10^{{{loss}/10}} / {frequency.carriers or 1}]",
        result=highest_power_text(antenna, index, tier, of_amplifier=True),
    )
    return [flange, amplifier]


def exemption_step(antenna: AntennaStudy, index: int) -> Step:
    beam, count = antenna.result.frequencies[index].beam, antenna.inputs.adjacent_antennas
    factor, times_count = ("N ", f"{count} × ") if count > 1 else ("", "")
    eirp, threshold = format_operand(ratio_of(beam.eirp_dbw)), format_operand(exempt_erp_w_per_m2(beam.frequency_mhz))
    return Step(
        key="exemption",
        label="Exempt from evaluation beyond",
        symbol="R_{e}",
        formula=f"max(√([{factor}EIRP / 1.64 k]), [λ / 2 π])",
        numbers=f"max(√([{times_count}{eirp} / 1.64 × {threshold}]), [{format_operand(beam.wavelength_m)} / 2 × π])",
        result=keep_out(exemption_distance_m([beam], count)),
    )


def clear_distance_step(antenna: AntennaStudy) -> Step | None:
    inputs, clearance, outline = antenna.inputs, antenna.result.clearance, outline_of(antenna.inputs)
    if clearance is None or outline is None:
        return None
    angle = f"{format_operand(clearance.min_elevation_deg)}°"
    offset = f"{'−' if inputs.ground_offset_m < 0 else '+'} {format_operand(abs(inputs.ground_offset_m))}"
    height = f"{format_operand(inputs.object_height_m)} {offset} − {format_operand(clearance.centerline_height_m)}"
    return Step(
        key="clear_distance",
        label="Clear distance",
        symbol="R_{c}",
        formula="max(0, [D / sin α] + [(h + Δ − H_{c}) / tan α])",
        numbers=f"max(0, [{format_operand(outline.size_m)} / sin {angle}] + [({height}) / tan {angle}])",
        result=keep_out(clearance.distance_m),
    )
