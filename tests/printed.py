"""Where the lines of a document fall on its pages, and how a screen reader finds them."""

import io
from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

from pypdf import PdfReader
from pypdfium2 import PdfDocument
from pypdfium2 import raw as pdfium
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


class Element(NamedTuple):
    role: str
    alt: str
    attributes: dict
    # Elements, and the text of marked content.
    children: list

    @property
    def text(self):
        return " ".join("".join(each if isinstance(each, str) else f"{each.text} " for each in self.children).split())

    def find(self, role):
        inner = (each for each in self.children if isinstance(each, Element))
        return [found for each in inner for found in [each] * (each.role == role) + each.find(role)]


def _marked_texts(page):
    """By marked-content number, with artifacts under -1."""
    texts, text_page = defaultdict(str), page.get_textpage()
    for each in page.get_objects([pdfium.FPDF_PAGEOBJ_TEXT], max_depth=1, textpage=text_page):
        texts[pdfium.FPDFPageObj_GetMarkedContentID(each)] += each.extract()
    return texts


def structure_of(content):
    """A PDF's tags as a screen reader finds them. Each link from a child to its parent is checked on the way."""
    reader, texts = PdfReader(io.BytesIO(content)), list(map(_marked_texts, PdfDocument(content)))
    root = reader.root_object["/StructTreeRoot"]
    numbers = root["/ParentTree"]["/Nums"]
    owners = dict(zip(numbers[::2], (each.get_object() for each in numbers[1::2]), strict=True))

    def marked(owner, page, number):
        assert owners[page["/StructParents"]][number] == owner.indirect_reference
        return texts[reader.get_page_number(page)].pop(number, "")

    def child_of(parent, child):
        if isinstance(child, int):
            return marked(parent, parent["/Pg"], child)
        if "/MCID" in child:
            return marked(parent, child["/Pg"], child["/MCID"])
        assert child.raw_get("/P") == parent.indirect_reference
        children = [child_of(child, each.get_object()) for each in child["/K"]]
        return Element(child["/S"][1:], child.get("/Alt", ""), dict(child.get("/A", {})), children)

    document = child_of(root, root["/K"])
    assert all(set(untagged) <= {-1} for untagged in texts)
    return document
