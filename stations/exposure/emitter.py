"""One antenna in its place on the site, with an upper bound on the exposure that it causes in a patch of ground."""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from math import atan2, cos, degrees, radians, sin
from typing import NamedTuple

from . import equations as eq
from . import off_axis
from .beam import Aperture, Beam, center_height_m, outline_of
from .distances import least_safe_distance_m
from .inputs import AntennaInputs
from .limits import TIERS, Tier, limit_w_m2
from .memo import key_of
from .pointing import Pointing
from .prepared_beam import Direction, PreparedBeam
from .regions import Zone
from .results import AntennaResult

# An object height below this stands for something other than a person.
SHORTEST_PERSON_M = 1.8
RIM_ABOVE_HEAD_M = 0.5
# The Ka envelope rises by 0.03 dB at its steps.
_ENVELOPE_ALLOWANCE = 1.01
_NEAREST_M = 0.01
_ROUNDING_M = 1e-9


def person_height_m(inputs: AntennaInputs) -> float:
    return max(inputs.object_height_m, SHORTEST_PERSON_M)


def head_height_m(inputs: AntennaInputs) -> float:
    """Above the ground or roof that the antenna stands on."""
    return person_height_m(inputs) + inputs.ground_offset_m


def out_of_reach_centerline_m(inputs: AntennaInputs, result: AntennaResult, tier: Tier = Tier.PUBLIC) -> float:
    """The lowest centerline at which no one on the ground can reach the structure's regions."""
    outline = outline_of(inputs)
    size_m = outline.size_m if outline else 0.0
    above_head_m = size_m / 2 + RIM_ABOVE_HEAD_M
    if any(each.key in ("reflector_surface", "ground") and each.needs_measure(tier) for each in result.regions):
        above_head_m = max(above_head_m, size_m)
    return head_height_m(inputs) + above_head_m


def reaches(length_m: float, required_m: float) -> bool:
    """Whether a length is at least the required one, allowing for sums such as 2 + 2.4 in floating point."""
    return length_m >= required_m - _ROUNDING_M


class Patch(NamedTuple):
    """A piece of the site as one antenna sees it: level distances, bearings, and heights above the reference point."""

    near_m: float
    far_m: float
    bearing_deg: float
    half_width_deg: float
    low_m: float
    high_m: float


