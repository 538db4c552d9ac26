"""Collecting a sheet's cells into a grid, within the limits on its size."""

from radhaz_site.core.storable import storable_text

from ..grid import (
    HEADING_ROWS,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    TOO_MANY_CELLS,
    TOO_MANY_COLUMNS,
    TOO_MANY_ROWS,
    Grid,
    Position,
    SheetError,
)


class GridBuilder:
    def __init__(self, name: str, *, hidden: bool = False) -> None:
        self.name, self.hidden = storable_text(name), hidden
        self.hidden_rows: set[int] = set()
        self._rows: dict[int, list[str]] = {}
        self._struck: set[Position] = set()
        self._comments: dict[Position, str] = {}
        self._merges: list[tuple[Position, Position]] = []
        self._cell_count = 0

    def put(self, row: int, column: int, text: str, *, struck: bool = False) -> None:
        if not text.strip():
            return
        if column >= MAX_COLUMNS:
            raise SheetError(TOO_MANY_COLUMNS)
        cells = self._rows.setdefault(row, [])
        if len(self._rows) > MAX_ROWS + HEADING_ROWS:
            raise SheetError(TOO_MANY_ROWS)
        if (missing := column + 1 - len(cells)) > 0:
            self._count(missing)
            cells.extend([""] * missing)
        cells[column] = storable_text(text)
        if struck:
            self._struck.add((row, column))

    def comment(self, row: int, column: int, text: str) -> None:
        if text.strip():
            earlier = self._comments.get((row, column), "")
            self._comments[row, column] = " ".join(f"{earlier} {storable_text(text)}".split())

    def merge(self, first: Position, last: Position) -> None:
        if first != last:
            self._merges.append((first, last))

    def _count(self, cells: int) -> None:
        self._cell_count += cells
        if self._cell_count > MAX_CELLS:
            raise SheetError(TOO_MANY_CELLS)

    def grid(self) -> Grid:
        """A merged cell's value is repeated over its range, except across a row where it stands alone."""
        copies, spans = set(), {}
        alone = {number for number, cells in self._rows.items() if sum(map(bool, cells)) == 1}
        last_row = max(self._rows, default=0)
        for (top, left), (bottom, right) in self._merges:
            cells = self._rows.get(top, [])
            if len(cells) <= left or not cells[left]:
                continue
            right = min(right, MAX_COLUMNS - 1)
            if top in alone and right > left:
                spans[top, left] = right
                continue
            rows = range(top, min(bottom, last_row) + 1)
            self._count(len(rows) * (right - left + 1))
            covered = [(row, column) for row in rows if row in self._rows for column in range(left, right + 1)]
            for row, column in covered[1:]:
                self.put(row, column, cells[left], struck=(top, left) in self._struck)
                copies.add((row, column))
        return Grid(
            sorted(self._rows.items()),
            self.name,
            hidden=self.hidden,
            hidden_rows=frozenset(self.hidden_rows),
            struck=frozenset(self._struck),
            comments=self._comments,
            copies=frozenset(copies),
            spans=spans,
        )
