"""When the drawing shows that one antenna's barrier holds, and that its beam is clear."""

from collections.abc import Iterator, Sequence

from stations.exposure.display import keep_out, length
from stations.exposure.emitter import Emitter, reaches
from stations.exposure.limits import Tier

from ..cures import advice, elevation_cure
from ..installation import Installation
from .boundary import Approach, Boundary
from .levels import Level
from .search import is_in_beam
from .smallest_fence import fence_cure, keeps_beam_clear

_NOT_ENCLOSED_M = 0.01


def _redraw_cure(installation: Installation, boundary: Boundary) -> str:
    roof = boundary.antenna.roof if boundary.has_public_roof else None
    return fence_cure(installation.study, roof) or "draw the barrier farther out"


def _as_drawn(approach: Approach) -> str:
    if approach.building:
        return f"as drawn the public building “{approach.building.name}” is {length(approach.distance_m)} away"
    if approach.distance_m < _NOT_ENCLOSED_M:
        return "as drawn the antenna is not enclosed"
    return f"as drawn the public comes within {length(approach.distance_m)}"


def _approach_cure(installation: Installation, boundary: Boundary, approach: Approach) -> str:
    """No fence keeps the public out of a building."""
    return "close that building to the public" if approach.building else _redraw_cure(installation, boundary)


def _keep_out_not_contained(installation: Installation, boundary: Boundary) -> Iterator[str]:
    """The surface's own problem gives the place and the cures."""
    levels, antenna = installation.site.levels, boundary.antenna
    if levels is None:
        return
    if antenna.name in levels.spilling_onto_ground:
        yield "As drawn, the keep-out area reaches ground that is open to the public."
    elif levels.spills_onto_its_roof(antenna):
        yield "As drawn, the keep-out area reaches a part of the roof that is open to the public."
    elif Tier.PUBLIC in antenna.emitter.reachable_structure:
        yield from within_one_diameter(installation, boundary)


def within_one_diameter(installation: Installation, boundary: Boundary) -> Iterator[str]:
    nearest = boundary.nearest
    if not reaches(nearest.distance_m, installation.size_m):
        yield (
            f"The public must be kept one diameter away, {keep_out(installation.size_m)}, but "
            f"{_as_drawn(nearest)}. " + advice(_approach_cure(installation, boundary, nearest), "move the antenna")
        )


def short_of_safe_distance(installation: Installation, boundary: Boundary, other_cure: str) -> Iterator[str]:
    nearest, safe_m = boundary.nearest_in_front, installation.safe_distance_m
    if reaches(nearest.distance_m, safe_m):
        return
    # The smallest fence is then the one for a clear beam, which would not reach this far.
    relies_on_clearing = keeps_beam_clear(installation) and not nearest.building
    yield (
        f"As the beam's only measure, it must reach the safe distance of {keep_out(safe_m)}, but "
        f"{_as_drawn(nearest)}. "
        + advice("" if relies_on_clearing else _approach_cure(installation, boundary, nearest), other_cure)
    )


def drawn_barrier_failures(installation: Installation, boundary: Boundary, key: str) -> Iterator[str]:
    if key == "locked_roof" and boundary.has_public_roof and boundary.antenna.roof:
        yield (
            f"The plan has the roof of “{boundary.antenna.roof.name}” open to the public. "
            + advice("correct who can be on that roof", "choose another measure")
        )
        return
    yield from _keep_out_not_contained(installation, boundary)
    for point in installation.site.public_points:
        if boundary.shuts_out_the_public(point.east_north_m, point.height_m):
            yield (
                f"{point.subject} lies where the plan keeps the public out. "
                + advice("correct the plan", "move the point", "make it one for workers")
            )


def beam_over_the_public(installation: Installation, boundary: Boundary, clear_m: float) -> Iterator[str]:
    emitter = boundary.antenna.emitter
    if boundary.keeps_beam_clear(emitter, clear_m):
        return

    def is_clear_above(elevation_deg: float) -> bool:
        return boundary.keeps_beam_clear(emitter.raised_to(elevation_deg), installation.clear_distance_m(elevation_deg))

    fact = (
        f"The clear distance is {keep_out(clear_m)}, and as drawn the public can come within one diameter of the axis "
        "inside it."
    )
    levels = installation.site.levels
    if levels and levels.is_uncontained(boundary.antenna):
        yield fact
        return
    yield f"{fact} " + advice(
        _redraw_cure(installation, boundary),
        elevation_cure(emitter.lowest_elevation_deg, is_clear_above),
        f"raise the centerline to {keep_out(installation.beam_clearing_centerline_m)}",
    )


def _raise_over(emitter: Emitter, levels: Sequence[Level]) -> str:
    def clears(elevation_deg: float) -> bool:
        return not any(is_in_beam(emitter.raised_to(elevation_deg), each.surface) for each in levels)

    return elevation_cure(emitter.lowest_elevation_deg, clears)


def buildings_in_beam(installation: Installation) -> Iterator[str]:
    """A public surface has a problem of its own, with the cures."""
    levels, drawn = installation.site.levels, installation.drawn
    if not (levels and drawn):
        return
    levels_by_name: dict[str, list[Level]] = {}
    for level in levels.exceeding_in_beam_of(drawn[1]):
        levels_by_name.setdefault(level.surface.building.name if level.surface.building else "", []).append(level)
    for name, exceeding in levels_by_name.items():
        fact = f"The building “{name}” is in the swept beam, and over its limit."
        if any(each.is_over_in_public for each in exceeding):
            yield fact
        else:
            cures = (_raise_over(drawn[1].emitter, exceeding), "mute the antenna toward it", "reduce the power")
            yield f"{fact} {advice(*cures)}"
