"""The installer's plan: a fence with its corners numbered, its sides' lengths and the places of its signs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely

from stations.study import AntennaStudy, Study
from stations.study.plan.records import Corner, Fence

from . import plan_symbols as symbols
from .canvas import BLUE
from .plan_areas import Area, position
from .plan_details import antenna_shapes, extent_m
from .plan_key import draw_key
from .plan_labels import BESIDE, FAR, LABEL_SIZE, Label, LabelLayout
from .plan_names import antenna_names, building_names, fitted
from .plan_view import PlanView
from .typeface import text_width

# For three rows of the legend and a remark.
_FOOTER_HEIGHT = 68
_MAX_NUMBERED_CORNERS = 40
# Of the other antennas, and of the buildings.
_MAX_NAMED = 8
_SHORTEST_LABELED_SIDE = 40
# Of a long fence, whose signs would hide it.
_MAX_SIGNS_DRAWN = 400


@dataclass(frozen=True)
class MarkedFence:
    fence: Fence
    numbers: Sequence[int]
    # Each side's length, as lines of text.
    lengths: Sequence[tuple[str, ...]]
    signs: Sequence[Corner]


def setting_out_plan(
    study: Study,
    fences: Sequence[Fence],
    marked: Sequence[MarkedFence],
    areas: Sequence[Area],
    origin: AntennaStudy,
    size: tuple[float, float],
) -> str:
    """It frames the marked fences, or with none the antennas, the keep-out areas and every fence."""
    shapes = [shapely.Polygon(each.fence.corners) for each in marked]
    everything = [*antenna_shapes(study), *(a.shape for a in areas), *(shapely.Polygon(f.corners) for f in fences)]
    subject = shapely.GeometryCollection([shapely.Point(position(origin)), *(shapes or everything)])
    width, height = size[0], math.floor(size[1] - _FOOTER_HEIGHT)
    bounds = subject.buffer(0.04 * extent_m(subject)).bounds
    view = PlanView(bounds, width, (height, height), "Plan for setting out the fence and the signs")
    view.draw_levels(study.plan.buildings, areas)
    for fence in fences:
        view.draw(shapely.Polygon(fence.corners), symbols.FENCE if study.plan.fences else symbols.PROPOSED_FENCE)
    view.mark_antennas(study.antennas)
    if marked:
        view.mark(position(origin), symbols.DATUM)
    corners = list(_corners_to_number(marked))
    for _, corner in corners:
        view.mark(corner, symbols.CORNER)
    signs = [place for each in marked for place in each.signs]
    for place in signs[:: 1 + len(signs) // _MAX_SIGNS_DRAWN]:
        view.mark(place, symbols.SIGN)

    layout, at_origin = view.label_layout(), view.scale.at(*position(origin))
    labels = (Label(view.scale.at(*corner), (str(number),)) for number, corner in corners)
    numbered = sum(layout.place(label, BESIDE) or layout.place(label) for label in labels)
    for each in marked:
        _label_sides(view, layout, each)
    label = Label(at_origin, (fitted(origin.name),), BLUE)
    if not layout.place(label):
        layout.place(label, FAR, at_any_cost=True)
    antennas = [each.label for each in antenna_names(view, study) if each.label.at != at_origin]
    buildings = [each.label for each in building_names(view, study.plan, areas)]
    for others in (antennas, buildings):
        for label in others if len(others) <= _MAX_NAMED else ():
            layout.place(replace(label, lines=label.lines[:1]))
    canvas = view.finish(layout)
    is_partial = numbered < sum(len(each.numbers) for each in marked)
    remarks = ["Only some corners have room for their numbers. The others follow in order."] if is_partial else []
    canvas.height = draw_key(canvas, [], remarks, canvas.height)
    return canvas.svg()


def _corners_to_number(marked: Sequence[MarkedFence]) -> Iterator[tuple[int, Corner]]:
    total = sum(len(each.numbers) for each in marked)
    step = next((each for each in (1, 2, 5) if total <= each * _MAX_NUMBERED_CORNERS), 10)
    for each in marked:
        for number, corner in zip(each.numbers, each.fence.corners, strict=True):
            if (
                number == each.numbers[0]
                or number % step == 0
                or len(each.numbers) * len(marked) <= _MAX_NUMBERED_CORNERS
            ):
                yield number, corner


def _label_sides(view: PlanView, layout: LabelLayout, marked: MarkedFence) -> None:
    """Outside the middle of each side that is long enough to tell from its neighbors."""
    corners = [view.scale.at(*each) for each in marked.fence.corners]
    turn = 1 if shapely.LinearRing(corners).is_ccw else -1
    for ((x1, y1), (x2, y2)), lines in zip(pairwise([*corners, corners[0]]), marked.lengths, strict=True):
        if (length := math.hypot(x2 - x1, y2 - y1)) >= _SHORTEST_LABELED_SIDE:
            across, down = turn * (y2 - y1) / length, turn * (x1 - x2) / length
            half_width = max(text_width(line, LABEL_SIZE) for line in lines) / 2
            out = 10 + abs(across) * half_width + abs(down) * 13
            middle = ((x1 + x2) / 2 + across * out, (y1 + y2) / 2 + down * out)
            layout.place(Label(middle, lines, region=shapely.box(*view.frame)), gaps=())