@dataclass(frozen=True)
class Emitter:
    """Heights are above the site's reference point, and every figure is the conservative one."""

    east_m: float
    north_m: float
    # None for an antenna with no aperture and no height, which is taken as level with everyone.
    center_m: float | None
    floor_m: float
    head_m: float
    size_m: float
    pointing: Pointing
    # What mute sectors leave of the pointing.
    transmitting: tuple[Pointing, ...]
    has_front: bool
    beam_sets: tuple[tuple[Beam, ...], ...]
    adjacent_antennas: int
    # The tiers for which a region of the structure is over the limit and within reach.
    reachable_structure: frozenset[Tier]
    nearest_approach_m: float = 0.0
    power_factor: float = 1.0
    # Nearer than this to its nearest part the formula fails, so every place counts as over both limits.
    conceded_within_m: float = 0.0
    # How far the antenna's parts reach from its position. The range to the nearest is max(range - extent_m, 0).
    extent_m: float = 0.0

    @classmethod
    def of(cls, inputs: AntennaInputs, result: AntennaResult) -> "Emitter":
        outline = outline_of(inputs)
        centerline_m = center_height_m(inputs, outline) if outline else inputs.centerline_height_m
        structure = [each for each in result.regions if each.region.zone is Zone.STRUCTURE]
        return cls(
            east_m=inputs.east_m,
            north_m=inputs.north_m,
            center_m=None if centerline_m is None else inputs.base_height_m + centerline_m,
            floor_m=inputs.base_height_m + min(inputs.ground_offset_m, 0.0),
            head_m=inputs.base_height_m + head_height_m(inputs),
            size_m=outline.size_m if outline else 0.0,
            pointing=result.pointing,
            transmitting=(result.pointing,),
            has_front=inputs.has_aperture and not inputs.non_geostationary,
            beam_sets=tuple(map(tuple, result.beam_sets(cautious=True))),
            adjacent_antennas=inputs.adjacent_antennas,
            reachable_structure=frozenset(
                tier
                for tier in Tier
                if any(each.needs_measure(tier) for each in structure)
                and not reaches(centerline_m or 0.0, out_of_reach_centerline_m(inputs, result, tier))
            ),
            conceded_within_m=least_safe_distance_m([each.beam for each in result.frequencies]),
            extent_m=inputs.extent_m,
        )

    @cached_property
    def lowest_elevation_deg(self) -> float:
        return min(each.min_elevation_deg for each in self.transmitting)

    def raised_to(self, elevation_deg: float) -> "Emitter":
        """The same antenna, never transmitting below this elevation."""
        return replace(self, transmitting=tuple(each.raised_to(elevation_deg) for each in self.transmitting))

    @cached_property
    def key(self) -> bytes:
        """Equal for equal emitters, and much quicker to compare."""
        return key_of([getattr(self, field.name) for field in fields(self)])

    @cached_property
    def _aperture_sets(self) -> dict[Tier, list[list[tuple[PreparedBeam, Aperture, float]]]]:
        """Each beam with its limit."""
        sets = [[(PreparedBeam(b, b.aperture), b.aperture) for b in beams if b.aperture] for beams in self.beam_sets]
        return {
            tier: [
                [(each, aperture, limit_w_m2(each.beam.frequency_mhz, tier)) for each, aperture in beams]
                for beams in sets
            ]
            for tier in TIERS
        }

    def share_bound(self, patch: Patch, tier: Tier, *, beside_front: bool = False) -> float:
        """The most that any place in the patch gets, at any pointing, as a share of the limit.

        With `beside_front`, only places at least one diameter to the side of the swept azimuths count.
        """
        return self.power_factor * self._share_bound(patch, tier, beside_front)

    def _share_bound(self, patch: Patch, tier: Tier, beside_front: bool) -> float:
        below_m = above_m = 0.0
        if self.center_m is not None:
            below_m, above_m = patch.low_m - self.center_m, patch.high_m - self.center_m
        upright_m = below_m if below_m > 0 else -above_m if above_m < 0 else 0.0
        range_m = max(math.hypot(patch.near_m, upright_m) - self.extent_m, self.nearest_approach_m, _NEAREST_M)
        if not reaches(range_m, self.conceded_within_m):
            return math.inf
        if not self.size_m:
            return max(
                sum(beam.far_field_w_m2(range_m) / limit_w_m2(beam.frequency_mhz, tier) for beam in beams)
                for beams in self.beam_sets
            )
        is_beside = beside_front and patch.near_m >= self.size_m
        least_gap_deg = degrees(math.asin(self.size_m / patch.far_m)) if is_beside else 0.0
        angle_deg = math.inf
        for pointing in self.transmitting:
            if (least_deg := _least_angle_deg(pointing, patch, below_m, above_m, least_gap_deg)) < angle_deg:
                angle_deg = least_deg
        may_be_in_beam = not is_beside and self._may_be_in_beam(patch.near_m, above_m, range_m, angle_deg)
        return self._aperture_share_bound(tier, range_m, angle_deg, may_be_in_beam)

    def _may_be_in_beam(self, near_m: float, above_m: float, range_m: float, angle_deg: float) -> bool:
        if angle_deg > 90 or reaches(range_m * sin(radians(angle_deg)), self.size_m):
            return False
        lowest = radians(self.lowest_elevation_deg)
        under_axis_m = near_m * sin(lowest) - above_m * cos(lowest)
        return not reaches(under_axis_m, self.size_m)

    def _aperture_share_bound(self, tier: Tier, range_m: float, angle_deg: float, may_be_in_beam: bool) -> float:
        """Each beam gives the highest row of the table for points that can apply, at this range and angle or more."""
        direction, outside_m = Direction(angle_deg), max(range_m, self.size_m)
        along_m = math.sqrt(max(range_m**2 - self.size_m**2, 0.0)) if may_be_in_beam else 0.0
        is_at_structure, is_before_ka_steps = not reaches(range_m, self.size_m), angle_deg <= off_axis.KA_STEPS_DEG[-1]
        worst_share = 0.0
        for beams in self._aperture_sets[tier]:
            shares = []
            for each, aperture, limit in beams:
                density_w_m2 = each.outside_w_m2(outside_m, direction, or_farther=True)
                if is_before_ka_steps and each.band == "Ka":
                    density_w_m2 *= _ENVELOPE_ALLOWANCE
                if may_be_in_beam:
                    density_w_m2 = max(density_w_m2, each.highest_on_axis_w_m2(along_m))
                if is_at_structure:
                    density_w_m2 = max(density_w_m2, self._at_structure_w_m2(each.beam, aperture, angle_deg))
                shares.append(density_w_m2 / limit)
            if (share := sum(shares)) > worst_share:
                worst_share = share
        return worst_share

    def _at_structure_w_m2(self, beam: Beam, aperture: Aperture, angle_deg: float) -> float:
        ground_w_m2 = eq.ground_density_w_m2(beam.average_power_w, aperture.area_m2, self.adjacent_antennas)
        surface_w_m2 = eq.surface_density_w_m2(beam.average_power_w, aperture.area_m2) if angle_deg <= 90 else 0.0
        return max(ground_w_m2, surface_w_m2)


def _least_angle_deg(pointing: Pointing, patch: Patch, below_m: float, above_m: float, least_gap_deg: float) -> float:
    """The least angle between any direction into the patch and any pointing."""
    gap_deg = max(pointing.azimuth_gap_deg(patch.bearing_deg) - patch.half_width_deg, least_gap_deg)
    seen = (
        atan2(below_m, patch.near_m if below_m < 0 else patch.far_m),
        atan2(above_m, patch.near_m if above_m > 0 else patch.far_m),
    )
    aimed = (radians(pointing.min_elevation_deg), radians(pointing.max_elevation_deg))
    if gap_deg <= 0:
        return degrees(max(aimed[0] - seen[1], seen[0] - aimed[1], 0.0))
    # The least angle has one of the two elevations at an end of its range, and the other as near to it as it can be.
    gap_cosine, best_cosine = cos(radians(gap_deg)), -1.0
    for end, (low, high) in ((seen[0], aimed), (seen[1], aimed), (aimed[0], seen), (aimed[1], seen)):
        up, ahead = sin(end), cos(end) * gap_cosine
        # Comparing is several times as quick as calling min and max, and a site's searches come here most.
        other = atan2(up, ahead)
        other = low if other < low else other
        other = high if other > high else other
        if (cosine := up * sin(other) + ahead * cos(other)) > best_cosine:
            best_cosine = cosine
    return degrees(math.acos(best_cosine)) if best_cosine < 1 else 0.0
