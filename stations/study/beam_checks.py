"""When the beam of one antenna is clear of the public, with or without mute zones."""

from collections.abc import Iterator

from stations.exposure import display
from stations.exposure.display import entered_length, keep_out
from stations.exposure.emitter import reaches
from stations.exposure.evaluate import CLEARANCE_ELEVATIONS_DEG
from stations.exposure.keep_out import beside_beam
from stations.exposure.limits import Tier
from stations.exposure.mute_sectors import unmuted

from . import figures as fig
from .assessment import MeasureOutcome
from .cures import advice, elevation_cure, lower_ground_cure, missing_distance, reduce_power
from .installation import Installation
from .plan.measure_checks import beam_over_the_public, buildings_in_beam


def check_beam_clear(installation: Installation, key: str) -> MeasureOutcome:
    """For mute zones too, with their sectors taken out of the pointing."""
    measures, elevation_deg = installation.measures, installation.emitter.lowest_elevation_deg
    clear_m = installation.clear_distance_m(elevation_deg)
    figures = {
        fig.AXIS: installation.safe_distance_m,
        fig.CLEAR: clear_m,
        fig.BEAM_ELEVATION: elevation_deg,
        fig.BEAM_UNDERSIDE: installation.centerline_m - installation.size_m,
    }
    if installation.has_no_elevation and clear_m and measures.public_distance_m is None:
        figures |= {
            fig.at_elevation(fig.CLEAR, each): installation.clear_distance_m(each) for each in CLEARANCE_ELEVATIONS_DEG
        }
    if installation.assumes_centerline:
        figures[fig.ASSUMED_CENTERLINE] = installation.centerline_m
    failures = [*_spills_past_one_diameter(installation), *_points_in_beam(installation)]
    failures += buildings_in_beam(installation)
    if key == "mute_zones" and not unmuted(installation.result.pointing, measures.sectors):
        failures.append("The mute sectors cover all of the pointing, so the antenna could never transmit. Check them.")
    if clear_m and not (key == "mute_zones" and installation.undertakes_muting):
        failures += _public_inside_clear_distance(installation, clear_m)
    # No entered number says how tall the places under the beam are, so a lower beam is always confirmed again.
    promised = (fig.BEAM_ELEVATION, fig.BEAM_UNDERSIDE) if measures.is_as_built else tuple(figures)
    return MeasureOutcome(key, figures, promised, tuple(failures))


def _spills_past_one_diameter(installation: Installation) -> Iterator[str]:
    level = beside_beam(installation.result, Tier.PUBLIC)
    if level.share > 1:
        yield (
            f"One diameter from the axis, {display.length(level.range_m)} out, the level reaches "
            f"{display.share_of(level.share)} the public limit, so that clearance is not enough. "
            + advice(
                reduce_power([installation.antenna], 1 / level.share),
                f"control access out to the safe distance of {keep_out(installation.safe_distance_m)} instead",
            )
        )


def _points_in_beam(installation: Installation) -> Iterator[str]:
    for point in installation.site.exceeding_points_in_beam.get(installation.antenna.name, ()):
        yield (
            f"The point “{point.name}” is in the swept beam, {point.against_limit(point.inputs.tier)}. "
            + advice("raise the beam", "mute it toward that point")
        )


def _public_inside_clear_distance(installation: Installation, clear_m: float) -> Iterator[str]:
    measures = installation.measures
    if measures.barriers and installation.boundary:
        yield from beam_over_the_public(installation, installation.boundary, clear_m)
        return
    front_m = measures.front_distance_m if measures.barriers else 0.0
    if front_m is None:
        yield from missing_distance(installation, clear_m)
        return
    if not installation.emitter.has_front:
        front_m = min(front_m, measures.public_distance_m or 0.0)
    if reaches(front_m, clear_m):
        return
    lowest_deg = installation.emitter.lowest_elevation_deg
    pointing = f"At {fig.degrees(lowest_deg)} of elevation" if lowest_deg else "With no minimum elevation"
    if measures.barriers:
        fact, cure = (
            f"the public comes within {entered_length(front_m)}",
            f"move the barrier out to {keep_out(clear_m)}",
        )
    else:
        fact, cure = "no barrier keeps the public beyond it", "add a fence, controlled access or a locked roof"
    yield (
        f"{pointing}, the clear distance is {keep_out(clear_m)}, but {fact}. "
        + advice(
            cure,
            elevation_cure(lowest_deg, lambda deg: reaches(front_m, installation.clear_distance_m(deg))),
            f"raise the centerline to {keep_out(installation.beam_clearing_centerline_m)}",
            lower_ground_cure(installation.inputs),
        )
    )
