"""Where the lines of a document fall on its pages, as the PDF renderer lays them out."""

from itertools import combinations
from typing import NamedTuple

from weasyprint.formatting_structure.boxes import TextBox

from reports.exhibit.pdf.layout import laid_out

_PX_PER_INCH = 96


class Run(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


def laid_out_pages(html):
    """For each page its runs of text, measured in inches. The running heads and feet are among them."""
    return [
        [
            Run(box.text, *(edge / _PX_PER_INCH for edge in _edges(box)))
            for box in page._page_box.descendants(placeholders=True)
            if isinstance(box, TextBox) and box.text.strip()
        ]
        for page in laid_out(html).pages
    ]


def _edges(box):
    return box.position_x, box.position_y, box.position_x + box.width, box.position_y + box.height


def overprinted(runs, slack_in=0.04):
    return [
        (first.text[:20], second.text[:20])
        for first, second in combinations(runs, 2)
        if min(first.right, second.right) - max(first.left, second.left) > slack_in
        and min(first.bottom, second.bottom) - max(first.top, second.top) > slack_in
    ]
