"""The warning for a low efficiency, which is how a housing's size or a scanned gain shows.

At a given gain the near field falls as 1/A², so too large a size understates it. A scanned gain understates less than
that, so one test finds both.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .beam import beam_of, required_input
from .display import NBSP, figure, listed, megahertz, mw_cm2, percent
from .findings import Finding, warning
from .inputs import AntennaInputs, Shape, powered_frequency
from .limits import TIERS, Tier
from .regions import REGIONS
from .results import FrequencyResult
from .warnings import ORDINARY_EFFICIENCY

_LOW_EFFICIENCY = 0.5
_SIZES = ("diameter_m", "major_m", "minor_m")
_PANEL_ADVICE = (
    "Check that the size is that of the transmitting aperture, not the housing, "
    "and that the gain is the broadside gain, not a scanned one."
)
_DISH_ADVICE = (
    "Check that the size is that of the aperture as seen along the beam, not a housing or an offset dish's longer "
    "side, and that the gain is the peak transmit gain, not a scanned one."
)
# For each frequency that transmits at once, the density in each region.
_Densities = list[dict[str, float]]


def smaller_aperture_warnings(
    antenna: AntennaInputs, results: Sequence[FrequencyResult], operating_sets: Sequence[Sequence[int]]
) -> Iterator[Finding]:
    """Each band shrinks by itself, as a panel may have an array for each."""
    for indexes in operating_sets if antenna.has_aperture else ():
        low = [index for index in indexes if _efficiency(results[index]) < _LOW_EFFICIENCY]
        if not low:
            continue
        bands = [results[index] for index in indexes]
        entered = [each.cautious_density_w_m2 for each in bands]
        smaller = [
            _densities_if_smaller(antenna, index, results[index]) if index in low else densities
            for index, densities in zip(indexes, entered, strict=True)
        ]
        if turns := list(_turned_verdicts(bands, entered, smaller)):
            index = min(low, key=lambda each: _efficiency(results[each]))
            field = "efficiency" if antenna.frequencies[index].gain_dbi is None else "gain_dbi"
            message = _message(antenna, results[index], turns, is_summed=len(bands) > 1)
            yield warning("low_efficiency", field, message, index)


def _efficiency(result: FrequencyResult) -> float:
    aperture = result.beam.aperture
    return required_input(aperture.implied_efficiency if aperture else None)


def _smaller_sizes_m(antenna: AntennaInputs, result: FrequencyResult) -> dict[str, float]:
    """The same outline, with the area that gives this gain at the ordinary efficiency."""
    scale = math.sqrt(_efficiency(result) / ORDINARY_EFFICIENCY)
    return {name: size_m * scale for name in _SIZES if (size_m := getattr(antenna, name))}


def _densities_if_smaller(antenna: AntennaInputs, index: int, result: FrequencyResult) -> dict[str, float]:
    diameter_m, major_m, minor_m = map(_smaller_sizes_m(antenna, result).get, _SIZES)
    smaller = replace(antenna, diameter_m=diameter_m, major_m=major_m, minor_m=minor_m, surface_factor=4, feed_factor=4)
    beam = beam_of(smaller, replace(powered_frequency(antenna, index), gain_dbi=result.beam.gain_dbi, efficiency=None))
    return {key: REGIONS[key].density_w_m2(smaller, beam) for key in result.cautious_density_w_m2}


def _turned_verdicts(bands: Sequence[FrequencyResult], entered: _Densities, smaller: _Densities) -> Iterator[str]:
    def exceeds(densities: _Densities, key: str, tier: Tier) -> bool:
        return sum(each[key] / band.limit_w_m2[tier] for each, band in zip(densities, bands, strict=True)) > 1

    # The transition region has the near field's figure.
    keys = sorted(entered[0].keys() - {"transition"}, key=lambda key: (key != "near_field", list(REGIONS).index(key)))
    for key in keys:
        if tiers := [tier for tier in TIERS if exceeds(smaller, key, tier) and not exceeds(entered, key, tier)]:
            limits_w_m2 = bands[0].limit_w_m2.values()
            before, after = (mw_cm2(sum(each[key] for each in case), limits_w_m2) for case in (entered, smaller))
            limits = "both limits" if len(tiers) > 1 else f"the {tiers[0].label} limit"
            yield f"{REGIONS[key].phrase} from {before} to {after}{NBSP}mW/cm² (over {limits})"


def _message(antenna: AntennaInputs, result: FrequencyResult, turns: Sequence[str], *, is_summed: bool) -> str:
    size = " × ".join(figure(each, 3) for each in _smaller_sizes_m(antenna, result).values())
    added = ", with the simultaneous bands added" if is_summed else ""
    return (
        f"The size and gain at {megahertz(result.beam.frequency_mhz)} mean an efficiency of only "
        f"{percent(_efficiency(result))}. The same gain from an aperture of {size}{NBSP}m at "
        f"{ORDINARY_EFFICIENCY:.0%} would raise {listed(turns)}{added}. "
        f"{_PANEL_ADVICE if antenna.shape == Shape.RECTANGULAR else _DISH_ADVICE}"
    )
