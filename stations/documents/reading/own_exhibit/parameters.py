"""An exhibit's antennas, from its tables of inputs. Those have a column for each antenna and frequency."""

import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace

from stations.exposure.description import Input, Kind
from stations.presentation.names import names_in
from stations.typed.numbers import UnreadableError
from stations.typed.values import read_value

from ...found import OF_ANTENNA, OF_FREQUENCY, FoundAntenna, FoundFrequency, Stated
from ..physics import INPUTS
from .rows import Row, texts_by_column

_BY_LABEL = {INPUTS[name].label: INPUTS[name] for name in (*OF_ANTENNA, *OF_FREQUENCY)}
_FIRST_DERIVED = "Wavelength"
_COUNT_LABEL = "Antennas alike"
_GROUP_SENTENCE = re.compile(r"Antennas ((?:(?!Antennas ).){1,4000}?) have the same parameters")
_FIRST_NAME = re.compile(", | and | through ")
_IN_FEET = re.compile(r" ?\(.*")
_FREQUENCY_AFTER_NAME = re.compile(r"(?:^|, )[\d,.]+ MHz$")
_END_OF_A_ROW_ABOVE = re.compile(r"\([\d.]+ dBi\)")


def antennas_in(rows: Sequence[Row]) -> list[FoundAntenna]:
    antennas: list[FoundAntenna] = []
    for heading, inputs in (column for table in _tables(rows) for column in _columns(table)):
        name = "" if heading == "Value" else _FREQUENCY_AFTER_NAME.sub("", heading)
        if not antennas or antennas[-1].name != name:
            antennas.append(FoundAntenna(name, {key: each for key, each in inputs.items() if key in OF_ANTENNA}, []))
        antennas[-1].frequencies.append(FoundFrequency({key: inputs[key] for key in inputs if key in OF_FREQUENCY}))
    return antennas


def each_by_itself(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> list[FoundAntenna]:
    """Antennas that the exhibit works once, each under its own name."""
    counts = dict(each for table in _tables(rows) for each in _counts(table))
    prose = " ".join(row.label for row in rows)
    separate = []
    for antenna in antennas:
        count = counts.get(antenna.name, 1)
        candidates = (antenna.name, *_GROUP_SENTENCE.findall(prose)) if count > 1 else ()
        first_name = _FIRST_NAME.split(antenna.name)[0]
        names = next((n for n in map(names_in, candidates) if len(n) == count and n[0] == first_name), [antenna.name])
        if len(names) < count:
            antenna.notes.append(f"This stands for {count} antennas that are alike, whose names could not be read.")
        separate += [replace(deepcopy(antenna), name=name) for name in names]
    return separate


def _counts(table: Sequence[Row]) -> Iterator[tuple[str, int]]:
    for row in table:
        if row.label == _COUNT_LABEL:
            for (heading, _), count in zip(_columns(table), row.text.split(), strict=False):
                yield _FREQUENCY_AFTER_NAME.sub("", heading), int(count) if count.isdecimal() else 1


def _tables(rows: Sequence[Row]) -> Iterator[Sequence[Row]]:
    """Each from its heading to its last input."""
    start = None
    for index, row in enumerate(rows):
        if row.label == "Parameter" and row.cells and row.cells[0].text == "Symbol":
            # The heading is repeated where a table runs onto another page, among its inputs or after them.
            if start is None or {"Shape", _COUNT_LABEL}.isdisjoint(each.label for each in rows[start:index]):
                start = index
        elif row.label == _FIRST_DERIVED and start is not None:
            if {"Shape", "Frequency"} <= {each.label for each in rows[start:index]}:
                yield rows[start:index]
            start = None


def _columns(table: Sequence[Row]) -> Iterator[tuple[str, dict[str, Stated]]]:
    heading, *rows = table
    frequencies = next(row for row in rows if row.label == "Frequency")
    lefts = [cell.left for cell in frequencies.cells if cell.text[0].isdigit()]
    upper_cells = [cell for line in heading.above for cell in line.cells if not _END_OF_A_ROW_ABOVE.match(cell.text)]
    # The last column holds formulas.
    lefts.append(heading.cells[-1].left)
    for index, name in enumerate(texts_by_column([*upper_cells, *heading.cells], lefts)[:-1]):
        values = ((_BY_LABEL[row.label], row, row.texts(lefts)[index]) for row in rows if row.label in _BY_LABEL)
        yield name, {spec.name: row.stated(text, cell) for spec, row, cell in values if (text := _typed(spec, cell))}


def _typed(spec: Input, cell_text: str) -> str:
    """Empty where the cell is, or holds the default."""
    text = _IN_FEET.sub("", cell_text).strip("- ")
    if not text:
        return ""
    text = cell_text if spec.kind is Kind.CHOICE else _IN_FEET.sub("", cell_text).replace(",", "")
    try:
        value = read_value(spec, text)
    except UnreadableError:
        # It is kept, so that the page asks for it.
        return text
    if value == spec.default and spec.name != "carriers":
        return ""
    return str(value) if spec.kind is Kind.CHOICE else text
