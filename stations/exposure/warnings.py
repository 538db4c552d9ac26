"""Checks that accept an input, but require a written reason before review."""

import math
from collections.abc import Iterator, Sequence

from . import citations
from .application import EIRP_TOLERANCE_DB
from .beam import Beam
from .display import decibels, figure, keep_out, megahertz, percent, plain
from .equations import reactive_range_m
from .findings import Finding, warning
from .inputs import ANTENNA_INPUTS, AntennaInputs, FrequencyInputs, Shape

ORDINARY_EFFICIENCY = 0.65
# fmt: off
UPLINK_BANDS_MHZ = (
    (148, 150.05), (399.9, 400.05), (401, 403), (449.75, 450.25), (1610, 1660.5), (2000, 2020), (2025, 2110),
    (5091, 5250), (5850, 7075), (7900, 8400), (12_700, 13_250), (13_750, 14_500), (15_430, 15_630),
    (17_300, 17_800), (24_750, 25_250), (27_500, 31_000), (47_200, 50_200), (50_400, 51_400),
    (81_000, 86_000),
)
AMATEUR_UPLINK_BANDS_MHZ = ((144, 146), (435, 438), (1260, 1270), (2400, 2450), (5650, 5670))
DOWNLINK_BANDS_MHZ = (
    (137, 138), (400.15, 401), (1518, 1559), (1670, 1710), (2180, 2290), (2483.5, 2500), (3400, 4200),
    (7250, 7750), (10_700, 12_700), (17_800, 21_200),
)
# fmt: on
_PARTS = ("feed_diameter_cm", "subreflector_diameter_cm")
_OF_NO_APERTURE = ("distance_m", "ground_reflection", "length_m")
_UNUSED = {
    Shape.CIRCULAR: _OF_NO_APERTURE,
    Shape.ELLIPTICAL: _OF_NO_APERTURE,
    Shape.RECTANGULAR: (*_OF_NO_APERTURE, *_PARTS),
    Shape.NON_APERTURE: ("diameter_m", "major_m", "minor_m", *_PARTS),
}


def warnings_for(antenna: AntennaInputs, beams: Sequence[Beam]) -> Iterator[Finding]:
    for index, (frequency, beam) in enumerate(zip(antenna.frequencies, beams, strict=True)):
        yield from _frequency_warnings(frequency, beam, index)
        yield from _eirp_warnings(frequency, beam, index)
    yield from _approach_warnings(antenna, beams)
    for name in _UNUSED[antenna.shape]:
        if getattr(antenna, name):
            message = f"{ANTENNA_INPUTS[name].label} does not apply to this shape, and is not used."
            yield warning("input_unused", name, f"{message} Clear it, or check the shape.")
    for name, part, applies in (
        ("surface_factor", "antenna surface", antenna.shape != Shape.NON_APERTURE),
        ("feed_factor", "feed and subreflector", antenna.has_reflector),
    ):
        if applies and getattr(antenna, name) == 2:
            message = f"2P/A is chosen for the {part}: half of the Bulletin's 4P/A, which is printed beside it."
            yield warning("two_p_over_a", name, message)
    if sum(frequency.simultaneous for frequency in antenna.frequencies) == 1:
        message = "Only one frequency is marked as transmitting at once, so nothing adds. Mark each such band."
        yield warning("lone_simultaneous", "simultaneous", message)


def elevation_warnings(elevation_deg: float) -> Iterator[Finding]:
    if 0 < elevation_deg < 5:
        rule = "needs a special showing" if elevation_deg < 3 else "is not allowed in shared bands"
        yield warning(
            "low_elevation",
            "min_elevation_deg",
            f"A minimum elevation of {plain(elevation_deg, 4)}° is under {3 if elevation_deg < 3 else 5}°, "
            f"which {rule} ({citations.MINIMUM_ELEVATION}). Check the look angles.",
        )


def _approach_warnings(antenna: AntennaInputs, beams: Sequence[Beam]) -> Iterator[Finding]:
    lowest = min(beams, key=lambda beam: beam.frequency_mhz)
    reactive_m = reactive_range_m(lowest.wavelength_m)
    if not antenna.has_aperture and antenna.distance_m is not None and antenna.distance_m < reactive_m:
        message = (
            f"The nearest approach of {plain(antenna.distance_m)} m is inside λ/2π, which is {keep_out(reactive_m)} "
            f"at {megahertz(lowest.frequency_mhz)}. The level there can be several times the formula's. "
            "Keep people farther away, or measure it."
        )
        yield warning("approach_too_near", "distance_m", message)


