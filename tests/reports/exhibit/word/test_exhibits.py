"""Real exhibits say the same in Word as in HTML."""

import re
from dataclasses import replace

import pytest
from lxml import html

from reports.exhibit.document import exhibits_of
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts
from reports.exhibit.html import html_of
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.snapshot import Contents
from reports.exhibit.word.writer import docx_of
from stations.audit.from_study import Outcome, check_antenna
from stations.documents.reading.study import read_study
from stations.exposure.points import PointInputs
from tests.antennas import HUB, PANEL, VSAT, YAGI, antenna
from tests.helpers import HOSTILE, snapshot_of, study_of
from tests.word_files import WordFile, find

pytestmark = pytest.mark.usefixtures("quick_drawings")

SITED = {"centerline_height_m": 2, "min_elevation_deg": 20, "azimuth_from_deg": 180}
REMOTE = antenna(VSAT, antenna="R1", power_w=None, amplifier_power_w=4, carriers=2, line_loss_db=1.5)
MIXED = [
    antenna(HUB, {"frequency_mhz": 14500, "efficiency": 0.65, "power_w": 100}, antenna="Hub"),
    antenna(PANEL, antenna="Panel", duty_cycle=0.3),
    antenna(YAGI, antenna="UHF"),
]
MANY = [antenna(VSAT, antenna=f"R{number}", power_w=number) for number in range(1, 9)]
COMPANIONS = Contents(
    StudyOptions(cover=True, notes=HOSTILE, scope="One dish.\nNo more."),
    EnvironmentAnswers(included=True),
    FaaFacts(included=True),
    {"text-1": TextExhibit("Exhibit D", "Item 37", "Łódź ≤ √2")},
)
SHORT = Contents(StudyOptions(layout="short"))


def characters(pieces):
    """Without what is drawn rather than written in one format or the other."""
    return re.sub(r"[\s()√]", "", "".join(pieces)).replace("²", "2")


def word_characters(element):
    return characters(find(element, ".//w:t/text() | .//m:t/text()"))


@pytest.mark.parametrize(
    ("antennas", "contents"), [([REMOTE], COMPANIONS), ([REMOTE], SHORT), (MIXED, Contents()), (MANY, Contents())]
)
def test_every_sentence_and_cell_of_the_html_is_in_the_word_file_in_order(antennas, contents):
    sited = [replace(each, east_m=20.0 * number, **SITED) for number, each in enumerate(antennas)]
    study = study_of(*sited, protected=True, points=[PointInputs("Gate", 50, 0)])
    exhibits = exhibits_of(snapshot_of(study, contents=contents), None)
    page, file = html.fromstring(html_of(exhibits)), WordFile(docx_of(exhibits))
    on_the_page = characters(page.xpath("//article//text()[not(ancestor::svg)]"))
    assert len(on_the_page) > 2500
    assert word_characters(file.body) == on_the_page
    cells = [characters(each.itertext()) for each in page.xpath("//th | //td")]
    assert [word_characters(each) for each in find(file.body, ".//w:tc")] == cells
    assert find(file.body, ".//wp:docPr/@descr") == page.xpath("//svg/@aria-label")


@pytest.mark.parametrize(("antennas", "contents"), [([REMOTE], SHORT), ([REMOTE, *MIXED], Contents())])
def test_the_study_reader_gives_back_a_word_copys_inputs_and_figures(antennas, contents):
    copy = docx_of(exhibits_of(snapshot_of(study_of(*antennas), contents=contents), None, editable=True))
    checked = [check_antenna(found, "") for found in read_study(copy).antennas]
    assert [each.audited.antenna.inputs for each in checked] == antennas
    assert {each.outcome for each in checked} == {Outcome.AGREES}
