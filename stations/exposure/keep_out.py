"""The keep-out area as a shape, and where the one-diameter rule fails."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

from .beam import Beam, Outline, center_height_m, outline_of
from .distances import safe_distance_m
from .emitter import Emitter
from .inputs import AntennaInputs
from .limits import TIERS, Tier, limit_w_m2
from .memo import Memo, fingerprint
from .prepared_beam import Direction, PreparedBeam
from .results import AntennaResult
from .site_keep_out import Reach, reach_of

_STEP = 1.03
# The Ka envelope rises by 0.03 dB at its steps.
_ENVELOPE_SLACK = 1.01


@dataclass(frozen=True)
class KeepOut:
    """A circle around the antenna, and a strip that runs `reach_m` along every azimuth, `margin_m` to each side."""

    radius_m: float
    reach_m: float = 0.0
    margin_m: float = 0.0
    # The strip's corners beyond this distance from the antenna are not part of the area.
    within_m: float = math.inf

    @property
    def farthest_m(self) -> float:
        corner_m = math.hypot(self.reach_m, self.margin_m) if self.reach_m else 0.0
        return max(self.radius_m, min(corner_m, self.within_m))

    @classmethod
    def of(cls, reach: Reach, size_m: float) -> "KeepOut":
        if reach.front_m <= max(reach.around_m, size_m):
            return cls(reach.front_m, 0.0, size_m)
        return cls(reach.around_m, reach.front_m, size_m, within_m=reach.front_m)


def keep_out_of(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> KeepOut:
    """For one antenna alone. It covers every height up to a person's, on the conservative figures."""
    emitter = Emitter.of(inputs, result)
    return KeepOut.of(reach_of(emitter, [], tier), emitter.size_m)


@dataclass(frozen=True)
class BesideBeam:
    """The line one diameter from the axis: its highest share of a limit, and how far out it exceeds that limit."""

    share: float
    range_m: float
    over_until_m: float


@dataclass(frozen=True)
class SideFigures:
    """What the slow searches beside some antennas' beams found, by the key of what each search was given."""

    beside_beam: dict[bytes, BesideBeam]
    over_past_clear_distance_m: dict[bytes, float]


_BESIDE_BEAM = Memo[BesideBeam](4096)
_OVER_PAST_CLEAR_DISTANCE_M = Memo[float](4096)


def side_figures(antennas: Iterable[tuple[AntennaInputs, AntennaResult]]) -> SideFigures:
    figures = SideFigures({}, {})
    for (inputs, result), tier in product(antennas, TIERS):
        figures.beside_beam[_beside_key(result, tier)] = beside_beam(result, tier)
        figures.over_past_clear_distance_m[_past_key(inputs, result, tier)] = over_past_clear_distance_m(
            inputs, result, tier
        )
    return figures


def recall_side_figures(figures: SideFigures) -> None:
    for key, level in figures.beside_beam.items():
        _BESIDE_BEAM.keep(key, level)
    for key, distance_m in figures.over_past_clear_distance_m.items():
        _OVER_PAST_CLEAR_DISTANCE_M.keep(key, distance_m)


def _beside_key(result: AntennaResult, tier: Tier) -> bytes:
    return fingerprint(result) + tier.encode()


