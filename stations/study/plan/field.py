"""An upper bound on a site's exposure in many boxes at once, at every pointing.

It follows the table for points in `exposure/points.py`, taking in each box the least range, the least angle and every
row that can apply. A property test holds it above that table, and close to it as a box shrinks to a point.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from stations.exposure import equations as eq
from stations.exposure import off_axis
from stations.exposure.beam import Beam
from stations.exposure.emitter import Emitter
from stations.exposure.inputs import Shape
from stations.exposure.limits import ByTier, Tier, limit_w_m2
from stations.exposure.memo import key_of
from stations.exposure.points import CONCEDED_SHARE

from .sight import Array, Boxes, Sight, Viewpoints, column

# The same at every frequency.
OCCUPATIONAL_MULTIPLE = limit_w_m2(1500, Tier.OCCUPATIONAL) / limit_w_m2(1500, Tier.PUBLIC)
_NEAREST_M = 0.01
_ROUNDING_M = 1e-9
# Keeps each array within a processor's cache, and memory small on the largest site.
_MOST_VALUES_AT_ONCE = 60_000
_ENVELOPE_ANGLES_DEG = np.sort([0.0, *np.geomspace(1, 180, 4000), *(each + 1e-9 for each in off_axis.KA_STEPS_DEG)])


def by_tier(public_share: float) -> ByTier:
    return {Tier.PUBLIC: public_share, Tier.OCCUPATIONAL: public_share / OCCUPATIONAL_MULTIPLE}


def limit_as_public_share(tier: Tier) -> float:
    return 1.0 if tier is Tier.PUBLIC else OCCUPATIONAL_MULTIPLE


_ENVELOPES_DBI: dict[str, Array] = {}


def _envelope_dbi(frequency_mhz: float) -> Array:
    """The most at each tabulated angle or beyond it."""
    band = off_axis.envelope_band(frequency_mhz)
    if band not in _ENVELOPES_DBI:
        levels_dbi = np.array([off_axis.envelope_dbi(frequency_mhz, each) for each in _ENVELOPE_ANGLES_DEG.tolist()])
        _ENVELOPES_DBI[band] = np.maximum.accumulate(levels_dbi[::-1])[::-1]
    return _ENVELOPES_DBI[band]


class _Dishes:
    """The beams of apertures, one to a row."""

    def __init__(self, beams: Sequence[tuple[Emitter, Beam]]) -> None:
        rows = [(emitter, beam, beam.aperture) for emitter, beam in beams if beam.aperture]
        self.size_m = column(aperture.size_m for _, _, aperture in rows)
        self.near_end_m = column(aperture.near_field_extent_m for _, _, aperture in rows)
        self.far_start_m = column(aperture.far_field_start_m for _, _, aperture in rows)
        self.near_w_m2 = column(aperture.near_field_w_m2 for _, _, aperture in rows)
        self.at_one_meter_w_m2 = column(beam.far_field_w_m2(1) for _, beam, _ in rows)
        self.surface_w_m2 = column(eq.surface_density_w_m2(b.average_power_w, a.area_m2) for _, b, a in rows)
        self.ground_w_m2 = column(
            eq.ground_density_w_m2(beam.average_power_w, aperture.area_m2, emitter.adjacent_antennas)
            for emitter, beam, aperture in rows
        )
        self.peak_dbi = column(beam.gain_dbi for _, beam, _ in rows)
        self.beamwidth_deg = column(off_axis.beamwidth_deg(b.wavelength_m, a.width_m) for _, b, a in rows)
        self.is_panel = column(aperture.shape == Shape.RECTANGULAR for _, _, aperture in rows) > 0
        self.panel_spread = column(np.pi * aperture.width_m / beam.wavelength_m for _, beam, aperture in rows)
        self.envelopes_dbi = np.array([_envelope_dbi(beam.frequency_mhz) for _, beam, _ in rows])

    def _gain_ratio(self, angle_deg: Array) -> Array:
        """G(θ) against the peak."""
        steps = np.searchsorted(_ENVELOPE_ANGLES_DEG, angle_deg, side="right") - 1
        envelope_db = np.take_along_axis(self.envelopes_dbi, steps, axis=1) - self.peak_dbi
        level_db = np.maximum(-12 * (angle_deg / self.beamwidth_deg) ** 2, envelope_db)
        ratio: Array = np.exp(np.minimum(level_db, 0) * (np.log(10) / 10))
        if self.is_panel.any():
            spread = np.maximum(self.panel_spread * np.sin(np.radians(np.minimum(angle_deg, 90))), 1)
            ratio = np.where(self.is_panel, np.maximum(ratio, spread**-2), ratio)
        return ratio

    def _before_far_field_w_m2(self, range_m: Array) -> Array:
        return self.near_w_m2 * self.near_end_m / np.maximum(range_m, self.near_end_m)

    def _with_far_field_w_m2(self, before_w_m2: Array, gain_ratio: Array, from_m: Array, to_m: Array) -> Array:
        """The level can step up where the far field starts, so both sides count in a box that it passes through."""
        far_w_m2 = self.at_one_meter_w_m2 * gain_ratio / np.maximum(from_m, self.far_start_m) ** 2
        return np.maximum(
            np.where(from_m < self.far_start_m, before_w_m2, 0), np.where(to_m >= self.far_start_m, far_w_m2, 0)
        )

    def density_w_m2(self, sight: Sight) -> Array:
        gain_ratio, outside_m = self._gain_ratio(sight.angle_deg), np.maximum(sight.range_m, self.size_m)
        on_axis_w_m2 = self._before_far_field_w_m2(outside_m)
        spread_w_m2 = self.at_one_meter_w_m2 * gain_ratio / outside_m**2
        beside_w_m2 = np.maximum(np.minimum(spread_w_m2, on_axis_w_m2), on_axis_w_m2 / eq.ONE_DIAMETER_REDUCTION)
        farthest_m = np.maximum(sight.farthest_m, outside_m)
        outside_w_m2 = self._with_far_field_w_m2(beside_w_m2, gain_ratio, outside_m, farthest_m)

        along_m = np.sqrt(outside_m**2 - self.size_m**2)
        in_beam_w_m2 = self._with_far_field_w_m2(self._before_far_field_w_m2(along_m), np.ones(1), along_m, farthest_m)
        density_w_m2 = np.where(sight.may_be_in_beam, np.maximum(outside_w_m2, in_beam_w_m2), outside_w_m2)

        structure_w_m2 = np.maximum(self.ground_w_m2, np.where(sight.may_be_in_front, self.surface_w_m2, 0))
        is_at_structure = sight.range_m < self.size_m - _ROUNDING_M
        return np.where(is_at_structure, np.maximum(density_w_m2, structure_w_m2), density_w_m2)


class Field:
    """Antennas add, unless they are `separate` installations: then the worst one counts."""

    def __init__(self, emitters: Iterable[Emitter], *, separate: bool) -> None:
        self.emitters, self.separate = tuple(emitters), separate
        self.key = key_of([each.key for each in self.emitters], separate)
        self._viewpoints = Viewpoints(self.emitters)
        sets = [(index, beams) for index, each in enumerate(self.emitters) for beams in each.beam_sets]
        owners, beams = zip(*((index, beam) for index, beams in sets for beam in beams), strict=True)
        self.beam_count = len(beams)
        self._owners, self._is_dish = np.array(owners), np.array([beam.aperture is not None for beam in beams])
        self._dishes = _Dishes([(self.emitters[index], beam) for index, beam in zip(owners, beams, strict=True)])
        self._at_one_meter_w_m2 = column(beam.far_field_w_m2(1) for beam in beams)
        self._limits_w_m2 = column(limit_w_m2(beam.frequency_mhz, Tier.PUBLIC) for beam in beams)
        self._first_beam_of_set = np.cumsum([0, *(len(beams) for _, beams in sets[:-1])])
        self._first_set_of_antenna = np.cumsum([0, *(len(each.beam_sets) for each in self.emitters[:-1])])
        self._extents_m = column(each.extent_m for each in self.emitters)
        self._conceded_within_m = column(each.conceded_within_m for each in self.emitters)
        self._power_factors = column(each.power_factor for each in self.emitters)

    def with_emitters(self, emitters: Iterable[Emitter]) -> "Field":
        return Field(emitters, separate=self.separate)

    def shares(self, boxes: Boxes) -> Array:
        """Of the public limit, with a row for each antenna and a column for each box."""
        step = max(_MOST_VALUES_AT_ONCE // self.beam_count, 1)
        starts = range(0, max(len(boxes.east_m), 1), step)
        return np.concatenate([self._shares(boxes.taken(slice(start, start + step))) for start in starts], axis=1)

    def summed(self, shares: Array) -> Array:
        total: Array = shares.max(axis=0) if self.separate else shares.sum(axis=0)
        return total

    def total(self, boxes: Boxes) -> Array:
        return self.summed(self.shares(boxes))

    def beams_through(self, boxes: Boxes) -> Array:
        """How many antennas can pass their axis within one diameter of each box."""
        return np.asarray(self._viewpoints.sight_of(boxes).may_be_in_beam.sum(axis=0), dtype=float)

    def _shares(self, boxes: Boxes) -> Array:
        sight = self._viewpoints.sight_of(boxes)
        nearest_part_m = np.maximum(sight.range_m - self._extents_m, _NEAREST_M)
        density_w_m2 = self._at_one_meter_w_m2 / nearest_part_m[self._owners] ** 2
        if self._is_dish.any():
            density_w_m2[self._is_dish] = self._dishes.density_w_m2(sight.of_rows(self._owners[self._is_dish]))
        by_set = np.add.reduceat(density_w_m2 / self._limits_w_m2, self._first_beam_of_set)
        shares = self._power_factors * np.maximum.reduceat(by_set, self._first_set_of_antenna)
        is_conceded = nearest_part_m < self._conceded_within_m - _ROUNDING_M
        return np.where(is_conceded, np.maximum(shares, CONCEDED_SHARE[Tier.PUBLIC]), shares)
