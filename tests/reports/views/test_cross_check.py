"""Who is told of the diffraction cross-check, and that nothing waits on it."""

import re

import pytest

from reports.models import Draft
from reports.service.comparison import compare
from reports.service.drafts import working_snapshot
from reports.service.exhibit_templates import template_from
from stations.diffraction.rings import Rings
from stations.exposure.memo import forget_everything
from stations.service.editor import editing
from tests.antennas import BARELY_WITHIN, YAGI, antenna
from tests.helpers import HOSTILE, approve, blockers_of, fill, fresh, make_station, protect, submit, text_of
from tests.stations.views.test_table import edit

pytestmark = pytest.mark.sqlite

SENTENCE = "peaks at 1.74 mW/cm², against the Bulletin's 0.9196 mW/cm², and is over the public limit out to 21.3 m"


@pytest.fixture
def station(consultant):
    return make_station(consultant, antenna(BARELY_WITHIN))


@pytest.fixture
def integrals(monkeypatch):
    """Lists each time that the field is calculated, starting with nothing remembered."""
    calls, calculate = [], Rings.intensities
    forget_everything()
    monkeypatch.setattr(Rings, "intensities", lambda *arguments: calls.append(1) or calculate(*arguments))
    return calls


def fetched_remarks(user, page):
    return text_of(user.client.get(re.search(r'id="cross-check" data-url="([^"]+)"', page.content.decode())[1]))


def choose_appendix(user, station):
    assert fill(user, f"/stations/{station.pk}/exhibit/edit/options/", diffraction="on").status_code == 302


def test_the_consultant_and_the_reviewer_are_told_and_nothing_is_blocked(station, consultant, reviewer, quick_pdfs):
    for tab in ("", "exhibit/"):
        assert SENTENCE in text_of(consultant.client.get(f"/stations/{station.pk}/{tab}"))
    protect(station, consultant)
    assert (blockers_of(station), list(fresh(station).study().warnings())) == ("", [])
    revision = submit(station, consultant)
    edit(consultant, station, ("power_w.0.1", "1", "4"))
    assert "diffraction estimate of" not in text_of(consultant.client.get(station.get_absolute_url()))
    # The reviewer is told of what was submitted.
    assert SENTENCE in text_of(reviewer.client.get(revision.get_absolute_url()))
    assert approve(revision, reviewer).is_approved
    assert "iffraction" not in str(quick_pdfs)


def test_the_side_view_says_when_the_antenna_has_changed_since_the_revision(station, consultant, reviewer):
    review = reviewer.client.get(submit(station, consultant).get_absolute_url()).content.decode()
    link = re.search(r'href="([^"]+)">Side view', review)[1].replace("&amp;", "&")
    assert "has changed" not in text_of(reviewer.client.get(link))
    with editing(station.pk, consultant) as editor:
        editor.change_antenna(editor.antennas[0], antenna(BARELY_WITHIN, power_w=2))
    assert "The antenna has changed since" in text_of(reviewer.client.get(link))


def test_the_table_of_antennas_marks_a_warning(consultant):
    housing = {"shape": "rectangular", "major_m": 0.6, "minor_m": 0.5, "frequency_mhz": 14250, "gain_dbi": 35}
    make_station(consultant, antenna(housing, power_w=1.5))
    text = text_of(consultant.client.get("/antennas/"))
    assert "1 warning" in text
    assert "aperture, not housing" in text


def test_a_cell_save_never_calculates_it(station, consultant, integrals):
    choose_appendix(consultant, station)
    answer = edit(consultant, station, ("power_w.0.1", "4.4", "4"))
    assert (answer["cells"][0]["state"], integrals) == ("saved", [])
    assert "out to 22.9 m" in text_of(consultant.client.get(f"/stations/{station.pk}/cross-check/remarks/"))
    assert integrals


def test_the_pages_of_a_large_station_do_not_wait_and_the_answer_is_remembered(consultant, reviewer, integrals):
    dishes = [antenna(BARELY_WITHIN, antenna=f"A{n}", power_w=4 - max(n - 3, 0) / 10) for n in range(12)]
    station = make_station(consultant, *dishes, kind="vsat_network")
    paths = (
        station.get_absolute_url(),
        f"/stations/{station.pk}/exhibit/",
        submit(station, consultant).get_absolute_url(),
    )
    pages = [reviewer.client.get(path) for path in paths]
    assert integrals == []
    first = fetched_remarks(reviewer, pages[0])
    assert f"Antennas A0 through A3. A diffraction estimate of the beam {SENTENCE}" in first
    assert (first.count("A diffraction estimate"), "6 more" in first) == (9, True)
    integrals.clear()
    assert ([fetched_remarks(reviewer, page) for page in pages[1:]], integrals) == ([first, first], [])


def test_a_batch_names_the_stations_that_share_a_sentence(consultant, reviewer):
    powers_w = {"Elko": 4, "Ely": 1, HOSTILE: 4}
    stations = [make_station(consultant, antenna(BARELY_WITHIN, power_w=w), name=name) for name, w in powers_w.items()]
    ids = ",".join(str(submit(each, consultant).pk) for each in stations)
    page = reviewer.client.get(f"/review/batch/?revisions={ids}")
    assert b"<script>x" not in page.content
    for text in (text_of(page), fetched_remarks(reviewer, page)):
        assert f"Elko and {HOSTILE}. A diffraction estimate of the beam {SENTENCE}" in text


def test_each_antenna_has_a_page_and_a_plot_with_the_band(consultant):
    two_bands = antenna(BARELY_WITHIN, {"frequency_mhz": 6175, "efficiency": 0.6, "power_w": 1})
    station = make_station(consultant, two_bands, antenna(YAGI, antenna="UHF"))
    dish, yagi = station.antennas.all()
    url = f"/stations/{station.pk}/cross-check/"
    assert f"{url}?antenna={dish.pk}" in consultant.client.get(station.get_absolute_url()).content.decode()
    page = text_of(consultant.client.get(url))
    for words in (SENTENCE, "Side view at 14,250 MHz", "mean along a body's length", "not an upper bound"):
        assert words in page
    assert "Side view at 6,175 MHz" in text_of(consultant.client.get(f"{url}?antenna={dish.pk}&frequency=2"))
    assert "has no aperture" in text_of(consultant.client.get(f"{url}?antenna={yagi.pk}"))
    assert consultant.client.get(f"{url}?antenna=x").status_code == 404
    plots = [consultant.client.get(f"/stations/{station.pk}/antennas/{a.pk}/plot/diffraction/") for a in (dish, yagi)]
    assert ["21.3 m by diffraction" in text_of(each) for each in plots] == [True, False]


def test_the_appendix_is_an_option_that_templates_keep_and_comparisons_show(station, consultant):
    before = working_snapshot(fresh(station))
    assert not Draft.contents_of(station).options.diffraction
    choose_appendix(consultant, station)
    assert "Appendix: diffraction" in text_of(consultant.client.get(f"/stations/{station.pk}/exhibit/preview/"))
    [change] = compare(before, working_snapshot(fresh(station)))["Text and options"]
    assert ("diffraction cross-check" in change.what, change.after) == (True, "yes")
    assert template_from(fresh(station)).setup.options.diffraction
    assert b'name="diffraction"' in consultant.client.get("/templates/new/").content
