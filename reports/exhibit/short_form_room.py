"""Whether a short form has room for its plan, judged without laying it out. The sizes are those of exhibit.css."""

from collections.abc import Sequence
from itertools import accumulate

from stations.presentation.drawings.site_figures import PLAN_TITLE

from . import blocks as b
from .sign_layout import line_count

_WIDTH_PT, _TWO_PAGES_PT = 489, 2 * 666
# The title block and the certification. They are taken as fixed, so that a draft and its approval agree on the plan.
_OPENING_AND_CLOSING_PT = 235
_HEADING_PT, _FIGURE_PT = 24, 290
# Widths are known for the bold face, which is this much wider than the regular.
_BOLD = 1.04


def _text(runs: b.Line) -> str:
    return "".join(r if isinstance(r, str) else r.notation if isinstance(r, b.Formula) else r.text for r in runs)


def _row_pt(cells: Sequence[b.Cell], columns: Sequence[b.Column]) -> float:
    counts = []
    for cell, start in zip(cells, accumulate((each.span for each in cells), initial=0), strict=False):
        width_pt = sum(each.width_percent for each in columns[start : start + cell.span]) / 100 * _WIDTH_PT - 6
        counts.append(sum(line_count(_text(line), 7.8 / _BOLD, width_pt) for line in cell.lines))
    return max(counts) * 9.75 + 3


def _height_pt(block: b.Block) -> float:
    if isinstance(block, b.Table):
        rows = filter(None, [block.header, *(row.cells for row in block.rows)])
        return 5 + sum(_row_pt(cells, block.columns) for cells in rows)
    if isinstance(block, b.Paragraph):
        size_pt = 8.2 if block.style is b.ParagraphStyle.NOTE else 9
        lines = _text(block.runs).split("\n")
        return 3 + 1.3 * size_pt * sum(line_count(line, size_pt / _BOLD, _WIDTH_PT) for line in lines)
    return _FIGURE_PT if isinstance(block, b.Figure) else _HEADING_PT


def with_plan_if_it_fits(blocks: list[b.Block], certification: Sequence[b.Block]) -> list[b.Block]:
    """Without the plan where that alone would take the form past two pages."""
    others = [each for each in blocks if not (isinstance(each, b.Figure) and each.caption.startswith(PLAN_TITLE))]
    if len(others) == len(blocks):
        return blocks
    height_pt = _OPENING_AND_CLOSING_PT + sum(_height_pt(x) for x in b.flattened(others) if x not in certification)
    return others if height_pt <= _TWO_PAGES_PT < height_pt + _FIGURE_PT else blocks
