"""Finding the table in a file: its sheet, its headings, its units, and which way it runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

from stations.exposure.display import listed
from stations.typed.numbers import quoted

from . import delimited, workbooks
from .column_units import drop_receive_columns, join_neighbors, note_assumed_units, take_units
from .grid import HEADING_ROWS, MAX_BYTES, MAX_CELLS, MAX_ROWS, TOO_MANY_ROWS, Grid, Row, SheetError
from .headings import ANTENNA_HEADINGS, RESULT_PREFIX, Headings
from .table import Column, Table, cell_at

_LABEL_COLUMNS = 6
_MAX_COLUMNS = 500
_CORNER_WORDS = {
    "",
    "parameter",
    "parameters",
    "item",
    "input",
    "description",
    "specification",
    "spec",
    "characteristic",
    "property",
}
_SIDE_WORDS = {"symbol", "abbr", "abbr.", "notes", "note", "source", "formula", "comment", "comments", "remarks"}


@dataclass(frozen=True)
class ReadOptions:
    """`remap` gives a column's index its (input name, unit); an empty name ignores it."""

    sheet: str = ""
    encoding: str = ""
    remap: Mapping[int, tuple[str, str]] = field(default_factory=dict)


def read_table(data: bytes, options: ReadOptions | None = None, headings: Headings = ANTENNA_HEADINGS) -> Table:
    options = options or ReadOptions()
    if len(data) > MAX_BYTES:
        raise SheetError("The file is larger than 10 MB. Split it.")
    notes = []
    if data.startswith((workbooks.XLSX_MAGIC, workbooks.XLS_MAGIC)):
        grids = [grid for grid in workbooks.workbook_grids(data) if grid.rows]
    else:
        text, note = delimited.decode(data, options.encoding)
        grids = [delimited.text_grid(text, lambda grid: _best_heading(grid, headings)[0])]
        if note:
            notes.append(note)
    if not grids or not grids[0].rows:
        raise SheetError("The file is empty.")
    grid = _chosen_sheet(grids, options.sheet, headings, notes)
    table = _table(grid, headings, options.remap)
    table.sheet, table.sheets = grid.name, [each.name for each in grids]
    table.notes[:0] = notes
    return table


def _chosen_sheet(grids: list[Grid], name: str, headings: Headings, notes: list[str]) -> Grid:
    if name:
        if not (named := [grid for grid in grids if grid.name == name]):
            sheets = listed([grid.name for grid in grids if grid.name]) or "none"
            raise SheetError(f"No sheet named {quoted(name)} holds anything. Sheets that do: {sheets}.")
        return named[0]
    scores = {grid.name: _best_heading(grid, headings)[0] for grid in grids}
    chosen = max(grids, key=lambda grid: (not grid.hidden and scores[grid.name] > 1, scores[grid.name], grid.active))
    if others := [quoted(grid.name) for grid in grids if grid is not chosen and scores[grid.name] > 1]:
        notes.append(f"Only the sheet {quoted(chosen.name)} was read. There may be antennas on {listed(others)} too.")
    return chosen


def _best_heading(grid: Grid, headings: Headings) -> tuple[int, bool, int]:
    """How many known headings the best line has, whether it runs down the side, and its index."""

    def score(cells: list[str]) -> int:
        return len(
            {
                found[0].name
                for cell in cells
                if cell[:1].isalpha() or cell[:1] in " #"
                if (found := headings.match(cell))
            }
        )

    # A sheet of instructions lists headings too, but has no numbers beside or beneath them.
    def has_numbers(lines: list[list[str]]) -> bool:
        return sum(cell.strip(" '")[:1].isdigit() for cells in lines for cell in cells) > 1

    start = [cells[:_MAX_COLUMNS] for _, cells in grid.rows[:HEADING_ROWS]]
    across = [(score(cells), False, -index) for index, cells in enumerate(start)]
    down = [(score([cells[i] for cells in start if len(cells) > i]), True, -i) for i in range(_LABEL_COLUMNS)]
    found, runs_down, index = max([*across, *down], key=lambda line: (line[0], not line[1], line[2]))
    return found if has_numbers(start) else min(found, 1), runs_down, -index


