"""The rows of both tables: which there are, and their cells, whole or a column at a time."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from html import escape
from types import MappingProxyType
from typing import NamedTuple

from django.utils.safestring import SafeString, mark_safe

from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.exposure.regions import REGIONS
from stations.study import AntennaStudy, Study
from stations.study.assessing import KEEP_OUT
from stations.study.compliance import ProtectionRequirement, requirements_of

from .cells import InputRow
from .columns import EMPTY_CELL, Column, key_of
from .figures import DERIVED, DISTANCES
from .result_cells import protection_cell

_ALWAYS_OFFERED = {"antenna", "diameter_m", "feed_diameter_cm", "frequency_mhz", "gain_dbi", "efficiency.0"}
# The column after the last antenna, where a paste adds one.
_SPARE_CELL = '<td class="spare"></td>'
# With no antenna, there is no cell that the arrow keys could lead to it from.
_FIRST_SPARE_CELL = '<td class="spare" tabindex="0"></td>'


class _Section(NamedTuple):
    title: str
    css: str
    # By the key of each row.
    labels: dict[str, str]
    hints: Mapping[str, str] = MappingProxyType({})


class TableMarkup:
    def __init__(
        self, study: Study, columns: Sequence[Column], *, editable: bool, extra_rows: Collection[str] = ()
    ) -> None:
        """`extra_rows` show though no antenna uses them. Each is a row's key, or an input's name for all its rows."""
        self.columns, self.editable = columns, editable
        self._requirements: dict[int, dict[str, list[ProtectionRequirement]]] = {
            each.antenna.id: {} for each in columns
        }
        for each in requirements_of(study):
            if isinstance(each.owner, AntennaStudy):
                self._requirements[each.owner.id].setdefault(each.region.key, []).append(each)
        self._input_rows = list(self._rows_to_show({*_ALWAYS_OFFERED, *extra_rows} if editable else set()))
        self._input_sections, self._result_sections = list(self._sections_of_inputs()), self._sections_of_results()

    def _rows_to_show(self, offered: set[str]) -> Iterator[InputRow]:
        in_use = {row for column in self.columns for row in column.rows_in_use}
        if self.editable and not self.columns:
            # An antenna brings the row of its own kind of power. With none, the usual kind is offered.
            in_use.add(InputRow("power_w", 0))
        frequency_count = max((len(column.antenna.inputs.frequencies) for column in self.columns), default=1)
        of_frequencies = (InputRow(name, index) for index in range(frequency_count) for name in FREQUENCY_INPUTS)
        for row in (*map(InputRow, ANTENNA_INPUTS), *of_frequencies):
            if row in in_use or row.name in offered or str(row) in offered:
                yield row

    def _sections_of_inputs(self) -> Iterator[_Section]:
        labels: dict[int | None, dict[str, str]] = {}
        for row in self._input_rows:
            labels.setdefault(row.frequency_index, {})[str(row)] = row.spec.heading
        for index, of_section in labels.items():
            title = f"Frequency {(index or 0) + 1}" if 1 in labels else "Frequency and power"
            yield _Section("" if index is None else title, "input", of_section, self._hints())

    def _hints(self) -> dict[str, str]:
        """A table of circular dishes has no use for the gain's, which is about panels."""
        has_axes = InputRow("major_m") in self._input_rows
        rows = self._input_rows if self.editable else ()
        return {str(row): row.spec.hint for row in rows if row.spec.hint and (has_axes or row.name != "gain_dbi")}

    def _sections_of_results(self) -> list[_Section]:
        regions = {key for column in self.columns for key in column.regions}
        figures = {key for column in self.columns for key in column.figures}
        protected = {key for by_region in self._requirements.values() for key in by_region}
        places = {**REGIONS, KEEP_OUT.key: KEEP_OUT}
        return [
            _Section("", "region", {key: each.label for key, each in REGIONS.items() if key in regions}),
            _Section("Along the beam", "computed", {k: each.label for k, each in DISTANCES.items() if k in figures}),
            _Section("Derived", "computed", {key: each.label for key, each in DERIVED.items() if key in figures}),
            _Section("Protection", "protection", {key: each.label for key, each in places.items() if key in protected}),
        ]

    @property
    def layout_key(self) -> str:
        """While this stays the same, so do the headings and the place of every cell."""
        rows = [(each.title, list(each.labels)) for each in (*self._input_sections, *self._result_sections)]
        return key_of([(column.antenna.id, column.antenna.name) for column in self.columns], rows)

    def column_key(self, column: Column) -> str:
        """A neighbor's change can alter an antenna's protection, so that is part of the key."""
        by_region = self._requirements[column.antenna.id]
        return key_of(
            column.key, [(key, each.tier, each.measures, each.unmet) for key in by_region for each in by_region[key]]
        )

    def input_cells(self, column: Column) -> list[str]:
        return column.input_cells(self._input_rows, editable=self.editable)

    def result_cells(self, column: Column) -> list[str]:
        protection = {
            key: protection_cell(column.antenna, requirements, editable=self.editable)
            for key, requirements in self._requirements[column.antenna.id].items()
        }
        cells: dict[str, Mapping[str, str]] = {
            "region": column.regions,
            "computed": column.figures,
            "protection": protection,
        }
        return [cells[each.css].get(key, EMPTY_CELL) for each in self._result_sections for key in each.labels]

    def input_rows(self) -> SafeString:
        columns = list(map(self.input_cells, self.columns))
        if self.editable:
            columns.append(
                [_SPARE_CELL if columns else _FIRST_SPARE_CELL, *(_SPARE_CELL for _ in self._input_rows[1:])]
            )
        return _bodies(self._input_sections, columns)

    def result_rows(self) -> SafeString:
        return _bodies(self._result_sections, list(map(self.result_cells, self.columns)))


def _bodies(sections: Iterable[_Section], columns: Sequence[Sequence[str]]) -> SafeString:
    rows, parts = zip(*columns, strict=True), []
    for title, css, labels, hints in (each for each in sections if each.labels):
        parts.append(f'<tbody class="{css}">')
        if title:
            heading = f'<th scope="rowgroup" colspan="{len(columns) + 1}"><span>{title}</span></th>'
            parts.append(f'<tr class="section">{heading}</tr>')
        for key, label in labels.items():
            hint = f" <small>{escape(hints[key])}</small>" if key in hints else ""
            parts.append(f'<tr data-row="{key}"><th scope="row">{escape(label)}{hint}</th>{"".join(next(rows))}</tr>')
        parts.append("</tbody>")
    return mark_safe("".join(parts))
