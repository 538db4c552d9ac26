import csv
import io
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.sheets.writing import EXPORT_HEADINGS, WRITERS, antenna_rows
from tests.antennas import VSAT, YAGI, antenna, sound_antennas
from tests.helpers import study_of
from tests.sheets import read

AWKWARD = [
    "=1+1",
    "'=1",
    "+SUM(A1)",
    "-x",
    "@a",
    'a "b", c;d',
    "007",
    "1e5",
    "n/a",
    "#REF!",
    "Ñu ☃",
    "a_x0041_b",
    "TRUE",
]


def exported(extension, study):
    return WRITERS[extension]([EXPORT_HEADINGS, *antenna_rows(study.details, study.antennas[0])])


@pytest.mark.parametrize("extension", WRITERS)
@settings(max_examples=30)
@given(sound_antennas(), st.floats(-90, 90), st.floats(-180, 180))
def test_an_export_reads_back_unchanged(extension, inputs, latitude, longitude):
    study = study_of(inputs, latitude=round(latitude, 12), longitude=round(longitude, 12))
    assert read(exported(extension, study)) == [(study.details, inputs)]


@pytest.mark.parametrize("extension", WRITERS)
@pytest.mark.parametrize("gain_dbi", [8.399968897800402e-134, 1e-40, 5e-324])
def test_a_value_that_is_nearly_zero_reads_back(extension, gain_dbi):
    study = study_of(antenna(YAGI, gain_dbi=gain_dbi))
    assert read(exported(extension, study)) == [(study.details, study.antennas[0].inputs)]


@pytest.mark.parametrize("text", AWKWARD)
def test_text_stays_text(text):
    study = study_of(replace(antenna(VSAT), antenna=text, make=text), station=text, applicant=text)
    as_csv, as_xlsx = exported("csv", study), exported("xlsx", study)
    assert read(as_csv) == read(as_xlsx) == [(study.details, study.antennas[0].inputs)]
    assert not any(cell.startswith(tuple("=+-@")) for cell in list(csv.reader(io.StringIO(as_csv.decode())))[1])
    assert openpyxl.load_workbook(io.BytesIO(as_xlsx)).active["A2"].data_type == "s"


def test_results_stand_beside_the_inputs():
    row = next(csv.DictReader(io.StringIO(exported("csv", study_of(antenna(VSAT))).decode())))
    assert float(row["result_reflector_surface_mw_cm2"]) == pytest.approx(1.06103, 1e-5)
    assert (row["result_over_uncontrolled"], row["result_over_controlled"]) == ("feed reflector_surface", "feed")
