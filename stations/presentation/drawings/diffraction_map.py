"""The diffraction estimate in a plane through the beam axis, as filled contours."""

import math
from collections.abc import Iterable, Iterator
from typing import cast

import contourpy
import numpy as np

from stations.diffraction.apertures import Array
from stations.diffraction.axis import estimate_on_axis
from stations.diffraction.planes import PlaneMap
from stations.diffraction.sources import Sources, limit_share
from stations.exposure import display
from stations.exposure.limits import W_M2_PER_MW_CM2, Tier

from .canvas import FONT_SIZE, INK, QUIET, RULE, Box, Canvas
from .log_axis import LogAxis, tick_label
from .typeface import text_width

# Each is darker than the one before, so the levels keep their order in gray.
_UNDER_LIMITS = ("#eef4fa", "#dae7f4", "#c3d8ec", "#b3cde7", "#a3c2e1")
_OVER_PUBLIC = "#dc9f3f"
_OVER_OCCUPATIONAL = ("#c4614f", "#a03f35", "#7a2a24", "#541b18", "#33100e")
_LIMIT_DASHES = {Tier.PUBLIC: "5 2.5", Tier.OCCUPATIONAL: "none"}
_CAVEAT = (
    "An estimate, and not an upper bound. Not modeled: the feed, subreflector, struts, spillover, radome, "
    "reflections, phase error and beam steering. Nothing is drawn within half a diameter of the antenna, or under a "
    "thousandth of the Bulletin's near-field figure."
)
_CAVEAT_SIZE, _CAVEAT_LINE = 10, 13
_PLOT_HEIGHT = 190


def diffraction_map(sources: Sources, plane: PlaneMap, width: float, *, in_rule_terms: bool = False) -> str:
    names = {tier: f"{tier.rule_term if in_rule_terms else tier.label} limit" for tier in Tier}
    limits = {tier: limit_share(sources, tier) for tier in Tier}
    drawn_tiers = [tier for tier in Tier if plane.faintest_share <= limits[tier] < plane.shares.max()]
    too_faint = [f"the {names[tier]}" for tier in Tier if limits[tier] < plane.faintest_share]
    unmarked = f" That level is above {display.listed(too_faint)}, so places outside the shading can exceed it too."
    caveat = list(_wrapped(_CAVEAT + unmarked if too_faint else _CAVEAT, width))
    frame = Box(48, 22, width - 8, 22 + _PLOT_HEIGHT)
    caveat_y = frame.bottom + (88 if drawn_tiers else 71)
    description = "Side view of the diffraction estimate, by distance along the beam and from its axis"
    canvas = Canvas(width, caveat_y + _CAVEAT_LINE * (len(caveat) - 1) + 5, description)
    across = LogAxis(plane.ranges_m[0], plane.ranges_m[-1], frame.left, frame.right)

    contours, fills = _contours(plane, across, frame), _fills(plane, limits)
    for share, fill in fills.items():
        outlines, breaks = cast(tuple[list[Array], list[Array]], contours.filled(math.log(share), math.inf))
        rings = (
            ring for points, at in zip(outlines, breaks, strict=True) for ring in np.split(points, at[1:-1].tolist())
        )
        canvas.path(_commands(rings), "none", fill)
    _draw_axes(canvas, plane, across, frame)
    for tier in drawn_tiers:
        lines = cast(list[Array], contours.lines(math.log(limits[tier])))
        canvas.path(_commands(lines), INK, stroke_width=1.1, stroke_dasharray=_LIMIT_DASHES[tier])
    _draw_safe_distances(canvas, sources, across, frame)
    _draw_shades(canvas, sources, fills, names[Tier.PUBLIC], frame.bottom + 52)
    _draw_limit_names(canvas, {tier: names[tier] for tier in drawn_tiers}, frame.bottom + 70)
    for number, line in enumerate(caveat):
        canvas.text(0, caveat_y + _CAVEAT_LINE * number, line, fill=QUIET, size=_CAVEAT_SIZE)
    return canvas.svg()


def _height_at(offset_m: float, plane: PlaneMap, frame: Box) -> float:
    return (frame.top + frame.bottom) / 2 - offset_m / float(plane.offsets_m[-1]) * (frame.bottom - frame.top) / 2


def _contours(plane: PlaneMap, across: LogAxis, frame: Box) -> contourpy.ContourGenerator:
    """Of the logarithm of the share, on both sides of the axis, in the drawing's units."""
    offsets_m = [*-plane.offsets_m[:0:-1], *plane.offsets_m]
    shares = np.vstack([plane.shares[:0:-1], plane.shares])
    return contourpy.contour_generator(
        [across.at(each) for each in plane.ranges_m],
        [_height_at(each, plane, frame) for each in offsets_m],
        np.log(np.maximum(shares, plane.faintest_share / 100)),
        line_type="Separate",
        fill_type="OuterOffset",
    )


