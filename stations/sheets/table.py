"""The table that was found in a file: its columns, its records, and where each cell lies."""

from dataclasses import dataclass, field

from openpyxl.utils.cell import get_column_letter

from stations.exposure.description import Input

from .grid import Problem, Row, Unusable


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    spec: Input | None
    unit: str
    samples: tuple[str, ...] = ()
    # Neighbours that hold the rest of each value: its unit, or minutes, seconds and hemisphere.
    joined: tuple[int, ...] = ()

    def text_in(self, cells: list[str]) -> str:
        text = cell_at(cells, self.index)
        if not self.joined or not text.strip() or isinstance(text, Unusable):
            return text
        if len(self.joined) > 1 or cell_at(cells, self.joined[0]).strip()[:1].isdigit():
            return " ".join([text, *(cell_at(cells, index).strip() or self._blank(index) for index in self.joined)])
        return type(text)(f"{text} {cell_at(cells, self.joined[0])}")

    def _blank(self, index: int) -> str:
        """Blank minutes become 0, so that the seconds are not read as minutes."""
        return "0" if index == self.joined[0] else ""


@dataclass
class Table:
    columns: list[Column]
    records: list[Row]
    width: int
    # With parameters down the side, the row number of each; a record's number is then its column's.
    parameter_rows: list[int] | None = None
    separator: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    questions: list[Problem] = field(default_factory=list)

    def problem(self, message: str, record: int, column: Column | str = "") -> Problem:
        """A problem at a column, or at the name of an input."""
        if isinstance(column, str):
            column = next((each for each in self.columns if each.spec and each.spec.name == column), column)
        if self.parameter_rows is None:
            return Problem(message, record, column if isinstance(column, str) else self.column_name(column))
        if isinstance(column, str):
            return Problem(message, None, get_column_letter(record) + (f" ({column})" if column else ""))
        return Problem(message, self.parameter_rows[column.index], f"{get_column_letter(record)} ({column.heading})")

    def column_name(self, column: Column) -> str:
        place = (
            get_column_letter(column.index + 1)
            if self.parameter_rows is None
            else f"Row {self.parameter_rows[column.index]}"
        )
        return f"{place} ({column.heading})" if column.heading else place

    def record_name(self, record: int) -> str:
        return f"row {record}" if self.parameter_rows is None else f"column {get_column_letter(record)}"
