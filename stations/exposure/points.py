"""A named place near the site: its worst case from each antenna, and their sum.

Inputs and results are stored as JSON under these field names: add fields with defaults, and never rename one.
"""

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from . import equations as eq
from . import off_axis
from .beam import Beam, center_height_m, outline_of
from .description import Choice, Kind, described
from .distances import least_safe_distance_m
from .emitter import reaches
from .inputs import AntennaInputs
from .limits import TIERS, ByTier, Category, Tier, category_of
from .memo import fingerprint, key_of, once_per_record
from .pointing import Pointing
from .prepared_beam import Direction, PreparedBeam
from .results import AntennaResult, FrequencyResult

SHARED_DUTY_SHARE = 0.05
_NEAREST_M = 0.01
_NUDGE_DEG = 1e-7
# At exactly one diameter from the center, a smaller step from 90° is lost in the rounding of its sine.
_NUDGE_AT_RIM_DEG = 1e-4
# A conceded place has no figure, but sums and verdicts need one. These put it in Category Four, like a conceded region.
CONCEDED_SHARE = {Tier.PUBLIC: 55.0, Tier.OCCUPATIONAL: 11.0}
_TIERS = (Choice(Tier.PUBLIC, "Public"), Choice(Tier.OCCUPATIONAL, "Trained workers only"))


@dataclass(frozen=True)
class PointInputs:
    name: str = described("", "Name", Kind.TEXT, max_length=60, help="Such as Walkway.")
    distance_m: float = described(
        None,
        "Distance",
        Kind.LENGTH,
        "m",
        low=0,
        high=100_000,
        help="On the level, from the site's reference point. Antennas stand there unless given a position.",
    )
    bearing_deg: float = described(None, "Bearing", Kind.ANGLE, "°", low=0, high=360, help="Clockwise from true north.")
    height_m: float = described(
        2.0,
        "Height",
        Kind.LENGTH,
        "m",
        low=-1000,
        high=5000,
        help="Of a person's head there, above the reference point.",
    )
    tier: Tier = described(Tier.PUBLIC, "Who can be there", Kind.CHOICE, choices=_TIERS)

    @property
    def east_north_m(self) -> tuple[float, float]:
        bearing = math.radians(self.bearing_deg)
        return self.distance_m * math.sin(bearing), self.distance_m * math.cos(bearing)


class Situation(StrEnum):
    AT_APERTURE = "at_aperture"
    IN_BEAM = "in_beam"
    BEHIND = "behind"
    BESIDE_BEAM = "beside_beam"
    FAR_FIELD = "far_field"
    # These are of an antenna with no aperture. Their range is from its nearest part.
    PAST_NEAREST_PART = "past_nearest_part"
    TOO_NEAR = "too_near"


@dataclass(frozen=True)
class Contribution:
    antenna: str
    range_m: float
    angle_deg: float
    situation: Situation
    density_w_m2: float
    share: ByTier


@dataclass(frozen=True)
class PointResult:
    share: ByTier
    contributions: tuple[Contribution, ...]

    @property
    def category(self) -> Category:
        return category_of(self.share)

    @property
    def conceded_to(self) -> list[str]:
        """The antennas that it lies within λ/2π of. If there are any, its shares are stand-ins and are not shown."""
        return [each.antenna for each in self.contributions if each.situation is Situation.TOO_NEAR]

    def main_contributions(self, tier: Tier) -> list[Contribution]:
        return [each for each in self.contributions if each.share[tier] > SHARED_DUTY_SHARE]


