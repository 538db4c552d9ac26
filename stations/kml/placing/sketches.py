"""Small drawings for the preview, with north at the top."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from django.utils.safestring import SafeString

from stations.exposure.display import plain, shortened
from stations.presentation.drawings.canvas import BLUE, INK, QUIET, RED, Canvas, Point
from stations.study.plan.records import Corner, SitePlan

from .features import Feature

_THUMBNAIL_SIZE = 96
_OVERVIEW_SIZE = (440, 300)
_LEAST_SPAN_M = 10.0
_MAX_LABELS = 30
_TINT = "#1a5c9622"


class _Sketch:
    def __init__(self, size: tuple[int, int], margin: int, shown: Iterable[Corner], description: str) -> None:
        self.canvas = Canvas(*size, description)
        corners_m = np.array(list(shown))
        self._middle_m = (corners_m.min(axis=0) + corners_m.max(axis=0)) / 2
        spans_m = np.maximum(np.ptp(corners_m, axis=0), _LEAST_SPAN_M)
        self.px_per_m = float(((np.array(size) - 2 * margin) / spans_m).min())

    def at(self, corner: Corner) -> Point:
        across, up = (np.array(corner) - self._middle_m) * self.px_per_m
        return self.canvas.width / 2 + across, self.canvas.height / 2 - up

    def feature(self, feature: Feature) -> None:
        if feature.outline:
            self.canvas.line(map(self.at, _corners(feature)), BLUE, _TINT, stroke_width=1.5)
            for hole_m in feature.piece.holes_m:
                self.canvas.line(map(self.at, hole_m.tolist()), BLUE, "#fff")
        else:
            self.canvas.circle(self.at(feature.place), 3.5, BLUE, stroke_width=2)

    def antennas(self, places: Iterable[Corner]) -> None:
        for place in set(places):
            self.canvas.circle(self.at(place), 2.5, RED, RED)


def _corners(feature: Feature) -> Sequence[Corner]:
    return feature.outline.as_building.corners if feature.outline else [feature.place]


def thumbnail(feature: Feature, antennas: Mapping[str, Corner]) -> SafeString:
    """With the antennas, unless they are so far that the outline would be a speck."""
    is_close = not feature.outline or feature.distance_m < feature.shape.length / 2
    shown = [*_corners(feature), *([(0.0, 0.0)] if is_close else [])]
    sketch = _Sketch((_THUMBNAIL_SIZE, _THUMBNAIL_SIZE), 8, shown, f"A drawing of {feature.name}")
    sketch.feature(feature)
    sketch.antennas(antennas.values())
    return sketch.canvas.svg()


def overview(features: Sequence[Feature], plan: SitePlan, antennas: Mapping[str, Corner]) -> SafeString:
    """The file's shapes over what is drawn already."""
    framed = [each for each in features if not each.piece.is_doubtful] or features
    shown = [(0.0, 0.0), *antennas.values(), *(corner for each in framed for corner in _corners(each))]
    sketch = _Sketch(_OVERVIEW_SIZE, 30, shown, "The file's outlines and places, around the station's antennas")
    for corners in [each.corners for each in plan.buildings] + [each.corners for each in plan.fences]:
        sketch.canvas.line(map(sketch.at, [*corners, corners[0]]), QUIET, stroke_dasharray="3 3")
    for feature in features:
        sketch.feature(feature)
    sketch.antennas(antennas.values())
    _scale_bar(sketch)
    labels = [(_corners(each)[0], str(each.number), BLUE) for each in framed]
    labels += [(place, shortened(name, 12), RED) for name, place in antennas.items()]
    for corner, text, color in labels if len(labels) <= _MAX_LABELS else ():
        sketch.canvas.label(sketch.at(corner), text, color)
    return sketch.canvas.svg()


def _scale_bar(sketch: _Sketch) -> None:
    length_m = 10.0 ** math.floor(math.log10(150 / sketch.px_per_m))
    end, y = 10 + length_m * sketch.px_per_m, sketch.canvas.height - 10
    sketch.canvas.line([(10, y - 4), (10, y), (end, y), (end, y - 4)], INK)
    sketch.canvas.text(end + 6, y + 1, f"{plain(length_m)} m")
