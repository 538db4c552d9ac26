"""Telling a file's format by its content, whatever its name, and opening it as grids."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from . import delimited
from .formats.html_tables import html_grid
from .formats.ods import ods_grids
from .formats.xls import xls_grids
from .formats.xlsb import xlsb_grids
from .formats.xlsx import xlsx_grids
from .formats.xml_2003 import xml_2003_grids
from .formats.xml_parts import local_name, parsed, paths_of_kind, relations_of
from .grid import FORMATS, MAX_BYTES, MAX_UNPACKED_BYTES, Grid, SheetError

XLSX_MAGIC, XLS_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = f"The workbook cannot be opened: it is damaged, or is not {FORMATS}. Save it again as XLSX."
_PASSWORD = "The workbook has a password. Open it, save a copy with no password, and use that."
_NOT_A_SHEET = "This is a document, not a spreadsheet. To read an old study, use Check a study or `radhaz audit`."
_ENCRYPTED_STREAM, _WORD_STREAM = (name.encode("utf-16-le") for name in ("EncryptedPackage", "WordDocument"))
_XML_WORKBOOK = re.compile(r"<(\w+:)?(Workbook|document)\s[^>]*urn:")
_HTML = re.compile(r"<(!doctype html|html|table)\b", re.IGNORECASE)


def opened(data: bytes, encoding: str, recognized: Callable[[Grid], int]) -> tuple[list[Grid], str]:
    """The sheets that hold anything, and a note if the encoding was inferred. `recognized` counts known labels."""
    if len(data) > MAX_BYTES:
        raise SheetError("The file is larger than 10 MB. Split it.")
    if data.startswith(b"%PDF"):
        raise SheetError(_NOT_A_SHEET)
    if data.startswith((XLSX_MAGIC, XLS_MAGIC)):
        grids, note = workbook_grids(data), ""
    else:
        text, note = delimited.decode(data, encoding, has_cells=True)
        grids = _marked_up_grids(text) or [delimited.text_grid(text, recognized)]
    if not any(grid.rows for grid in grids):
        raise SheetError("The file is empty.")
    return [grid for grid in grids if grid.rows], note


def workbook_grids(data: bytes) -> list[Grid]:
    with _refusing_damage():
        if data.startswith(XLSX_MAGIC):
            return list(_zipped_grids(data))
        if _ENCRYPTED_STREAM in data:
            raise SheetError(_PASSWORD)
        try:
            return list(xls_grids(data))
        except Exception as error:
            if "encrypted" in str(error):
                raise SheetError(_PASSWORD) from error
            if _WORD_STREAM in data:
                raise SheetError(_NOT_A_SHEET) from error
            raise


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    except Exception as error:
        # A damaged file can fail anywhere in a parser, with any kind of error.
        raise SheetError(_DAMAGED) from error


def _zipped_grids(data: bytes) -> Iterator[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise SheetError("The workbook unpacks to more than 120 MB. Copy the antennas into a new one.")
        names = archive.namelist()
        if "META-INF/manifest.xml" in names:
            if parsed(archive.read("META-INF/manifest.xml")).find(".//{*}encryption-data") is not None:
                raise SheetError(_PASSWORD)
            yield from ods_grids(
                *(parsed(archive.read(each)) for each in ("styles.xml", "content.xml") if each in names)
            )
            return
        book_path = paths_of_kind(relations_of(archive, ""), "officeDocument")[0]
        if book_path.startswith("word/"):
            raise SheetError(_NOT_A_SHEET)
        yield from (xlsb_grids if book_path.endswith(".bin") else xlsx_grids)(archive, book_path)


def _marked_up_grids(text: str) -> list[Grid]:
    start = text.lstrip()[:5000]
    if not start.startswith("<"):
        return []
    with _refusing_damage():
        if _HTML.search(start) and not _XML_WORKBOOK.search(start):
            return [html_grid(text)]
        if not _XML_WORKBOOK.search(start):
            return []
        # The text is decoded already, so the encoding that it declares no longer holds.
        root = parsed(re.sub(r"^\s*<\?xml\s[^>]*>", "", text).strip().encode())
        return list(xml_2003_grids(root) if local_name(root.tag) == "Workbook" else ods_grids(root))
