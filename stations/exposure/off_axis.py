"""Gain and density away from the beam axis."""

import math

from . import equations as eq
from .beam import Aperture, Beam
from .inputs import Shape
from .memo import remembered

TABLE_ANGLES_DEG = (1.0, 2.0, 5.0, 10.0, 20.0, 48.0, 90.0)
KA_STEPS_DEG = (7.0, 9.2)
_SEARCH_STEPS = (96, 16, 16, 16, 16, 16)


def envelope_band(frequency_mhz: float) -> str:
    if 14_000 <= frequency_mhz <= 14_500:
        return "Ku"
    if 24_750 <= frequency_mhz <= 25_250 or 27_500 <= frequency_mhz <= 30_000:
        return "Ka"
    return "other"


def envelope_dbi(frequency_mhz: float, angle_deg: float) -> float:
    """E(θ), the higher of the two planes of 47 CFR 25.209(a); flat inside 1°.

    >>> envelope_dbi(14250, 10), envelope_dbi(14250, 90), envelope_dbi(29000, 90), envelope_dbi(6175, 90)
    (7.0, 0.0, 3.0, -10.0)
    """
    fall_db = 25 * math.log10(max(angle_deg, 1))
    band = envelope_band(frequency_mhz)
    if band != "Ka":
        return max(32 - fall_db, 0.0 if band == "Ku" else -10.0)
    if angle_deg <= KA_STEPS_DEG[0]:
        return 32 - fall_db
    return 10.9 if angle_deg <= KA_STEPS_DEG[1] else max(35 - fall_db, 3.0)


def beamwidth_deg(wavelength_m: float, width_m: float) -> float:
    """θ₃ = 70λ/W.

    >>> round(beamwidth_deg(0.021, 1.2), 3)
    1.225
    """
    return 70 * wavelength_m / width_m


def gain_dbi(beam: Beam, angle_deg: float) -> float:
    """G(θ): the main lobe or the envelope, whichever is higher, and never above the peak."""
    aperture = beam.aperture
    if aperture is None or angle_deg == 0:
        return beam.gain_dbi
    main_lobe_dbi = beam.gain_dbi - 12 * (angle_deg / beamwidth_deg(beam.wavelength_m, aperture.width_m)) ** 2
    level_dbi = max(main_lobe_dbi, envelope_dbi(beam.frequency_mhz, angle_deg))
    if aperture.shape == Shape.RECTANGULAR:
        # An evenly lit panel has higher sidelobes than the envelope allows a dish.
        spread = math.pi * aperture.width_m * math.sin(math.radians(min(angle_deg, 90))) / beam.wavelength_m
        level_dbi = max(level_dbi, beam.gain_dbi - 2 * eq.decibels_of(max(spread, 1)))
    return min(beam.gain_dbi, level_dbi)


def far_field_w_m2(beam: Beam, range_m: float, angle_deg: float) -> float:
    """Pb·G(θ)/4πR²."""
    return beam.far_field_w_m2(range_m) * eq.ratio_of(gain_dbi(beam, angle_deg) - beam.gain_dbi)


def beside_beam_w_m2(beam: Beam, aperture: Aperture, range_m: float, angle_deg: float) -> float:
    """The density one D or more from the axis, short of the far field.

    It is the far-field figure in that direction, held between the on-axis level and a hundredth of it.
    """
    on_axis = beam.on_axis_w_m2(range_m)
    return max(on_axis / eq.ONE_DIAMETER_REDUCTION, min(on_axis, far_field_w_m2(beam, range_m, angle_deg)))


def outside_beam_bound_w_m2(beam: Beam, range_m: float, angle_deg: float) -> float:
    """The most that a place outside the beam gets, at this range or more and this angle or more."""
    aperture = beam.aperture
    if aperture is None or range_m >= aperture.far_field_start_m:
        return far_field_w_m2(beam, range_m, angle_deg)
    beside_w_m2 = beside_beam_w_m2(beam, aperture, range_m, angle_deg)
    return max(beside_w_m2, far_field_w_m2(beam, aperture.far_field_start_m, angle_deg))


# An audit asks about the same beam under many slips.
@remembered(512)
def highest_beside_beam(beam: Beam, aperture: Aperture) -> tuple[float, float]:
    """The highest density on the line one D from the axis, and its range. A circle has the Bulletin's figure."""
    floor = (aperture.near_field_w_m2 / eq.ONE_DIAMETER_REDUCTION, aperture.size_m)
    if aperture.shape == Shape.CIRCULAR:
        return floor

    def sample(range_m: float) -> tuple[float, float]:
        angle_deg = math.degrees(math.asin(min(1, aperture.size_m / range_m)))
        return beside_beam_w_m2(beam, aperture, range_m, angle_deg), range_m

    # The curve has kinks and more than one hump, so scan it whole and then close in on each hump.
    def humps(near_m: float, far_m: float, steps: int) -> list[tuple[tuple[float, float], float, float]]:
        row = [sample(near_m * (far_m / near_m) ** (step / steps)) for step in range(steps + 1)]
        padded = [row[0], *row, row[-1]]
        return [
            (here, before[1], after[1])
            for before, here, after in zip(padded, row, padded[2:], strict=False)
            if here[0] >= max(before[0], after[0])
        ]

    last_m = max(aperture.size_m, aperture.far_field_start_m * (1 - 1e-12))
    best = floor
    for peak, near_m, far_m in sorted(humps(aperture.size_m, last_m, _SEARCH_STEPS[0]))[-3:]:
        for steps in _SEARCH_STEPS[1:]:
            peak, near_m, far_m = max(humps(near_m, far_m, steps))
        best = max(best, peak)
    return best
