"""The room that words take on the sheet. The sizes are those of installer_sheet.css."""

from collections.abc import Sequence

from ..sign_layout import line_count

WIDTH_PT = 540
# Ten inches, less a line for what these estimates may miss.
HEIGHT_PT = 712
TITLE_PT, HEADING_PT = 20, 16
# The plan is as wide as the page.
PLAN_WIDTH = 750
PLAN_UNITS_PER_PT = PLAN_WIDTH / WIDTH_PT
_SIZE_PT, _LINE_PT = 7.8, 9.8
_AFTER_PARAGRAPH_PT, _ROW_PADDING_PT, _CELL_PADDING_PT = 2, 2.4, 6


def paragraphs_pt(texts: Sequence[str], width_pt: float = WIDTH_PT) -> float:
    return sum(line_count(text, _SIZE_PT, width_pt) * _LINE_PT + _AFTER_PARAGRAPH_PT for text in texts if text)


def row_pt(texts: Sequence[str], percents: Sequence[float]) -> float:
    widths_pt = (WIDTH_PT * percent / 100 - _CELL_PADDING_PT for percent in percents)
    lines = max(line_count(text, _SIZE_PT, width_pt) for text, width_pt in zip(texts, widths_pt, strict=True))
    return lines * _LINE_PT + _ROW_PADDING_PT
