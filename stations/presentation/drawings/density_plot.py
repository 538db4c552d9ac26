"""Density on the beam axis against distance, with both limits and the safe distances."""

from collections.abc import Sequence

from stations.diffraction.cross_check import CrossCheck
from stations.exposure import display
from stations.exposure.beam import Beam
from stations.exposure.distances import least_safe_distance_m, region_edges_m, share_on_axis
from stations.exposure.limits import W_M2_PER_MW_CM2, ByTier, Tier
from stations.study import AntennaStudy

from .canvas import AMBER, BLUE, QUIET, RED, RULE, Box, Canvas, Point
from .log_axis import LogAxis, tick_label

_TIER_COLORS = {Tier.PUBLIC: AMBER, Tier.OCCUPATIONAL: RED}
_DASHES = ("none", "7 3", "2 3", "9 3 2 3")
_BAND_FILL, _BAND_EDGE = "#c3d8ec", "#6f9cc6"


def density_plot(
    antenna: AntennaStudy,
    width: float = 480,
    height: float = 290,
    *,
    is_brief: bool = False,
    in_rule_terms: bool = False,
    cross_check: CrossCheck | None = None,
) -> str:
    """Of more curves than their dashes tell apart, a brief plot names only the highest and the lowest.

    A `cross_check` is drawn as a band behind the curves.
    """
    result = antenna.result
    limit_names = {tier: f"{tier.rule_term if in_rule_terms else tier.label} limit" for tier in Tier}
    limits = [each.limit_w_m2 for each in result.frequencies]
    # Frequencies with different limits share no density scale, so they are drawn as shares.
    same_limits = all(each == limits[0] for each in limits)
    unit = limits[0][Tier.PUBLIC] / W_M2_PER_MW_CM2 if same_limits else 100.0
    limit_levels = {tier: unit * limits[0][tier] / limits[0][Tier.PUBLIC] for tier in Tier}
    beam_sets = result.beam_sets()
    edges_m = region_edges_m([beam for beams in beam_sets for beam in beams])
    named_m = {} if edges_m else _point_source_marks_m(antenna)
    marks_m = [*edges_m, *filter(None, _safe_distances_m(antenna).values()), *named_m.values()]
    frame = Box(48, 38, width - 8, height - 36)
    passed_m = {tier: cross_check.safe_distance_m[tier] for tier in cross_check.passed_limits()} if cross_check else {}
    nearest_m = min([min(marks_m) / 4, *(each / 1.2 for each in passed_m.values())])
    across = LogAxis(nearest_m, max([*marks_m, *passed_m.values()]) * 4, frame.left, frame.right)
    band = cross_check.band(across.low, across.high) if cross_check and cross_check.sets else []
    curves = [_curve(beams, across, unit) for beams in beam_sets]
    levels = [*limit_levels.values(), *(level for curve in curves for _, level in curve)]
    # A low plot needs a larger factor to leave room for a name above the upper limit.
    top = max([max(levels) * (2.2 if height > 220 else 4), *(1.1 * unit * highest for _, _, highest in band)])
    up = LogAxis(min(levels) / 1.6, top, frame.bottom, frame.top)

    canvas = Canvas(width, height, f"Density on the beam axis of antenna {antenna.name}, against distance")
    unit_name = "mW/cm²" if same_limits else f"% of the {limit_names[Tier.PUBLIC]}"
    where = "by distance from the nearest part" if antenna.inputs.extent_m else "on the beam axis"
    canvas.text(0, 13, f"Density {where}, {unit_name}", fill=QUIET)
    _draw_regions(canvas, beam_sets[0], across, frame)
    if band:
        _draw_band(canvas, band, unit, across, up)
    _draw_grid(canvas, across, up, frame)
    drawn = [[(across.at(range_m), up.at(level)) for range_m, level in curve] for curve in curves]
    for index, points in enumerate(drawn):
        canvas.line(points, BLUE, stroke_width=2, stroke_dasharray=_DASHES[index % len(_DASHES)])
        canvas.reserve_line(points)
    heights = {tier: up.at(level) for tier, level in limit_levels.items()}
    _draw_limits(canvas, antenna, heights, limit_names, across, frame)
    for tier, distance_m in passed_m.items():
        point = (across.at(distance_m), heights[tier])
        canvas.circle(point, 3, _TIER_COLORS[tier], _TIER_COLORS[tier])
        canvas.label(point, f"{display.rounded_up(distance_m, 3)} m by diffraction", _TIER_COLORS[tier], frame)
    for name, range_m in named_m.items():
        x = across.at(range_m)
        canvas.line([(x, frame.top), (x, frame.bottom)], QUIET, stroke_dasharray="2 3")
        canvas.first_free(name, [(x, frame.top - 5, side) for side in ("middle", "end", "start")], QUIET)
    named = list(zip(beam_sets, drawn, strict=True)) if len(drawn) > 1 else []
    if is_brief and len(named) > len(_DASHES):
        by_height = sorted(named, key=lambda each: each[1][-1][1])
        named = [by_height[0], by_height[-1]]
    for beams, points in named:
        name = " + ".join(display.plain(beam.frequency_mhz) for beam in beams)
        canvas.label(points[-3], f"{name} MHz", BLUE, frame)
    return canvas.svg()


