"""The ground on which one antenna can put a person over a limit, for the site plan."""

import math
from dataclasses import dataclass

from . import equations as eq
from . import off_axis
from .beam import Beam, Outline, centre_height_m, outline_of
from .inputs import AntennaInputs
from .limits import Tier, limit_w_m2
from .results import AntennaResult

_STEP = 1.03
# The Ka envelope rises by 0.03 dB at its steps.
_ENVELOPE_SLACK = 1.01


@dataclass(frozen=True)
class KeepOut:
    """A circle around the antenna, and a strip that runs `reach_m` along every azimuth, `margin_m` to each side."""

    radius_m: float
    reach_m: float = 0.0
    margin_m: float = 0.0

    @property
    def farthest_m(self) -> float:
        return max(self.radius_m, math.hypot(self.reach_m, self.margin_m) if self.reach_m else 0.0)


def keep_out_of(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> KeepOut:
    """It covers every height up to the antenna's object height, on the conservative figures."""
    safe_m, outline = result.cautious_safe_distance_m[tier], outline_of(inputs)
    if outline is None:
        return KeepOut(safe_m)
    size_m, elevation_deg, top_m = outline.size_m, result.pointing.min_elevation_deg, _top_m(inputs, outline)
    reach_m = math.hypot(safe_m, size_m) if safe_m else 0.0
    if elevation_deg:
        reach_m = min(reach_m, eq.clear_distance_m(size_m, elevation_deg, top_m))
    is_over_anywhere = any(region.needs_measure(tier) for region in result.regions)
    least_radius_m = size_m if is_over_anywhere else 0.0
    radii_m = (
        _off_beam_radius_m(beams, tier, size_m, elevation_deg, top_m, nearest_m=size_m / 10)
        for beams in result.beam_sets(cautious=True)
    )
    return KeepOut(max(least_radius_m, *radii_m), reach_m, size_m)


def _top_m(inputs: AntennaInputs, outline: Outline) -> float:
    """How far the object's top is above the aperture's center."""
    return inputs.object_height_m + inputs.ground_offset_m - centre_height_m(inputs, outline)


def over_past_clear_distance_m(inputs: AntennaInputs, result: AntennaResult, tier: Tier) -> float:
    """How far out the level beside the beam can exceed the limit, if that is past the clear distance; else zero.

    In the far field a small dish's main lobe is wider than one diameter, so the one-diameter rule can fail there too.
    """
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
        while range_m < result.cautious_safe_distance_m[tier]:
            angle_deg = math.degrees(math.asin(aperture.size_m / range_m))
            shares = (_bound_w_m2(beam, range_m, angle_deg) / limit_w_m2(beam.frequency_mhz, tier) for beam in beams)
            if sum(shares) > 1:
                return True
            range_m *= _STEP
    return False


def _off_beam_radius_m(
    beams: list[Beam], tier: Tier, size_m: float, elevation_deg: float, top_m: float, *, nearest_m: float
) -> float:
    """Steps in to `nearest_m` from where even the axis is within the limit, bounding the density in each ring."""
    limits = [limit_w_m2(beam.frequency_mhz, tier) for beam in beams]
    point_source_m = math.sqrt(sum(beam.far_field_w_m2(1) / limit for beam, limit in zip(beams, limits, strict=True)))
    outer_m = max(point_source_m, *(beam.aperture.far_field_start_m for beam in beams if beam.aperture))
    while outer_m > nearest_m:
        inner_m = outer_m / _STEP
        highest_deg = math.degrees(max(math.atan2(top_m, each) for each in (inner_m, outer_m)))
        angle_deg = max(elevation_deg - highest_deg, 0.0)
        share = sum(
            _bound_w_m2(beam, max(inner_m, size_m), angle_deg) / limit
            for beam, limit in zip(beams, limits, strict=True)
        )
        if share * _ENVELOPE_SLACK > 1:
            return outer_m
        outer_m = inner_m
    return 0.0


def _bound_w_m2(beam: Beam, range_m: float, angle_deg: float) -> float:
    """The most that a place outside the beam gets, at this range or more and this angle or more."""
    aperture = beam.aperture
    if aperture is None or range_m >= aperture.far_field_start_m:
        return off_axis.far_field_w_m2(beam, range_m, angle_deg)
    beside_w_m2 = off_axis.beside_beam_w_m2(beam, aperture, range_m, angle_deg)
    return max(beside_w_m2, off_axis.far_field_w_m2(beam, aperture.far_field_start_m, angle_deg))
