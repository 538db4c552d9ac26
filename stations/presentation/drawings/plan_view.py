"""One view of a site from above, to scale. It takes meters, and keeps track of what its labels must avoid."""

from collections.abc import Sequence

import shapely
from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from stations.study import AntennaStudy
from stations.study.plan.records import Building

from .canvas import RULE, Box, Canvas, Point
from .plan_areas import Area, position, size_m
from .plan_key import draw_legend, draw_north_arrow, north_arrow_box
from .plan_labels import LabelLayout
from .plan_symbols import (
    ANTENNA,
    FENCE,
    KEEP_OUT,
    PROPOSED_FENCE,
    ROOFS,
    Style,
    Symbol,
    draw_shape,
    draw_symbol,
    lines_of,
)
from .scaled import Scale

# West, south, east and north, in meters.
Bounds = tuple[float, float, float, float]

_SIDE_MARGIN, _MARGIN = 60, 30
# A label could hide a shape that is smaller than this.
_SMALL_PIXELS = 50
_FINEST_PIXELS = 0.1


def fitting_scale(bounds: Bounds, width: float, tallest: float) -> float:
    """In pixels to a meter."""
    west, south, east, north = bounds
    return min(
        (width - 2 * _SIDE_MARGIN) / max(east - west, 1),
        (tallest - 2 * min(_MARGIN, tallest / 10)) / max(north - south, 1),
    )


class PlanView:
    def __init__(self, bounds: Bounds, width: float, heights: tuple[float, float], description: str) -> None:
        """`heights` are the least and the most that the frame may have."""
        west, south, east, north = bounds
        per_m = fitting_scale(bounds, width, heights[1])
        height = round(min(max((north - south) * per_m + 2 * _MARGIN, heights[0]), heights[1]))
        self.frame = Box(0.5, 0.5, width - 0.5, height)
        self.scale = Scale(per_m, (width / 2 - (east + west) / 2 * per_m, height / 2 + (north + south) / 2 * per_m))
        self.canvas = Canvas(width, height, description)
        self._legend: dict[Style | Symbol, None] = {}
        self._symbols = [north_arrow_box(self.frame)]
        self._marks: list[tuple[Point, Symbol, float]] = []
        self._fences: list[BaseGeometry] = []
        self._lines: list[BaseGeometry] = []

    def in_pixels(self, shape: BaseGeometry) -> BaseGeometry:
        per_m = self.scale.pixels_per_m
        return affine_transform(shape, [per_m, 0, 0, -per_m, *self.scale.origin]).simplify(_FINEST_PIXELS)

    def visible_part(self, shape: BaseGeometry) -> BaseGeometry:
        """In pixels."""
        return shapely.make_valid(self.in_pixels(shape)).intersection(shapely.box(*self.frame))

    def shows(self, place: Point) -> bool:
        x, y = self.scale.at(*place)
        return self.frame.holds(Box(x - 6, y - 6, x + 6, y + 6))

    def draw(self, shape: BaseGeometry, style: Style) -> None:
        drawn = self.in_pixels(shape)
        if draw_shape(self.canvas, drawn if drawn.is_valid else shapely.make_valid(drawn), style, self.frame):
            self._legend[style] = None
            (self._fences if style in (FENCE, PROPOSED_FENCE) else self._lines).append(drawn)
            left, top, right, bottom = drawn.bounds
            if style.fill != "none" and max(right - left, bottom - top) < _SMALL_PIXELS:
                self._symbols.append(Box(left, top, right, bottom))

    def draw_levels(self, buildings: Sequence[Building], areas: Sequence[Area]) -> None:
        """From the ground up, as they would be seen, each with its keep-out areas."""
        for building in (None, *sorted(buildings, key=lambda each: each.height_m)):
            if building:
                self.draw(shapely.Polygon(building.corners), ROOFS[building.roof_access])
            for area in areas:
                if area.building == building:
                    self.draw(area.shape, KEEP_OUT[area.tier])

    def mark(self, place: Point, symbol: Symbol, radius: float = 4) -> None:
        if self.shows(place):
            x, y = at = self.scale.at(*place)
            self._marks.append((at, symbol, radius))
            self._legend[symbol] = None
            self._symbols.append(Box(x - 5, y - 5, x + 5, y + 5))

    def mark_antennas(self, antennas: Sequence[AntennaStudy]) -> None:
        for antenna in antennas:
            self.mark(position(antenna), ANTENNA, max(size_m(antenna) / 2 * self.scale.pixels_per_m, 3))
            self._lines.append(self.in_pixels(shapely.Point(position(antenna)).buffer(size_m(antenna) / 2)))

    def label_layout(self) -> LabelLayout:
        """An empty one, around what has been drawn."""
        fences, lines = (lines_of(shapely.GeometryCollection(each)) for each in (self._fences, self._lines))
        return LabelLayout(self.frame, self._symbols, fences, lines)

    def finish(self, labels: LabelLayout) -> Canvas:
        """With the symbols, the labels, the north arrow, the scale and the legend."""
        labels.draw_leaders(self.canvas)
        for mark in self._marks:
            draw_symbol(self.canvas, *mark)
        labels.draw(self.canvas)
        draw_north_arrow(self.canvas, self.frame)
        self.canvas.line([*self.frame.corners, self.frame.corners[0]], RULE)
        self.canvas.height = draw_legend(self.canvas, self.scale, list(self._legend), self.frame.bottom)
        return self.canvas
