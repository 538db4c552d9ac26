"""When a barrier, a radome or height keeps the public away from one antenna."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stations.exposure import display
from stations.exposure.display import entered_length, keep_out
from stations.exposure.emitter import RIM_ABOVE_HEAD_M, Emitter, head_height_m, reaches
from stations.exposure.evaluate import CLEARANCE_ELEVATIONS_DEG
from stations.exposure.limits import Tier
from stations.exposure.regions import Zone
from stations.exposure.site_keep_out import front_reach_m, reach_of

from . import figures as fig
from .assessment import MeasureOutcome
from .beam_checks import check_beam_clear
from .claims import wording_problem
from .contradictions import public_along_beam, public_at_structure, public_inside_barrier, public_inside_keep_out
from .cures import advice, elevation_cure, lower_ground_cure, missing_distance, power_cure
from .installation import Installation
from .plan.measure_checks import drawn_barrier_failures, short_of_safe_distance, within_one_diameter

# Searching for the power and the elevation that would pass takes some twenty keep-out areas for each antenna.
_MAX_NEIGHBORS_FOR_SEARCHES = 3


def check_barrier(installation: Installation, key: str) -> MeasureOutcome:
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
    if area.front_m > area.around_m and installation.assumes_centerline and not guards_beam_alone:
        figures[fig.ASSUMED_CENTERLINE] = installation.centerline_m

    if boundary := installation.boundary:
        failures = list(drawn_barrier_failures(installation, boundary, key))
        if guards_beam_alone:
            failures += short_of_safe_distance(installation, boundary, _instead_of_the_safe_distance(installation))
        return MeasureOutcome(key, figures, failures=tuple(failures or public_at_structure(installation)))
    if has_distance:
        failures = [*_too_near(installation, figures.get(fig.AXIS, 0.0)), *public_inside_barrier(installation)]
        return MeasureOutcome(key, figures, failures=tuple(failures))
    failures = [*missing_distance(installation, area.front_m), *public_at_structure(installation)]
    failures = failures or list(public_inside_keep_out(installation))
    if guards_beam_alone:
        failures += public_along_beam(installation, _instead_of_the_safe_distance(installation))
    return MeasureOutcome(key, figures, promised=tuple(figures), failures=tuple(failures))


def _keeps_beam_clear(installation: Installation) -> bool:
    keys = [
        key for key in ("beam_clear", "mute_zones") if key in installation.measures and installation.inputs.has_aperture
    ]
    wordings = installation.measures.wordings
    return any(
        check_beam_clear(installation, key).holds and not wording_problem(key, wordings.get(key, "")) for key in keys
    )


def _too_near(installation: Installation, axis_m: float) -> Iterator[str]:
    around_m, front_m = installation.measures.public_distance_m or 0.0, installation.measures.front_distance_m or 0.0
    has_own_front = installation.measures.public_front_distance_m is not None and installation.emitter.has_front
    if not has_own_front:
        around_m = front_m = min(around_m, front_m)

    area = installation.keep_out
    if not reaches(front_m, axis_m):
        required_m = max(axis_m, area.front_m)
        yield (
            f"As the beam's only measure, it must reach the safe distance of {keep_out(axis_m)}, "
            f"but the public comes within {entered_length(front_m)}. "
            + advice(f"move the barrier out to {keep_out(required_m)}", _instead_of_the_safe_distance(installation))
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
    if installation.is_approach_contradicted:
        approach = entered_length(installation.inputs.distance_m or 0.0)
        sentences.append(f"The antenna's nearest approach of {approach} cannot be right as well.")
    if extent_m := installation.inputs.extent_m:
        sentences.append(f"These distances are from the mount, and the antenna is {entered_length(extent_m)} long.")
    if len(installation.neighbors) <= _MAX_NEIGHBORS_FOR_SEARCHES:
        cures += _searched_cures(installation, around_m, front_m)
    cures.append(lower_ground_cure(installation.inputs))
    yield f"{' '.join(sentences)} {advice(*cures)}"


def _searched_cures(installation: Installation, around_m: float, front_m: float) -> Iterator[str]:
    """Antennas that add are reduced together: reducing one alone can just pass its area to another."""
    emitter, neighbors = installation.emitter, installation.neighbors

    def fits(own: Emitter, others: Sequence[Emitter]) -> bool:
        area = reach_of(own, others, Tier.PUBLIC)
        return reaches(around_m, area.around_m) and reaches(front_m, area.front_m)

    def fits_at_power(factor: float) -> bool:
        own, *others = (replace(each, power_factor=factor) for each in (emitter, *neighbors))
        return fits(own, others)

    if installation.inputs.has_aperture:
        yield elevation_cure(emitter.lowest_elevation_deg, lambda deg: fits(emitter.raised_to(deg), neighbors))
    yield power_cure(installation.study.antennas if neighbors else [installation.antenna], fits_at_power)


def _instead_of_the_safe_distance(installation: Installation) -> str:
    if installation.inputs.has_aperture:
        return "keep the beam clear too"
    if installation.inputs.lacks_nearest_approach:
        return "enter the antenna's nearest approach if its height keeps everyone farther away"
    return "enter a greater nearest approach if no one can come so near"


def check_radome(installation: Installation, key: str) -> MeasureOutcome:
    """The public stays one diameter away, unless the antenna is out of reach anyway."""
    required_m = installation.size_m if Tier.PUBLIC in installation.emitter.reachable_structure else 0.0
    figures, measures = {fig.AROUND: required_m}, installation.measures
    failures = list(public_at_structure(installation))
    if installation.boundary:
        if required_m and not failures:
            failures += within_one_diameter(installation, installation.boundary)
        return MeasureOutcome(key, figures, failures=tuple(failures))
    if (nearest_m := measures.nearest_distance_m) is None:
        failures += missing_distance(installation, required_m)
        return MeasureOutcome(key, figures, promised=tuple(figures), failures=tuple(failures))
    if not reaches(nearest_m, required_m):
        failures.append(
            f"The public comes within {entered_length(nearest_m)}, which is less than one diameter. "
            + advice(f"keep the public {keep_out(required_m)} away")
        )
    return MeasureOutcome(key, figures, failures=(*failures, *public_inside_barrier(installation)))


def check_height(installation: Installation, key: str) -> MeasureOutcome:
    required_m, entered_m = installation.required_centerline_m, installation.inputs.centerline_height_m
    figures, failures = (
        {fig.CENTERLINE: required_m + installation.ground_drop_m},
        list(public_at_structure(installation)),
    )
    if entered_m is None:
        if installation.measures.is_as_built:
            height = keep_out(figures[fig.CENTERLINE])
            failures.append(
                f"As built, it needs the site's numbers: the centerline must be {height} high. "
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
