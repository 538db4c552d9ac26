"""What drawings to scale share: meters to pixels, clipping, and the scale bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.display import plain

from .canvas import INK, QUIET, Box, Canvas, Point


@dataclass(frozen=True)
class Scale:
    """The origin is in pixels, and y in meters runs up."""

    pixels_per_m: float
    origin: Point

    def at(self, x_m: float, y_m: float) -> Point:
        return self.origin[0] + x_m * self.pixels_per_m, self.origin[1] - y_m * self.pixels_per_m


def clipped(outline: Sequence[Point], frame: Box) -> list[Point]:
    """The part of a convex outline, or of a line, that lies inside the frame."""
    points = list(outline)
    for axis, edge, side in ((0, frame.left, 1), (0, frame.right, -1), (1, frame.top, 1), (1, frame.bottom, -1)):
        kept = []
        for start, end in zip(points[-1:] + points, points, strict=False):
            start_in, end_in = (side * (each[axis] - edge) >= 0 for each in (start, end))
            if start_in != end_in:
                part = (edge - start[axis]) / (end[axis] - start[axis])
                kept.append((start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])))
            if end_in:
                kept.append(end)
        points = kept
    return list(dict.fromkeys((round(x, 3), round(y, 3)) for x, y in points))


def scale_bar(canvas: Canvas, scale: Scale, right: float, y: float) -> None:
    most_m = 110 / scale.pixels_per_m
    length_m = max(each for m in (1, 2, 5) if (each := m * 10.0 ** math.floor(math.log10(most_m))) <= most_m)
    left = right - length_m * scale.pixels_per_m
    bar = [(left, y - 5), (left, y), (right, y), (right, y - 5)]
    canvas.line(bar, INK)
    canvas.reserve_line(bar)
    canvas.text(left - 6, y + 1, f"{plain(length_m)} m", "end", QUIET)
