"""For a station in motion: where its steered beam can exceed the public limit. It is not to scale."""

import math

from stations.exposure.beam import outline_of
from stations.exposure.display import keep_out, plain
from stations.exposure.keep_out import off_axis_reach_m
from stations.exposure.limits import Tier
from stations.study import AntennaStudy, Study

from .canvas import INK, QUIET, RED, Box, Canvas


def antennas_needing_label(study: Study) -> list[AntennaStudy]:
    """The antennas of a station in motion that can exceed the public limit."""
    return [
        each
        for each in study.antennas
        if study.details.kind == "in_motion"
        and (
            each.result.cautious_safe_distance_m[Tier.PUBLIC]
            or any(region.needs_measure(Tier.PUBLIC) for region in each.result.regions)
        )
    ]


def motion_diagram(antenna: AntennaStudy, width: float = 560) -> str:
    canvas = Canvas(width, 215, f"Where antenna {antenna.name} can exceed the general population limit")
    result, outline = antenna.result, outline_of(antenna.inputs)
    x, y, radius = width / 2, 165.0, 135.0
    safe_m, lowest_deg = (
        result.cautious_safe_distance_m[Tier.PUBLIC],
        result.pointing.min_elevation_deg if outline else 0.0,
    )
    off_axis_m = off_axis_reach_m(result, Tier.PUBLIC)

    def on_arc(angle_deg: float, reach: float) -> tuple[float, float]:
        return x + reach * math.cos(math.radians(angle_deg)), y - reach * math.sin(math.radians(angle_deg))

    # Where the off-axis level is over too, the space under the lowest beam is not clear.
    from_deg = 0.0 if off_axis_m else lowest_deg
    if safe_m:
        arc = [on_arc(from_deg + (180 - 2 * from_deg) * step / 36, radius) for step in range(37)]
        canvas.line([(x, y), *arc], RED, "#fbe3df", stroke_dasharray="6 3")
    if outline:
        canvas.line([on_arc(step * 10, 42) for step in range(19)], RED, "#efbdb6")
    canvas.line(
        [(x - 15, y), (x - 15, y - 8), (x - 8, y - 16), (x + 8, y - 16), (x + 15, y - 8), (x + 15, y)], INK, INK
    )
    canvas.line([(x - 170, y), (x + 170, y)], QUIET, stroke_width=2)
    canvas.reserve(Box(x - 170, y - 1, x + 170, y + 1))
    if safe_m:
        canvas.text(x, 20, f"Out to {keep_out(safe_m, 3)}, wherever it points", "middle", RED, 14)
        if from_deg:
            canvas.text(x, y - 85, f"Beam, above {plain(from_deg, 3)}° of elevation", "middle")
    if outline:
        beside = ", or of its beam" if safe_m else ""
        canvas.text(x, y + 24, f"Within {keep_out(outline.size_m, 2)} of the antenna{beside}", "middle", RED, 14)
    canvas.text(x, y + 44, "Shaded: can exceed the general population limit. Not to scale.", "middle", QUIET)
    return canvas.svg()
