"""Typed documents as HTML, for the preview and for the PDF."""

import base64
from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate
from typing import assert_never

from django.utils.safestring import SafeString, mark_safe

from stations.presentation.calculations.typeset import spoken, typeset

from . import blocks as b
from .pdf.pieces import PIECE_MARK
from .templating import render_template

_RUN_TAGS = {b.Strong: "b", b.Emphasis: "i", b.Minor: "small"}


def html_of(exhibits: Sequence[b.Exhibit], stylesheets: Sequence[str] = ()) -> str:
    first = exhibits[0]
    context = {
        "document_title": first.document_title,
        "author": first.author,
        "is_draft": first.is_draft,
        "stylesheets": stylesheets,
        "exhibits": [(each, _logo_address(each.cover), _body(each.blocks)) for each in exhibits],
    }
    return render_template("document", context)


def _logo_address(cover: b.Cover | None) -> str:
    return f"data:image/png;base64,{base64.b64encode(cover.logo_png).decode()}" if cover and cover.logo_png else ""


def _body(blocks: Sequence[b.Block]) -> SafeString:
    html = []
    for before, block in zip([None, *blocks], blocks, strict=False):
        if isinstance(before, b.Table | b.Figure) and not isinstance(block, b.Paragraph):
            html.append(PIECE_MARK)
        html.append(_block(block))
    return mark_safe("".join(html))


def _block(block: b.Block) -> str:
    match block:
        case b.Section():
            return f'<h2 data-number="{block.number}">{escape(block.title)}</h2>'
        case b.Subsection():
            return f"<h3>{escape(block.title)}</h3>"
        case b.Paragraph():
            return f"<p{_classes(block.style if block.style != b.ParagraphStyle.BODY else '')}>{_line(block.runs)}</p>"
        case b.Equations():
            return f'<p class="equations">{" ".join(map(_equation, block.equations))}</p>'
        case b.Table():
            return "".join(_table(block))
        case b.Figure():
            caption = f"<b>Figure {block.number}.</b> {escape(block.caption)}"
            return f"<figure>{block.svg}<figcaption>{caption}</figcaption></figure>"
        case b.Together():
            return f'<section class="whole">{"".join(map(_block, block.blocks))}</section>'
        case _:
            assert_never(block)


def _classes(*names: str) -> str:
    return f' class="{" ".join(filter(None, names))}"' if any(names) else ""


def _run(run: b.Run) -> str:
    if isinstance(run, str):
        return escape(run)
    if isinstance(run, b.Formula):
        return typeset(run.notation)
    tag = _RUN_TAGS[type(run)]
    return f"<{tag}>{escape(run.text)}</{tag}>" if run.text else ""


def _line(runs: b.Line) -> str:
    return "".join(map(_run, runs))


def _equation(equation: b.Equation) -> str:
    reference = f' <span class="equation-number">{escape(equation.reference)}</span>' if equation.reference else ""
    label = escape(f"{spoken(equation.notation)} {equation.reference}".strip())
    stacked = typeset(equation.notation, stacked=True)
    return f'<span class="equation" role="math" aria-label="{label}">{stacked}{reference}</span>'


def _table(table: b.Table) -> Iterator[str]:
    style = "" if table.style is b.TableStyle.PLAIN else table.style
    yield f"<table{_classes(style, 'whole' if table.stays_whole else '', '' if table.header else 'headless')}>"
    yield from (f'<col width="{column.width_percent:.4g}%">' for column in table.columns)
    if table.header:
        yield "<thead><tr>"
        for cell, column in _in_columns(table.header, table.columns):
            yield _cell(cell, column, "col", column.holds and f"column-{column.holds}")
        yield "</tr></thead>"
    yield "<tbody>"
    for row in table.rows:
        yield f"<tr{_classes('ruled' if row.has_rule_above else '', 'lead-in' if len(row.cells) == 1 else '')}>"
        for index, (cell, column) in enumerate(_in_columns(row.cells, table.columns)):
            is_heading = index == 0 and table.style is not b.TableStyle.SIGNATURES
            yield _cell(cell, column, "row" if is_heading else "")
        yield "</tr>"
    yield "</tbody></table>"


def _in_columns(cells: Sequence[b.Cell], columns: Sequence[b.Column]) -> Iterator[tuple[b.Cell, b.Column]]:
    starts = accumulate((cell.span for cell in cells), initial=0)
    return ((cell, columns[start]) for cell, start in zip(cells, starts, strict=False))


def _cell(cell: b.Cell, column: b.Column, scope: str, holds: str = "") -> str:
    """A cell with a `scope` is a heading."""
    alignment = "spanning" if cell.span > 1 else "number"
    attributes = _classes(alignment if column.is_numeric else "", "over" if cell.is_shaded else "", holds)
    if cell.span > 1:
        attributes += f' colspan="{cell.span}"'
    content = "<br>".join(map(_line, cell.lines))
    return f'<th scope="{scope}"{attributes}>{content}</th>' if scope else f"<td{attributes}>{content}</td>"