def density_at(beam: Beam, result: FrequencyResult, range_m: float, angle_deg: float) -> tuple[float, Situation]:
    """The density at a range from the aperture's center and an angle from the beam axis."""
    aperture = beam.aperture
    if aperture is None:
        return beam.far_field_w_m2(max(range_m, _NEAREST_M)), Situation.FAR_FIELD
    if angle_deg <= 90 + _NUDGE_DEG:
        angle = math.radians(angle_deg)
        if range_m < aperture.size_m:
            on_axis = beam.on_axis_w_m2(range_m * math.cos(angle))
            return max(on_axis, eq.surface_density_w_m2(beam.average_power_w, aperture.area_m2)), Situation.AT_APERTURE
        if range_m * math.sin(angle) < aperture.size_m:
            return beam.on_axis_w_m2(range_m * math.cos(angle)), Situation.IN_BEAM
    elif range_m < aperture.size_m:
        return result.density_w_m2["ground"], Situation.BEHIND
    if range_m < aperture.far_field_start_m:
        return off_axis.beside_beam_w_m2(beam, aperture, range_m, angle_deg), Situation.BESIDE_BEAM
    return off_axis.far_field_w_m2(beam, range_m, angle_deg), Situation.FAR_FIELD


def _is_outside_beam(size_m: float, range_m: float, angle_deg: float) -> bool:
    """Whether `density_at` would find the place beside the beam or in the far field."""
    return range_m >= size_m and (angle_deg > 90 + _NUDGE_DEG or range_m * math.sin(math.radians(angle_deg)) >= size_m)


class _Bands(NamedTuple):
    """An antenna's conservative beams, in the order of its frequencies. Only those of an aperture are prepared."""

    beams: list[Beam]
    prepared: list[PreparedBeam]
    public_limits_w_m2: list[float]
    conceded_within_m: float


@once_per_record
def _bands_of(result: AntennaResult) -> _Bands:
    beams = [each.beam.cautious() for each in result.frequencies]
    prepared = [PreparedBeam(beam, beam.aperture) for beam in beams if beam.aperture]
    public_limits_w_m2 = [each.limit_w_m2[Tier.PUBLIC] for each in result.frequencies]
    return _Bands(beams, prepared, public_limits_w_m2, least_safe_distance_m(beams))


