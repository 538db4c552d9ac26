"""The study reader knows an exhibit by its labels, so a change to them must reach it too."""

from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from reports.exhibit.changes import ChangesSinceApproval, changed_subjects
from reports.exhibit.document import html_by_part
from reports.exhibit.options import StudyOptions
from reports.exhibit.pdf import WHOLE_SET, render_pdfs
from reports.exhibit.purposes import Purpose
from reports.exhibit.snapshot import Contents
from stations.audit.from_study import Outcome, check_antenna
from stations.documents.reading.study import read_study
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.drawn_sites import rectangle
from tests.helpers import pdf_pages, snapshot_of, study_of
from tests.printed_sites import COMPOUND, OFFICE, drawn_study

EDGES = {"near_field_extent_m", "far_field_start_m"}
HUB = antenna(
    {"diameter_m": 4.5, "frequency_mhz": 14000, "gain_dbi": 53.4, "power_w": 400},
    {"frequency_mhz": 14500, "gain_dbi": 53.8, "power_w": 400},
    antenna="North hub",
    surface_factor=2,
)
REMOTE = antenna(VSAT, antenna="R1", power_w=None, amplifier_power_w=4, carriers=2, line_loss_db=1.5)
SEVERAL = [REMOTE, HUB, antenna(PANEL, antenna="Panel", duty_cycle=0.3), antenna(YAGI, antenna="UHF")]


# The gain implies 73.9%, which turns the near field's verdict. So does 4P/A for the surface.
LENIENT = antenna(diameter_m=3.8, frequency_mhz=6175, gain_dbi=46.5, efficiency=0.55, power_w=50, surface_factor=2)
ALIKE = [antenna(VSAT, antenna=name) for name in ("A1", "A2", "A3", "A4", "North", "South", "East", "West", "Spare")]


def read_back(antennas, layout):
    snapshot = snapshot_of(study_of(*antennas), contents=Contents(StudyOptions(layout=layout)))
    return read_study(render_pdfs(html_by_part(snapshot, None))[WHOLE_SET])


@pytest.mark.parametrize(
    ("antennas", "layout"),
    [
        (SEVERAL, "full"),
        ([HUB], "full"),
        ([LENIENT], "full"),
        ([REMOTE], "short"),
        ([LENIENT], "short"),
        (ALIKE, "short"),
    ],
)
def test_an_exhibit_gives_back_its_inputs_and_every_figure(antennas, layout):
    assert_gives_back(read_back(antennas, layout), antennas)


def test_a_drawn_site_adds_nothing_to_what_is_read_back():
    names = ("Near field", "Call sign: E990001", "Antenna North hub", "Far field, start = 12 m (39 ft)")
    buildings = [
        replace(OFFICE, name=name, id=number, corners=rectangle(30 * number - 80, -60, 30 * number - 55, -40))
        for number, name in enumerate(names, 1)
    ]
    study = drawn_study(REMOTE, fences=[replace(COMPOUND, name="Safe distance, public")], buildings=buildings)
    pdf = render_pdfs(html_by_part(snapshot_of(study, contents=Contents(StudyOptions(layout="short"))), None))[
        WHOLE_SET
    ]
    # Its tables take it past two pages in any case, so it has the plan.
    assert "Plan of the site" in " ".join(pdf_pages(pdf))
    found = read_study(pdf)
    assert_gives_back(found, [REMOTE])
    assert "call_sign" not in found.details


@pytest.mark.parametrize(("name", "antennas"), [("several", SEVERAL), ("short", [REMOTE])])
def test_an_exhibit_in_the_earlier_layout_is_still_read(name, antennas):
    assert_gives_back(read_study((Path(__file__).parent / "earlier_layout" / f"{name}.pdf").read_bytes()), antennas)


@pytest.mark.parametrize("antennas", [SEVERAL, SEVERAL[1:], [HUB]], ids=["many", "side by side", "band edges"])
def test_a_short_form_s_summary_gives_each_figure_to_its_own_antenna_and_frequency(antennas):
    for entered, found in zip(antennas, read_back(antennas, "short").antennas, strict=True):
        audits = check_antenna(found, "").audited.audits
        assert [figure.name for audit in audits for figure in audit.figures if not figure.agrees] == []
        if len(antennas) == 1 or len(entered.frequencies) == 1:
            assert any("far_field" in frequency.printed for frequency in found.frequencies)


def assert_gives_back(study, antennas):
    assert (study.notes, study.details["station"].text) == ([], "Cañon City")
    for entered, found in zip(antennas, study.antennas, strict=True):
        checked = check_antenna(found, "")
        assert checked.audited.antenna.inputs == entered
        assert (checked.outcome is Outcome.AGREES) == (entered is not LENIENT)
        assert all(figure.agrees for audit in checked.audited.audits for figure in audit.figures)
        for frequency, result in zip(found.frequencies, checked.audited.antenna.result.frequencies, strict=True):
            assert set(frequency.printed) >= set(result.density_w_m2) | (EDGES if entered.has_aperture else set())


@pytest.mark.parametrize("layout", ["full", "short"])
def test_the_earlier_values_of_a_modification_are_not_read_back(layout):
    earlier = study_of(antenna(VSAT, antenna="Old", diameter_m=1.8, gain_dbi=46.5, power_w=90), call_sign="E990001")
    entered = antenna(VSAT, antenna="R1", power_w=30)
    changes = ChangesSinceApproval(1, date(2020, 5, 6), changed_subjects(earlier, study_of(entered)))
    contents = Contents(StudyOptions(layout=layout), purpose=Purpose.MODIFICATION)
    plain = snapshot_of(study_of(entered), contents=contents)
    pdf = render_pdfs(html_by_part(replace(plain, changes=changes), None))[WHOLE_SET]
    assert "Power at flange 90 W 30 W" in " ".join(pdf_pages(pdf))
    study = read_study(pdf)
    [found] = study.antennas
    checked = check_antenna(found, "")
    assert (checked.audited.antenna.inputs, checked.outcome) == (entered, Outcome.AGREES)
    assert "call_sign" not in study.details
    assert [name for name, figure in found.frequencies[0].printed.items() if figure.doubt] == []
