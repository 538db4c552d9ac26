"""The table of corners, in the fullest form that fits its room. The sizes are those of installer_sheet.css."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stations.exposure.pointing import Place
from stations.presentation.drawings.typeface import text_width

from .fences import FEET, UNITS, SheetFence, Unit
from .page import WIDTH_PT
from .rounding import Rounded, coordinates_from, fixed, rounded_outward
from .sign_places import signs_on_sides

_CELL_PADDING_PT, _BETWEEN_BLOCKS_PT = 3, 4
_HEADING_ROWS = 2
# No more than these stay in one block.
_FEW_ROWS = 12
# The CSS class, the size of its type, and the height of its rows.
_SIZES = (("", 7.6, 11.0), ("tight", 6.5, 7.7))
# With coordinates the table is one block, which has no room for more. They are slow to round, so they are not tried.
_MAX_CORNERS_WITH_COORDINATES = 44


@dataclass(frozen=True)
class _Form:
    units: tuple[Unit, ...] = UNITS
    has_coordinates: bool = False
    has_bearings: bool = True
    has_sides: bool = True


_FULLEST_FIRST = (
    _Form(has_coordinates=True),
    _Form(),
    _Form((FEET,)),
    _Form((FEET,), has_bearings=False),
    _Form((FEET,), has_bearings=False, has_sides=False),
)


@dataclass(frozen=True)
class _Column:
    group: str
    heading: str
    texts: list[str]


@dataclass(frozen=True)
class CornerRow:
    texts: Sequence[str]
    starts_a_fence: bool


@dataclass(frozen=True)
class CornerTable:
    """Its rows run down blocks that stand side by side."""

    # Each group's heading, with the number of columns under it.
    groups: list[tuple[str, int]]
    headings: list[str]
    column_percents: list[float]
    blocks: list[Sequence[CornerRow]]
    block_percent: float
    css_class: str
    height_pt: float
    has_coordinates: bool
    # What it had no room for, as a sentence.
    omission: str


def _pair(group: str, headings: tuple[str, str], fences: Sequence[Rounded]) -> Iterator[_Column]:
    for index, heading in enumerate(headings):
        texts = [fixed(numbers[index], each.places[index]) for each in fences for numbers in each.numbers]
        if heading == "Bearing":
            texts = [f"{text.replace('360.', '0.')}°" for text in texts]
        yield _Column(group, heading, texts)


def _columns(fences: Sequence[SheetFence], form: _Form, reference: Place | None) -> Iterator[_Column]:
    yield _Column("", "No.", [str(number) for each in fences for number in each.numbers])
    for unit in form.units:
        group = f"In {unit.plural}"
        yield from _pair(group, ("East", "North"), [each.offsets[unit] for each in fences])
        if form.has_bearings:
            yield from _pair(group, ("Dist.", "Bearing"), [each.bearings[unit] for each in fences])
        if form.has_sides:
            yield _Column(group, "Side", [unit.up(m) for each in fences for m in each.offsets[unit].sides_m])
    if form.has_coordinates and reference:
        rounded = [rounded_outward(each.fence.corners, coordinates_from(reference)) for each in fences]
        yield from _pair("In degrees, WGS 84", ("Latitude", "Longitude"), rounded)
    if form.has_coordinates:
        counts = (len(places) for each in fences for places in signs_on_sides(each.fence.corners))
        yield _Column(" ", "Signs", [str(count or "–") for count in counts])


def _omission(form: _Form, reference: Place | None) -> str:
    lacks = {
        "meters": form.units != UNITS,
        "distances and bearings": not form.has_bearings,
        "the sides' lengths": not form.has_sides,
        "latitudes and longitudes": bool(reference) and not form.has_coordinates,
    }
    missing = [what for what, is_missing in lacks.items() if is_missing]
    return f"Left out for lack of room: {'; '.join(missing)}." if missing else ""


def corner_tables(fences: Sequence[SheetFence], reference: Place | None) -> Iterator[CornerTable]:
    """Each form that is narrow enough, the fullest first."""
    is_long = sum(len(each.numbers) for each in fences) > _MAX_CORNERS_WITH_COORDINATES
    starts = {str(each.first_number) for each in fences[1:]}
    for form in _FULLEST_FIRST[1:] if is_long and reference else _FULLEST_FIRST:
        columns = list(_columns(fences, form, reference))
        rows = [CornerRow(texts, texts[0] in starts) for texts in zip(*(each.texts for each in columns), strict=True)]
        groups = [each.group for each in columns]
        for css_class, size_pt, row_pt in _SIZES:
            widths_pt = [
                _CELL_PADDING_PT + max(text_width(text, size_pt) for text in (each.heading, *each.texts))
                for each in columns
            ]
            if not (count := int(WIDTH_PT // (sum(widths_pt) + _BETWEEN_BLOCKS_PT))):
                continue
            count = min(count, math.ceil(len(rows) / _FEW_ROWS))
            length = math.ceil(len(rows) / count)
            yield CornerTable(
                groups=[(group.strip(), groups.count(group)) for group in dict.fromkeys(groups)],
                headings=[each.heading for each in columns],
                column_percents=[round(100 * each / sum(widths_pt), 2) for each in widths_pt],
                blocks=[rows[start : start + length] for start in range(0, len(rows), length)],
                block_percent=math.floor(10_000 / count) / 100,
                css_class=css_class,
                height_pt=(length + _HEADING_ROWS) * row_pt + 4,
                has_coordinates=form.has_coordinates and bool(reference),
                omission=_omission(form, reference),
            )