def _table(grid: Grid, headings: Headings, remap: Mapping[int, tuple[str, str]]) -> Table:
    found, runs_down, index = _best_heading(grid, headings)
    rows, parameter_rows = grid.rows, None
    if runs_down and found > 1:
        rows, parameter_rows = _transposed(grid.rows), [number for number, _ in grid.rows]
        index = [number for number, _ in rows].index(index + 1)
    elif found < 2:
        widths = [sum(map(bool, cells)) for _, cells in rows[:HEADING_ROWS]]
        index = next(place for place, width in enumerate(widths) if width >= min(3, max(widths)))
    header, above = rows[index][1], rows[:index]
    records = [row for row in rows[index + 1 :] if row[1] != header]
    if len(records) > MAX_ROWS + 1:
        raise SheetError(TOO_MANY_ROWS)
    width = max([len(header), *(len(cells) for _, cells in records)])
    if width > _MAX_COLUMNS and any(any(cells[_MAX_COLUMNS:]) for _, cells in rows):
        raise SheetError(f"There are more than {_MAX_COLUMNS} columns. Remove those that are not needed.")
    columns = []
    for place in range(min(width, _MAX_COLUMNS)):
        heading = " ".join(header[place].split()) if place < len(header) else ""
        columns.append(Column(place, heading, *(headings.match(heading) or (None, ""))))
    table = Table(columns, records, len(header), parameter_rows, grid.separator)
    if parameter_rows:
        _name_antennas_across(table, headings)
    _keep_one_of_each_text(table)
    drop_receive_columns(table, above)
    for place, (name, _) in remap.items():
        if place < len(columns):
            columns[place] = replace(columns[place], spec=headings.columns.get(name))
    take_units(table, above)
    join_neighbors(table)
    for place, (_, unit) in remap.items():
        if place < len(columns):
            columns[place] = replace(columns[place], unit=unit)
    if len(table.records) > MAX_ROWS:
        raise SheetError(TOO_MANY_ROWS)
    note_assumed_units(table, above)
    _describe_columns(table, headings)
    if unseen := sorted(grid.set_aside & {*(parameter_rows or (number for number, _ in table.records))}):
        table.notes.append(
            f"Hidden or struck-through rows were read like any other: {', '.join(map(str, unseen[:20]))}."
        )
    return table


def _transposed(rows: list[Row]) -> list[Row]:
    width = max(len(cells) for _, cells in rows)
    if width * len(rows) > MAX_CELLS:
        raise SheetError(f"There are more than {MAX_CELLS:,} cells. Split the file.")
    lines = [(place + 1, [cell_at(cells, place) for _, cells in rows]) for place in range(width)]
    return [line for line in lines if any(cell.strip() for cell in line[1])]


def _name_antennas_across(table: Table, headings: Headings) -> None:
    """The line above the first parameter names the antennas, beside headings such as Symbol or Notes."""
    first = next(column.index for column in table.columns if column.spec)
    corner = table.columns[first - 1] if first else table.columns[0]
    table.records = [row for row in table.records if row[1][corner.index].strip().lower() not in _SIDE_WORDS]
    named = any(column.spec and column.spec.name == "antenna" for column in table.columns)
    names = {cells[corner.index].strip().lower() for _, cells in table.records}
    if (
        not named
        and not corner.spec
        and corner.heading.lower() in _CORNER_WORDS
        and not names <= {"", "value", "unit", "units"}
    ):
        table.columns[corner.index] = replace(corner, spec=headings.columns["antenna"])


def _keep_one_of_each_text(table: Table) -> None:
    """Where two columns give one text input, such as "Site" and "Site ID", read only the closer match."""
    seen = set()
    for column in sorted(table.columns, key=lambda each: not (each.spec and each.heading.lower() == each.spec.name)):
        if column.spec and column.spec.is_text:
            if column.spec.name in seen:
                table.columns[column.index] = replace(column, spec=None)
            seen.add(column.spec.name)


def _describe_columns(table: Table, headings: Headings) -> None:
    """Keep the columns that are read or hold something, with samples, and name those that are ignored."""
    kept, ignored = [], []
    joined = {index for column in table.columns for index in column.joined}
    for column in (each for each in table.columns if each.index not in joined):
        texts = (text for _, cells in table.records if (text := column.text_in(cells).strip()))
        samples = tuple(islice(texts, 3))
        if column.spec or (samples and not column.heading.startswith(RESULT_PREFIX)):
            kept.append(replace(column, samples=samples))
            if not column.spec:
                meant = headings.near_miss(column.heading)
                ignored.append(table.column_name(column) + (f", perhaps meant as {meant}" if meant else ""))
    table.columns = kept
    if ignored:
        table.notes.append(f"Ignored: {'; '.join(ignored)}.")
