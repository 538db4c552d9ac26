"""Stations and results as CSV and XLSX. What is written reads back unchanged, and no text becomes a formula."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils.cell import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from stations.exposure.description import Input, Kind, Value, values_of
from stations.exposure.limits import W_M2_PER_MW_CM2, Tier
from stations.exposure.regions import REGIONS
from stations.study import AntennaStudy, PointStudy, StationDetails
from stations.study.measures import Measures
from stations.typed.values import write_value

from .headings import COLUMNS, INPUT_COLUMNS, RESULT_PREFIX
from .measure_columns import MEASURE_COLUMNS, measure_cells
from .points import INPUT_OF_COLUMN, POINT_COLUMNS

Row = list[Value]

_RESULTS = (
    *("flange_power_w", "eirp_dbw", "near_field_extent_m", "far_field_start_m"),
    *(f"{key}_mw_cm2" for key in REGIONS),
    *(
        f"{name}_{tier}{unit}"
        for name, unit in (("limit", "_mw_cm2"), ("safe_distance", "_m"), ("over", ""))
        for tier in Tier
    ),
    "warnings",
)
# Newer columns go last, since a script may read the others by position.
_LATER_INPUTS = ("eirp_dbw", "length_m")
_FIRST_INPUTS = [name for name in INPUT_COLUMNS if name not in _LATER_INPUTS]
EXPORT_HEADINGS: Row = [
    *_FIRST_INPUTS,
    *(RESULT_PREFIX + name for name in _RESULTS),
    *MEASURE_COLUMNS,
    f"{RESULT_PREFIX}compliance",
    *_LATER_INPUTS,
]
POINT_HEADINGS: Row = [
    "applicant",
    "station",
    *POINT_COLUMNS,
    f"{RESULT_PREFIX}percent_of_limit",
    f"{RESULT_PREFIX}exceeds",
]
_TEMPLATE_FIRST = ("applicant", "station", "antenna", "diameter_m", "frequency_mhz", "gain_dbi", "power_w")
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@]")
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_LAST_ROW = 1_048_576
_NUMBER = Input("", Kind.LENGTH)


def antenna_rows(details: StationDetails, antenna: AntennaStudy, status: str = "") -> Iterator[Row]:
    """One row a frequency. Densities are that frequency's; safe distances and verdicts are the whole antenna's."""
    shared, result = values_of(details) | values_of(antenna.inputs), antenna.result
    for frequency, figures in zip(antenna.inputs.frequencies, result.frequencies, strict=True):
        values, beam, densities = shared | values_of(frequency), figures.beam, figures.density_w_m2
        yield [
            *(values[name] for name in _FIRST_INPUTS),
            beam.known_flange_power_w,
            beam.eirp_dbw,
            beam.aperture.near_field_extent_m if beam.aperture else None,
            beam.aperture.far_field_start_m if beam.aperture else None,
            *(densities[key] / W_M2_PER_MW_CM2 if key in densities else None for key in REGIONS),
            *(figures.limit_w_m2[tier] / W_M2_PER_MW_CM2 for tier in Tier),
            *(result.cautious_safe_distance_m[tier] for tier in Tier),
            *(" ".join(each.key for each in result.regions if each.needs_measure(tier)) for tier in Tier),
            " ".join(finding.message for finding in result.findings),
            *measure_cells(antenna.measures or Measures()),
            status,
            *(values[name] for name in _LATER_INPUTS),
        ]


def point_row(details: StationDetails, point: PointStudy) -> Row:
    values = values_of(point.inputs)
    return [
        details.applicant,
        details.station,
        *(values[INPUT_OF_COLUMN[column]] for column in POINT_COLUMNS),
        None if point.concession else 100 * point.result.share[point.inputs.tier],
        point.exceeds,
    ]


def template_rows() -> list[Row]:
    return [list(dict.fromkeys([*_TEMPLATE_FIRST, *_FIRST_INPUTS, *COLUMNS]))]


def _text(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return write_value(_NUMBER, value)


def as_csv(rows: Iterable[Row]) -> bytes:
    """The reader takes off the apostrophe that keeps a spreadsheet from running a text as a formula."""
    out = io.StringIO()
    csv.writer(out).writerows(
        [f"'{value}" if isinstance(value, str) and _LIKE_A_FORMULA.match(value) else _text(value) for value in row]
        for row in rows
    )
    return out.getvalue().encode("utf-8-sig")


def as_xlsx(rows: Iterable[Row], point_rows: Sequence[Row] = ()) -> bytes:
    """`point_rows` is read after `rows` is spent, so the one may be filled while the other is made."""
    book, out = Workbook(write_only=True), io.BytesIO()
    _fill(book.create_sheet("Antennas"), rows)
    if point_rows:
        _fill(book.create_sheet("Points"), [POINT_HEADINGS, *point_rows])
    book.save(out)
    return out.getvalue()


def _prompt_in_column(sheet: Any, letter: str, name: str) -> None:
    """Shown while a cell is selected. A comment would be read back as a remark on the values."""
    if (spec := COLUMNS.get(name)) and spec.hint:
        cells = f"{letter}1:{letter}{_LAST_ROW}"
        prompt = DataValidation(sqref=cells, promptTitle=spec.heading, prompt=spec.help, showInputMessage=True)
        sheet.data_validations.append(prompt)


def _fill(sheet: Any, rows: Iterable[Row]) -> None:
    sheet.freeze_panes = "C2"

    def cell(value: Value) -> Any:
        is_text = isinstance(value, str | bool)
        # The library writes 16 digits, and a few numbers need 17 to read back the same.
        if value in (None, "") or (not is_text and float(f"{value:.16g}") == value):
            return None if value == "" else value
        made = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", _text(value)))
        made.data_type = "s" if is_text else "n"
        return made

    for number, row in enumerate(rows):
        cells = [cell(value) for value in row]
        for index, heading in enumerate(cells if number == 0 else (), 1):
            heading.font = Font(bold=True)
            sheet.column_dimensions[get_column_letter(index)].width = 26 if index < 3 else len(heading.value) + 3
            _prompt_in_column(sheet, get_column_letter(index), heading.value)
        sheet.append(cells)


WRITERS: dict[str, Callable[[Iterable[Row]], bytes]] = {"csv": as_csv, "xlsx": as_xlsx}
