"""Each exhibit is one of Word's sections, with its own running head and foot and its own page numbers."""

from reports.exhibit.blocks import Exhibit

from .markup import from_template
from .package import WordPackage
from .text import TAB, field, paragraph, run

_WATERMARK_STYLE = (
    "position:absolute;margin-left:0;margin-top:0;width:380pt;height:150pt;rotation:328;z-index:-1;"
    "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
    "mso-position-vertical:center;mso-position-vertical-relative:margin"
)


def section_end(package: WordPackage, exhibit: Exhibit, number: int, count: int) -> str:
    """What closes exhibit `number` of the file's `count`."""
    bookmark, margins = f"_EndOfExhibit{number}", exhibit.margins
    head = run(margins.head) + TAB + run(margins.state)
    header = from_template(
        "header", runs=head, is_draft=exhibit.is_draft, number=number, watermark_style=_WATERMARK_STYLE
    )
    foot = paragraph("Footer", run(margins.foot) + TAB + _page_number(bookmark, is_alone=count == 1))
    marking = paragraph("Footer", run(margins.marking)) if margins.marking else ""
    return from_template(
        "section_end",
        header=package.add("header", header.encode()),
        footer=package.add("footer", from_template("footer", paragraphs=foot + marking).encode()),
        bookmark=bookmark,
        number=number,
        is_last=number == count,
    )


def _page_number(end_bookmark: str, *, is_alone: bool) -> str:
    # Word computes SECTIONPAGES. LibreOffice does not, and shows the field inside it.
    last_page = field(f"PAGEREF {end_bookmark}", run("1"))
    total = field("NUMPAGES", run("1")) if is_alone else field("SECTIONPAGES", last_page)
    return run("Page ") + field("PAGE", run("1")) + run(" of ") + total
