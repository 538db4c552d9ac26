"""The calculation of each region, from its definition."""

from stations.exposure.regions import REGIONS
from stations.exposure.steps import Step
from stations.study import AntennaStudy


def region_steps(antenna: AntennaStudy, index: int, key: str) -> list[Step]:
    """The steps at one frequency. There are none where the antenna has no figure for the region."""
    result = antenna.result.frequencies[index]
    if key not in result.density_w_m2:
        return []
    return list(REGIONS[key].steps(antenna.inputs, result))
