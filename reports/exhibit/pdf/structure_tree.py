"""Writes the tags of several parts as one structure tree."""

from collections.abc import Sequence
from typing import Any

import pydyf

from .structure import Content, Tag


class _Element:
    """An object that is kept as its bytes, since a long exhibit has some hundred thousand."""

    __slots__ = ("data", "number")
    compressible = True
    data: bytes
    number: int


class _PartWriter:
    def __init__(self, pdf: Any, page_references: Sequence[bytes], marks_by_page: Sequence[int]) -> None:
        self._pdf, self._pages = pdf, page_references
        self.owners = [[b""] * marks for marks in marks_by_page]

    def write(self, tag: Tag, parent: bytes) -> bytes:
        self._pdf.add_object(element := _Element())
        reference = b"%d 0 R" % element.number
        home = next((child.page for child in tag.children if isinstance(child, Content)), None)
        children = []
        for child in tag.children:
            if isinstance(child, Tag):
                children.append(self.write(child, reference))
                continue
            self.owners[child.page][child.mark] = reference
            if child.page == home:
                children.append(b"%d" % child.mark)
            else:
                children.append(b"<</Type/MCR/Pg %b/MCID %d>>" % (self._pages[child.page], child.mark))
        entries = b"/Type/StructElem/S/%b/P %b/K[%b]" % (tag.role.encode(), parent, b" ".join(children))
        if home is not None:
            entries += b"/Pg " + self._pages[home]
        if tag.alt:
            entries += b"/Alt " + pydyf.String(tag.alt).data
        if tag.attributes:
            entries += b"/A<<%b>>" % tag.attributes.encode()
        element.data = b"<<%b>>" % entries
        return reference


def add_structure_tree(pdf: Any, parts: Sequence[tuple[Tag, Sequence[int]]]) -> None:
    """Each part comes with the number of marks on each of its pages, which the file must have already."""
    root = pydyf.Dictionary({"Type": "/StructTreeRoot"})
    document = pydyf.Dictionary({"Type": "/StructElem", "S": "/Document", "K": pydyf.Array()})
    pdf.add_object(root)
    pdf.add_object(document)
    owners: list[list[bytes]] = []
    pages = pdf.page_references
    for tags, marks_by_page in parts:
        writer = _PartWriter(pdf, pages[len(owners) :], marks_by_page)
        document["K"] += [writer.write(tag, document.reference) for tag in tags.children if isinstance(tag, Tag)]
        owners += writer.owners
    numbered = pydyf.Array()
    for index, references in enumerate(owners):
        pdf.add_object(array := pydyf.Array(references))
        numbered += [index, array.reference]
    pdf.add_object(parent_tree := pydyf.Dictionary({"Nums": numbered}))
    document["P"] = root.reference
    root.update(K=document.reference, ParentTree=parent_tree.reference, ParentTreeNextKey=len(owners))
    pdf.catalog["StructTreeRoot"] = root.reference
    pdf.catalog["MarkInfo"] = pydyf.Dictionary({"Marked": "true"})
