"""The tags that a screen reader follows, made from the laid-out boxes.

WeasyPrint's own tags start each table and paragraph again on every page, and read out the watermark.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from weasyprint.formatting_structure import boxes

_ROLES = {
    "article": "Art",
    "section": "Sect",
    **{f"h{level}": f"H{level}" for level in range(1, 7)},
    "p": "P",
    **dict.fromkeys(("dl", "ol", "ul"), "L"),
    "li": "LI",
    "dt": "Lbl",
    "dd": "LBody",
    "table": "Table",
    "thead": "THead",
    "tbody": "TBody",
    "tr": "TR",
    "th": "TH",
    "td": "TD",
    "figure": "Div",
    "figcaption": "Caption",
}
# These hold other tags, and no text of their own.
_GROUPS = {"Document", "Art", "Sect", "Div"}
_PAGINATION = "/Type/Pagination"
# PDF/A limits the length of a string.
_MAX_ALT_CHARACTERS = 8000


class Content(NamedTuple):
    """A marked stretch of a page. The page is counted from the start of its part."""

    page: int
    mark: int


@dataclass(slots=True, eq=False)
class Tag:
    role: str
    children: list["Tag | Content"] = field(default_factory=list)
    alt: str = ""
    # The entries of its attribute dictionary, in PDF's syntax.
    attributes: str = ""

    def add(self, role: str, alt: str = "", attributes: str = "") -> "Tag":
        self.children.append(child := Tag(role, [], alt[:_MAX_ALT_CHARACTERS], attributes))
        return child


class Leaf(NamedTuple):
    """A box that draws text or a picture. Its owner is a tag, or the entries that describe an artifact."""

    box: Any
    owner: Tag | str
    ends_line: bool = False


class Tagger:
    """Adds the pages of one piece to the tags of its part."""

    def __init__(self, root: Tag) -> None:
        self._root = root
        self._tags: dict[Any, Tag] = {}
        self._loose_text: dict[Any, Tag] = {}
        self._finished_heads: set[Any] = set()

    def leaves(self, box: Any) -> Iterator[Leaf]:
        """In the order of reading."""
        if isinstance(box, boxes.MarginBox):
            kind = "Header" if box.at_keyword.startswith("@top") else "Footer"
            return _artifacts(box, f"{_PAGINATION}/Subtype/{kind}")
        return self._leaves(box, self._root, None, None)

    def _leaves(self, box: Any, parent: Tag, parent_element: Any, block: Any) -> Iterator[Leaf]:
        element = box.element
        if isinstance(box, boxes.TextBox):
            yield Leaf(box, self._holder_of_text(parent, block))
            return
        if element is not None and element is not parent_element:
            if element.get("aria-hidden") == "true":
                is_watermark = box.style["position"] == "fixed"
                yield from _artifacts(box, f"{_PAGINATION}/Subtype/Watermark" if is_watermark else "/Type/Layout")
                return
            if element.tag == "thead":
                if element in self._finished_heads:
                    yield from _artifacts(box, _PAGINATION)
                    return
                self._finished_heads.add(element)
            if isinstance(box, boxes.ReplacedBox):
                yield Leaf(box, parent.add("Figure", element.get("aria-label") or element.get("alt", "")))
                return
            if element not in self._tags:
                self._tags[element] = self._new_tag(element, parent)
            parent = self._tags[element]
        if box.element_tag == "li::marker" and parent.role == "LI":
            parent.children.insert(0, parent := Tag("Lbl"))
        is_line = isinstance(box, boxes.LineBox)
        leaves = [
            leaf
            for child in box.children
            for leaf in self._leaves(getattr(child, "_box", child), parent, element, element if is_line else block)
        ]
        if is_line and leaves:
            leaves[-1] = leaves[-1]._replace(ends_line=True)
        yield from leaves

    def _new_tag(self, element: Any, parent: Tag) -> Tag:
        """The parent itself, for an element that means nothing to a reader."""
        if element.get("role") == "math":
            return parent.add("Formula", element.get("aria-label", ""))
        role = _ROLES.get(element.tag)
        if role is None:
            return parent
        if role == "Art" and parent is self._root and parent.children:
            return _last_tag(parent)
        if role in ("TH", "TD"):
            return parent.add(role, attributes=_cell_attributes(element))
        if role == "Lbl":
            return parent.add("LI").add(role)
        if role == "LBody":
            return _last_tag(parent).add(role)
        return parent.add(role)

    def _holder_of_text(self, parent: Tag, block: Any) -> Tag:
        if parent.role not in _GROUPS and parent.role != "LI":
            return parent
        if block not in self._loose_text:
            self._loose_text[block] = parent.add("LBody" if parent.role == "LI" else "P")
        return self._loose_text[block]


def _last_tag(parent: Tag) -> Tag:
    return next(child for child in reversed(parent.children) if isinstance(child, Tag))


def _cell_attributes(element: Any) -> str:
    attributes = "".join(
        f"/{key} {span}"
        for key, name in (("ColSpan", "colspan"), ("RowSpan", "rowspan"))
        if (span := int(element.get(name, 1))) > 1
    )
    if element.tag == "th":
        attributes += "/Scope/Row" if element.get("scope", "col").startswith("row") else "/Scope/Column"
    return attributes and f"/O/Table{attributes}"


def _artifacts(box: Any, kind: str) -> Iterator[Leaf]:
    for each in box.descendants(placeholders=True):
        if isinstance(each, boxes.TextBox | boxes.ReplacedBox):
            yield Leaf(each, kind)
