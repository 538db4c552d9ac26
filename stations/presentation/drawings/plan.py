"""The site from above, to scale: antennas, swept sectors, keep-out areas and points."""

import math
from collections.abc import Iterator

from stations.exposure.beam import outline_of
from stations.exposure.display import counted, rounded_up, shortened
from stations.exposure.keep_out import KeepOut
from stations.exposure.limits import Tier
from stations.study import AntennaStudy, Study
from stations.study.geometry import keep_out_areas

from .canvas import AMBER, BLUE, INK, QUIET, RED, Box, Canvas, Point, text_box
from .scaled import Scale, scale_bar

Outline = list[Point]

_STYLES = {Tier.PUBLIC: (AMBER, "#fdf0cd", "5 3"), Tier.OCCUPATIONAL: (RED, "#efbdb6", "none")}
_MAX_NAMED_POINTS = 12
_LONGEST_NAME = 24
_MAX_UNCROWDED_ANTENNAS = 3
_MARGIN = 34
_FOOTER_HEIGHT = 46


def _from(origin: Point, bearing_deg: float, ahead_m: float, right_m: float = 0) -> Point:
    sine, cosine = math.sin(math.radians(bearing_deg)), math.cos(math.radians(bearing_deg))
    return origin[0] + ahead_m * sine + right_m * cosine, origin[1] + ahead_m * cosine - right_m * sine


def _sector(origin: Point, radius_m: float, start_deg: float = 0, span_deg: float = 360) -> Outline:
    steps = math.ceil(span_deg / 6) or 1
    arc = [_from(origin, start_deg + span_deg * step / steps, radius_m) for step in range(steps + 1)]
    return arc if span_deg == 360 else [origin, *arc, origin]


def _position(antenna: AntennaStudy) -> Point:
    return antenna.inputs.east_m, antenna.inputs.north_m


def _outlines(antenna: AntennaStudy, area: KeepOut) -> Iterator[Outline]:
    origin, pointing = _position(antenna), antenna.result.pointing
    start_deg, span_deg = pointing.azimuth_from_deg, pointing.azimuth_span_deg
    if area.radius_m:
        yield _sector(origin, area.radius_m)
    if area.reach_m:
        yield _sector(origin, area.farthest_m, start_deg, span_deg)
        side_m = math.sqrt(area.farthest_m**2 - area.margin_m**2)
        corners = ((0, -1), (side_m, -1), (side_m, 1), (0, 1))
        for bearing_deg in (start_deg, start_deg + span_deg) if span_deg < 360 else ():
            yield [_from(origin, bearing_deg, ahead, side * area.margin_m) for ahead, side in corners]
            corner_deg = math.degrees(math.atan2(area.margin_m, side_m))
            yield _sector(origin, area.farthest_m, bearing_deg - corner_deg, 2 * corner_deg)


def _bounds(points: list[Point]) -> tuple[float, float, float, float]:
    """West, south, east and north."""
    easts, norths = zip(*points, strict=True)
    return min(easts), min(norths), max(easts), max(norths)


def plan(study: Study, width: float = 680) -> str:
    areas = {tier: list(zip(study.antennas, keep_out_areas(study, tier), strict=True)) for tier in Tier}
    outlines = {tier: [o for antenna, area in areas[tier] for o in _outlines(antenna, area)] for tier in Tier}
    extent = [
        *(point.inputs.east_north_m for point in study.points),
        *(corner for outline in outlines[Tier.PUBLIC] for corner in outline),
        *(corner for each in study.antennas for corner in _sector(_position(each), _size_m(each) or 1)),
    ]
    west, south, east, north = _bounds(extent)
    sector_m = 0.45 * max(east - west, north - south)
    sectors = [
        _sector(_position(each), sector_m, each.result.pointing.azimuth_from_deg, each.result.pointing.azimuth_span_deg)
        for each in study.antennas
        if _size_m(each)
    ]
    west, south, east, north = _bounds(extent + [corner for sector in sectors for corner in sector])
    tallest = 300 + 2 * (len(study.points) + len(study.antennas))
    pixels_per_m = min((width - 4 * _MARGIN) / (east - west), tallest / (north - south))
    frame = Box(0, 0, width, max((north - south) * pixels_per_m, tallest / 2) + 2 * _MARGIN)
    scale = Scale(
        pixels_per_m,
        (width / 2 - (east + west) / 2 * pixels_per_m, frame.bottom / 2 + (north + south) / 2 * pixels_per_m),
    )
    canvas = Canvas(width, frame.bottom + _FOOTER_HEIGHT, "Plan of the site, with the keep-out area for each limit")

    for tier in Tier:
        stroke, fill, dashes = _STYLES[tier]
        drawn = [[scale.at(*corner) for corner in outline] for outline in outlines[tier]]
        # Fills laid over every stroke leave only the outline of the union.
        for outline in drawn:
            canvas.line(outline, stroke, fill, stroke_width=2.6, stroke_dasharray=dashes, stroke_linejoin="round")
        for outline in drawn:
            canvas.line(outline, fill, fill, stroke_width=0.4)
    for sector in sectors:
        canvas.line([scale.at(*corner) for corner in sector], BLUE, stroke_width=0.8, stroke_dasharray="8 3 2 3")
    # On a crowded site, labels need the room more than lines do.
    if len(study.antennas) <= _MAX_UNCROWDED_ANTENNAS:
        for outline in [*outlines[Tier.PUBLIC], *outlines[Tier.OCCUPATIONAL], *sectors]:
            canvas.reserve_line(scale.at(*corner) for corner in outline)
    _draw_key(canvas, scale, frame)
    _draw_places(canvas, scale, frame, study)
    if len(study.antennas) == 1:
        for tier in Tier:
            _label_reach(canvas, scale, frame, tier, *areas[tier][0])
    return canvas.svg()


