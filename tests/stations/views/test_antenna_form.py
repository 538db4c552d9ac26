"""Antennas entered as studies and data sheets give them."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from stations.forms.antenna import AntennaForm
from stations.models import Station
from tests.antennas import VSAT, antenna
from tests.helpers import fill, form_values, fresh, make_station, text_of

BAND = {"diameter_m": "1.25", "frequency_mhz": "14-14.5 GHz", "efficiency": "0.65", "power_w": "8", "duty_cycle": "1/8"}
PATCH = {"diameter_m": "0.21", "frequency_mhz": "1626.5", "gain_dbi": "11.4", "power_w": "3.31"}


def new_station(user, values):
    return fill(user, "/stations/new/", station="Typed", **values)


def only_antenna():
    return Station.objects.get().study().antennas[0]


def test_a_range_gives_both_edges(consultant):
    new_station(consultant, BAND)
    near_field = {
        each.beam.frequency_mhz: each.density_w_m2["near_field"] for each in only_antenna().result.frequencies
    }
    assert near_field == pytest.approx({14_000: 2.119, 14_500: 2.119}, rel=1e-3)
    assert only_antenna().inputs.frequencies[1].power_w is None


def test_a_range_leaves_the_stored_frequencies_in_their_places(consultant):
    station = make_station(consultant, antenna(VSAT, {"frequency_mhz": 6175, "gain_dbi": 35, "power_w": 20}))
    url = f"/stations/{station.pk}/antennas/{station.antennas.get().pk}/"
    fill(consultant, url, frequency_mhz_2="5925 to 6425")
    frequencies = fresh(station).study().antennas[0].inputs.frequencies
    assert [(each.frequency_mhz, each.power_w) for each in frequencies] == [(14_250, 3), (5925, 20), (6425, 20)]


@pytest.mark.parametrize(
    ("changes", "field", "says"),
    [
        ({"simultaneous": "on"}, "simultaneous", "added as two bands"),
        ({"frequency_mhz_2": "14500", "efficiency_2": "0.6"}, "frequency_mhz", "listed twice"),
    ],
)
def test_a_range_that_cannot_stand_is_refused_at_its_field(changes, field, says):
    assert says in AntennaForm(BAND | changes).errors[field][0]


def test_a_range_is_explained_while_it_is_typed(consultant):
    key = AntennaForm(None).fields["frequency_mhz"].widget.attrs["data-typed"]
    answer = consultant.client.get("/stations/understand/", {"input": key, "text": "14-14.5 GHz"}).json()
    assert text_of(answer["note"]) == "Both edges: 14,000 MHz and 14,500 MHz"


def test_a_square_patch_is_refused_as_a_circle_and_offered_as_a_panel(consultant):
    page = new_station(consultant, PATCH)
    assert "needs an efficiency of 107.7%" in text_of(page)
    assert "If it is a square panel with sides of 0.21 m, the efficiency is 84.6%" in text_of(page)
    offered = html.unescape(re.search(r'data-fill="([^"]*)"', page.content.decode())[1])
    consultant.client.post("/stations/new/", form_values(page) | dict(parse_qsl(offered, keep_blank_values=True)))
    inputs = only_antenna().inputs
    assert (inputs.shape, inputs.major_m, inputs.minor_m, inputs.diameter_m) == ("rectangular", 0.21, 0.21, None)


@pytest.mark.parametrize(
    "changes", [{"gain_dbi": "12.2"}, {"feed_diameter_cm": "4"}, {"frequency_mhz_2": "1400", "gain_dbi_2": "11.4"}]
)
def test_no_panel_is_offered_where_none_would_be_possible(changes):
    errors = str(AntennaForm(PATCH | changes).errors)
    assert "needs an efficiency" in errors
    assert "panel" not in errors


def test_every_page_opens_for_an_eirp_alone_with_no_distance(consultant):
    new_station(consultant, {"shape": "non_aperture", "frequency_mhz": "437", "eirp_dbw": "6.3 kW", "east_m": "2"})
    station = Station.objects.get()
    page = consultant.client.get(station.get_absolute_url())
    assert "Total EIRP (dBW)" in text_of(page)
    tabs = ("protection/", "site/", "application/", "exhibit/", "exhibit/preview/", "history/")
    dialogs = (f"antennas/{each}" for each in re.findall(r'data-open="([^"]*)"', page.content.decode()))
    paths = [f"/stations/{station.pk}/{each}" for each in (*tabs, *dialogs)]
    assert [path for path in paths if consultant.client.get(path).status_code != 200] == []


def test_the_id_is_in_plain_sight_and_few_sections_are_folded(consultant):
    markup = consultant.client.get("/stations/new/").content.decode()
    in_sight = re.findall(r'<input type="text" name="(\w+)"', re.sub(r"(?s)<details.*?</details>", "", markup))
    assert in_sight[2:] == ["antenna", "make", "model", "diameter_m", "frequency_mhz", "gain_dbi", "power_w"]
    assert markup.count('<details class="more"') == 6


def test_a_formula_is_explained_while_it_is_typed_and_saved_as_its_result(consultant):
    key = AntennaForm(None).fields["frequency_mhz"].widget.attrs["data-typed"]
    answer = consultant.client.get("/stations/understand/", {"input": key, "text": "=14500-250"}).json()
    assert text_of(answer["note"]) == "14500-250 = 14,250 MHz"
    new_station(consultant, BAND | {"frequency_mhz": "=14500-250", "power_w": "=3*2"})
    assert [(each.frequency_mhz, each.power_w) for each in only_antenna().inputs.frequencies] == [(14_250, 6)]
