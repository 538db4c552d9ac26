import io
import re
import zipfile
from datetime import date

import pytest
import xlwt

from stations.sheets.grid import SheetError
from stations.sheets.layout import read_table
from stations.sheets.records import SheetReading
from tests.antennas import antenna
from tests.sheets import CLEAN, HEADINGS, ROWS, delimited, many_rows, read, xlsx

AS_KEPT = """Our dishes;;;;;;;;
;;;;;;;;
Client;Site Name;Antenna ID;Dish Diameter (cm);Tx Frequency (GHz);Tx Gain (dBi);Efficiency (%);Power at Flange (W);Who
Example Ferries;Añasco pier;R1;120;14,25;43,2;65;3;Jo
;;;;;;;;
Example Ferries;Hub ;H1;450;14;53,4;n/a;40;
Example Ferries;Hub;H1;450;14,5;53,8;;40;
"""
UNITS_BENEATH = [
    ["Applicant", "Station", "Antenna", "Diameter", "Frequency", "Gain", "Efficiency", "Power"],
    ["", "", "", "mm", "GHz", "dBi", "", "kW"],
    *([*row[:3], row[3] * 1000, row[4] / 1000, *row[5:7], row[7] / 1000] for row in ROWS),
]


def as_percent_on_a_later_sheet(sheet):
    sheet["G2"].number_format = "0%"
    sheet.parent.create_sheet("Read me", 0).append(["Fill in the diameter and gain on the next sheet."])


def with_a_formula():
    source, out = zipfile.ZipFile(io.BytesIO(xlsx([HEADINGS, *ROWS]))), io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b"<v>3</v>", b"<f>6/2</f><v>3</v>"))
    return out.getvalue()


def xls():
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Antennas")
    for number, row in enumerate([HEADINGS, *ROWS]):
        for index, value in enumerate(row):
            sheet.write(number, index, value, xlwt.easyxf(num_format_str="0%" if index == 6 else "General"))
    book.save(out)
    return out.getvalue()


def test_a_clean_sheet():
    (first, remote), (second, hub) = read(CLEAN)
    assert (first.station, first.applicant, second.station) == ("Añasco pier", "Example Ferries", "Hub")
    assert remote == antenna(
        antenna="R1", diameter_m=1.2, frequency_mhz=14250, gain_dbi=43.2, efficiency=0.65, power_w=3
    )
    assert [(each.frequency_mhz, each.gain_dbi) for each in hub.frequencies] == [(14000, 53.4), (14500, 53.8)]


FORMS = {
    **{name: AS_KEPT.encode(name) for name in ("utf-8-sig", "cp1252", "mac_roman", "utf-16", "utf-16-le", "utf-32")},
    "tabs and CR": delimited([HEADINGS, *ROWS], "\t", "\r"),
    "bars and CRLF": delimited([HEADINGS, *ROWS], "|", "\r\n"),
    "declared separator": "sep=;\n" + delimited([HEADINGS, *ROWS], ";"),
    "units beneath": delimited(UNITS_BENEATH),
    "down the side": delimited(zip(HEADINGS, *ROWS, strict=True)),
    "down the side with units": xlsx(zip(*UNITS_BENEATH, strict=True)),
    "later sheet": xlsx([HEADINGS, *ROWS], as_percent_on_a_later_sheet),
    "total row": CLEAN + "Total,,,10.2,,,,83\n",
    "merged": xlsx([HEADINGS, *ROWS], lambda sheet: sheet.merge_cells("B3:B4")),
    "formula": with_a_formula(),
    "xls": xls(),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_usual_form_reads_as_the_clean_one(form):
    assert read(FORMS[form]) == read(CLEAN)


def test_ignored_columns_are_named():
    assert "Ignored: I (Who)." in read_table(AS_KEPT.encode()).notes


def test_names_that_look_alike_are_noted():
    table = SheetReading(read_table(CLEAN.replace("H1,4.5,14500", "H-1,4.5,14500").encode())).table
    assert table.notes == ["“H1” and “H-1” are read as two antennas."]


def with_cell(value):
    return xlsx([HEADINGS, [*ROWS[0][:3], value, *ROWS[0][4:]]])


REFUSALS = {
    "The file is empty": "",
    "no antenna beneath": delimited([HEADINGS]),
    "No column of sizes": "a,b,c\n1,2,3\n",
    "row 4, column D (diameter_m): 4.6 m contradicts 4.5 m in row 3": CLEAN.replace("4.5,14500", "4.6,14500"),
    "row 2: There are more cells than headings": CLEAN.replace("1.2", "1,2"),
    "quotation mark is not closed": CLEAN.replace("Hub,H1", '"Hub,H1', 1),
    "Name the station on every row": CLEAN.replace("Hub,", ",", 1),
    "holds a date": with_cell(date(2026, 2, 1)),
    "shows the error #REF!": with_cell("#REF!"),
    "has no stored result": with_cell("=6/5"),
    "cannot be opened": xlsx([HEADINGS, *ROWS])[:900],
    "not a CSV, TSV, XLSX or XLS": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 99,
    "larger than 10 MB": b"x" * (10 * 1024 * 1024 + 1),
    "more than 50,000 rows": many_rows(50_001),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(SheetError, match=re.escape(cause)):
        read(REFUSALS[cause])


def test_a_workbook_that_unpacks_too_large_is_refused():
    out = io.BytesIO(xlsx([HEADINGS, *ROWS]))
    with zipfile.ZipFile(out, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("padding", bytes(121 * 1024 * 1024))
    with pytest.raises(SheetError, match="unpacks to more than 120 MB"):
        read(out.getvalue())
