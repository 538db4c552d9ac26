"""An exhibit as a typed document. The HTML, the PDF and the Word file are all written from it.

Every string here is plain text, which a writer escapes. Only a figure's drawing is markup.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import count
from typing import TypeVar

Item = TypeVar("Item")
# In a drawing's own units.
FIGURE_WIDTH = 680
# A longer table is split, so that it can be laid out in pieces.
ROWS_PER_TABLE = 120


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Emphasis:
    text: str


@dataclass(frozen=True)
class Minor:
    """A qualifier in smaller type, such as the frequency under a density."""

    text: str


@dataclass(frozen=True)
class Formula:
    """Set in the line. `stations.exposure.steps` gives the notation."""

    notation: str


Run = str | Strong | Emphasis | Minor | Formula
Line = Sequence[Run]


@dataclass(frozen=True)
class Section:
    """A heading. `numbered` gives it its number."""

    title: str
    number: int = 0


@dataclass(frozen=True)
class Subsection:
    title: str


class ParagraphStyle(StrEnum):
    BODY = "body"
    # It stays with the block that follows.
    LEAD_IN = "lead-in"
    NOTE = "note"
    # A person typed it, and its line breaks are kept.
    TYPED = "typed"


@dataclass(frozen=True)
class Paragraph:
    runs: Line
    style: ParagraphStyle = ParagraphStyle.BODY


@dataclass(frozen=True)
class Equation:
    notation: str
    # Such as "(eq. 13)", or empty.
    reference: str = ""


@dataclass(frozen=True)
class Equations:
    """Displayed, with stacked fractions."""

    equations: Sequence[Equation]


@dataclass(frozen=True)
class Column:
    width_percent: float
    is_numeric: bool = False
    # What it holds, where a reviewer's pinned comment needs to know: "antenna", "parameter", "symbol" or "formula".
    holds: str = ""


@dataclass(frozen=True)
class Cell:
    lines: Sequence[Line]
    span: int = 1
    is_shaded: bool = False


@dataclass(frozen=True)
class Row:
    """Its first cell is its heading, except in a table of signatures. A row of one cell heads the rows below it."""

    cells: Sequence[Cell]
    has_rule_above: bool = False


class TableStyle(StrEnum):
    PLAIN = "plain"
    # Slightly smaller type, for many columns.
    DENSE = "dense"
    SIGNATURES = "signatures"


@dataclass(frozen=True)
class Table:
    """The widths add up to 100. The header, if there is one, repeats on each page."""

    columns: Sequence[Column]
    header: Sequence[Cell]
    rows: Sequence[Row]
    style: TableStyle = TableStyle.PLAIN
    stays_whole: bool = False


@dataclass(frozen=True)
class Figure:
    """`svg` is a drawing from `Canvas`, whose `aria-label` describes it. It prints at the width of the text."""

    svg: str
    caption: str
    number: int = 0


@dataclass(frozen=True)
class Together:
    """Blocks that stay on one page."""

    blocks: Sequence["Block"]


Block = Section | Subsection | Paragraph | Equations | Table | Figure | Together
# Labels with their values, which may have line breaks.
Facts = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Cover:
    """A page before the first, which also has the exhibit's label, title and title block."""

    logo_png: bytes
    firm_name: str
    firm_address: str
    facts: Facts


@dataclass(frozen=True)
class Margins:
    """What every page carries, besides "Page n of m"."""

    head: str
    state: str
    foot: str
    marking: str


@dataclass(frozen=True)
class Exhibit:
    """One exhibit of a set. It counts its own pages, sections and figures."""

    key: str
    label: str
    title: str
    # For the file's properties.
    document_title: str
    author: str
    title_block: Facts
    margins: Margins
    blocks: Sequence[Block]
    is_draft: bool
    is_short_form: bool = False
    cover: Cover | None = None
    # Stands out under the title block. An editable copy says here what it is.
    notice: str = ""


def cell(*runs: Run, span: int = 1, is_shaded: bool = False) -> Cell:
    """A cell of one line."""
    return Cell([runs], span, is_shaded)


def row(*cells: Cell | Run, has_rule_above: bool = False) -> Row:
    return Row([each if isinstance(each, Cell) else cell(each) for each in cells], has_rule_above)


def header(*cells: Cell | Run) -> Sequence[Cell]:
    return row(*cells).cells


def paragraph(*runs: Run) -> Paragraph:
    return Paragraph(runs)


def lead_in(*runs: Run) -> Paragraph:
    return Paragraph(runs, ParagraphStyle.LEAD_IN)


def note(*runs: Run) -> Paragraph:
    return Paragraph(runs, ParagraphStyle.NOTE)


def chunks(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


def numbered(blocks: Iterable[Block]) -> list[Block]:
    sections, figures = count(1), count(1)

    def with_number(block: Block) -> Block:
        if isinstance(block, Together):
            return Together([with_number(each) for each in block.blocks])
        if isinstance(block, Section | Figure):
            return replace(block, number=next(sections if isinstance(block, Section) else figures))
        return block

    return [with_number(block) for block in blocks]


def flattened(blocks: Sequence[Block]) -> Iterator[Block]:
    """Every block but `Together`, in order."""
    for block in blocks:
        if isinstance(block, Together):
            yield from flattened(block.blocks)
        else:
            yield block
