"""Runs, fields and paragraphs."""

import re
from collections.abc import Callable

from reports.exhibit.blocks import Emphasis, Formula, Line, Minor, Run, Strong

from .markup import escaped

TAB = "<w:r><w:tab/></w:r>"
_CHARACTER_STYLES = {Strong: "Strong", Emphasis: "Emphasis", Minor: "Minor"}
_LINE_BREAK = re.compile(r"\r\n?|\n")


def _properties(style: str) -> str:
    return f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""


def run(text: str, style: str = "") -> str:
    if not text:
        return ""
    lines = _LINE_BREAK.split(escaped(text).replace("\t", " "))
    content = "<w:br/>".join(f'<w:t xml:space="preserve">{each}</w:t>' for each in lines)
    return f"<w:r>{_properties(style)}{content}</w:r>"


def runs(line: Line, write_formula: Callable[[str], str]) -> str:
    return "".join(_typed_run(each, write_formula) for each in line)


def _typed_run(typed: Run, write_formula: Callable[[str], str]) -> str:
    if isinstance(typed, str):
        return run(typed)
    if isinstance(typed, Formula):
        return write_formula(typed.notation) if typed.notation else ""
    return run(typed.text, _CHARACTER_STYLES[type(typed)])


def field(instruction: str, shown: str, style: str = "") -> str:
    """`shown` is the runs that stand for it until it is computed."""
    properties = _properties(style)
    begin, separate, end = (
        f'<w:r>{properties}<w:fldChar w:fldCharType="{mark}"/></w:r>' for mark in ("begin", "separate", "end")
    )
    code = f'<w:r>{properties}<w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return f"{begin}{code}{separate}{shown}{end}"


def paragraph(style: str, content: str = "", *, keeps_with_next: bool = False, starts_page: bool = False) -> str:
    keep = "<w:keepNext/>" if keeps_with_next else ""
    page_break = "<w:pageBreakBefore/>" if starts_page else ""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{keep}{page_break}</w:pPr>{content}</w:p>'