def _is_doubtful_frequency(beam: Beam) -> bool:
    """Yagis, helices and omnis serve experiments in all kinds of band, so only a downlink band is doubtful for them."""

    def is_in(bands_mhz: Sequence[tuple[float, float]]) -> bool:
        return any(low <= beam.frequency_mhz <= high for low, high in bands_mhz)

    if is_in(UPLINK_BANDS_MHZ) or is_in(AMATEUR_UPLINK_BANDS_MHZ):
        return False
    return beam.aperture is not None or is_in(DOWNLINK_BANDS_MHZ)


def _eirp_warnings(frequency: FrequencyInputs, beam: Beam, index: int) -> Iterator[Finding]:
    if frequency.eirp_dbw is None:
        return
    at = megahertz(beam.frequency_mhz)
    if frequency.eirp_stands_for_power and frequency.line_loss_db:
        message = f"The line loss at {at} is not used, as an EIRP already includes it. Clear it, or give the amplifier."
        yield warning("input_unused", "line_loss_db", message, index)
    if round(abs(frequency.eirp_dbw - beam.eirp_dbw), 9) > EIRP_TOLERANCE_DB:
        consequence = ", so they are too low if the EIRP is right" if frequency.eirp_dbw > beam.eirp_dbw else ""
        message = (
            f"The total EIRP at {at} is given as {plain(frequency.eirp_dbw)} dBW, but the power and gain give "
            f"{decibels(beam.eirp_dbw)} dBW. The figures rest on the power{consequence}. "
            "Check the power, carriers, losses and gain."
        )
        yield warning("eirp_disagrees", "eirp_dbw", message, index)


def _frequency_warnings(frequency: FrequencyInputs, beam: Beam, index: int) -> Iterator[Finding]:
    at = megahertz(beam.frequency_mhz)
    if _is_doubtful_frequency(beam):
        message = f"{at} is outside the known uplink bands. Check that it is not a receive frequency."
        yield warning("outside_uplink_bands", "frequency_mhz", message, index)
    aperture = beam.aperture
    if aperture is None:
        if frequency.efficiency:
            message = f"The efficiency at {at} does not apply to this shape, and is not used."
            yield warning("input_unused", "efficiency", message, index)
        return
    implied = aperture.implied_efficiency
    if frequency.gain_dbi is None and not 0.35 <= implied <= 0.85:
        message = f"An efficiency of {percent(implied)} at {at} is outside the usual 35% to 85%. Check it."
        yield warning("unusual_efficiency", "efficiency", message, index)
    elif not 0.35 <= implied <= 0.85:
        ordinary_mhz = beam.frequency_mhz * math.sqrt(implied / ORDINARY_EFFICIENCY)
        message = (
            f"A gain of {plain(beam.gain_dbi)} dBi at {at} implies an efficiency of {percent(implied)}. That "
            f"gain would be ordinary near {figure(ordinary_mhz, 3)} MHz. Check the size, and that this is "
            "the transmit gain."
        )
        yield warning("unusual_efficiency", "gain_dbi", message, index)
    if abs(aperture.efficiency - implied) > 0.1 * implied:
        message = (
            f"The stated efficiency at {at} is {percent(aperture.efficiency)}, but the gain implies "
            f"{percent(implied)}. The stated figure makes the near field "
            f"{percent(abs(aperture.efficiency / implied - 1))} "
            f"{'lower' if aperture.efficiency < implied else 'higher'}. Check both on the data sheet."
        )
        yield warning("efficiency_mismatch", "efficiency", message, index)
    if aperture.size_m < 5 * beam.wavelength_m:
        message = (
            f"The aperture is only {figure(aperture.size_m / beam.wavelength_m, 3)} wavelengths across at {at}. "
            "Under five, the aperture formulas are rough: check the size and frequency."
        )
        yield warning("small_aperture", "frequency_mhz", message, index)
