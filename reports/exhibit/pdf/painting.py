"""Draws laid-out pages into a form that is small enough to keep, and holds nothing of their layout."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from weasyprint.formatting_structure import boxes
from weasyprint.pdf.stream import Stream

from .errors import UnsoundError
from .structure import Content, Tag, Tagger

PT_PER_PX = 0.75
_WITHIN_A_WORD = ("-", "‐", "–", "/")
_SPACES = (" ", "\N{NO-BREAK SPACE}")
_SVG_TEXT = "{http://www.w3.org/2000/svg}text"


@dataclass
class PrintedPage:
    width_px: float
    height_px: float
    # Compressed drawings, one over another. Two pieces may share a page, and the margins may come last.
    layers: list[bytes] = field(default_factory=list)
    # What the layers draw by name, such as centered labels: each one's bounds and compressed drawing.
    groups: dict[str, tuple[list[float], bytes]] = field(default_factory=dict)
    marks: int = 0
    bookmarks: list[Any] = field(default_factory=list)
    font_names: set[str] = field(default_factory=set)
    image_names: set[str] = field(default_factory=set)
    # What was laid out, to be found again in the file.
    text: str = ""
    figure_text: str = ""


@dataclass
class Resources:
    """What the pages of all the parts share, so that a file holds each font once."""

    fonts: dict[int, Any] = field(default_factory=dict)
    images: dict[str, Any] = field(default_factory=dict)
    graphics_states: dict[str, Any] = field(default_factory=dict)


class _Opening(NamedTuple):
    operation: bytes
    ends_word: bool


class _Layer(Stream):  # type: ignore[misc]
    def __init__(self, page: PrintedPage, resources: Resources, openings: dict[Any, _Opening]) -> None:
        rectangle, named = (0, 0, page.width_px, page.height_px), {"ExtGState": resources.graphics_states}
        super().__init__(resources.fonts, rectangle, named, resources.images, {}, {}, None)
        self._page, self._shared, self._openings = page, resources, openings
        self._groups: list[_Layer] = []

    @contextmanager
    def marked(self, box: Any, tag: str) -> Iterator[None]:
        opening = self._openings.pop(box)
        self.stream.append(opening.operation)
        yield
        if opening.ends_word and self.stream[-1] == b"ET" and self.stream[-2].endswith(b"TJ"):
            self._add_space()
        self.end_marked_content()

    def _add_space(self) -> None:
        """Layout drops the space at the end of a line, and a screen reader would join the words on either side."""
        font = next(each for each in self._fonts.values() if each.hash == self._old_font[0])
        if space := next((glyph for glyph, text in font.to_unicode.items() if text in _SPACES), None):
            self.stream[-2] = self.stream[-2].removesuffix(b"] TJ") + b"<%04x>] TJ" % space

    def set_font_size(self, font: str, size: float) -> None:
        self._page.font_names.add(font)
        super().set_font_size(font, size)

    def add_image(self, image: Any, interpolate: bool, ratio: float) -> str:
        name = f"i{image.id}"
        self._images[name] = image.image_data.data
        self._page.image_names.add(name)
        return name

    def add_group(self, x: float, y: float, width: float, height: float) -> "_Layer":
        group = _Layer(self._page, self._shared, self._openings)
        group.id, group.extra = f"g{len(self._page.groups)}", {"BBox": [x, y, x + width, y + height]}
        self._page.groups[group.id] = ([], b"")
        self._groups.append(group)
        return group

    def _refuse_effect(self, *args: object, **kwargs: object) -> NoReturn:
        raise ValueError("An exhibit may not use gradients, patterns or masks.")

    add_pattern = add_shading = set_alpha_state = _refuse_effect

    def finished(self) -> bytes:
        for group in self._groups:
            self._page.groups[group.id] = (group.extra["BBox"], group.finished())
        operations = (each if isinstance(each, bytes) else each.encode() for each in self.stream)
        return zlib.compress(b"\n".join(operations) + b"\n")


def paint(source: Any, page: PrintedPage, page_index: int, tagger: Tagger, resources: Resources) -> None:
    """Draw one of WeasyPrint's pages over what the printed page has already."""
    openings, texts = {}, []
    for box, owner, ends_line in (leaf for child in source._page_box.children for leaf in tagger.leaves(child)):
        if isinstance(owner, Tag):
            owner.children.append(Content(page_index, page.marks))
            operation = f"/{owner.role}<</MCID {page.marks}>>BDC"
            page.marks += 1
        else:
            operation = f"/Artifact<<{owner}>>BDC"
        if isinstance(box, boxes.TextBox):
            openings[box] = _Opening(operation.encode(), ends_line and not box.text.endswith(_WITHIN_A_WORD))
            texts.append(box.text)
        else:
            openings[box] = _Opening(operation.encode(), ends_word=False)
            page.figure_text += " ".join(each.text or "" for each in box.element.iter(_SVG_TEXT))
    layer = _Layer(page, resources, openings)
    with layer.stacked():
        layer.transform(d=-1, f=page.height_px * PT_PER_PX)
        source.paint(layer, PT_PER_PX)
    if openings:
        raise UnsoundError.because(f"a part of page {page_index + 1} was not drawn")
    page.layers.append(layer.finished())
    page.text += " ".join([*texts, ""])
    page.bookmarks += source.bookmarks
