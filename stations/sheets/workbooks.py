"""XLSX and XLS workbooks, with each cell read as Excel shows it: a percentage is a percentage."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any

import openpyxl
import xlrd
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from stations.typed.numbers import Exact
from stations.typed.units import is_unit

from .grid import (
    HEADING_ROWS,
    MAX_CELLS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    TOO_MANY_ROWS,
    Grid,
    Row,
    SheetError,
    Unusable,
    filled_rows,
)

XLSX_MAGIC, XLS_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "The workbook cannot be opened: it is damaged, has a password, or is not XLSX or XLS. Save it again as XLSX."
_DATE = Unusable("The cell holds a date or time, which Excel may have made of a number. Type the value again.")
_UNCALCULATED = Unusable("The formula has no stored result. Open the workbook in Excel, save it, and try again.")
_EMPTY_FORMULA = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"')
_MERGE = re.compile(rb'<mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_LAST_EXCEL_ROW = 1_048_576
# Top, bottom, left and right, from 1.
Merge = tuple[int, int, int, int]


def workbook_grids(data: bytes) -> list[Grid]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return list(_xlsx_grids(data) if data.startswith(XLSX_MAGIC) else _xls_grids(data))
    except SheetError:
        raise
    except Exception as error:
        # Both libraries raise whatever their parsers happen to on a damaged file.
        raise SheetError(_DAMAGED) from error


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[Decimal, str]:
    """The scale and the unit that a number format shows."""
    positive = number_format.split(";")[0]
    literal = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', positive)).strip()
    digits = re.sub(r'"[^"]*"|\\.|_.', "", positive).strip()
    if "%" in digits:
        return Decimal(100), "%"
    if not (unit := next((word for word in literal.split() if is_unit(word.strip("()"))), "")):
        return Decimal(1), ""
    # Each comma after the digits shows the number in thousands.
    return Decimal("0.001") ** (len(digits) - len(digits.rstrip(","))), f" {unit.strip('()')}"


@lru_cache(maxsize=256)
def _shown_places(number_format: str) -> int:
    found = re.match(r"[#,0]*\.(0+)(?![0Ee])", number_format)
    return len(found[1]) if found else 0


def _cell_text(value: object, number_format: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        scale, unit = _shown_unit(number_format)
        number = (Decimal(repr(value)) * scale).normalize()
        # Zeros that the format shows are kept: they say how precise a printed figure is.
        places = max(_shown_places(number_format), -int(number.as_tuple().exponent) if number.is_finite() else 0)
        return Exact(f"{number:.{places}f}{unit}")
    return _DATE if isinstance(value, date | time | timedelta) else str(value)


def _error_cell(code: object) -> str:
    return Unusable(f"The cell shows the error {code}.")


def _xlsx_grids(data: bytes) -> Iterator[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise SheetError("The workbook unpacks to more than 120 MB. Copy the antennas into a new one.")
        book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            # The fast reader reports neither merged cells nor formulas, so those come from the XML.
            xml = archive.read(sheet._worksheet_path)
            if xml.count(b"</c></row>") > MAX_ROWS + HEADING_ROWS:
                raise SheetError(TOO_MANY_ROWS)
            uncalculated = (
                {coordinate_to_tuple(each.decode()) for each in _EMPTY_FORMULA.findall(xml)} if b"<f" in xml else set()
            )
            bounds: list[Any] = [range_boundaries(each.decode()) for each in _MERGE.findall(xml)]
            set_aside = {int(each) for each in _HIDDEN_ROW.findall(xml)}
            del xml
            sheet.reset_dimensions()
            rows = filled_rows(
                _xlsx_rows(sheet, uncalculated, set_aside if any(f.strike for f in book._fonts) else None)
            )
            _fill_merges(rows, ((top, bottom, left, right) for left, top, right, bottom in bounds))
            yield Grid(
                rows,
                sheet.title,
                hidden=sheet.sheet_state != "visible",
                active=sheet is book.active,
                set_aside=frozenset(set_aside),
            )


def _xlsx_text(cell: Any, *, is_uncalculated: bool) -> str:
    if cell.data_type == "e":
        return _error_cell(cell.value)
    if cell.value is None:
        return _UNCALCULATED if is_uncalculated else ""
    return _cell_text(cell.value, cell.number_format or "")


def _xlsx_rows(sheet: Any, uncalculated: set[tuple[int, int]], struck: set[int] | None) -> Iterator[Row]:
    """Fonts are slow to read, so struck rows are collected only where the workbook has such a font."""
    for number, cells in zip(range(1, _LAST_EXCEL_ROW + 1), sheet.iter_rows(), strict=False):
        texts = [
            _xlsx_text(cell, is_uncalculated=(number, column) in uncalculated) for column, cell in enumerate(cells, 1)
        ]
        if struck is not None and any(cell.value is not None and cell.font.strike for cell in cells):
            struck.add(number)
        yield number, texts


def _xls_grids(data: bytes) -> Iterator[Grid]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _DATE
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return _error_cell(xlrd.error_text_from_code.get(cell.value, ""))
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _cell_text(
            bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, style.format_str if style else ""
        )

    for sheet in book.sheets():
        rows = filled_rows((index + 1, list(map(text, sheet.row(index)))) for index in range(sheet.nrows))
        _fill_merges(rows, ((top + 1, bottom, left + 1, right) for top, bottom, left, right in sheet.merged_cells))
        hidden_rows = frozenset(index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden)
        yield Grid(
            rows, sheet.name, hidden=bool(sheet.visibility), active=bool(sheet.sheet_visible), set_aside=hidden_rows
        )


def _fill_merges(rows: list[Row], merges: Iterable[Merge]) -> None:
    """Copy a merged cell's value to every cell that it spans, unless it is a title alone in its row."""
    cells_by_row, filled = dict(rows), 0
    for top, bottom, left, right in merges:
        source = cells_by_row.get(top, [])
        if len(source) < left or sum(map(bool, source)) < 2:
            continue
        filled += (bottom - top + 1) * (right - left + 1)
        if filled > MAX_CELLS:
            raise SheetError("Merged cells cover too much of the sheet. Unmerge them.")
        for number in range(top, bottom + 1):
            if cells := cells_by_row.get(number):
                cells.extend([""] * (right - len(cells)))
                cells[left - 1 : right] = [source[left - 1]] * (right - left + 1)