def _past_key(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> bytes:
    return fingerprint(inputs) + fingerprint(result) + tier.encode()


def beside_beam(result: AntennaResult, tier: Tier) -> BesideBeam:
    return _BESIDE_BEAM.get(_beside_key(result, tier), lambda: _beside_beam(result.beam_sets(cautious=True), tier))


def off_axis_reach_m(result: AntennaResult, tier: Tier) -> float:
    """How far out a place one diameter or more from the axis can be over the limit."""
    return max(result.off_axis_safe_distance_m[tier], beside_beam(result, tier).over_until_m)


def _beside_beam(beam_sets: Sequence[Sequence[Beam]], tier: Tier) -> BesideBeam:
    levels = [(0.0, 0.0)]
    for beams in beam_sets:
        apertures = [beam.aperture for beam in beams if beam.aperture]
        if not apertures:
            continue
        size_m, starts_m = apertures[0].size_m, [aperture.far_field_start_m for aperture in apertures]
        # Beside the beam the level is never above that on the axis.
        last_m = max(safe_distance_m(beams, tier), size_m)
        count, share_at = math.ceil(math.log(last_m / size_m, _STEP)), _outside_beam_share(beams, tier)
        for range_m in (*(size_m * _STEP**step for step in range(count + 1)), *(m for m in starts_m if m > size_m)):
            angle_deg = math.degrees(math.asin(size_m / range_m))
            levels.append((share_at(range_m, angle_deg), range_m))
    over_until_m = max((range_m * _STEP for share, range_m in levels if share > 1), default=0.0)
    return BesideBeam(*max(levels), over_until_m)


def _outside_beam_share(beams: Sequence[Beam], tier: Tier) -> Callable[[float, float], float]:
    """The most that a place outside an aperture's beams gets, at a range and an angle or at more."""
    prepared = [(PreparedBeam(b, b.aperture), limit_w_m2(b.frequency_mhz, tier)) for b in beams if b.aperture]

    def share_at(range_m: float, angle_deg: float) -> float:
        direction = Direction(angle_deg)
        return sum([each.outside_w_m2(range_m, direction, or_farther=True) / limit for each, limit in prepared])

    return share_at


def _top_m(inputs: AntennaInputs, outline: Outline) -> float:
    """How far the object's top is above the aperture's center."""
    return inputs.object_height_m + inputs.ground_offset_m - center_height_m(inputs, outline)


def over_past_clear_distance_m(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> float:
    """How far out the level beside the beam can exceed the limit, if that is past the clear distance; else zero.

    In the far field a small dish's main lobe is wider than one diameter, so the one-diameter rule can fail there too.
    """
    key = _past_key(inputs, result, tier)
    return _OVER_PAST_CLEAR_DISTANCE_M.get(key, lambda: _over_past_clear_distance_m(inputs, result, tier))


def _over_past_clear_distance_m(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> float:
    outline = outline_of(inputs)
    if outline is None or result.clearance is None:
        return 0.0
    size_m, elevation_deg, top_m = outline.size_m, result.pointing.min_elevation_deg, _top_m(inputs, outline)
    return max(
        _off_beam_radius_m(
            beams, tier, size_m, elevation_deg, top_m, nearest_m=max(result.clearance.distance_m, size_m)
        )
        for beams in result.beam_sets(cautious=True)
    )


def far_field_spills(result: AntennaResult, tier: Tier) -> bool:
    """Whether the far field exceeds the limit one diameter from the axis, so that clearing the beam by that fails."""
    far_field = result.region("far_field")
    aperture = result.frequencies[0].beam.aperture
    if not (aperture and far_field and far_field.needs_measure(tier)):
        return False
    for beams in result.beam_sets(cautious=True):
        range_m = max(aperture.size_m, min(beam.aperture.far_field_start_m for beam in beams if beam.aperture))
        share_at = _outside_beam_share(beams, tier)
        while range_m < result.cautious_safe_distance_m[tier]:
            angle_deg = math.degrees(math.asin(aperture.size_m / range_m))
            if share_at(range_m, angle_deg) > 1:
                return True
            range_m *= _STEP
    return False


def _off_beam_radius_m(
    beams: list[Beam], tier: Tier, size_m: float, elevation_deg: float, top_m: float, *, nearest_m: float
) -> float:
    """Steps in to `nearest_m` from where even the axis is within the limit, bounding the density in each ring."""
    point_source_m = math.sqrt(sum(beam.far_field_w_m2(1) / limit_w_m2(beam.frequency_mhz, tier) for beam in beams))
    outer_m = max(point_source_m, *(beam.aperture.far_field_start_m for beam in beams if beam.aperture))
    share_at = _outside_beam_share(beams, tier)
    while outer_m > nearest_m:
        inner_m = outer_m / _STEP
        highest_deg = math.degrees(max(math.atan2(top_m, each) for each in (inner_m, outer_m)))
        angle_deg = max(elevation_deg - highest_deg, 0.0)
        if share_at(max(inner_m, size_m), angle_deg) * _ENVELOPE_SLACK > 1:
            return outer_m
        outer_m = inner_m
    return 0.0
