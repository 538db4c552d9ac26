"""The rows of an exhibit's tables, each with the lines that its cells wrapped onto."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ...found import Stated
from ...text.lines import Cell, Line

# In characters. A cell of a scan may start a little before its column.
_SLACK = 1.5
_LABEL_COLUMN_CHARACTERS = 8
_MOST_SHOWN = 160
# Text that is saved from a draft has these among its lines.
_WATERMARK_LETTER = re.compile("[DRAFT]")
_FINDINGS_HEADING = re.compile(r"\d+\s+Findings")
_CHANGES_HEADING = re.compile(r"\d*\s*Changes since the last approval")
_AFTER_THE_CHANGES = re.compile(r"\d*\s*Basis and (?:limits|inputs)$|Parameter\s+Symbol")

_APPENDIX_HEADING = re.compile(r"[\d.]*\s*Appendix\W*diffraction\s*cross\W*check", re.IGNORECASE)
_APPENDIX_OPENING = re.compile(r"This\s*appendix\s*is\s*for\s*information", re.IGNORECASE)
_STUDY_TITLE = "Radiation Hazard Study"


@dataclass
class Row:
    page: int
    label: str
    cells: list[Cell]
    # The last lines before it that have no label, where the upper lines of a heading stand.
    above: list[Line]

    @property
    def text(self) -> str:
        """Of its cells, line by line."""
        return " ".join(cell.text for cell in self.cells)

    def texts(self, lefts: Sequence[float]) -> list[str]:
        return texts_by_column(self.cells, lefts)

    def stated(self, text: str, cell_text: str) -> Stated:
        return Stated(text.replace(",", ""), f"{self.label} {cell_text}"[:_MOST_SHOWN], self.page)


def texts_by_column(cells: Sequence[Cell], lefts: Sequence[float]) -> list[str]:
    """`lefts` are where the columns start."""
    edges = zip(lefts, [*lefts[1:], float("inf")], strict=True)
    return [" ".join(cell.text for cell in cells if left <= cell.left + _SLACK < right) for left, right in edges]


def without_changes(lines: Sequence[Line]) -> list[Line]:
    """Without a modification's table of changes, whose earlier values would pass for this study's."""
    start = None
    for index, line in enumerate(lines):
        # The last such heading counts, as the preparer's introduction may use the same words.
        if _CHANGES_HEADING.fullmatch(line.text):
            start = index
        elif start is not None and _AFTER_THE_CHANGES.match(line.text):
            return [*lines[:start], *lines[index:]]
    return list(lines)


def without_appendix(lines: Sequence[Line]) -> list[Line]:
    """Without the diffraction cross-check, whose figures would pass for the Bulletin's. It ends its study."""
    kept, is_in_appendix = [], False
    for index, line in enumerate(lines):
        if _APPENDIX_HEADING.fullmatch(line.text):
            # The preparer's notes may use the heading's words. A letter of the watermark may follow the real one.
            is_in_appendix = any(_APPENDIX_OPENING.match(each.text) for each in lines[index + 1 : index + 4])
        elif line.text == _STUDY_TITLE:
            is_in_appendix = False
        if not is_in_appendix:
            kept.append(line)
    return kept


def title_block_of(lines: Sequence[Line]) -> list[Line]:
    """What follows it may name another station, as a neighboring building's name can."""
    return list(takewhile(lambda line: not _FINDINGS_HEADING.fullmatch(line.text), lines))


def rows_in(lines: Sequence[Line]) -> list[Row]:
    margins: dict[int, float] = {}
    for line in lines:
        margins[line.page] = min(line.cells[0].left, margins.get(line.page, line.cells[0].left))
    rows: list[Row] = []
    unlabeled: list[Line] = []
    for line in without_changes(lines):
        if _WATERMARK_LETTER.fullmatch(line.text):
            continue
        first, *rest = line.cells
        has_label = first.left < margins[line.page] + _LABEL_COLUMN_CHARACTERS
        if has_label and (not rows or not first.text[0].islower()):
            rows.append(Row(line.page, first.text, rest, unlabeled))
        elif has_label:
            rows[-1].label += f" {first.text}"
            rows[-1].cells += rest
        elif rows:
            rows[-1].cells += line.cells
        unlabeled = [] if has_label else [*unlabeled, line]
    return rows
