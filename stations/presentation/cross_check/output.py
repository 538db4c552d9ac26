"""What `calculate --diffraction` adds. Users script against the JSON keys: never rename one."""

from typing import Any

from stations.diffraction.axis import estimate_on_axis
from stations.diffraction.cross_check import CrossCheck
from stations.diffraction.sources import Source
from stations.exposure.display import NBSP
from stations.exposure.limits import W_M2_PER_MW_CM2, Tier
from stations.exposure.results import AntennaResult

from ..results_text import wrapped
from . import words
from .figures import table_rows

_LINE_WIDTH = 82


def add_diffraction_json(antenna: dict[str, Any], result: AntennaResult) -> None:
    """Adds to what `antenna_json` gave for this result."""
    for values, frequency in zip(antenna["frequencies"], result.frequencies, strict=True):
        if frequency.beam.aperture:
            values["diffraction"] = _frequency_json(Source.of(frequency.beam))
    check = CrossCheck.of(result)
    antenna["summary"]["diffraction"] = {
        "safe_distance_m": {tier.value: check.safe_distance_m.get(tier) for tier in Tier},
        "concern": _plain(words.concern(check)) or None,
        "notes": [_plain(each) for each in words.limits_of_validity(check)],
    }


def _frequency_json(source: Source) -> dict[str, Any]:
    estimate = estimate_on_axis((source,))
    return {
        "peak_mw_cm2": estimate.peak_share * source.public_limit_w_m2 / W_M2_PER_MW_CM2,
        "safe_distance_m": {tier.value: estimate.safe_distance_m[tier] for tier in Tier},
        "valid_from_m": source.face.nearest_range_m,
        "extrapolated": source.is_too_small,
        "note": _plain(f"{words.too_small(source)} These figures are extrapolated.") if source.is_too_small else None,
    }


def diffraction_text(result: AntennaResult) -> str:
    check = CrossCheck.of(result)
    lines = ["  Diffraction cross-check, on the beam axis:"]
    for row in table_rows(check, None):
        peak, *distances = row.cells
        reaches = (f"{tier.label}: {text.lower()}" for tier, text in zip(Tier, distances, strict=True))
        lines += [f"    {row.label}: peak {peak}", f"      Safe distance, {'; '.join(reaches)}"]
    caveat = "It is not an upper bound, and the Bulletin remains the filed method." if check.sets else ""
    sentences = filter(None, [words.finding(check), *words.limits_of_validity(check), caveat])
    return _plain("\n".join([*lines, *wrapped(" ".join(sentences), _LINE_WIDTH, 4)]))


def _plain(text: str) -> str:
    return text.replace(NBSP, " ")
