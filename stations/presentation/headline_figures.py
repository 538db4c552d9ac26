"""The few figures that stand for an antenna in a list of many."""

import math
import sys
from dataclasses import dataclass

from stations.exposure.limits import Tier
from stations.exposure.results import AntennaResult, RegionResult

# Each band's name and upper edge, as the satellite trade uses them: 13.75 GHz is Ku, and 17.3 GHz is still Ku.
BANDS_MHZ = {
    "VHF": 300,
    "UHF": 1_000,
    "L": 2_000,
    "S": 4_000,
    "C": 7_100,
    "X": 10_700,
    "Ku": 18_400,
    "Ka": 40_000,
    "Q/V": 71_000,
    "E": math.inf,
}


@dataclass(frozen=True)
class HeadlineFigures:
    """Of the first frequency, except for the last two, which are the worst of all."""

    size_m: float
    frequency_mhz: float
    flange_power_w: float
    worst_share: float
    safe_distance_m: float


def band_of(frequency_mhz: float) -> str:
    return next(name for name, upper_mhz in BANDS_MHZ.items() if frequency_mhz <= upper_mhz)


def band_range_mhz(band: str) -> tuple[float, float]:
    """The lowest and highest frequency of which `band_of` gives this name."""
    lower_mhz = max((edge for edge in BANDS_MHZ.values() if edge < BANDS_MHZ[band]), default=0)
    return math.nextafter(lower_mhz, math.inf), min(BANDS_MHZ[band], sys.float_info.max)


def worst_region(result: AntennaResult) -> RegionResult | None:
    """The computed region with the largest share of the public limit, on the conservative figures."""
    computed = [(each.cautious.share[Tier.PUBLIC], each) for each in result.regions if each.cautious]
    return max(computed, key=lambda pair: pair[0])[1] if computed else None


def headline_figures(result: AntennaResult) -> HeadlineFigures:
    """A figure that the antenna lacks is zero."""
    beam, worst = result.frequencies[0].beam, worst_region(result)
    return HeadlineFigures(
        size_m=beam.aperture.size_m if beam.aperture else 0.0,
        frequency_mhz=beam.frequency_mhz,
        flange_power_w=beam.known_flange_power_w or 0.0,
        worst_share=worst.cautious.share[Tier.PUBLIC] if worst and worst.cautious else 0.0,
        safe_distance_m=result.cautious_safe_distance_m[Tier.PUBLIC],
    )
