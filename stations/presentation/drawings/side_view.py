"""An antenna from the side, to scale: its beam at the lowest elevation, and where a person is clear of it."""

import math

from stations.exposure import display
from stations.exposure.beam import outline_of
from stations.exposure.evaluate import PERSON_HEIGHT_M
from stations.study import AntennaStudy

from .canvas import AMBER, BLUE, INK, QUIET, Box, Canvas, Point
from .scaled import Scale, clipped, scale_bar

_FOOTER_HEIGHT = 50


def side_view(antenna: AntennaStudy, width: float = 680) -> str:
    inputs, clearance, outline = antenna.inputs, antenna.result.clearance, outline_of(antenna.inputs)
    if clearance is None or outline is None:
        return ""
    size_m, center_m, clear_m = outline.size_m, clearance.centerline_height_m, clearance.distance_m
    floor_m, top_m = inputs.ground_offset_m, inputs.ground_offset_m + inputs.object_height_m
    stand_m = clear_m or 1.5 * size_m + 0.5
    low_m, high_m = min(0.0, floor_m), max(center_m + size_m, top_m + 1.6 * size_m, floor_m + PERSON_HEIGHT_M)
    pixels_per_m = min((width - 170) / (stand_m + size_m), 190 / (high_m - low_m))
    height = max(175.0, (high_m - low_m) * pixels_per_m + 30 + _FOOTER_HEIGHT)
    frame = Box(0, 2, width, height - _FOOTER_HEIGHT)
    scale = Scale(pixels_per_m, (40 + size_m * pixels_per_m * 0.7, frame.bottom + low_m * pixels_per_m))
    canvas = Canvas(width, height, f"Side view of antenna {antenna.name} and its beam at the lowest elevation")
    angle = math.radians(clearance.min_elevation_deg)

    def on_beam(along_m: float, above_m: float = 0) -> Point:
        cosine, sine = math.cos(angle), math.sin(angle)
        return scale.at(along_m * cosine - above_m * sine, center_m + along_m * sine + above_m * cosine)

    far_m = 2 * (width + height) / pixels_per_m
    for half_m, shade in ((size_m, "#fdf2d7"), (size_m / 2, "#c3d8ec")):
        band = [on_beam(0, half_m), on_beam(far_m, half_m), on_beam(far_m, -half_m), on_beam(0, -half_m)]
        canvas.line(clipped(band, frame), "none", shade)
    axis, margin = (clipped([on_beam(0, above), on_beam(far_m, above)], frame) for above in (0, -size_m))
    for points, color, dashes in ((axis, BLUE, "10 3 2 3"), (margin, AMBER, "5 3")):
        if len(points) > 1:
            canvas.line(points, color, stroke_dasharray=dashes)
            canvas.reserve_line(points)

    step_m = stand_m / 2
    ground = [(0, scale.at(0, 0)[1]), scale.at(step_m, 0), scale.at(step_m, floor_m), (width, scale.at(0, floor_m)[1])]
    canvas.line([*ground, (width, frame.bottom + 5), (0, frame.bottom + 5)], "none", "#e3e7ec")
    canvas.line(ground, QUIET)
    canvas.reserve_line(ground)

    depth_m = size_m * 0.15 if inputs.has_reflector else 0.0
    rims = (on_beam(0, size_m / 2), on_beam(0, -size_m / 2))
    back = on_beam(-depth_m)
    canvas.line([back, (back[0], scale.at(0, 0)[1])], QUIET, stroke_width=3)
    curve = [on_beam(-depth_m * (1 - (n / 6) ** 2), size_m * n / 12) for n in range(-6, 7)]
    canvas.line(curve, stroke_width=3)
    if inputs.has_reflector:
        struts = [rims[0], on_beam(size_m * 0.3), rims[1]]
        canvas.line(struts, stroke_width=0.7)
        canvas.reserve_line(struts)
    canvas.reserve_line([*rims, back, (back[0], frame.bottom)])
    head = _draw_object(canvas, scale, stand_m, floor_m, inputs.object_height_m)

    y, (left, right) = frame.bottom + 16, (scale.at(each, 0)[0] for each in (0, clear_m))
    if clear_m:
        canvas.line([(left, y - 5), (left, y + 5), (left, y), (right, y), (right, y - 5), (right, y + 5)])
    text = f"Clear distance {display.keep_out(clear_m)}" if clear_m else "Clear at every distance in front"
    canvas.text(max((left + right) / 2 - 95, 4), y + 19, text)
    scale_bar(canvas, scale, width - 2, y + 18)
    what = "Person" if inputs.object_height_m == PERSON_HEIGHT_M else "Object"
    canvas.label(head, f"{what}, {display.plain(inputs.object_height_m, 4)} m", INK, frame)
    assumed = " (assumed)" if clearance.height_assumed else ""
    canvas.label(on_beam(0), f"Center {display.plain(center_m, 4)} m high{assumed}", INK, frame)
    canvas.label(_along(axis, 0.6), f"Beam axis at {display.plain(clearance.min_elevation_deg, 4)}°", BLUE, frame)
    if len(margin) > 1:
        canvas.label(_along(margin, 0.7), "One diameter from the axis", AMBER, frame)
    return canvas.svg()


def _along(line: list[Point], part: float) -> Point:
    (x1, y1), (x2, y2) = min(line), max(line)
    return x1 + part * (x2 - x1), y1 + part * (y2 - y1)


def _draw_object(canvas: Canvas, scale: Scale, x_m: float, floor_m: float, height_m: float) -> Point:
    """A person, beside a post if the object has another height. Returns the object's top."""
    foot, top = scale.at(x_m, floor_m), scale.at(x_m, floor_m + height_m)
    tall = PERSON_HEIGHT_M * scale.pixels_per_m
    x, y = foot
    if height_m != PERSON_HEIGHT_M:
        canvas.line([foot, top], QUIET, stroke_width=4)
        x += 5 + 0.2 * tall
    legs = [(-0.1, 0), (0, 0.47), (0.1, 0), (0, 0.47), (0, 0.86)]
    for limbs in (legs, [(-0.14, 0.5), (0, 0.8), (0.14, 0.5)]):
        canvas.line([(x + dx * tall, y - dy * tall) for dx, dy in limbs], stroke_width=1.5, stroke_linejoin="round")
    canvas.circle((x, y - 0.93 * tall), 0.07 * tall, fill=INK)
    canvas.reserve(Box(foot[0] - 0.15 * tall, min(top[1], y - tall), x + 0.15 * tall, y))
    return top
