"""What the workbench shows of one antenna. It is kept between requests, as a save changes few antennas."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import msgspec

from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.verdicts import all_sentences
from stations.study import MAX_ANTENNAS, AntennaStudy

from .cells import Address, InputRow
from .input_cells import entered_rows, entry_cell, fixed_cell, inherited_texts
from .result_cells import figure_cells, region_cells

EMPTY_CELL = "<td></td>"
PLOT_SIZE = (390, 340)


def key_of(*contents: object) -> str:
    """A short name for some contents, by which a browser says that it has them."""
    return hashlib.blake2b(msgspec.json.encode(contents, order="sorted"), digest_size=8).hexdigest()


class Column:
    """It follows from the antenna's inputs and results alone, and works out each part when first asked."""

    def __init__(self, key: str, antenna: AntennaStudy, frequency_layout: int) -> None:
        self.key, self.antenna, self.frequency_layout = key, antenna, frequency_layout

    @cached_property
    def _inherited(self) -> dict[InputRow, str]:
        return inherited_texts(self.antenna.inputs)

    @cached_property
    def rows_in_use(self) -> frozenset[InputRow]:
        return frozenset([*entered_rows(self.antenna.inputs), *self._inherited])

    @cached_property
    def regions(self) -> dict[str, str]:
        return region_cells(self.antenna)

    @cached_property
    def figures(self) -> dict[str, str]:
        return figure_cells(self.antenna)

    @cached_property
    def sentences(self) -> str:
        return all_sentences(self.antenna)

    @cached_property
    def plot(self) -> str:
        return density_plot(self.antenna, *PLOT_SIZE, is_brief=True)

    def input_cells(self, rows: Iterable[InputRow], *, editable: bool) -> list[str]:
        inputs, cell = self.antenna.inputs, entry_cell if editable else fixed_cell
        return [
            cell(self._address(row), inputs, self._inherited.get(row, ""))
            if (row.frequency_index or 0) < len(inputs.frequencies)
            else EMPTY_CELL
            for row in rows
        ]

    def _address(self, row: InputRow) -> Address:
        layout = None if row.frequency_index is None else self.frequency_layout
        return Address(self.antenna.id, row.name, row.frequency_index, layout)


@dataclass(frozen=True)
class _Wanted:
    key: str
    antenna: AntennaStudy = field(compare=False)
    frequency_layout: int = field(compare=False)


@lru_cache(maxsize=3 * MAX_ANTENNAS)
def _kept_column(wanted: _Wanted) -> Column:
    return Column(wanted.key, wanted.antenna, wanted.frequency_layout)


def column_of(antenna: AntennaStudy, frequency_layout: int, version: object) -> Column:
    """`version` must differ whenever the antenna's inputs or results do."""
    return _kept_column(_Wanted(key_of(antenna.id, frequency_layout, version), antenna, frequency_layout))
