"""An SVG canvas that escapes all text and keeps labels off one another."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from .typeface import FAMILY, text_width

INK, QUIET, RULE, BLUE, RED, AMBER = "#14283c", "#55616e", "#d9dfe6", "#1a5c96", "#a11f1f", "#8a5a00"
FONT_SIZE = 11.5
_MAX_CROSSED_PLACES = 24
Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top
            and other.bottom <= self.bottom
        )

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]


def text_box(x: float, y: float, text: str, anchor: str = "start", size: float = FONT_SIZE) -> Box:
    width = text_width(text, size)
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    return Box(left - 3, y - size * 0.95, left + width + 3, y + size * 0.3)


def _attributes(style: dict[str, object]) -> str:
    return "".join(f' {name.replace("_", "-")}="{value}"' for name, value in style.items())


class Canvas:
    def __init__(self, width: float, height: float, description: str) -> None:
        self.width, self.height, self.description = width, height, description
        self._taken: list[Box] = []
        self._written: list[Box] = []
        self._leaders: list[Box] = []
        self._shapes: list[str] = []
        self._texts: list[str] = []

    def path(self, commands: str, stroke: str = INK, fill: str = "none", **style: object) -> None:
        self._shapes.append(f'<path d="{commands}" stroke="{stroke}" fill="{fill}"{_attributes(style)}/>')

    def line(self, points: Iterable[Point], stroke: str = INK, fill: str = "none", **style: object) -> None:
        steps = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
        self.path(f"M{steps}{'' if fill == 'none' else 'Z'}", stroke, fill, **style)

    def circle(self, center: Point, radius: float, stroke: str = INK, fill: str = "#fff", **style: object) -> None:
        self._shapes.append(
            f'<circle cx="{center[0]:.1f}" cy="{center[1]:.1f}" r="{radius:.1f}" stroke="{stroke}" '
            f'fill="{fill}"{_attributes(style)}/>'
        )

    def text(
        self, x: float, y: float, text: str, anchor: str = "start", fill: str = INK, size: float = FONT_SIZE
    ) -> None:
        self._taken.append(box := text_box(x, y, text, anchor, size))
        self._written.append(box)
        self._texts.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size:g}" fill="{fill}">'
            f"{escape(text)}</text>"
        )

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def reserve_line(self, points: Iterable[Point]) -> None:
        self._taken.extend(_boxes_along(points))

    def is_free(self, box: Box, within: Box | None = None) -> bool:
        frame = within or Box(0, 0, self.width, self.height)
        return frame.holds(box) and not any(box.overlaps(other) for other in self._taken)

    def first_free(
        self, text: str, places: Iterable[tuple[float, float, str]], fill: str = INK, within: Box | None = None
    ) -> Box | None:
        """Write the text at the first (x, y, anchor) that has room for it, if any has."""
        for x, y, anchor in places:
            if self.is_free(box := text_box(x, y, text, anchor), within):
                self.text(x, y, text, anchor, fill)
                return box
        return None

    def label(self, at: Point, text: str, fill: str = INK, within: Box | None = None) -> None:
        """Write the text in the nearest free place, with a leader if that is not next to the point."""
        box = self.first_free(text, self._label_places(at, text, within), fill, within)
        if box and (leader := _leader(at, box)):
            self.line(leader, fill, stroke_width=0.5)
            self._leaders.extend(_boxes_along(leader))

    def _label_places(self, at: Point, text: str, within: Box | None) -> Iterator[tuple[float, float, str]]:
        """Free places, first those where no leader and label would cross. A crowded drawing may have none such."""
        crossed: list[tuple[float, float, str]] = []
        for x, y, anchor in _places_around(at, max(self.width, self.height)):
            if len(crossed) == _MAX_CROSSED_PLACES:
                break
            if not self.is_free(box := text_box(x, y, text, anchor), within):
                continue
            if self._is_uncrossed(at, box):
                yield x, y, anchor
            else:
                crossed.append((x, y, anchor))
        yield from crossed

    def _is_uncrossed(self, at: Point, box: Box) -> bool:
        return not any(map(box.overlaps, self._leaders)) and not any(
            piece.overlaps(written) for piece in _boxes_along(_leader(at, box)) for written in self._written
        )

    def svg(self) -> SafeString:
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:g} {self.height:g}" '
            f'width="{self.width:g}" height="{self.height:g}" role="img" aria-label="{escape(self.description)}" '
            f'font-family="{FAMILY}">{"".join(self._shapes)}{"".join(self._texts)}</svg>'
        )


def _boxes_along(points: Iterable[Point]) -> Iterator[Box]:
    for (x1, y1), (x2, y2) in pairwise(points):
        pieces = 1 if x1 == x2 or y1 == y2 else math.ceil(math.hypot(x2 - x1, y2 - y1) / 14)
        cuts = [(x1 + (x2 - x1) * step / pieces, y1 + (y2 - y1) * step / pieces) for step in range(pieces + 1)]
        for (xa, ya), (xb, yb) in pairwise(cuts):
            yield Box(min(xa, xb) - 1, min(ya, yb) - 1, max(xa, xb) + 1, max(ya, yb) + 1)


def _leader(at: Point, box: Box) -> list[Point]:
    nearest = (min(max(at[0], box.left), box.right), min(max(at[1], box.top), box.bottom))
    return [at, nearest] if math.dist(at, nearest) > 11 else []


def _places_around(at: Point, farthest: float) -> Iterator[tuple[float, float, str]]:
    for radius in range(8, int(farthest), 8):
        count = 8 if radius < 30 else 24
        for step in range(count):
            angle = math.pi / 4 + 2 * math.pi * step / count
            across, up = math.cos(angle), math.sin(angle)
            anchor = "start" if across > 0.3 else "end" if across < -0.3 else "middle"
            yield at[0] + radius * across, at[1] - (radius + 4) * up + FONT_SIZE / 3, anchor
