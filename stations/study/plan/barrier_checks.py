"""When a drawn barrier keeps the public away from one antenna."""

from collections.abc import Iterator

from stations.exposure.display import keep_out, length
from stations.exposure.emitter import reaches
from stations.exposure.limits import Tier

from ..cures import advice, elevation_cure
from ..installation import Installation
from .boundary import Boundary
from .smallest_fence import fence_cure


def redraw_cure(installation: Installation, boundary: Boundary) -> str:
    roof = boundary.antenna.roof if boundary.has_public_roof else None
    return fence_cure(installation.study, roof) or "draw the barrier farther out"


def public_comes_within(distance_m: float) -> str:
    return f"the public comes within {length(distance_m)}" if distance_m > 0.01 else "the antenna is not enclosed"


def _keep_out_not_contained(installation: Installation, boundary: Boundary) -> Iterator[str]:
    """The surface's own problem gives the place and the cures."""
    levels, antenna = installation.site.levels, boundary.antenna
    if levels is None:
        return
    if antenna.name in levels.spilling_onto_ground:
        yield "As drawn, the keep-out area reaches ground that is open to the public."
    elif levels.spills_onto_its_roof(antenna):
        yield "As drawn, the keep-out area reaches a part of the roof that is open to the public."
    elif Tier.PUBLIC in antenna.emitter.reachable_structure and not reaches(boundary.nearest_m, installation.size_m):
        yield (
            f"The public must be kept one diameter away, {keep_out(installation.size_m)}, but as drawn "
            f"{public_comes_within(boundary.nearest_m)}. " + advice(redraw_cure(installation, boundary))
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
        redraw_cure(installation, boundary),
        elevation_cure(emitter.lowest_elevation_deg, is_clear_above),
        f"raise the centerline to {keep_out(installation.beam_clearing_centerline_m)}",
    )
