"""Lays out and draws each part piece by piece, and makes checked files of the parts."""

import gc
from collections.abc import Callable, Sequence
from typing import Any

from weasyprint.formatting_structure import boxes

from .assembly import PrintedPart, assembled
from .layout import laid_out, strictly
from .painting import PrintedPage, Resources, paint
from .pieces import CutDocument
from .soundness import check_file, check_fonts, check_layout
from .structure import Tag, Tagger


class Press:
    def __init__(self, piece_count: int, progress: Callable[[int, int], None] | None) -> None:
        self._resources = Resources()
        self._pieces_done, self._piece_count, self._progress = 0, piece_count, progress

    def print_part(self, document: CutDocument) -> PrintedPart:
        part, spacer, is_cut = PrintedPart(Tag("Document")), "", len(document.pieces) > 1
        for piece in document.pieces:
            with strictly():
                spacer = self._print_piece(part, document.around(spacer + piece), is_cut=is_cut)
            if is_cut:
                # A layout is full of cycles, and must be gone before the next is made.
                gc.collect()
            self._pieces_done += 1
            if self._progress:
                self._progress(self._pieces_done, self._piece_count)
        if is_cut:
            with strictly():
                self._print_margins(part, document)
        return part

    def _print_piece(self, part: PrintedPart, html: str, *, is_cut: bool) -> str:
        """A later piece starts on the last page of the one before, below the spacer that this returns."""
        layout, tagger = laid_out(html), Tagger(part.tags)
        check_layout(layout)
        part.metadata = layout.metadata
        for index, source in enumerate(layout.pages, max(len(part.pages) - 1, 0)):
            if is_cut:
                _keep(source._page_box, lambda box: not isinstance(box, boxes.MarginBox))
            if index == len(part.pages):
                part.pages.append(PrintedPage(source.width, source.height))
            else:
                # The watermark is there already, and would now cover the text.
                _drop_fixed_boxes(source._page_box)
            paint(source, part.pages[index], index, tagger, self._resources)
        return _spacer(layout.pages[-1]._page_box) if is_cut else ""

    def _print_margins(self, part: PrintedPart, document: CutDocument) -> None:
        """They give the number of pages, so they come last, from as many empty pages."""
        blanks = "".join('<div style="height: 1px; break-after: page"></div>' for _ in part.pages)
        sources, tagger = laid_out(document.around(blanks)).pages, Tagger(part.tags)
        for index, (source, page) in enumerate(zip(sources, part.pages, strict=True)):
            _keep(source._page_box, lambda box: isinstance(box, boxes.MarginBox))
            paint(source, page, index, tagger, self._resources)

    def sound_file(self, parts: Sequence[PrintedPart]) -> bytes:
        pages = [page for part in parts for page in part.pages]
        names = {name for page in pages for name in page.font_names}
        fonts = [font for font in self._resources.fonts.values() if font.hash in names]
        with strictly():
            check_fonts(fonts)
            content = assembled(parts, fonts, self._resources)
            check_file(content, pages, fonts)
        return content


def _keep(parent: Any, wanted: Callable[[Any], bool]) -> None:
    parent.children = [child for child in parent.children if wanted(child)]


def _drop_fixed_boxes(parent: Any) -> None:
    _keep(parent, lambda box: box.style["position"] != "fixed")
    for child in parent.children:
        if child.element_tag in ("html", "body"):
            _drop_fixed_boxes(child)


def _spacer(page_box: Any) -> str:
    """An empty block that ends where the article's content does, with the same margin and break after it."""
    article = next(box for box in page_box.descendants() if box.element_tag == "article")
    box = article.children[-1]
    height_px = box.border_box_y() + box.border_height() - page_box.content_box_y()
    margin_px, page_break = box.margin_bottom, "page" if box.style["break_after"] == "page" else "auto"
    while box.children and isinstance(box.children[-1], boxes.BlockBox):
        if box.padding_bottom or box.border_bottom_width:
            break
        box = box.children[-1]
        margin_px = max(margin_px, box.margin_bottom)
    return f'<div style="padding-top: {height_px}px; margin-bottom: {margin_px}px; break-after: {page_break}"></div>'
