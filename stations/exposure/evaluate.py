"""From an antenna's inputs to every region's figures and verdicts."""

import math
from collections.abc import Sequence
from dataclasses import replace

from . import distances, off_axis
from . import equations as eq
from ._smaller_aperture import smaller_aperture_warnings
from .application import application_warnings
from .beam import Beam, beam_of, center_height_m, outline_of
from .errors import validate_antenna
from .inputs import AntennaInputs, powered_frequencies
from .limits import TIERS, ByTier, Tier, limit_w_m2
from .pointing import Place, pointing_of, pointing_warnings
from .regions import REGIONS
from .results import AntennaResult, Clearance, FrequencyResult, Level, OffAxisLevel, RegionResult
from .warnings import elevation_warnings, warnings_for

PERSON_HEIGHT_M = 2.0
CLEARANCE_ELEVATIONS_DEG = (5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)

OperatingSets = tuple[tuple[int, ...], ...]


def evaluate(antenna: AntennaInputs, place: Place | None = None) -> AntennaResult:
    """Check and compute an antenna. Raises RefusedInputError, which lists what is wrong."""
    validate_antenna(antenna)
    pointing = pointing_of(antenna, place)
    beams = [beam_of(antenna, frequency) for frequency in powered_frequencies(antenna)]
    cautious_beams = [beam.cautious() for beam in beams]
    frequencies = tuple(_frequency_result(antenna, beam) for beam in beams)
    sets = _operating_sets(antenna)
    safe_distance_m = frequencies[0].safe_distance_m if len(beams) == 1 else _safe_distances(beams, sets)
    cautious_m = safe_distance_m if cautious_beams == beams else _safe_distances(cautious_beams, sets)
    beam_sets = [[beams[index] for index in indexes] for indexes in sets]
    return AntennaResult(
        frequencies=frequencies,
        operating_sets=sets,
        regions=_regions(antenna, frequencies, sets),
        safe_distance_m=safe_distance_m,
        cautious_safe_distance_m={
            tier: max(cautious_m[tier], distances.least_safe_distance_m(beams)) + antenna.extent_m for tier in TIERS
        },
        off_axis_safe_distance_m={tier: _off_axis_safe_distance_m(frequencies, sets, tier) for tier in TIERS},
        clearance=clearance_of(antenna, pointing.min_elevation_deg or None),
        findings=(
            *warnings_for(antenna, beams),
            *smaller_aperture_warnings(antenna, frequencies, sets),
            *elevation_warnings(pointing.min_elevation_deg),
            *pointing_warnings(antenna, pointing),
            *application_warnings(antenna, beam_sets),
        ),
        pointing=pointing,
        exemption_distance_m=max(distances.exemption_distance_m(each, antenna.adjacent_antennas) for each in beam_sets),
        cautious_max_flange_power_w=_highest_powers(antenna, cautious_beams, sets),
        is_approached_too_near=0 < (antenna.distance_m or 0) < distances.least_safe_distance_m(beams),
    )


def densities_w_m2(antenna: AntennaInputs, beam: Beam, *, beside_beam: bool = True) -> dict[str, float]:
    """The density in each region that applies. Without `beside_beam`, the slow off-axis search is skipped."""
    return {
        key: region.density_w_m2(antenna, beam)
        for key, region in REGIONS.items()
        if region.applies_to(antenna) and (beside_beam or key != "near_field_off_axis")
    }


def clearance_of(antenna: AntennaInputs, min_elevation_deg: float | None) -> Clearance | None:
    outline = outline_of(antenna)
    if outline is None or min_elevation_deg is None:
        return None
    center_m = center_height_m(antenna, outline)

    def distance_m(elevation_deg: float, height_m: float = antenna.object_height_m) -> float:
        return eq.clear_distance_m(outline.size_m, elevation_deg, height_m + antenna.ground_offset_m - center_m)

    return Clearance(
        centerline_height_m=center_m,
        height_assumed=antenna.centerline_height_m is None,
        min_elevation_deg=min_elevation_deg,
        distance_m=distance_m(min_elevation_deg),
        person_distance_m=distance_m(min_elevation_deg, PERSON_HEIGHT_M),
        table=tuple((each, distance_m(each)) for each in sorted({min_elevation_deg, *CLEARANCE_ELEVATIONS_DEG})),
    )


