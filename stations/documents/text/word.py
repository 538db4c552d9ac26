"""The lines of a Word file: its paragraphs, tables, equations and pictures, in order."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from . import ocr
from .lines import MAX_CHARACTERS, TOO_MUCH_TEXT, Document, DocumentError, Effort, Line, check_page_count, grid_line
from .plain import text_line

MAIN_PART = "word/document.xml"
_MAX_PART_BYTES = 60 * 1024 * 1024
_DAMAGED = "The Word file is damaged, and cannot be opened. Open it in Word and save it again as DOCX."
# Deleted text, field codes, formatting, and the second copy that Word keeps of each text box.
_UNSEEN = {"del", "moveFrom", "instrText", "Fallback", "pPr", "rPr", "sectPr", "tblPr", "trPr", "tcPr"}
_UNSEEN_STYLES = {"vanish", "strike", "dstrike"}
_SIGNS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = {"68": "η", "6C": "λ", "70": "π", "6D": "µ", "B4": "×", "A3": "≤", "3D": "="}
_EQUATION_PARTS = {"num": "({})", "den": "/({})", "sup": "^{} ", "d": "({})", "rad": "√({})"}
# Two inches, in Word's units. Anything smaller is a logo or a signature.
_LEAST_PICTURE_WIDTH = 2 * 914_400
_PICTURE_TYPES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".gif", ".bmp")


def _name(element: Element) -> str:
    """Without the namespace, which differs between the strict format and the usual one."""
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.attrib.items() if key.rpartition("}")[2] == name), "")


def _children(element: Element, name: str) -> Iterator[Element]:
    """Also those inside content controls and tracked insertions."""
    for child in element:
        if _name(child) == name:
            yield child
        elif _name(child) in ("sdt", "sdtContent", "customXml", "ins"):
            yield from _children(child, name)


def _properties(element: Element, group: str) -> dict[str, str]:
    found = {_name(each): _attribute(each, "val") for holder in _children(element, group) for each in holder}
    return {name: value for name, value in found.items() if value not in ("0", "false")}


class _Walk:
    def __init__(self, body: Element) -> None:
        self.lines: list[Line] = []
        self.page = 1
        # For each picture: how many lines come before it, its page, and its relationship.
        self.pictures: list[tuple[int, int, str]] = []
        self.has_objects = False
        self._page_has_text = False
        self._blocks(body)

    def _blocks(self, parent: Element) -> None:
        for element in parent:
            if _name(element) == "p":
                if "pageBreakBefore" in _properties(element, "pPr"):
                    self._turn_page()
                self._paragraph(element)
            elif _name(element) == "tbl":
                self._table(element)
            elif _name(element) not in _UNSEEN:
                self._blocks(element)

    def _turn_page(self) -> None:
        """Word may mark one break twice: as typed, and as last laid out."""
        self.page += self._page_has_text
        self._page_has_text = False

    def _add(self, line: Line) -> None:
        if line.cells:
            self.lines.append(line)
            self._page_has_text = True

    def _paragraph(self, paragraph: Element) -> None:
        for index, part in enumerate(self._text(paragraph).split("\f")):
            if index:
                self._turn_page()
            for row in part.split("\n"):
                self._add(text_line(self.page, row))

    def _table(self, table: Element) -> None:
        for row in _children(table, "tr"):
            cells = list(_children(row, "tc"))
            if "del" in _properties(row, "trPr"):
                continue
            # A table that only frames other tables or a page of text is read as what it holds.
            if len(cells) == 1 or any(any(_children(cell, "tbl")) for cell in cells):
                for cell in cells:
                    self._blocks(cell)
                continue
            texts = []
            for cell in cells:
                span = min(int(_properties(cell, "tcPr").get("gridSpan") or 1), 50)
                texts += [" ".join(map(self._text, _children(cell, "p"))), *("" for _ in range(span - 1))]
            if any("\f" in text for text in texts):
                self._turn_page()
            self._add(grid_line(self.page, (" ".join(text.split()) for text in texts)))

    def _text(self, element: Element) -> str:
        name, styles = _name(element), _properties(element, "rPr")
        if name in _UNSEEN or _UNSEEN_STYLES & set(styles):
            return ""
        if name == "t":
            return element.text or ""
        if name == "lastRenderedPageBreak" or (name == "br" and _attribute(element, "type") == "page"):
            return "\f"
        if name == "sym":
            return _SYMBOL_FONT.get(_attribute(element, "char")[-2:].upper(), " ")
        if name == "txbxContent":
            self._blocks(element)
            return ""
        if name == "drawing":
            self._note_picture(element)
        self.has_objects |= name == "object"
        text = "\n" if name == "br" else _SIGNS.get(name) or "".join(map(self._text, element))
        if text.strip() and styles.get("vertAlign") == "superscript":
            return f"^{text}"
        return _EQUATION_PARTS.get(name, "{}").format(text) if text else ""

    def _note_picture(self, drawing: Element) -> None:
        parts = {_name(each): each for each in reversed(list(drawing.iter()))}
        # The figures of an editable copy hold nothing to read, and OCR takes seconds for each.
        if "docPr" in parts and _attribute(parts["docPr"], "name").startswith("RadHaz picture"):
            return
        if "blip" in parts and "extent" in parts and int(_attribute(parts["extent"], "cx")) >= _LEAST_PICTURE_WIDTH:
            self.pictures.append((len(self.lines), self.page, _attribute(parts["blip"], "embed")))
            self._page_has_text = True


def _part(archive: zipfile.ZipFile, name: str) -> bytes:
    with archive.open(name) as part:
        content = part.read(_MAX_PART_BYTES + 1)
    if len(content) > _MAX_PART_BYTES:
        raise DocumentError("The Word file unpacks to more than 60 MB. Give only the pages of the study.")
    return content


def _picture_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The archive's own pictures, by relationship. One that is only linked is never fetched."""
    relationships = fromstring(_part(archive, "word/_rels/document.xml.rels"))
    paths = {
        each.get("Id"): posixpath.normpath(posixpath.join("word", each.get("Target"))).lstrip("/")
        for each in relationships
    }
    return {key: path for key, path in paths.items() if path in archive.namelist() and path.endswith(_PICTURE_TYPES)}


