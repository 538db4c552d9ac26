"""What would make a failed test pass. Each value that a search offers has itself been tested."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from stations.exposure import display
from stations.exposure.equations import decibels_of
from stations.exposure.inputs import AntennaInputs, powered_frequencies

from .figures import degrees
from .installation import Installation
from .records import AntennaStudy

# Finer steps would promise more than the estimates know.
_ELEVATIONS_DEG = [half_degrees / 2 for half_degrees in range(1, 171)]
_POWER_FACTORS = [10 ** (-tenths_db / 100) for tenths_db in range(1, 301)]


def _first_passing(values: Sequence[float], passes: Callable[[float], bool]) -> float | None:
    if not values or not passes(values[-1]):
        return None
    return values[bisect_left(values, True, hi=len(values) - 1, key=passes)]


def reduce_power(antennas: Sequence[AntennaStudy], factor: float) -> str:
    beams = [each.beam for each in antennas[0].result.frequencies]
    if len(antennas) == 1 and all(each.eirp_stands_for_power for each in powered_frequencies(antennas[0].inputs)):
        if len({beam.eirp_dbw for beam in beams}) == 1:
            return f"reduce the EIRP to {display.permitted_eirp(beams[0].eirp_dbw + decibels_of(factor))}"
        return f"reduce each EIRP by {display.rounded_up(-decibels_of(factor), 3)}{display.NBSP}dB"
    powers_w = {beam.flange_power_w for beam in beams}
    if len(antennas) == 1 and len(powers_w) == 1 and not any(beam.is_eirp_only for beam in beams):
        return f"reduce the flange power to {display.rounded_down(powers_w.pop() * factor, 3)}{display.NBSP}W"
    return f"reduce each power to {display.rounded_down(100 * factor, 2)}% of what it is"


def power_cure(antennas: Sequence[AntennaStudy], passes: Callable[[float], bool]) -> str:
    factor = _first_passing(_POWER_FACTORS, passes)
    return "" if factor is None else reduce_power(antennas, factor)


def lowest_passing_elevation_deg(from_deg: float, passes: Callable[[float], bool]) -> float | None:
    return _first_passing([each for each in _ELEVATIONS_DEG if from_deg < each], passes)


def elevation_advice(elevation_deg: float) -> str:
    return f"transmit only at {degrees(elevation_deg)} of elevation or more"


def elevation_cure(from_deg: float, passes: Callable[[float], bool]) -> str:
    elevation_deg = lowest_passing_elevation_deg(from_deg, passes)
    return "" if elevation_deg is None else elevation_advice(elevation_deg)


def lower_ground_cure(inputs: AntennaInputs) -> str:
    if inputs.base_height_m <= 0 or inputs.ground_offset_m:
        return ""
    return "enter a negative ground offset if the public stays on ground below the antenna's base"


def missing_distance(installation: Installation, required_m: float) -> Iterator[str]:
    if installation.measures.is_as_built and required_m:
        distance = display.keep_out(required_m)
        yield (
            f"As built, it needs the site's numbers: the public must be kept up to {distance} away. "
            + advice("enter the nearest that the public comes", "state the measures as an undertaking")
        )


def advice(*cures: str, separator: str = ",") -> str:
    """
    >>> advice("move the fence", "", "reduce the power")
    'To fix this, move the fence, or reduce the power.'
    """
    *first, last = filter(None, cures)
    alternatives = f"{separator} ".join([*first, f"or {last}"]) if first else last
    return f"To fix this, {alternatives}."
