"""A file's cells as text, the limits on its size, and the ways that reading it can fail."""

from collections.abc import Iterable
from dataclasses import dataclass

MAX_BYTES = 10 * 1024 * 1024
MAX_ROWS = 50_000
MAX_UNPACKED_BYTES = 120 * 1024 * 1024
MAX_CELLS = 4_000_000
# Room for titles and headings above the rows that count.
HEADING_ROWS = 200
LIMITS = "A file may hold 10 MB and 50,000 rows, and a workbook may unpack to 120 MB."
TOO_MANY_ROWS = f"There are more than {MAX_ROWS:,} rows. Split the file."

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, each with its number in the file."""

    rows: list[Row]
    name: str = ""
    separator: str = ""
    hidden: bool = False
    active: bool = False
    # Numbers of the rows that are hidden or struck through.
    set_aside: frozenset[int] = frozenset()


class Unusable(str):
    """A cell with no value to read. Its text says why."""


@dataclass(frozen=True)
class Problem:
    message: str
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        return located(str(self.row or ""), self.column, self.message)


def located(rows: str, column: str, message: str) -> str:
    place = ", ".join(filter(None, (rows and f"row {rows}", column and f"column {column}")))
    return f"{place}: {message}" if place else message


class SheetError(Exception):
    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = [Problem(problems)] if isinstance(problems, str) else list(problems)
        super().__init__("\n".join(map(str, self.problems[:20])))


def filled_rows(rows: Iterable[Row]) -> list[Row]:
    kept, cell_count = [], 0
    for number, cells in rows:
        cell_count += len(cells)
        if any(cell.strip() for cell in cells):
            kept.append((number, cells))
        if len(kept) > MAX_ROWS + HEADING_ROWS:
            raise SheetError(TOO_MANY_ROWS)
        if cell_count > MAX_CELLS:
            raise SheetError(f"There are more than {MAX_CELLS:,} cells. Remove columns, or split the file.")
    return kept


def grouped(problems: Iterable[Problem]) -> list[tuple[str, str, str]]:
    """(rows, column, message), with the rows of one fault named together."""
    rows_by_fault: dict[tuple[str, str], dict[int, None]] = {}
    for problem in problems:
        rows = rows_by_fault.setdefault((problem.column, problem.message), {})
        if problem.row:
            rows[problem.row] = None
    return [(_spans(sorted(rows)), column, message) for (column, message), rows in rows_by_fault.items()]


def _spans(numbers: list[int]) -> str:
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in spans)
