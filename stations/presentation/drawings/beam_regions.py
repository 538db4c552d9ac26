"""A sketch of where the regions lie. It is not to scale."""

from stations.exposure.inputs import AntennaInputs

from .canvas import BLUE, INK, QUIET, Canvas


def beam_regions(inputs: AntennaInputs, near_end: str, far_start: str, width: float = 640) -> str:
    canvas = Canvas(width, 178, "The regions around an aperture antenna and along its beam")
    dish, axis, half, ground = 104.0, 84.0, 26.0, 158.0
    near, far, end = width * 0.48, width * 0.73, width - 2
    for left, right, spread, shade, name in (
        (dish, near, (0, 0), "#c3d8ec", "Near field"),
        (near, far, (0, 6), "#d9e6f3", "Transition region"),
        (far, end, (6, 20), "#ecf2f9", "Far field"),
    ):
        top = [(left, axis - half - spread[0]), (right, axis - half - spread[1])]
        canvas.line([*top, *((x, 2 * axis - y) for x, y in reversed(top))], "none", shade)
        canvas.text((left + right) / 2 + (20 if left == dish else 0), axis - 8, name, "middle")
    canvas.line([(dish + 34, axis), (end, axis)], BLUE, stroke_dasharray="10 3 2 3", stroke_width=0.8)
    canvas.text(end - 6, axis + 15, "Beam axis", "end", BLUE)
    canvas.line([(dish, axis - 2 * half), (far, axis - 2 * half)], QUIET, stroke_dasharray="3 3")
    canvas.text(dish, axis - 2 * half - 7, "Off axis: one diameter or more from the beam axis", fill=QUIET)
    canvas.line([(0, ground), (end, ground)], QUIET)
    for x, text in ((near, near_end), (far, far_start)):
        canvas.line([(x, axis - half - 8), (x, ground + 4)], QUIET, stroke_width=0.7)
        canvas.text(x, ground + 16, text, "middle")
    canvas.line([(dish - 12, axis), (dish - 20, ground)], QUIET, stroke_width=3)
    if inputs.has_reflector:
        canvas.path(f"M{dish} {axis - half}Q{dish - 24} {axis} {dish} {axis + half}", stroke_width=3)
        canvas.line([(dish, axis - half), (dish + 26, axis), (dish, axis + half)], stroke_width=0.8)
        canvas.circle((dish + 26, axis), 3, fill=INK)
        canvas.text(dish + 26, axis + 19, "Feed")
    else:
        canvas.line([(dish - 6, axis - half), (dish - 6, axis + half)], stroke_width=12)
    canvas.text(dish - 20, axis - 8, "Surface", "end")
    canvas.line([(dish + 2, axis + half + 4), (dish + 2, ground - 3)], QUIET, stroke_dasharray="2 2")
    canvas.text(dish + 9, ground - 18, "Rim to ground")
    return canvas.svg()