def word_document(data: bytes, effort: Effort) -> Document:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        walk = _Walk(fromstring(_part(archive, MAIN_PART)))
        paths = _picture_parts(archive) if walk.pictures else {}
    except DocumentError:
        raise
    except Exception as error:
        # The ZIP and XML parsers each fail in many ways.
        raise DocumentError(_DAMAGED) from error
    if sum(len(line.text) for line in walk.lines) > MAX_CHARACTERS:
        raise DocumentError(TOO_MUCH_TEXT)
    pictures = [(position, page, paths[key]) for position, page, key in walk.pictures if key in paths]
    check_page_count(walk.page, len(pictures))
    document = Document(walk.lines, walk.page)
    if walk.has_objects or len(pictures) < len(walk.pictures):
        document.notes.append("Embedded objects or drawings were not read. If they hold values, save it as a PDF.")
    pages = sorted({page for _, page, _ in pictures})
    to_read = ocr.pages_to_read([] if walk.lines else pages, pages if walk.lines else [], document, effort)
    for done, (position, page, path) in enumerate(reversed(pictures)):
        if page in to_read:
            effort.progress(f"Reading a picture on page {page} by OCR", done, len(pictures))
            document.lines[position:position] = ocr.scanned_lines(ocr.opened(_picture(archive, path)), page, effort)
    return document


def _picture(archive: zipfile.ZipFile, path: str) -> bytes:
    with suppress(Exception):
        return _part(archive, path)
    raise DocumentError(_DAMAGED)
