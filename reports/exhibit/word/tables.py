"""Tables, whose rules and padding come from a table style and whose type comes from paragraph styles."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from reports.exhibit.blocks import Cell, Column, Row, Table, TableStyle

from .formula_text import formula_runs
from .markup import TEXT_WIDTH_TWIPS
from .text import paragraph, runs

# The table's style, and how the names of its paragraphs' styles begin.
_STYLES = {
    TableStyle.PLAIN: ("ExhibitTable", "Table"),
    TableStyle.DENSE: ("DenseTable", "Dense"),
    TableStyle.SIGNATURES: ("SignatureTable", "Signature"),
}
# Bits that say which parts of a table style apply.
_LOOK_HEADER_ROW, _LOOK_ROW_HEADINGS = 0x20, 0x80
_RULE_ABOVE = '<w:tcBorders><w:top w:val="single" w:sz="6" w:space="0" w:color="14283C"/></w:tcBorders>'
_SHADING = '<w:shd w:val="clear" w:color="auto" w:fill="E9E9E9"/>'


def table_xml(table: Table, *, keeps_with_next: bool) -> str:
    grid = "".join(f'<w:gridCol w:w="{_width_twips([column])}"/>' for column in table.columns)
    look = _LOOK_HEADER_ROW if table.header else 0
    if table.style is not TableStyle.SIGNATURES:
        look |= _LOOK_ROW_HEADINGS
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{_STYLES[table.style][0]}"/>'
        f'<w:tblW w:w="5000" w:type="pct"/><w:tblLayout w:type="fixed"/>'
        f'<w:tblLook w:val="{look:04X}"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(_rows(table, keeps_with_next))}</w:tbl>"
    )


def _width_twips(columns: Sequence[Column]) -> int:
    return sum(round(TEXT_WIDTH_TWIPS * column.width_percent / 100) for column in columns)


def _rows(table: Table, last_keeps_with_next: bool) -> Iterator[str]:
    """Word has no setting that keeps a table whole: each row is kept with the next."""
    if table.header:
        yield _row(table, Row(table.header), is_header=True, keeps_with_next=True)
    for number, row in enumerate(table.rows, 1):
        heads_rows = len(row.cells) == 1 < len(table.columns)
        # The last row is never alone on a page.
        is_tied = table.stays_whole or heads_rows or number == len(table.rows) - 1
        keeps = last_keeps_with_next if number == len(table.rows) else is_tied
        yield _row(table, row, is_header=False, keeps_with_next=keeps)


def _row(table: Table, row: Row, *, is_header: bool, keeps_with_next: bool) -> str:
    cells = []
    for cell, start in zip(row.cells, accumulate((each.span for each in row.cells), initial=0), strict=False):
        columns = table.columns[start:] if len(row.cells) == 1 else table.columns[start : start + cell.span]
        role = "Heading" if is_header else "Text"
        style = f"{_STYLES[table.style][1]}{role}{_alignment(columns)}"
        contents = [runs(line, formula_runs) for line in cell.lines] or [""]
        lines = "".join(paragraph(style, content, keeps_with_next=keeps_with_next) for content in contents)
        cells.append(f"<w:tc>{_cell_properties(cell, columns, row.has_rule_above)}{lines}</w:tc>")
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' if is_header else ''}</w:trPr>{''.join(cells)}</w:tr>"


def _alignment(columns: Sequence[Column]) -> str:
    if not columns[0].is_numeric:
        return ""
    return "Center" if len(columns) > 1 else "Right"


def _cell_properties(cell: Cell, columns: Sequence[Column], has_rule_above: bool) -> str:
    span = f'<w:gridSpan w:val="{len(columns)}"/>' if len(columns) > 1 else ""
    rule, shading = _RULE_ABOVE if has_rule_above else "", _SHADING if cell.is_shaded else ""
    return f'<w:tcPr><w:tcW w:w="{_width_twips(columns)}" w:type="dxa"/>{span}{rule}{shading}</w:tcPr>'
