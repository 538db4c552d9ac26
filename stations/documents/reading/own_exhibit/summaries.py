"""The figures in an exhibit's summary, in each form that one has had."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from stations.exposure.regions import REGIONS

from ...found import FoundAntenna, Stated
from .printed import DISTANCE_RESULT, FREQUENCY, NUMBER, REGIONS_BY_LABEL, SAFE_DISTANCES, Figure, frequencies_at
from .rows import Row

# In a summary of one antenna the extent comes first, and in an earlier one of several it is in brackets afterward.
_DENSITY = re.compile(rf"(?:^|antenna |axis |\d m ){NUMBER}(?= \(| [\d,.]+[%×x]| [<>])")
_EDGES = {
    "near_field": ("near_field_extent_m", re.compile(rf"0 to {NUMBER} m")),
    "far_field": ("far_field_start_m", re.compile(rf"from {NUMBER} m")),
}
_SAFE_DISTANCE_IN_WORDS = re.compile(
    rf"the (public|general population|occupational) limit (?:is met )?beyond {NUMBER} m"
)
_VERDICT = re.compile(r"\b(?:Meets|Exceeds)\b")
# Under a conservative figure that turns a verdict.
_AS_ENTERED = re.compile(rf"{NUMBER} with\b")
_TABLE_FREQUENCY = re.compile(r"The table is for (.+? MHz)")
_SIDE_BY_SIDE_CELL = re.compile(r"(\S+) (?:Meets|Exceeds)|(?<!\S)-(?!\S)")
_SIDE_BY_SIDE_DISTANCE = re.compile(rf"{NUMBER} m \(|None needed")
_MATRIX_LEAD_IN = "The highest density in each region"


def summarized(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> Iterator[Figure]:
    rows = list(takewhile(lambda row: row.label != "Parameter", rows))
    has_verdicts = any(_VERDICT.search(row.text) for row in rows if row.label in REGIONS_BY_LABEL)
    if any(row.label.startswith(_MATRIX_LEAD_IN) for row in rows):
        return _one_to_a_row(antennas, rows)
    if has_verdicts and len(antennas) > 1:
        return _side_by_side(antennas, rows)
    return _in_columns(antennas, rows, leads_with_conservative=has_verdicts)


def _in_columns(
    antennas: Sequence[FoundAntenna], rows: Sequence[Row], *, leads_with_conservative: bool
) -> Iterator[Figure]:
    """Each table has the next few antennas. Its heading is repeated on each page that it runs onto."""
    waiting, heading = list(antennas), None
    columns: dict[float, FoundAntenna] = {}
    of_table = _TABLE_FREQUENCY.search(" ".join(row.label for row in rows))
    for row in rows:
        if row.label.startswith("Region") and (texts := [cell.text for cell in row.cells]) not in (heading, []):
            lefts = [0.0] if texts[0] == "Extent" else [cell.left for cell in row.cells]
            columns, waiting, heading = dict(zip(lefts, waiting, strict=False)), waiting[len(lefts) :], texts
        elif columns:
            for antenna, text in zip(columns.values(), row.texts(list(columns)), strict=True):
                with_frequency = f"{text} {of_table[1]}" if of_table else text
                yield from _cell(antenna, row, with_frequency, leads_with_conservative=leads_with_conservative)
        elif len(antennas) == 1 and len(antennas[0].frequencies) == 1:
            for found in _SAFE_DISTANCE_IN_WORDS.finditer(row.label):
                name = SAFE_DISTANCES[f"Safe distance, {found[1]}"]
                yield antennas[0].frequencies[0], name, Stated(found[2].replace(",", ""), found[0], row.page)


def _cell(antenna: FoundAntenna, row: Row, text: str, *, leads_with_conservative: bool) -> Iterator[Figure]:
    """Bands that transmit at once are added here, so their figures are not taken."""
    name = REGIONS_BY_LABEL.get(row.label)
    density = (_AS_ENTERED.search(text) if leads_with_conservative else None) or _DENSITY.search(text)
    if name and density and not re.search(r"\d \+", text):
        yield from ((each, name, row.stated(density[1], text)) for each in frequencies_at(antenna, text))
    if len(antenna.frequencies) > 1:
        return
    if name in _EDGES and (edge := _EDGES[name][1].search(text)):
        yield antenna.frequencies[0], _EDGES[name][0], row.stated(edge[1], text)
    if row.label in SAFE_DISTANCES and (distance := DISTANCE_RESULT.match(text)):
        yield antenna.frequencies[0], SAFE_DISTANCES[row.label], row.stated(distance[1], text)


def _of_one_frequency(antenna: FoundAntenna, name: str, row: Row, text: str) -> Iterator[Figure]:
    if len(antenna.frequencies) == 1 and re.fullmatch(NUMBER, text):
        yield antenna.frequencies[0], name, row.stated(text, row.text)


def _side_by_side(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> Iterator[Figure]:
    """A row that has a second figure for an antenna is left out, as its place does not say whose it is."""
    for row in rows:
        name = REGIONS_BY_LABEL.get(row.label) or SAFE_DISTANCES.get(row.label)
        texts = (_SIDE_BY_SIDE_CELL if name in REGIONS else _SIDE_BY_SIDE_DISTANCE).findall(row.text)
        if name and len(texts) == len(antennas) and not _AS_ENTERED.search(row.text):
            for antenna, text in zip(antennas, texts, strict=True):
                yield from _of_one_frequency(antenna, name, row, text)


def _one_to_a_row(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> Iterator[Figure]:
    lead_in, *rows = rows[next(index for index, row in enumerate(rows) if row.label.startswith(_MATRIX_LEAD_IN)) :]
    heading = " ".join(row.text for row in (lead_in, *rows[:2]))
    optional = {"feed": "Feed", "subreflector": "Subreflector"}
    keys = [key for key in REGIONS if optional.get(key, "") in heading] if "Transition" in heading else ["far_field"]
    by_name = {each.name: each for each in antennas}
    for row in rows:
        texts = [word.rstrip("†‡") for word in row.text.split()]
        if row.label in by_name and len(texts) == len(keys) and not FREQUENCY.search(row.text):
            for key, text in zip(keys, texts, strict=True):
                yield from _of_one_frequency(by_name[row.label], key, row, text)