class Source:
    """One antenna, prepared for evaluating points with its conservative figures."""

    def __init__(self, inputs: AntennaInputs, result: AntennaResult, transmitting: Sequence[Pointing] = ()) -> None:
        """`transmitting` is what mute sectors leave of the pointing, if there are any."""
        self.inputs, self.pointing, self.outline = inputs, result.pointing, outline_of(inputs)
        self.transmitting = tuple(transmitting) or (result.pointing,)
        self._result = result
        self.centre_m = center_height_m(inputs, self.outline) if self.outline else inputs.centerline_height_m

    @cached_property
    def key(self) -> bytes:
        """Equal wherever every contribution must be equal."""
        inputs = self.inputs
        position = (inputs.east_m, inputs.north_m, inputs.base_height_m, self.centre_m, inputs.extent_m)
        return key_of(inputs.antenna, position, self.outline, self.transmitting, fingerprint(self._result))

    @property
    def sets(self) -> list[list[tuple[Beam, FrequencyResult]]]:
        """The bands that transmit together."""
        bands = list(zip(_bands_of(self._result).beams, self._result.frequencies, strict=True))
        return [[bands[index] for index in indexes] for indexes in self._result.operating_sets]

    @property
    def far_starts_m(self) -> list[float]:
        return [each.far_start_m for each in _bands_of(self._result).prepared]

    def raised_to(self, elevation_deg: float) -> "Source":
        """The same antenna, never transmitting below this elevation."""
        return Source(self.inputs, self._result, [each.raised_to(elevation_deg) for each in self.transmitting])

    def worst_at(self, point: PointInputs) -> Contribution:
        east_m, north_m = point.east_north_m
        east_m, north_m = east_m - self.inputs.east_m, north_m - self.inputs.north_m
        # With no aperture and no height given, the antenna is taken as level with the point.
        up_m = 0.0 if self.centre_m is None else point.height_m - self.inputs.base_height_m - self.centre_m
        range_m, level_m = math.hypot(east_m, north_m, up_m), math.hypot(east_m, north_m)
        range_m = max(range_m - self.inputs.extent_m, 0.0)
        bearing_deg, elevation_deg = math.degrees(math.atan2(east_m, north_m)), math.degrees(math.atan2(up_m, level_m))
        angles_deg = [
            angle_deg
            for each in self.transmitting
            for angle_deg in self._angles_to_try(range_m, *each.angles_off_axis_deg(bearing_deg, elevation_deg))
        ]

        bands, frequencies, worst_share = _bands_of(self._result), self._result.frequencies, -1.0
        for angle_deg in dict.fromkeys(angles_deg) if level_m or up_m else [0.0]:
            densities = self._densities_w_m2(bands, range_m, angle_deg)
            public_shares = list(map(operator.truediv, densities, bands.public_limits_w_m2))
            for indexes in self._result.operating_sets:
                share = public_shares[indexes[0]] if len(indexes) == 1 else sum([public_shares[i] for i in indexes])
                if share > worst_share:
                    worst_share, worst_deg, worst_indexes, worst_densities = share, angle_deg, indexes, densities
        worst = {index: worst_densities[index] for index in worst_indexes}
        shares = {tier: sum([worst[index] / frequencies[index].limit_w_m2[tier] for index in worst]) for tier in TIERS}
        highest = max(worst, key=worst.__getitem__)
        _, situation = density_at(bands.beams[highest], frequencies[highest], range_m, worst_deg)
        if not reaches(max(range_m, _NEAREST_M), bands.conceded_within_m):
            situation, shares = Situation.TOO_NEAR, {tier: max(shares[tier], CONCEDED_SHARE[tier]) for tier in TIERS}
        elif self.inputs.extent_m:
            situation = Situation.PAST_NEAREST_PART
        return Contribution(self.inputs.antenna, range_m, worst_deg, situation, sum(worst.values()), shares)

    def _densities_w_m2(self, bands: _Bands, range_m: float, angle_deg: float) -> list[float]:
        if self.outline and _is_outside_beam(self.outline.size_m, range_m, angle_deg):
            direction = Direction(angle_deg)
            return [each.outside_w_m2(range_m, direction) for each in bands.prepared]
        pairs = zip(bands.beams, self._result.frequencies, strict=True)
        return [density_at(beam, result, range_m, angle_deg)[0] for beam, result in pairs]

    def _angles_to_try(self, range_m: float, least_deg: float, most_deg: float) -> list[float]:
        """Inside the beam the density rises with the angle and outside it falls, so a peak is at an end or a step."""
        if self.outline is None:
            return [least_deg]
        edge_deg = math.degrees(math.asin(self.outline.size_m / range_m)) if range_m > self.outline.size_m else 90.0
        far_field_steps = (
            math.degrees(math.acos(start_m / range_m)) for start_m in self.far_starts_m if start_m < range_m
        )
        steps = [edge_deg, *(each for each in far_field_steps if each < edge_deg)]
        sides = [step + side for step in steps for side in (-_NUDGE_DEG, _NUDGE_DEG)]
        if 90 - edge_deg < _NUDGE_AT_RIM_DEG:
            sides.append(edge_deg - _NUDGE_AT_RIM_DEG)
        sides += (step + _NUDGE_DEG for step in off_axis.KA_STEPS_DEG)
        return [least_deg, *(each for each in sides if least_deg < each < most_deg), most_deg]


def evaluate_point(point: PointInputs, sources: Sequence[Source], *, separate: bool = False) -> PointResult:
    """Antennas add, unless they are `separate` installations: then the worst one counts."""
    return sum_of([source.worst_at(point) for source in sources], separate=separate)


def sum_of(contributions: Sequence[Contribution], *, separate: bool) -> PointResult:
    if separate and contributions:
        contributions = (max(contributions, key=lambda each: each.share[Tier.PUBLIC]),)
    shares = {tier: math.fsum([each.share[tier] for each in contributions]) for tier in TIERS}
    return PointResult(shares, tuple(contributions))
