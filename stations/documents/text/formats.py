"""Telling a file's format from its content, and getting its lines."""

import io
import re
import zipfile
from enum import Enum, auto

from .lines import MAX_BYTES, TOO_LARGE, Document, DocumentError, Effort
from .ocr import image_document
from .pdf import pdf_document
from .plain import plain_document
from .word import MAIN_PART, word_document


class Format(Enum):
    PDF = auto()
    IMAGE = auto()
    WORD = auto()
    TEXT = auto()
    WORKBOOK = auto()
    ZIP = auto()
    DAMAGED_ZIP = auto()
    OLD_WORD = auto()
    LOCKED_OFFICE = auto()
    RTF = auto()
    OTHER_DOCUMENT = auto()


_IMAGE_MAGIC = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpg", b"II*\0": "tif", b"MM\0*": "tif", b"GIF8": "gif"}
_PDF_MAGIC = re.compile(rb"%PDF-\d")
_OLD_OFFICE_MAGIC = b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it as DOCX or PDF, or paste its text."
_REFUSALS = {
    Format.WORKBOOK: "This is a spreadsheet. Check it with `radhaz audit`, or save it as a PDF if it is a study.",
    Format.ZIP: "This is a ZIP inside another. Unpack it, and give its studies.",
    Format.DAMAGED_ZIP: "The file is damaged or cut short, and cannot be opened. Download or save it again.",
    Format.OLD_WORD: f"This is an old Word file (.doc), which is not read. {_SAVE_AGAIN}",
    Format.LOCKED_OFFICE: "The file needs a password. Open it, save a copy without one, and give that.",
    Format.RTF: f"This is an RTF file, which is not read. {_SAVE_AGAIN}",
    Format.OTHER_DOCUMENT: f"This kind of document is not read. {_SAVE_AGAIN}",
}


def format_of(data: bytes) -> Format:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_format(data)
    if data.startswith(_OLD_OFFICE_MAGIC):
        # The names of a compound file's streams are stored as UTF-16.
        if "EncryptedPackage".encode("utf-16-le") in data:
            return Format.LOCKED_OFFICE
        return Format.OLD_WORD if "WordDocument".encode("utf-16-le") in data else Format.WORKBOOK
    if data.startswith(tuple(_IMAGE_MAGIC)):
        return Format.IMAGE
    if _PDF_MAGIC.search(data[:1024]):
        return Format.PDF
    return Format.RTF if data.lstrip().startswith(b"{\\rtf") else Format.TEXT


def _zipped_format(data: bytes) -> Format:
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return Format.WORKBOOK if b"xl/w" in data else Format.DAMAGED_ZIP
    if MAIN_PART in names:
        return Format.WORD
    if "[Content_Types].xml" in names:
        return Format.OTHER_DOCUMENT if "ppt/presentation.xml" in names else Format.WORKBOOK
    if "content.xml" in names:
        return Format.OTHER_DOCUMENT if b"opendocument.text" in data[:200] else Format.WORKBOOK
    return Format.WORKBOOK if any(name.startswith("xl/workbook.") for name in names) else Format.ZIP


def read_document(data: bytes, effort: Effort, encoding: str = "") -> Document:
    """Raises DocumentError, or OcrNeededError if the effort does not allow what the file needs."""
    if len(data) > MAX_BYTES:
        raise DocumentError(TOO_LARGE)
    if not data.strip():
        raise DocumentError("The file is empty.")
    kind = format_of(data)
    if kind in _REFUSALS:
        raise DocumentError(_REFUSALS[kind])
    if kind is Format.TEXT:
        return plain_document(data, encoding)
    readers = {Format.PDF: pdf_document, Format.WORD: word_document, Format.IMAGE: image_document}
    return readers[kind](data, effort)


def extension_of(data: bytes) -> str:
    """For a file that has been read as a study."""
    image = next((extension for magic, extension in _IMAGE_MAGIC.items() if data.startswith(magic)), "txt")
    return {Format.PDF: "pdf", Format.WORD: "docx"}.get(format_of(data), image)
