"""An exhibit's blocks as paragraphs and tables."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from reports.exhibit.blocks import (
    Block,
    Equations,
    Figure,
    Paragraph,
    ParagraphStyle,
    Section,
    Subsection,
    Table,
    Together,
)

from . import equations, pictures
from .package import WordPackage
from .tables import table_xml
from .text import field, paragraph, run, runs

_PARAGRAPH_STYLES = {
    ParagraphStyle.BODY: "BodyText",
    ParagraphStyle.LEAD_IN: "LeadIn",
    ParagraphStyle.NOTE: "Note",
    ParagraphStyle.TYPED: "BodyText",
}


class Body:
    """Writes the exhibits of one file, in order. `after_block` is called once for each block that is written."""

    def __init__(self, package: WordPackage, after_block: Callable[[], None]) -> None:
        self._package, self._after_block = package, after_block
        self._last_figure_number = 0

    def blocks(self, blocks: Sequence[Block]) -> Iterator[str]:
        follows_table = False
        for block, keeps_with_next in _with_keeping(blocks):
            # Word joins two tables that touch.
            if follows_table and isinstance(block, Table):
                yield paragraph("Spacer", keeps_with_next=True)
            yield from self._block(block, keeps_with_next)
            follows_table = isinstance(block, Table)
            self._after_block()

    def _block(self, block: Block, keeps_with_next: bool) -> Iterator[str]:
        match block:
            case Section(title):
                yield paragraph("Heading1", run(title))
            case Subsection(title):
                yield paragraph("Heading2", run(title))
            case Paragraph(line, style):
                content = runs(line, equations.in_line)
                yield paragraph(_PARAGRAPH_STYLES[style], content, keeps_with_next=keeps_with_next)
            case Equations(displayed):
                for each in displayed:
                    content = equations.displayed(each.notation, each.reference)
                    yield paragraph("Equation", content, keeps_with_next=keeps_with_next)
            case Table() if block.header or block.rows:
                yield table_xml(block, keeps_with_next=keeps_with_next)
            case Figure(svg):
                yield paragraph("Figure", pictures.drawing(self._package, svg))
                yield paragraph("Caption", self._caption(block), keeps_with_next=keeps_with_next)

    def _caption(self, figure: Figure) -> str:
        restart = "" if figure.number == self._last_figure_number + 1 else rf" \r {figure.number}"
        self._last_figure_number = figure.number
        number = field(rf"SEQ Figure \* ARABIC{restart}", run(str(figure.number), "Strong"), "Strong")
        return run("Figure ", "Strong") + number + run(". ", "Strong") + run(figure.caption)


def _with_keeping(
    blocks: Sequence[Block], *, are_together: bool = False, last_keeps: bool = False
) -> Iterator[tuple[Block, bool]]:
    """Every block but `Together`, and whether it stays on the page of the next."""
    for number, block in enumerate(blocks, 1):
        keeps_with_next = last_keeps if number == len(blocks) else are_together
        if isinstance(block, Together):
            yield from _with_keeping(block.blocks, are_together=True, last_keeps=keeps_with_next)
        elif isinstance(block, Table) and are_together:
            yield replace(block, stays_whole=True), keeps_with_next
        else:
            yield block, keeps_with_next
