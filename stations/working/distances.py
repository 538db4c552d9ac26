"""The working of safe distances, permitted powers and the clear distance."""

from stations.exposure.beam import outline_of
from stations.exposure.display import keep_out, permitted_power
from stations.exposure.limits import Tier
from stations.exposure.results import FrequencyResult
from stations.study import AntennaStudy
from stations.verdicts import ALWAYS_WITHIN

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


def point_source_step(result: FrequencyResult, tier: Tier) -> Step:
    return Step(f"point_source_{tier}", f"Point-source figure, {tier.label}", "R_{p}",
                *_point_source(result, tier), keep_out(result.point_source_distance_m[tier]), "18")


def highest_power_step(result: FrequencyResult, tier: Tier) -> Step:
    peak_w_m2 = max(result.density_w_m2["far_field"], result.density_w_m2.get("near_field", 0))
    return Step(f"highest_power_{tier}", f"Highest flange power, {tier.label}", "P_{max}", "[P_{f} L / S_{peak}]",
                f"[{put(result.beam.flange_power_w)} × {put(result.limit_w_m2[tier])} / {put(peak_w_m2)}]",
                permitted_power(result.max_flange_power_w[tier]))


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