def _safe_distances_m(antenna: AntennaStudy) -> ByTier:
    """The plot counts from the antenna's nearest part, so it leaves out the length."""
    result, extent_m = antenna.result, antenna.inputs.extent_m
    if antenna.inputs.has_aperture:
        return result.safe_distance_m
    return {tier: distance_m - extent_m for tier, distance_m in result.cautious_safe_distance_m.items()}


def _point_source_marks_m(antenna: AntennaStudy) -> dict[str, float]:
    result, marks_m = antenna.result, {}
    if antenna.inputs.distance_m:
        marks_m["Nearest approach"] = antenna.inputs.distance_m
    least_m = least_safe_distance_m([each.beam for each in result.frequencies])
    if least_m + antenna.inputs.extent_m in result.cautious_safe_distance_m.values():
        marks_m["Formula fails inside λ/2π"] = least_m
    return marks_m


def _curve(beams: Sequence[Beam], across: LogAxis, unit: float) -> list[Point]:
    # One beam is straight between its region edges on these axes; a sum of beams bends.
    steps = 6 if len(beams) == 1 else 24
    ranges_m = [across.low * (across.high / across.low) ** (step / steps) for step in range(steps + 1)]
    ranges_m += [edge * side for edge in region_edges_m(beams) for side in (1 - 1e-9, 1)]
    return [(range_m, unit * share_on_axis(beams, Tier.PUBLIC, range_m)) for range_m in sorted(ranges_m)]


def _draw_regions(canvas: Canvas, beams: Sequence[Beam], across: LogAxis, frame: Box) -> None:
    if aperture := beams[0].aperture:
        near, far = across.at(aperture.near_field_extent_m), across.at(aperture.far_field_start_m)
        canvas.line([(near, frame.top), (far, frame.top), (far, frame.bottom), (near, frame.bottom)], "none", "#f0f3f7")
        for name, left, right in (
            ("Transition", near, far),
            ("Near field", frame.left, near),
            ("Far field", far, frame.right),
        ):
            canvas.first_free(name, [((left + right) / 2, frame.top - 5, "middle")], QUIET)


def _draw_band(
    canvas: Canvas, band: Sequence[tuple[float, float, float]], unit: float, across: LogAxis, up: LogAxis
) -> None:
    # The lowest taper has nulls, which run off the foot of the plot.
    lower = [(across.at(range_m), up.at(max(unit * lowest, up.low))) for range_m, lowest, _ in band]
    upper = [(across.at(range_m), up.at(max(unit * highest, up.low))) for range_m, _, highest in band]
    canvas.line([*upper, *reversed(lower)], "none", _BAND_FILL)
    canvas.line(upper, _BAND_EDGE, stroke_width=0.8)
    canvas.reserve_line(upper[::4])
    if name := canvas.first_free("Diffraction", [(across.end, 13, "end")], QUIET):
        corners = [(name.left - 16, 3), (name.left - 2, 3), (name.left - 2, 14), (name.left - 16, 14)]
        canvas.line(corners, _BAND_EDGE, _BAND_FILL, stroke_width=0.8)


def _draw_grid(canvas: Canvas, across: LogAxis, up: LogAxis, frame: Box) -> None:
    lines = []
    for value in across.ticks(8):
        lines.append(f"M{across.at(value):.1f} {frame.top}V{frame.bottom}")
        canvas.first_free(tick_label(value), [(across.at(value), frame.bottom + 15, "middle")], QUIET)
    for value in up.ticks(int((frame.bottom - frame.top) / 26)):
        lines.append(f"M{frame.left} {up.at(value):.1f}H{frame.right}")
        canvas.first_free(tick_label(value), [(frame.left - 5, up.at(value) + 4, "end")], QUIET)
    canvas.path("".join(lines), RULE, stroke_width=0.7)
    canvas.line([(frame.left, frame.top), (frame.left, frame.bottom), (frame.right, frame.bottom)], QUIET)
    canvas.text((frame.left + frame.right) / 2, canvas.height - 4, "Distance from the antenna, m", "middle", QUIET)


def _draw_limits(
    canvas: Canvas,
    antenna: AntennaStudy,
    heights: dict[Tier, float],
    names: dict[Tier, str],
    across: LogAxis,
    frame: Box,
) -> None:
    for tier, y in heights.items():
        line = [(frame.left, y), (frame.right, y)]
        canvas.line(line, _TIER_COLORS[tier], stroke_dasharray="6 3" if tier is Tier.PUBLIC else "none")
        canvas.reserve_line(line)
    for tier, y in heights.items():
        ends = ((frame.right - 3, "end"), (frame.left + 5, "start"))
        # Each name goes on the far side of its line, as one between the lines could be of either.
        shifts = (14, -5) if tier is Tier.PUBLIC else (-5, 14)
        places = [(x, y + shift, anchor) for shift in shifts for x, anchor in ends]
        if not canvas.first_free(names[tier].capitalize(), places, _TIER_COLORS[tier], frame):
            canvas.label((frame.right - 30, y), names[tier].capitalize(), _TIER_COLORS[tier], frame)
    for tier, y in heights.items():
        if distance_m := _safe_distances_m(antenna)[tier]:
            point = (across.at(distance_m), y)
            canvas.circle(point, 3.5, _TIER_COLORS[tier], stroke_width=1.6)
            canvas.label(point, f"{display.rounded_up(distance_m)} m", _TIER_COLORS[tier], frame)
