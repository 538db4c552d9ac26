"""A beam with its constants worked out, for the searches that ask for its density a million times.

These are the formulas of `beam.py` and `off_axis.py`, with each operation in the same order, so they give the same
bits. A test holds the two together: change them as one.
"""

import math

from . import equations as eq
from . import off_axis
from .beam import Aperture, Beam
from .inputs import Shape

_FOUR_PI = 4 * math.pi


class Direction:
    """An angle from the axis, with the gain of each band's envelope there. An antenna's beams share one."""

    __slots__ = ("angle_deg", "envelopes_dbi")

    def __init__(self, angle_deg: float) -> None:
        self.angle_deg = angle_deg
        self.envelopes_dbi: dict[str, float] = {}


class PreparedBeam:
    """Of an antenna with an aperture."""

    def __init__(self, beam: Beam, aperture: Aperture) -> None:
        self.beam, self.band = beam, off_axis.envelope_band(beam.frequency_mhz)
        self.far_start_m, self._near_end_m = aperture.far_field_start_m, aperture.near_field_extent_m
        self._peak_dbi, self._is_panel = beam.gain_dbi, aperture.shape == Shape.RECTANGULAR
        self._beamwidth_deg = off_axis.beamwidth_deg(beam.wavelength_m, aperture.width_m)
        self._radiated_w, self._reflection = beam.beam_power_w * beam.gain, beam.reflection_factor
        self._near_w_m2, self._at_far_start_w_m2 = aperture.near_field_w_m2, beam.far_field_w_m2(self.far_start_m)

    def _gain_ratio(self, direction: Direction) -> float:
        """G(θ) against the peak."""
        angle_deg, peak_dbi = direction.angle_deg, self._peak_dbi
        if self._is_panel or not angle_deg:
            return eq.ratio_of(off_axis.gain_dbi(self.beam, angle_deg) - peak_dbi)
        level_dbi = direction.envelopes_dbi.get(self.band)
        if level_dbi is None:
            level_dbi = direction.envelopes_dbi[self.band] = off_axis.envelope_dbi(self.beam.frequency_mhz, angle_deg)
        main_lobe_dbi = peak_dbi - 12 * (angle_deg / self._beamwidth_deg) ** 2
        if main_lobe_dbi > level_dbi:
            level_dbi = main_lobe_dbi
        return math.pow(10, (level_dbi - peak_dbi) / 10) if level_dbi < peak_dbi else 1.0

    def outside_w_m2(self, range_m: float, direction: Direction, *, or_farther: bool = False) -> float:
        """The density outside the beam. With `or_farther` it is the most at this range and angle, or at more."""
        ratio = self._gain_ratio(direction)
        density_w_m2 = self._reflection * (self._radiated_w / (_FOUR_PI * range_m**2)) * ratio
        if range_m >= self.far_start_m:
            return density_w_m2
        on_axis_w_m2 = self._near_w_m2 if range_m <= self._near_end_m else self._near_w_m2 * self._near_end_m / range_m
        # Comparing is several times as quick as calling min and max.
        if density_w_m2 > on_axis_w_m2:
            density_w_m2 = on_axis_w_m2
        elif density_w_m2 < (least_w_m2 := on_axis_w_m2 / eq.ONE_DIAMETER_REDUCTION):
            density_w_m2 = least_w_m2
        if or_farther and (farther_w_m2 := self._at_far_start_w_m2 * ratio) > density_w_m2:
            return farther_w_m2
        return density_w_m2

    def highest_on_axis_w_m2(self, from_m: float) -> float:
        """The level can step up where the far field starts."""
        on_axis_w_m2 = self.beam.on_axis_w_m2(from_m)
        return on_axis_w_m2 if from_m >= self.far_start_m else max(on_axis_w_m2, self._at_far_start_w_m2)
