"""Chooses the largest type in which a sign's words stay clear of its footer. The sizes are those of signs.css."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from stations.presentation.drawings.typeface import text_width

_BELOW_SIGNAL_WORD_PT = 612
_DIAGRAM_PT = 200
_HAZARD_WIDTH_PT, _CONDUCT_WIDTH_PT, _FOOTER_WIDTH_PT = 489, 465, 505
_LINE_HEIGHT = 1.22
_MAX_LINES_IN_A_PLAIN_FOOTER = 6


@dataclass(frozen=True)
class _Sizes:
    css_class: str
    symbol_pt: float
    hazard_pt: float
    conduct_pt: float


_LARGEST_FIRST = (
    _Sizes("", 157, 27, 21),
    _Sizes("full", 157, 27, 19),
    _Sizes("crowded", 157, 22, 15.5),
    _Sizes("packed", 113, 20, 14),
    _Sizes("brimming", 84, 17, 12),
)
_OF_A_LABEL = (_Sizes("label-page", 113, 22, 21), *_LARGEST_FIRST[-2:])


def line_count(text: str, size_pt: float, width_pt: float) -> int:
    """A word that is too long for any line starts a new one, and breaks where that is full."""
    count, used_pt = 0, math.inf
    for word in text.split(" "):
        word_pt = text_width(word, size_pt)
        used_pt += text_width(" ", size_pt) + word_pt
        if used_pt > width_pt:
            filled, used_pt = divmod(word_pt, width_pt - size_pt) if word_pt > width_pt else (0, word_pt)
            count += int(filled) + 1
    return count


def _height_pt(texts: Sequence[str], size_pt: float, width_pt: float, gap_pt: float) -> float:
    return sum(line_count(text, size_pt, width_pt) * size_pt * _LINE_HEIGHT + gap_pt for text in texts)


@dataclass(frozen=True)
class Footer:
    contact: str
    source: str
    station: str

    @property
    def is_long(self) -> bool:
        lines = [(self.contact, 15), (self.source, 12), (self.station, 12)]
        return sum(line_count(*line, _FOOTER_WIDTH_PT) for line in lines) > _MAX_LINES_IN_A_PLAIN_FOOTER

    def height_pt(self, footnote: str) -> float:
        contact_pt, others_pt = (11, 8.5) if self.is_long else (15, 12)
        return (
            18
            + _height_pt([self.contact], contact_pt, _FOOTER_WIDTH_PT, 2)
            + _height_pt([self.source, self.station], others_pt, _FOOTER_WIDTH_PT, 2)
            + _height_pt([footnote], 7.2, _FOOTER_WIDTH_PT, 0)
        )


def layout_class(hazard: str, conduct: Sequence[str], footer_pt: float, *, has_diagram: bool) -> str:
    room_pt = _BELOW_SIGNAL_WORD_PT - footer_pt - (_DIAGRAM_PT if has_diagram else 0)
    choices = _OF_A_LABEL if has_diagram else _LARGEST_FIRST
    for sizes in choices:
        hazard_pt = _height_pt([hazard], sizes.hazard_pt, _HAZARD_WIDTH_PT, 18)
        if sizes.symbol_pt + hazard_pt + _height_pt(conduct, sizes.conduct_pt, _CONDUCT_WIDTH_PT, 4) <= room_pt:
            return sizes.css_class
    return choices[-1].css_class
