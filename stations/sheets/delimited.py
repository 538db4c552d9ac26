"""CSV, TSV and pasted text, in any usual encoding, separator and line ending."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from radhaz_site.core.storable import storable_text

from .grid import FORMATS, HEADING_ROWS, Grid, Problem, Row, SheetError, filled_rows

CODE_PAGES = {"cp1252": "Windows Western", "mac_roman": "Mac Roman", "cp850": "DOS Western"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_MOST_STRAY_NULS = 3
_SEPARATORS = "\t,;|"
_USUAL_SIGNS = "°º²µ’‘“”\u00a0"
_USUAL_LETTERS = "àáâãäåçèéêëíîïñóôõöøúüß"


def decode(data: bytes, encoding: str = "", *, has_cells: bool = False) -> tuple[str, str]:
    """The text, and a note if its encoding had to be inferred."""
    sample, note = data[:2000], ""
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), "")
    if not encoding and sample.count(0) > len(sample) / 4:
        encoding = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise SheetError(f"“{encoding}” is not a known encoding.") from None
    except UnicodeError:
        if encoding:
            raise SheetError(f"The file is not valid {encoding} text. Save it again as CSV UTF-8.") from None
        text, page = _in_a_code_page(data)
        note = f"The file is not UTF-8, and was read as {CODE_PAGES[page]} ({page}). Check accented names."
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    # A stray NUL is its own cell's fault. A run of them is no text, or has taken the place of rows.
    if "\0\0" in text or text.count("\0") > (_MOST_STRAY_NULS + len(text) / 100 if has_cells else 0):
        raise SheetError(f"This is not a {FORMATS} file, or it is damaged: it holds NUL characters (U+0000).")
    return storable_text(text), note


def _in_a_code_page(data: bytes) -> tuple[str, str]:
    if re.search(rb"\xc3[\xa0-\xbf]|\xe2\x80[\x90-\xbf]", data):
        raise SheetError("The file mixes UTF-8 with another encoding. Save it again as CSV UTF-8.")

    def likelihood(text: str) -> int:
        score = 0
        for found in islice(re.finditer(r"[^\x00-\x7f]", text), 500):
            before, here, after = text[found.start() - 1 : found.start()], found[0], text[found.end() : found.end() + 1]
            in_word = (before.isalpha() or after.isalpha()) and not (here.islower() and after.isupper())
            letter = here.lower() in _USUAL_LETTERS and in_word and not (here.isupper() and before.islower())
            if letter or here in _USUAL_SIGNS:
                score += 2
            elif here in "–—":
                score += 1
            elif here == "\ufffd":
                score -= 9
        return score

    return max(((data.decode(page, "replace"), page) for page in CODE_PAGES), key=lambda each: likelihood(each[0]))


def text_grid(text: str, recognized: Callable[[Grid], int]) -> Grid:
    """Split at the separator under which the most headings are `recognized`."""
    separators = _SEPARATORS
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        separators, text = declared[1], text[declared.end() :]

    def merit(separator: str) -> tuple[int, int]:
        try:
            start = filled_rows(islice(_rows(text[:200_000], separator, strict=False), HEADING_ROWS))
        except SheetError:
            return 0, 0
        return recognized(Grid(start)), sum(len(cells) for _, cells in start)

    separator = max(separators, key=merit)
    try:
        return Grid(filled_rows(_rows(text, separator, strict=True)), separator=separator)
    except SheetError:
        unpadded = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|\Z)', '"', text)
        if unpadded == text:
            raise
        return Grid(filled_rows(_rows(unpadded, separator, strict=True)), separator=separator)


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[Row]:
    number = 0
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None)
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict), 1):
            if strict and len(cells) > 1 and any(_holds_a_row(cell, separator, len(cells)) for cell in cells):
                raise csv.Error
            yield number, cells
    except csv.Error as error:
        cause = "A cell is too long, or its" if "limit" in str(error) else "A cell's"
        # The csv module fails before it yields a row; our own error, which has no message, comes after.
        row = number + 1 if error.args else number
        raise SheetError([Problem(f"{cause} quotation mark is not closed where it should be.", row)]) from None


def _holds_a_row(cell: str, separator: str, width: int) -> bool:
    """Whether a cell seems to hold whole rows, as when two stray quotation marks enclose them."""
    return "\n" in cell and any(line.count(separator) >= max(width - 1, 3) for line in cell.split("\n")[1:])