def _frequency_result(antenna: AntennaInputs, beam: Beam) -> FrequencyResult:
    aperture = beam.aperture
    limits = {tier: limit_w_m2(beam.frequency_mhz, tier) for tier in TIERS}
    densities = cautious = densities_w_m2(antenna, beam)
    if beam.cautious() is not beam or 2 in (antenna.surface_factor, antenna.feed_factor):
        cautious = densities_w_m2(replace(antenna, surface_factor=4, feed_factor=4), beam.cautious())
    peak_w_m2 = max(densities.get("far_field", 0), densities.get("near_field", 0))
    return FrequencyResult(
        beam=beam,
        limit_w_m2=limits,
        density_w_m2=densities,
        cautious_density_w_m2=cautious,
        transition_end_w_m2=(
            eq.transition_density_w_m2(
                aperture.near_field_w_m2, aperture.near_field_extent_m, aperture.far_field_start_m
            )
            if aperture
            else None
        ),
        off_axis_peak_range_m=off_axis.highest_beside_beam(beam, aperture)[1] if aperture else None,
        off_axis=tuple(
            OffAxisLevel(
                angle_deg,
                off_axis.gain_dbi(beam, angle_deg),
                off_axis.far_field_w_m2(beam, aperture.far_field_start_m, angle_deg),
            )
            for angle_deg in off_axis.TABLE_ANGLES_DEG
            if aperture
        ),
        safe_distance_m={tier: distances.safe_distance_m([beam], tier) for tier in TIERS},
        point_source_distance_m={tier: distances.point_source_distance_m(beam, tier) for tier in TIERS},
        max_flange_power_w={tier: beam.flange_power_w * limits[tier] / peak_w_m2 for tier in TIERS if peak_w_m2},
    )


def _operating_sets(antenna: AntennaInputs) -> OperatingSets:
    together = tuple(index for index, each in enumerate(antenna.frequencies) if each.simultaneous)
    alone = tuple((index,) for index in range(len(antenna.frequencies)) if index not in together)
    return (together, *alone) if together else alone


def _regions(
    antenna: AntennaInputs, frequencies: Sequence[FrequencyResult], sets: OperatingSets
) -> tuple[RegionResult, ...]:
    def worst(densities: Sequence[float]) -> Level:
        levels = (
            Level(
                sum(densities[index] for index in indexes),
                {t: sum(densities[i] / frequencies[i].limit_w_m2[t] for i in indexes) for t in TIERS},
                indexes,
            )
            for indexes in sets
        )
        return max(levels, key=lambda level: level.share[Tier.PUBLIC])

    def region(key: str) -> RegionResult:
        if REGIONS[key].is_conceded_for(antenna):
            return RegionResult(key, None, None)
        stated = [each.density_w_m2[key] for each in frequencies]
        cautious = [each.cautious_density_w_m2[key] for each in frequencies]
        level = worst(stated)
        return RegionResult(key, level, level if cautious == stated else worst(cautious))

    return tuple(
        region(key) for key, each in REGIONS.items() if each.applies_to(antenna) or each.is_conceded_for(antenna)
    )


def _safe_distances(beams: Sequence[Beam], sets: OperatingSets) -> ByTier:
    return {
        tier: max(distances.safe_distance_m([beams[index] for index in indexes], tier) for indexes in sets)
        for tier in TIERS
    }


def _highest_powers(antenna: AntennaInputs, beams: Sequence[Beam], sets: OperatingSets) -> tuple[ByTier, ...]:
    if antenna.lacks_nearest_approach:
        return tuple({} for _ in beams)
    peaks: dict[int, ByTier] = {}
    for indexes in sets:
        peak = {tier: distances.peak_share([beams[i] for i in indexes], tier, antenna.distance_m) for tier in TIERS}
        peaks |= dict.fromkeys(indexes, peak)
    return tuple({tier: beam.flange_power_w / peaks[index][tier] for tier in TIERS} for index, beam in enumerate(beams))


def _off_axis_safe_distance_m(frequencies: Sequence[FrequencyResult], sets: OperatingSets, tier: Tier) -> float:
    """The range past which both off-axis regions are within the limit; zero if they always are."""

    def for_set(members: list[FrequencyResult]) -> float:
        apertures = [each.beam.aperture for each in members if each.beam.aperture]
        if not apertures:
            return 0.0

        def share(key: str) -> float:
            return sum(each.cautious_density_w_m2[key] / each.limit_w_m2[tier] for each in members)

        far_m = 0.0
        if share("far_field_off_axis") > 1:
            at_one_metre = (off_axis.far_field_w_m2(m.beam, 1, 1) / m.limit_w_m2[tier] for m in members)
            far_m = math.sqrt(sum(at_one_metre))
        if share("near_field_off_axis") <= 1:
            return far_m
        # Beside the beam the level never passes that on its axis, and the region ends at Rff.
        on_axis_m = distances.safe_distance_m([each.beam.cautious() for each in members], tier)
        return max(far_m, min(on_axis_m, max(aperture.far_field_start_m for aperture in apertures)))

    return max(for_set([frequencies[index] for index in indexes]) for indexes in sets)
