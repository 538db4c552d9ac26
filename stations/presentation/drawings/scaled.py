"""What drawings to scale share: meters to pixels, clipping, and the scale bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.display import METERS_PER_FOOT, plain

from .canvas import INK, QUIET, Box, Canvas, Point

_LONGEST_BAR = 110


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


def _round_length(pixels_per_unit: float) -> float:
    most = _LONGEST_BAR / pixels_per_unit
    return max(each for m in (1, 2, 5) if (each := m * 10.0 ** math.floor(math.log10(most))) <= most)


def scale_bars(canvas: Canvas, scale: Scale, left: float, y: float) -> None:
    """Meters above feet, from one zero."""
    for unit, unit_m, bar_y in (("m", 1.0, y), ("ft", METERS_PER_FOOT, y + 15)):
        length = _round_length(scale.pixels_per_m * unit_m)
        right = left + length * unit_m * scale.pixels_per_m
        canvas.line([(left, bar_y - 6), (left, bar_y), (right, bar_y), (right, bar_y - 6)], INK)
        canvas.text(right + 5, bar_y + 1, f"{plain(length)} {unit}", size=10)


def scale_bar(canvas: Canvas, scale: Scale, right: float, y: float) -> None:
    length_m = _round_length(scale.pixels_per_m)
    left = right - length_m * scale.pixels_per_m
    bar = [(left, y - 5), (left, y), (right, y), (right, y - 5)]
    canvas.line(bar, INK)
    canvas.reserve_line(bar)
    canvas.text(left - 6, y + 1, f"{plain(length_m)} m", "end", QUIET)
