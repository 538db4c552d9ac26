"""A housing's size and a scanned gain are never read silently, and a length goes to the input that it is."""

import io

import openpyxl
import pytest

from radhaz_site import sheet_commands
from stations.sheets.records import computed_antennas
from stations.sheets.writing import EXPORT_HEADINGS, WRITERS, antenna_rows, template_rows
from tests.antennas import YAGI, antenna
from tests.helpers import study_of
from tests.sheets import faults_of, read, reading_of

LIST = "Shape,panel\nFrequency,14250,MHz\nPower,1.5,W\n"


def panel(headings, cells):
    return f"Antenna,Type,Frequency (MHz),Power (W),{headings}\nA,flat panel,14250,1.5,{cells}"


def yagi(headings, cells):
    return f"Antenna,Type,Frequency (MHz),Power (W),Gain (dBi),{headings}\nA,Yagi,450,100,15,{cells}"


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (panel("Gain (dBi),Housing size (m)", "35,0.6 x 0.5"), "housing"),
        (panel("Gain (dBi),Size (m) (enclosure)", "35,0.6 x 0.5"), "housing"),
        (panel("Gain (dBi),Size", "35,0.6 x 0.5 m overall"), "housing"),
        (panel("Gain (dBi),housing_length_m,housing_width_m", "35,0.6,0.5"), "housing"),
        (panel("Gain (dBi),Size (m),Notes", "35,0.6 x 0.5,housing size"), "housing"),
        (panel("Gain (dBi),Size (m)", "35,0.6 x 0.5\n\nAll dimensions are overall."), "housing"),
        (f"{LIST}Gain,35,dBi\nSize,0.6 x 0.5,m,housing", "housing"),
        (f"{LIST}Gain,35,dBi\nHousing\nWidth,0.6,m\nLength,0.5,m", "housing"),
        (panel("Size (m),Scanned gain (dBi)", "0.6 x 0.5,35"), "scanned gain"),
        (panel("Size (m),Gain at 60° (dBi)", "0.6 x 0.5,35"), "scanned gain"),
        (f"{LIST}Gain,35,dBi,at 60° scan\nSize,0.6 x 0.5,m", "scanned gain"),
        (
            "Shape,Size (m),Frequency (MHz),Gain (dBi),EIRP (dBW) (at max scan)\npanel,0.6 x 0.5,14250,35,36",
            "scanned EIRP",
        ),
    ],
)
def test_it_is_a_question_that_the_user_can_settle(sheet, words):
    faults = faults_of(sheet)
    assert all(words in each.message for each in faults)
    answers = [(each.flag, each.argument) for fault in faults for each in fault.choices[0]]
    [(_, found, _)] = computed_antennas(reading_of(sheet, *answers))
    assert (found.inputs.major_m, found.inputs.frequencies[0].gain_dbi) == (0.6, 35)


@pytest.mark.parametrize(
    "sheet",
    [
        panel("Gain (dBi),Housing size (m),Array size (m)", "35,0.6 x 0.5,0.4 x 0.4"),
        panel("Gain (dBi),Overall length (m),Overall width (m),Active area size (m)", "35,0.6,0.5,0.4 x 0.4"),
        panel("Gain (dBi),Housing,,Aperture,\n,,,,,Width (m),Length (m),Width (m),Length (m)", "35,0.6,0.5,0.4,0.4"),
        panel("Size (m),Gain (dBi) (scanned),Gain (dBi) (broadside)", "0.4 x 0.4,32,35"),
        panel("Size (m),Gain at 60° scan (dBi),Broadside gain (dBi)", "0.4 x 0.4,32,35"),
        panel("Gain (dBi) (0° scan),Size (m) (not the housing)", "35,0.4 x 0.4"),
        panel("Gain (dBi),Length (m),Width (m)", "35,0.4,0.4"),
        panel("Gain (dBi),length_m,width_m", "35,0.4,0.4"),
        panel("Gain (dBi),Size (m),Boom length (m)", "35,0.4 x 0.4,1"),
    ],
)
def test_the_aperture_and_the_broadside_gain_are_taken_where_they_are_given(sheet):
    [(_, inputs)] = read(sheet)
    assert (inputs.major_m, inputs.minor_m, inputs.length_m, inputs.frequencies[0].gain_dbi) == (0.4, 0.4, None, 35)


def test_an_audit_takes_what_the_study_took_and_says_so(tmp_path, capsys):
    path = tmp_path / "study.csv"
    path.write_text(panel("Gain (dBi),Housing size (m),printed_near_field", "35,0.6 x 0.5,0.74"))
    assert sheet_commands.run(["audit", str(path)]) == 0
    assert "a housing's size understates the exposure: F (Housing size (m))" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("headings", "cells", "length_m"),
    [
        ("length_m", "2", 2),
        ("Length (m)", "2", 2),
        ("Overall length", "200 cm", 2),
        ("Yagi boom length (ft)", "10", 3.048),
        ("Length (m),Width (m)", "2,0.3", 2),
        ("Cable length (m)", "30", None),
    ],
)
def test_a_yagis_length(headings, cells, length_m):
    [(_, inputs)] = read(yagi(headings, cells))
    assert (inputs.length_m, inputs.major_m) == (length_m, None)


def test_a_yagis_length_that_cannot_be_read_is_not_passed_over():
    [fault] = faults_of(yagi("Length (m)", "long"))
    assert "is not a length" in fault.message


@pytest.mark.parametrize("extension", WRITERS)
def test_an_exported_length_reads_back(extension):
    study = study_of(antenna(YAGI, length_m=2.5))
    [(_, inputs)] = read(WRITERS[extension]([EXPORT_HEADINGS, *antenna_rows(study.details, study.antennas[0])]))
    assert inputs == study.antennas[0].inputs


def test_the_template_says_at_the_cell_which_quantity_it_takes():
    sheet = openpyxl.load_workbook(io.BytesIO(WRITERS["xlsx"](template_rows()))).active
    prompts = {
        heading.value: rule.prompt
        for heading in sheet[1]
        for rule in sheet.data_validations.dataValidation
        if f"{heading.column_letter}2" in rule
    }
    assert ("housing" in prompts["major_m"], "broadside" in prompts["gain_dbi"]) == (True, True)
    # Excel refuses a file with a longer one.
    assert max(map(len, prompts.values())) <= 255