def _size_m(antenna: AntennaStudy) -> float:
    outline = outline_of(antenna.inputs)
    return outline.size_m if outline else 0.0


def _draw_key(canvas: Canvas, scale: Scale, frame: Box) -> None:
    x = frame.right - 14
    canvas.line([(x, 20), (x - 6, 44), (x, 38), (x + 6, 44)], INK, INK)
    canvas.text(x, 15, "N", "middle")
    canvas.reserve(Box(x - 8, 18, x + 8, 46))
    scale_bar(canvas, scale, frame.right - 2, frame.bottom + 12)
    x, y = 2.0, frame.bottom + 38
    keys = {f"Keep-out, {tier.label}": _STYLES[tier] for tier in Tier} | {"Swept azimuths": (BLUE, "#fff", "8 3 2 3")}
    for text, (stroke, fill, dashes) in keys.items():
        canvas.line([(x, y - 9), (x + 16, y - 9), (x + 16, y + 1), (x, y + 1)], stroke, fill, stroke_dasharray=dashes)
        canvas.text(x + 21, y, text, fill=QUIET)
        x = text_box(x + 21, y, text).right + 8
    for text, over in (("Point", False), ("Over its limit", True)):
        _draw_point(canvas, (x + 5, y - 4), over=over)
        canvas.text(x + 14, y, text, fill=QUIET)
        x = text_box(x + 14, y, text).right + 8


def _draw_point(canvas: Canvas, at: Point, *, over: bool) -> None:
    x, y = at
    canvas.line([(x, y - 4.5), (x + 4.5, y), (x, y + 4.5), (x - 4.5, y)], RED if over else INK, RED if over else "#fff")
    canvas.reserve(Box(x - 4, y - 4, x + 4, y + 4))


def _draw_places(canvas: Canvas, scale: Scale, frame: Box, study: Study) -> None:
    names_by_place: dict[Point, list[str]] = {}
    for antenna in study.antennas:
        x, y = at = scale.at(*_position(antenna))
        radius = max(_size_m(antenna) / 2 * scale.pixels_per_m, 3)
        canvas.circle(at, radius, fill="none", stroke_width=1.5)
        if len(study.antennas) <= _MAX_UNCROWDED_ANTENNAS:
            canvas.reserve_line(_sector(at, radius))
        canvas.circle(at, 1.5, fill=INK)
        canvas.reserve(Box(x - 4, y - 4, x + 4, y + 4))
        names_by_place.setdefault(at, []).append(shortened(antenna.name, _LONGEST_NAME))
    places = [scale.at(*point.inputs.east_north_m) for point in study.points]
    for at, point in zip(places, study.points, strict=True):
        _draw_point(canvas, at, over=point.exceeds)
    for at, names in names_by_place.items():
        text = ", ".join(names)
        canvas.label(at, text if len(text) <= 30 else counted(len(names), "antenna"), BLUE, frame)
    for number, (at, point) in enumerate(zip(places, study.points, strict=True), 1):
        text = f"{number} {shortened(point.name, _LONGEST_NAME)}" if len(places) <= _MAX_NAMED_POINTS else str(number)
        canvas.label(at, text, RED if point.exceeds else INK, frame)


def _label_reach(canvas: Canvas, scale: Scale, frame: Box, tier: Tier, antenna: AntennaStudy, area: KeepOut) -> None:
    pointing = antenna.result.pointing
    if reach_m := area.farthest_m:
        at = scale.at(*_from(_position(antenna), pointing.azimuth_from_deg + pointing.azimuth_span_deg / 2, reach_m))
        canvas.label(at, f"{tier.label.capitalize()}: {rounded_up(reach_m)} m", _STYLES[tier][0], frame)
