"""A document as lines of cells, the limits on its size, and the ways that reading it can fail."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

MAX_BYTES = 50 * 1024 * 1024
MAX_PAGES = 200
MAX_SCANNED_PAGES = 40
MAX_CHARACTERS = 1_000_000
MAX_TEXT_SECONDS = 60
MAX_SECONDS = 600
LIMITS = (
    f"A study may hold 50 MB and {MAX_PAGES} pages, of which {MAX_SCANNED_PAGES} may be scanned, "
    f"and may take up to {MAX_SECONDS // 60} minutes to read."
)
TOO_LARGE = "The file is larger than 50 MB. Give only the pages of the study."
TOO_MUCH_TEXT = f"There are more than {MAX_CHARACTERS:,} characters. Give only the radiation hazard exhibit."
TOO_MANY_VALUES = "It has more lines or values than a study can have. Give only the radiation hazard exhibit."
MAX_CASES = 100
TOO_MANY_CASES = f"It has more than {MAX_CASES} antennas and frequencies. Split it."
# The width given to each cell of a table that has no geometry of its own.
GRID_CELL_WIDTH = 30


class DocumentError(Exception):
    """The file cannot be read. The message is for the user."""


class OcrNeededError(Exception):
    """The file has scanned pages, and the caller asked for a quick read."""


@dataclass(frozen=True)
class Cell:
    """`left` and `right` are in about the width of a character."""

    text: str
    left: float
    right: float

    def overlaps(self, left: float, right: float) -> bool:
        return self.left < right and left < self.right


@dataclass(frozen=True)
class Line:
    page: int
    cells: tuple[Cell, ...]
    is_scanned: bool = False
    # Words with digits that the OCR engine was unsure of.
    unsure: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return "\t".join(cell.text for cell in self.cells)

    def cell_at(self, offset: int) -> Cell:
        """The cell that holds this character of `text`."""
        for cell in self.cells:
            offset -= len(cell.text) + 1
            if offset < 0:
                return cell
        return self.cells[-1]


def grid_line(page: int, texts: Iterable[str]) -> Line:
    """A row of a table, whose empty cells keep their places."""
    cells = (
        Cell(text.strip(), index * GRID_CELL_WIDTH, (index + 1) * GRID_CELL_WIDTH - 1)
        for index, text in enumerate(texts)
    )
    return Line(page, tuple(cell for cell in cells if cell.text))


def text_over(left: float, right: float, lines: Iterable[Line]) -> str:
    return " ".join(cell.text for line in lines for cell in line.cells if cell.overlaps(left, right))


@dataclass
class Document:
    lines: list[Line]
    page_count: int
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Effort:
    """How much work one file may take. `progress` is told the stage, the steps done and the steps in all."""

    allows_ocr: bool = True
    progress: Callable[[str, float, float], None] = lambda stage, done, total: None
    started: float = field(default_factory=time.monotonic)

    def seconds_left(self) -> float:
        """Raises DocumentError when there are none."""
        most = MAX_SECONDS if self.allows_ocr else MAX_TEXT_SECONDS
        left = self.started + most - time.monotonic()
        if left <= 0:
            raise took_too_long(most)
        return left


def took_too_long(seconds: int) -> DocumentError:
    return DocumentError(f"Reading it took more than {seconds} seconds. Give only the pages of the study.")


def check_page_count(pages: int, scanned: int = 0) -> None:
    if pages > MAX_PAGES:
        raise DocumentError(f"It has {pages:,} pages, and the most is {MAX_PAGES}. Give only the pages of the study.")
    if scanned > MAX_SCANNED_PAGES:
        raise DocumentError(f"It has {scanned} scanned pages, and the most is {MAX_SCANNED_PAGES}. Split it.")
