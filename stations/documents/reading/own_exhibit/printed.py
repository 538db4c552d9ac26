"""What the readers of an exhibit's calculations and of its summaries share."""

import re

from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS

from ...found import FoundAntenna, FoundFrequency, Stated

REGIONS_BY_LABEL = {region.label: key for key, region in REGIONS.items()}
# Earlier exhibits say "public".
SAFE_DISTANCES = {
    f"Safe distance, {term}": f"safe_distance_{tier}_m" for tier in Tier for term in (tier.label, tier.rule_term)
}
NUMBER = r"(\d[\d,]*(?:\.\d+)?)"
DISTANCE_RESULT = re.compile(rf"(?:^|= ){NUMBER} m \(")
FREQUENCY = re.compile(rf"{NUMBER} MHz")

Figure = tuple[FoundFrequency, str, Stated]


def frequencies_at(antenna: FoundAntenna, text: str) -> list[FoundFrequency]:
    """The frequency that the text names, or all of them if it names none."""
    named = {f"{number.replace(',', '')} MHz" for number in FREQUENCY.findall(text)}
    return [
        each
        for each in antenna.frequencies
        if not named or ("frequency_mhz" in each.inputs and each.inputs["frequency_mhz"].text in named)
    ]
