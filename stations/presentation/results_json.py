"""Results under the JSON keys that users script against. Add keys freely; never rename one."""

from dataclasses import asdict
from typing import Any

from stations.exposure.description import inputs_of
from stations.exposure.display import NBSP
from stations.exposure.findings import Finding
from stations.exposure.inputs import AntennaInputs, powered_frequencies
from stations.exposure.limits import W_M2_PER_MW_CM2, ByTier, Tier
from stations.exposure.results import AntennaResult, FrequencyResult, RegionResult, Verdict
from stations.study import PointStudy
from stations.study.outcomes import Outcome


def _by_tier(values: ByTier, divisor: float = 1) -> dict[str, float | None]:
    return {tier.value: values[tier] / divisor if values else None for tier in Tier}


def finding_json(finding: Finding) -> dict[str, str]:
    return {"code": finding.code, "severity": finding.severity.value, "message": finding.message}


def _entered_values(record: Any) -> dict[str, Any]:
    specs = (spec for spec in inputs_of(record.__class__).values() if not spec.is_text)
    return {spec.name: value for spec in specs if (value := getattr(record, spec.name)) != spec.default}


def inputs_json(antenna: AntennaInputs) -> dict[str, Any]:
    """The inputs that move a figure, under their columns' names. One at its default is left out.

    The first frequency's stand beside the antenna's. Where there are several, `frequencies` lists them all.
    """
    frequencies = [_entered_values(each) for each in powered_frequencies(antenna)]
    values = _entered_values(antenna) | frequencies[0]
    return values | {"frequencies": frequencies} if len(frequencies) > 1 else values


def frequency_json(result: FrequencyResult) -> dict[str, Any]:
    beam, aperture = result.beam, result.beam.aperture
    return {
        "frequency_mhz": beam.frequency_mhz,
        "flange_power_w": beam.known_flange_power_w,
        "gain_dbi": beam.known_gain_dbi,
        "efficiency": aperture and aperture.efficiency,
        "eirp_dbw": beam.eirp_dbw,
        "near_field_extent_m": aperture and aperture.near_field_extent_m,
        "far_field_start_m": aperture and aperture.far_field_start_m,
        "limit_mw_cm2": _by_tier(result.limit_w_m2, W_M2_PER_MW_CM2),
        "regions": {
            key: {
                "density_mw_cm2": density / W_M2_PER_MW_CM2,
                **{tier.value: result.verdict(key, tier).value for tier in Tier},
            }
            for key, density in result.density_w_m2.items()
        },
        "safe_distance_m": _by_tier(result.safe_distance_m),
        "point_source_distance_m": _by_tier(result.point_source_distance_m),
        "max_flange_power_w": _by_tier({} if beam.is_eirp_only else result.max_flange_power_w),
        "max_eirp_dbw": _by_tier({tier: beam.eirp_at_dbw(watts) for tier, watts in result.max_flange_power_w.items()}),
    }


def _region_json(region: RegionResult) -> dict[str, Any]:
    return {
        "density_mw_cm2": region.level and region.level.density_w_m2 / W_M2_PER_MW_CM2,
        "cautious_density_mw_cm2": region.cautious and region.cautious.density_w_m2 / W_M2_PER_MW_CM2,
        **{t.value: (Verdict.EXCEEDS if region.exceeds(t) else Verdict.WITHIN).value for t in Tier},
        "needs_measure": {tier.value: region.needs_measure(tier) for tier in Tier},
    }


def antenna_json(station: str, antenna: AntennaInputs, result: AntennaResult) -> dict[str, Any]:
    return {
        "station": station,
        "antenna": antenna.antenna,
        "findings": [finding_json(finding) for finding in result.findings],
        "frequencies": [frequency_json(each) for each in result.frequencies],
        "summary": {
            "regions": {region.key: _region_json(region) for region in result.regions},
            "safe_distance_m": _by_tier(result.safe_distance_m),
            "cautious_safe_distance_m": _by_tier(result.cautious_safe_distance_m),
            "exemption_distance_m": result.exemption_distance_m,
            "pointing": asdict(result.pointing),
        },
        **({"length_m": antenna.extent_m} if antenna.extent_m else {}),
        **({"clear_distance_m": result.clearance.person_distance_m} if result.clearance else {}),
    }


def point_json(station: str, point: PointStudy) -> dict[str, Any]:
    inputs = point.inputs
    return {
        "station": station,
        "point": point.name,
        "distance_m": inputs.distance_m,
        "bearing_deg": inputs.bearing_deg,
        "height_m": inputs.height_m,
        "tier": inputs.tier.value,
        "share_of_limit": _by_tier(point.result.share),
        "exceeds": point.exceeds,
        **({"conceded": True} if point.concession else {}),
    }


def compliance_json(outcome: Outcome) -> dict[str, Any]:
    problems = [{"measure": each.measure, "message": each.message.replace(NBSP, " ")} for each in outcome.problems]
    return {"status": outcome.status.value, "problems": problems}
