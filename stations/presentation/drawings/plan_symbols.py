"""How each thing looks on a plan. Weight, dashes, hatching and shape tell them apart, so that gray loses nothing."""

import math
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.limits import Tier
from stations.study.plan.records import Access

from .canvas import AMBER, BLUE, INK, QUIET, RED, Box, Canvas, Point

WHITE = "#fff"


@dataclass(frozen=True)
class Style:
    """Of a line or an area."""

    meaning: str
    stroke: str
    width: float
    dashes: str = "none"
    fill: str = "none"
    # Each is 1 for lines that fall to the right, or -1 for lines that rise.
    hatch_slopes: tuple[int, ...] = ()
    hatch_gap: float = 12


@dataclass(frozen=True)
class Symbol:
    """Of a place."""

    meaning: str
    corners: tuple[Point, ...]
    stroke: str = INK
    fill: str = WHITE


KEEP_OUT = {
    Tier.PUBLIC: Style("Keep-out, public", AMBER, 1.2, "5 3", hatch_slopes=(-1,)),
    Tier.OCCUPATIONAL: Style("Keep-out, occupational", RED, 1.2, hatch_slopes=(-1, 1), hatch_gap=6),
}
ROOFS = {
    Access.PUBLIC: Style("Roof open to the public", QUIET, 1.1, fill="#f4f5f7"),
    Access.WORKERS: Style("Roof for workers", QUIET, 1.1, fill="#dadee3"),
    Access.NO_ONE: Style("Roof with no access", QUIET, 1.1, fill="#b4bbc4"),
}
FENCE = Style("Fence", "#000", 2.6)
PROPOSED_FENCE = Style("Proposed fence", "#000", 2.6, "9 3")
SWEPT = Style("Swept azimuths", BLUE, 0.9, "8 3 2 3")
MUTED = Style("Mute sector", BLUE, 0.6, fill="#9db8d2")
DETAIL = Style("Shown in detail", INK, 0.9, "1.5 2")

_DIAMOND = ((0, -4.5), (4.5, 0), (0, 4.5), (-4.5, 0))
_TRIANGLE = ((0, -6), (5.5, 4), (-5.5, 4))
_STAR = ((0, -8), (2, -2), (8, 0), (2, 2), (0, 8), (-2, 2), (-8, 0), (-2, -2))
_SQUARE = ((-3.5, -3.5), (3.5, -3.5), (3.5, 3.5), (-3.5, 3.5))
POINT = Symbol("Point", _DIAMOND)
POINT_OVER = Symbol("Point over its limit", _DIAMOND, RED, RED)
WORST = Symbol("Worst place", _TRIANGLE)
WORST_OVER = Symbol("Worst place, over its limit", _TRIANGLE, RED, RED)
SIGN = Symbol("Sign", _SQUARE, "#000")
CORNER = Symbol("Corner", tuple((x * 0.7, y * 0.7) for x, y in _SQUARE), "#000", "#000")
DATUM = Symbol("Measure from here", _STAR, "#000", "#000")
# It is drawn as a circle of the antenna's size.
ANTENNA = Symbol("Antenna", ())


def _lines(shape: BaseGeometry) -> list[shapely.LineString]:
    # A collection may hold collections, which may hold shapes of several parts.
    parts = shapely.get_parts(shapely.get_parts(shapely.get_parts(shape)))
    lines = [*shapely.get_rings(parts), *parts[shapely.get_dimensions(parts) == 1]]
    return [each for each in lines if not each.is_empty]


def lines_of(shape: BaseGeometry) -> BaseGeometry:
    """The edges of its areas, and its lines."""
    return shapely.MultiLineString(_lines(shape))


def _commands(shape: BaseGeometry) -> str:
    lines = (shapely.get_coordinates(each).tolist() for each in _lines(shape))
    return "".join(
        "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) + ("Z" if line[0] == line[-1] else "") for line in lines
    )


def _hatching(area: BaseGeometry, slope: int, gap: float) -> BaseGeometry:
    """Lines cut to the area, as a PDF here may hold no pattern. Those of neighboring areas line up."""
    left, top, right, bottom = area.bounds
    intercepts = [y - slope * x for x in (left, right) for y in (top, bottom)]
    steps = range(math.floor(min(intercepts) / gap), math.ceil(max(intercepts) / gap) + 1)
    lines = [[(x, step * gap + slope * x) for x in (left - 1, right + 1)] for step in steps]
    return area.intersection(shapely.multilinestrings(lines))


def draw_shape(canvas: Canvas, shape: BaseGeometry, style: Style, within: Box) -> bool:
    """The shape is in pixels. Returns whether any of it shows. The frame's own edge gets no outline."""
    frame = shapely.box(*within)
    inside = shape.intersection(frame) if style.fill != "none" or style.hatch_slopes else shapely.Polygon()
    if not inside.is_empty:
        if style.fill != "none":
            canvas.path(_commands(inside), "none", style.fill)
        for slope in style.hatch_slopes:
            if commands := _commands(_hatching(inside, slope, style.hatch_gap)):
                canvas.path(commands, style.stroke, stroke_width=0.45)
    if edges := _commands(shapely.clip_by_rect(lines_of(shape), *within)):
        canvas.path(
            edges, style.stroke, stroke_width=style.width, stroke_dasharray=style.dashes, stroke_linejoin="round"
        )
    return bool(edges) or not inside.is_empty


def draw_symbol(canvas: Canvas, at: Point, symbol: Symbol, radius: float = 4) -> None:
    if symbol is ANTENNA:
        canvas.circle(at, radius, fill=WHITE if radius < 6 else "none", stroke_width=1.5)
        canvas.circle(at, 1.5, fill=INK)
    else:
        canvas.line([(at[0] + x, at[1] + y) for x, y in symbol.corners], symbol.stroke, symbol.fill, stroke_width=1.1)
