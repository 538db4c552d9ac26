"""When each measure holds at one antenna, and what it must keep to there."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from stations.exposure import display
from stations.exposure.display import entered_length, keep_out
from stations.exposure.emitter import RIM_ABOVE_HEAD_M, Emitter, head_height_m, reaches
from stations.exposure.evaluate import CLEARANCE_ELEVATIONS_DEG
from stations.exposure.keep_out import beside_beam
from stations.exposure.limits import Tier
from stations.exposure.mute_sectors import unmuted
from stations.exposure.points import Situation
from stations.exposure.regions import Zone
from stations.exposure.site_keep_out import front_reach_m, reach_of

from . import figures as fig
from .assessment import MeasureOutcome
from .claims import wording_problem
from .cures import advice, elevation_cure, power_cure, reduce_power
from .installation import Installation

# Searching for the power and the elevation that would pass takes some twenty keep-out areas for each antenna.
_MAX_NEIGHBORS_FOR_SEARCHES = 3
_IN_THE_BEAM = (Situation.IN_BEAM, Situation.AT_APERTURE)


def check_measure(installation: Installation, key: str) -> MeasureOutcome:
    outcome = _CHECKS[key](installation, key) if key in _CHECKS else MeasureOutcome(key)
    if problem := wording_problem(key, installation.measures.wordings.get(key, "")):
        return replace(outcome, failures=(problem, *outcome.failures))
    return outcome


def _check_barrier(installation: Installation, key: str) -> MeasureOutcome:
    """The keep-out area lies inside it."""
    area, has_distance = installation.keep_out, installation.measures.public_distance_m is not None
    figures = {fig.AROUND: area.around_m, fig.FRONT: area.front_m}
    guards_beam_alone = (
        key == "access_control" and installation.is_over(Zone.BEAM) and not _keeps_beam_clear(installation)
    )
    if guards_beam_alone:
        figures[fig.AXIS] = installation.safe_distance_m
    elif installation.has_no_elevation and not has_distance and area.front_m > area.around_m:
        for elevation_deg in CLEARANCE_ELEVATIONS_DEG:
            front_m = front_reach_m(installation.emitter.raised_to(elevation_deg), installation.neighbors, Tier.PUBLIC)
            figures[fig.at_elevation(fig.FRONT, elevation_deg)] = front_m
    if area.front_m > area.around_m and _assumes_centerline(installation) and not guards_beam_alone:
        figures[fig.ASSUMED_CENTERLINE] = installation.centerline_m

    if has_distance:
        failures = [*_too_near(installation, figures.get(fig.AXIS, 0.0)), *_public_inside_barrier(installation)]
        return MeasureOutcome(key, figures, failures=tuple(failures))
    failures = [*_missing_distance(installation, area.front_m), *_public_at_structure(installation)]
    if guards_beam_alone:
        failures += _public_along_beam(installation)
    return MeasureOutcome(key, figures, promised=tuple(figures), failures=tuple(failures))


def _assumes_centerline(installation: Installation) -> bool:
    return (
        installation.inputs.has_aperture
        and installation.inputs.centerline_height_m is None
        and not installation.undertakes_height
    )


def _keeps_beam_clear(installation: Installation) -> bool:
    keys = [
        key for key in ("beam_clear", "mute_zones") if key in installation.measures and installation.inputs.has_aperture
    ]
    return any(check_measure(installation, key).holds for key in keys)


def _missing_distance(installation: Installation, required_m: float) -> Iterator[str]:
    if installation.measures.is_as_built and required_m:
        yield (
            f"As built, it needs the site's numbers: the public must be kept up to {keep_out(required_m)} away. "
            + advice("enter the nearest that the public comes", "state the measures as an undertaking")
        )


def _too_near(installation: Installation, axis_m: float) -> Iterator[str]:
    around_m, front_m = installation.measures.public_distance_m or 0.0, installation.measures.front_distance_m or 0.0
    has_own_front = installation.measures.public_front_distance_m is not None and installation.emitter.has_front
    if not has_own_front:
        around_m = front_m = min(around_m, front_m)

    def contains(emitter: Emitter) -> bool:
        area = reach_of(emitter, installation.neighbors, Tier.PUBLIC)
        return reaches(around_m, area.around_m) and reaches(front_m, area.front_m)

    area = installation.keep_out
    if not reaches(front_m, axis_m):
        required_m = max(axis_m, area.front_m)
        yield (
            f"As the beam's only measure, it must reach the safe distance of {keep_out(axis_m)}, "
            f"but the public comes within {entered_length(front_m)}. "
            + advice(f"move the barrier out to {keep_out(required_m)}", "keep the beam clear too")
        )
        return
    shortfalls = [
        (where, entered_m, required_m)
        for where, entered_m, required_m in (
            (" in front" if has_own_front else "", front_m, area.front_m),
            (" at the sides and back", around_m, area.around_m if has_own_front else 0.0),
        )
        if not reaches(entered_m, required_m)
    ]
    if not shortfalls:
        return
    sentences = [
        f"The public comes within {entered_length(entered_m)}{where}, "
        f"but the keep-out area reaches {keep_out(required_m)}."
        for where, entered_m, required_m in shortfalls
    ]
    cures = ["move the barrier out to " + display.listed([keep_out(m) + where for where, _, m in shortfalls])]
    if installation.has_no_elevation and area.front_m > area.around_m:
        sentences.append("With no minimum elevation, the beam is tested down to the horizon.")
    if len(installation.neighbors) <= _MAX_NEIGHBORS_FOR_SEARCHES:
        emitter = installation.emitter
        if installation.inputs.has_aperture:
            cures.append(elevation_cure(emitter.lowest_elevation_deg, lambda deg: contains(emitter.raised_to(deg))))
        cures.append(power_cure(installation.antenna, lambda factor: contains(replace(emitter, power_factor=factor))))
    yield f"{' '.join(sentences)} {advice(*cures)}"


def _public_inside_barrier(installation: Installation) -> Iterator[str]:
    for point in installation.public_points:
        entered_m, distance_m = installation.public_distance_m(point) or 0.0, installation.distance_to_public_m(point)
        if not reaches(distance_m + 1e-6, entered_m):
            yield (
                f"The public is said to come no nearer than {entered_length(entered_m)}, but the public point "
                f"“{point.name}” is {display.length(distance_m)} away. "
                + advice("correct the distance", "make the point one for workers")
            )


def _public_at_structure(installation: Installation) -> Iterator[str]:
    for point in installation.public_points if installation.is_over(Zone.STRUCTURE) else ():
        if not reaches(installation.range_m(point), installation.size_m):
            yield (
                f"The public point “{point.name}” is {display.length(installation.range_m(point))} from the antenna, "
                f"which is less than one diameter. " + advice(f"keep the public {keep_out(installation.size_m)} away")
            )


def _public_along_beam(installation: Installation) -> Iterator[str]:
    for point in installation.public_points:
        distance_m = installation.distance_to_public_m(point)
        if installation.is_in_front(point) and distance_m < installation.safe_distance_m:
            yield (
                "As the beam's only measure, it must reach the safe distance of "
                f"{keep_out(installation.safe_distance_m)}, but the public point “{point.name}” is "
                f"{display.length(distance_m)} away. "
                + advice("keep the beam clear too", "make the point one for workers")
            )


def _check_radome(installation: Installation, key: str) -> MeasureOutcome:
    """The public stays one diameter away, unless the antenna is out of reach anyway."""
    required_m = installation.size_m if Tier.PUBLIC in installation.emitter.reachable_structure else 0.0
    figures, measures = {fig.AROUND: required_m}, installation.measures
    failures = list(_public_at_structure(installation))
    if measures.public_distance_m is None:
        failures += _missing_distance(installation, required_m)
        return MeasureOutcome(key, figures, promised=tuple(figures), failures=tuple(failures))
    nearest_m = min(measures.public_distance_m, measures.front_distance_m or 0.0)
    if not reaches(nearest_m, required_m):
        failures.append(
            f"The public comes within {entered_length(nearest_m)}, which is less than one diameter. "
            + advice(f"keep the public {keep_out(required_m)} away")
        )
    return MeasureOutcome(key, figures, failures=(*failures, *_public_inside_barrier(installation)))


def _check_height(installation: Installation, key: str) -> MeasureOutcome:
    required_m, entered_m = installation.required_centerline_m, installation.inputs.centerline_height_m
    figures, failures = {fig.CENTERLINE: required_m}, list(_public_at_structure(installation))
    if entered_m is None:
        if installation.measures.is_as_built:
            failures.append(
                f"As built, it needs the site's numbers: the centerline must be {keep_out(required_m)} high. "
                + advice("enter the centerline height", "state the measures as an undertaking")
            )
        return MeasureOutcome(key, figures, promised=tuple(figures), failures=tuple(failures))
    if not reaches(entered_m, required_m):
        by_rim = reaches(head_height_m(installation.inputs) + installation.size_m / 2 + RIM_ABOVE_HEAD_M, required_m)
        rule = f"the lower rim {RIM_ABOVE_HEAD_M} m" if by_rim else "the antenna's center one diameter"
        failures.append(
            f"The centerline is {entered_length(entered_m)} high, but it takes {keep_out(required_m)} to put {rule} "
            "above a person's head. " + advice(f"raise it to {keep_out(required_m)}", "use a barrier instead")
        )
    return MeasureOutcome(key, figures, failures=tuple(failures))


def _check_beam_clear(installation: Installation, key: str) -> MeasureOutcome:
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
    if _assumes_centerline(installation):
        figures[fig.ASSUMED_CENTERLINE] = installation.centerline_m
    failures = [*_spills_past_one_diameter(installation), *_points_in_beam(installation)]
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
            f"{display.percent(level.share)} of the public limit, so that clearance is not enough. "
            + advice(
                reduce_power([installation.antenna], 1 / level.share),
                f"control access out to the safe distance of {keep_out(installation.safe_distance_m)} instead",
            )
        )


def _points_in_beam(installation: Installation) -> Iterator[str]:
    for point in installation.study.points:
        own = (each for each in point.result.contributions if each.antenna == installation.antenna.name)
        if point.exceeds and any(each.situation in _IN_THE_BEAM for each in own):
            tier = point.inputs.tier
            yield (
                f"The point “{point.name}” is in the swept beam, at {display.percent(point.result.share[tier])} of "
                f"the {tier.label} limit. " + advice("raise the beam", "mute it toward that point")
            )


def _public_inside_clear_distance(installation: Installation, clear_m: float) -> Iterator[str]:
    measures = installation.measures
    front_m = measures.front_distance_m if measures.barriers else 0.0
    if front_m is None:
        yield from _missing_distance(installation, clear_m)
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
        )
    )


def _check_time_limits(installation: Installation, key: str) -> MeasureOutcome:
    tier = Tier.OCCUPATIONAL
    shares = [
        each.cautious.share[tier]
        for each in installation.result.regions
        if each.cautious and each.region.zone is Zone.OFF_AXIS
    ]
    share = max(beside_beam(installation.result, tier).share, *shares, 1.0)
    return MeasureOutcome(key, {fig.MINUTES: tier.averaging_minutes / share}, promised=(fig.MINUTES,))


_CHECKS: dict[str, Callable[[Installation, str], MeasureOutcome]] = {
    "fence": _check_barrier,
    "access_control": _check_barrier,
    "locked_roof": _check_barrier,
    "radome": _check_radome,
    "height": _check_height,
    "beam_clear": _check_beam_clear,
    "mute_zones": _check_beam_clear,
    "time_limits": _check_time_limits,
}
