"""Finds places for a plan's labels, clear of one another, of its symbols and, where it can, of its lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from .canvas import INK, Box, Canvas, Point
from .plan_symbols import WHITE
from .typeface import text_width

Array = NDArray[np.float64]

LABEL_SIZE = 10.5
_LINE_HEIGHT = 13.5
# From a place to the edge of its label, in pixels.
BESIDE, NEAR, FAR = (6, 10, 15), (6, 10, 16, 24, 34, 46, 60, 76), (6, 16, 28, 42, 58, 76, 96, 120, 150, 190, 240, 300)
_DIRECTIONS = np.array([(math.cos(a), -math.sin(a)) for a in math.pi / 4 + np.arange(24) * math.pi / 12])
_SHORTEST_LEADER = 11
# What each fault is worth, in pixels of distance.
_ON_A_LINE, _CROSSING_LEADERS, _ACROSS_ITS_OUTLINE, _ON_A_FENCE, _LEADER_UNDER_A_LABEL = 22, 30, 90, 200, 1000


@dataclass(frozen=True)
class Label:
    """In pixels."""

    at: Point
    lines: tuple[str, ...]
    color: str = INK
    # Of a building. A label that lies inside it needs no leader.
    region: BaseGeometry | None = None


@dataclass(frozen=True)
class PlacedLabel:
    label: Label
    box: Box
    leader: tuple[Point, ...]


class LabelLayout:
    def __init__(self, frame: Box, symbols: Sequence[Box], fences: BaseGeometry, lines: BaseGeometry) -> None:
        self.placed: list[PlacedLabel] = []
        self._frame, self._fences, self._lines = frame, fences, lines
        self._taken: Array = np.array(symbols, dtype=float).reshape(-1, 4)
        self._leaders: list[BaseGeometry] = []
        self._written: list[BaseGeometry] = []
        shapely.prepare([fences, lines])

    def place(self, label: Label, gaps: Sequence[float] = NEAR, *, at_any_cost: bool = False) -> bool:
        """Whether there was room. At any cost, its leader may pass under another label."""
        boxes, costs = self._free_boxes(label, gaps)
        if not len(boxes):
            return False
        shapes, ends = np.asarray(shapely.box(*boxes.T)), np.clip(label.at, boxes[:, :2], boxes[:, 2:])
        leaders = np.asarray(shapely.linestrings(np.stack([np.broadcast_to(label.at, ends.shape), ends], axis=1)))
        has_leader = costs >= _SHORTEST_LEADER
        if label.region is not None:
            is_inside = shapely.covers(label.region, shapes)
            has_leader &= ~is_inside
            costs += _ACROSS_ITS_OUTLINE * (~is_inside & shapely.intersects(label.region, shapes))
        costs += _ON_A_FENCE * shapely.intersects(self._fences, shapes)
        costs += _ON_A_LINE * shapely.intersects(self._lines, shapes)
        costs += _CROSSING_LEADERS * (has_leader & _meet(leaders, self._leaders))
        costs += _LEADER_UNDER_A_LABEL * ((has_leader & _meet(leaders, self._written)) | _meet(shapes, self._leaders))
        best = int(costs.argmin())
        if costs[best] >= _ON_A_FENCE and not at_any_cost:
            return False
        leader = (label.at, tuple(ends[best])) if has_leader[best] else ()
        self.placed.append(PlacedLabel(label, Box(*boxes[best]), leader))
        self._taken = np.vstack([self._taken, boxes[best]])
        self._written.append(shapes[best])
        if leader:
            self._leaders.append(leaders[best])
        return True

    def _free_boxes(self, label: Label, gaps: Sequence[float]) -> tuple[Array, Array]:
        """With the distance to each."""
        width = max(text_width(line, LABEL_SIZE) for line in label.lines) + 3
        half = np.array([width, _LINE_HEIGHT * len(label.lines)]) / 2
        # A box slides along its own edge as the direction turns, so that its nearest part keeps the gap.
        slides = np.clip(_DIRECTIONS * 2, -1, 1) * half
        offsets = (np.array(gaps)[:, None, None] * _DIRECTIONS + slides).reshape(-1, 2)
        distances = np.repeat(np.array(gaps, dtype=float), len(_DIRECTIONS))
        if label.region is not None:
            offsets, distances = np.vstack([(0, 0), offsets]), np.append(0, distances)
        boxes = np.hstack([label.at + offsets - half, label.at + offsets + half])
        is_inside = (boxes[:, :2] >= self._frame[:2]).all(axis=1) & (boxes[:, 2:] <= self._frame[2:]).all(axis=1)
        boxes, distances = boxes[is_inside], distances[is_inside]
        left, top, right, bottom = boxes.T[:, :, None]
        taken = self._taken.T
        is_free = ~((left < taken[2]) & (taken[0] < right) & (top < taken[3]) & (taken[1] < bottom)).any(axis=1)
        return boxes[is_free], distances[is_free]

    def draw_leaders(self, canvas: Canvas) -> None:
        for each in self.placed:
            if each.leader:
                canvas.line(each.leader, WHITE, stroke_width=2.2)
                canvas.line(each.leader, each.label.color, stroke_width=0.7)

    def draw(self, canvas: Canvas) -> None:
        """Each label is on white, over the hatching and the leaders."""
        for each in self.placed:
            canvas.line(each.box.corners, "none", WHITE)
            for index, line in enumerate(each.label.lines):
                x = (each.box.left + each.box.right - text_width(line, LABEL_SIZE)) / 2 + 0.5
                y = each.box.top + _LINE_HEIGHT * index + LABEL_SIZE
                canvas.text(x, y, line, fill=each.label.color, size=LABEL_SIZE)


def _meet(shapes: NDArray[np.object_], others: Sequence[BaseGeometry]) -> NDArray[np.bool_]:
    meets = np.zeros(len(shapes), dtype=bool)
    meets[shapely.STRtree(others).query(shapes, "intersects")[0]] = True
    return meets
