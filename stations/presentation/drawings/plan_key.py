"""What stands under a plan: its scale, the meaning of its symbols, and the names that its numbers stand for."""

import math
from collections.abc import Iterator, Sequence

import shapely

from .canvas import INK, QUIET, Box, Canvas
from .plan_symbols import WHITE, Style, Symbol, draw_shape, draw_symbol
from .scaled import Scale, scale_bars
from .typeface import text_width

_SIZE = 10
_LEGEND_ROW, _KEY_ROW = 15, 13
_SCALE_WIDTH, _SWATCH_WIDTH = 175, 23
_MAX_COLUMNS, _FEW_ROWS = 4, 10


def north_arrow_box(frame: Box) -> Box:
    return Box(frame.right - 28, frame.top + 2, frame.right - 2, frame.top + 56)


def draw_north_arrow(canvas: Canvas, frame: Box) -> None:
    box = north_arrow_box(frame)
    x, y = (box.left + box.right) / 2, box.top + 15
    canvas.line(box.corners, "none", WHITE)
    canvas.line([(x, y), (x - 6, y + 24), (x, y + 18), (x + 6, y + 24)], INK, INK)
    canvas.text(x, y - 3, "N", "middle")
    canvas.text(x, y + 36, "true", "middle", size=_SIZE)


def _legend_places(entries: Sequence[Style | Symbol], width: float) -> Iterator[tuple[float, int]]:
    """The left edge and the row of each."""
    x, row = float(_SCALE_WIDTH), 0
    for entry in entries:
        entry_width = _SWATCH_WIDTH + text_width(entry.meaning, _SIZE)
        if x + entry_width > width:
            x, row = _SCALE_WIDTH, row + 1
        yield x, row
        x += entry_width + 9


def legend_height(entries: Sequence[Style | Symbol], width: float) -> float:
    return 6 + _LEGEND_ROW * max(2, *(row + 1 for _, row in _legend_places(entries, width)))


def draw_legend(canvas: Canvas, scale: Scale, entries: Sequence[Style | Symbol], top: float) -> float:
    """Returns where it ends."""
    scale_bars(canvas, scale, 2, top + 15)
    for entry, (x, row) in zip(entries, _legend_places(entries, canvas.width), strict=True):
        y = top + 16 + row * _LEGEND_ROW
        if isinstance(entry, Symbol):
            draw_symbol(canvas, (x + 12, y - 3.5), entry)
        else:
            is_area = entry.fill != "none" or entry.hatch_slopes
            line = shapely.LineString([(x, y - 3.5), (x + 19, y - 3.5)])
            swatch = shapely.box(x, y - 9, x + 18, y + 2) if is_area else line
            draw_shape(canvas, swatch, entry, Box(0, top, canvas.width, math.ceil(y) + 9))
        canvas.text(x + _SWATCH_WIDTH, y, entry.meaning, fill=QUIET, size=_SIZE)
    return top + legend_height(entries, canvas.width)


def cut_in_the_middle(name: str, width: float, size: float) -> str:
    """Long names tend to differ at their ends."""
    shown, kept = name, len(name)
    while text_width(shown, size) > width and kept > 2:
        kept -= 1
        shown = f"{name[: kept // 2].rstrip()}…{name[kept // 2 - kept :].lstrip()}"
    return shown


def draw_key(canvas: Canvas, entries: Sequence[tuple[str, str]], remarks: Sequence[str], top: float) -> float:
    """Each number with its name, down the columns, and then the remarks. Returns where it ends."""
    if entries:
        tag_width = max(text_width(tag, _SIZE) for tag, _ in entries) + 5
        widest = tag_width + max(text_width(name, _SIZE) for _, name in entries) + 8
        columns = min(_MAX_COLUMNS, max(int(canvas.width // widest), math.ceil(len(entries) / _FEW_ROWS)))
        rows, column_width = math.ceil(len(entries) / columns), canvas.width / columns
        for index, (tag, name) in enumerate(entries):
            x, y = 2 + index // rows * column_width, top + _KEY_ROW * (1 + index % rows)
            canvas.text(x, y, tag, fill=QUIET, size=_SIZE)
            canvas.text(x + tag_width, y, cut_in_the_middle(name, column_width - tag_width - 8, _SIZE), size=_SIZE)
        top += _KEY_ROW * rows
    for remark in remarks:
        top += _KEY_ROW
        canvas.text(2, top, remark, fill=QUIET, size=_SIZE)
    return top + 4