def _fills(plane: PlaneMap, limits: dict[Tier, float]) -> dict[float, str]:
    """By the share at which each starts: the faintest that is drawn, the limits, and factors of ten beyond them."""
    faintest, peak = plane.faintest_share, plane.shares.max()
    under = (10.0**power for power in range(math.floor(math.log10(faintest)), 0))
    over = (limits[Tier.OCCUPATIONAL] * 10**power for power in range(1, math.ceil(math.log10(peak))))
    shares = [each for each in (*under, *limits.values(), *over) if faintest <= each < peak]
    if not shares or shares[0] > 1.5 * faintest:
        shares.insert(0, faintest)
    blues, reds = iter(_UNDER_LIMITS), iter(_OVER_OCCUPATIONAL)

    def next_fill(share: float) -> str:
        if share < limits[Tier.PUBLIC]:
            return next(blues, _UNDER_LIMITS[-1])
        return _OVER_PUBLIC if share < limits[Tier.OCCUPATIONAL] else next(reds, _OVER_OCCUPATIONAL[-1])

    return {share: next_fill(share) for share in shares}


def _commands(lines: Iterable[Array]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line.tolist()) for line in lines)


def _draw_axes(canvas: Canvas, plane: PlaneMap, across: LogAxis, frame: Box) -> None:
    canvas.text(0, 13, "Distance from the beam axis, m", fill=QUIET)
    marks = []
    for range_m in across.ticks(int(canvas.width / 55)):
        marks.append(f"M{across.at(range_m):.1f} {frame.bottom}v4")
        canvas.first_free(tick_label(range_m), [(across.at(range_m), frame.bottom + 16, "middle")], QUIET)
    widest_m = plane.offsets_m[-1]
    step_m = LogAxis(widest_m / 10, widest_m / 1.7, 0, 1).ticks(9)[-1]
    most = int(0.95 * widest_m / step_m)
    for count in range(-most, most + 1):
        y = _height_at(count * step_m, plane, frame)
        marks.append(f"M{frame.left} {y:.1f}h-4")
        canvas.first_free(display.plain(abs(count) * step_m, 3), [(frame.left - 7, y + 4, "end")], QUIET)
    canvas.path(f"M{frame.left} {frame.top}H{frame.right}V{frame.bottom}", RULE)
    canvas.path(f"M{frame.left} {frame.top}V{frame.bottom}H{frame.right}{''.join(marks)}", QUIET)
    canvas.text((frame.left + frame.right) / 2, frame.bottom + 31, "Distance from the antenna, m", "middle", QUIET)
    rims = [(frame.left, _height_at(side * plane.face.half_x_m, plane, frame)) for side in (1, -1)]
    canvas.line(rims, INK, stroke_width=4)
    above, below = (_height_at(side * plane.face.size_m, plane, frame) for side in (1, -1))
    for y in (above, below):
        canvas.line([(frame.left, y), (frame.right, y)], QUIET, stroke_width=0.7, stroke_dasharray="1.5 3")
    canvas.first_free("One diameter off axis", [(frame.left + 6, above - 4, "start")], QUIET, frame)


def _draw_safe_distances(canvas: Canvas, sources: Sources, across: LogAxis, frame: Box) -> None:
    axis_y = (frame.top + frame.bottom) / 2
    # One is named below the beam and the other above, as they may be close.
    leader_and_text_y = {
        Tier.PUBLIC: (frame.bottom - 18, frame.bottom - 6),
        Tier.OCCUPATIONAL: (frame.top + 17, frame.top + 13),
    }
    for tier, distance_m in estimate_on_axis(sources).safe_distance_m.items():
        if not across.low <= distance_m <= across.high:
            continue
        x, (leader_y, text_y) = across.at(distance_m), leader_and_text_y[tier]
        places = [(x, text_y, side) for side in ("middle", "end", "start")]
        if canvas.first_free(f"{display.rounded_up(distance_m, 3)} m", places, INK, frame):
            canvas.line([(x, axis_y), (x, leader_y)], INK, stroke_width=0.6)
        canvas.circle((x, axis_y), 3, stroke_width=1.4)


def _draw_shades(canvas: Canvas, sources: Sources, fills: dict[float, str], public_name: str, y: float) -> None:
    # Frequencies with different limits share no density scale.
    has_one_limit = len({each.public_limit_w_m2 for each in sources}) == 1
    unit = sources[0].public_limit_w_m2 / W_M2_PER_MW_CM2 if has_one_limit else 100
    canvas.text(0, y, "Over", fill=QUIET)
    x = 32.0
    for share, fill in fills.items():
        canvas.line([(x, y - 10), (x + 14, y - 10), (x + 14, y + 1), (x, y + 1)], QUIET, fill, stroke_width=0.4)
        canvas.text(x + 18, y, label := tick_label(share * unit))
        x += 28 + text_width(label, FONT_SIZE)
    canvas.text(x - 4, y, "mW/cm²" if has_one_limit else f"% of the {public_name}", fill=QUIET)


def _draw_limit_names(canvas: Canvas, names: dict[Tier, str], y: float) -> None:
    x = 0.0
    for tier, name in names.items():
        canvas.line([(x, y - 4), (x + 26, y - 4)], INK, stroke_width=1.1, stroke_dasharray=_LIMIT_DASHES[tier])
        canvas.text(x + 32, y, name.capitalize())
        x += 46 + text_width(name, FONT_SIZE)


def _wrapped(text: str, width: float) -> Iterator[str]:
    line, *words = text.split()
    for word in words:
        # A phone draws small type wider than its scale.
        if text_width(f"{line} {word}", _CAVEAT_SIZE) > 0.88 * width:
            yield line
            line = word
        else:
            line += f" {word}"
    yield line
