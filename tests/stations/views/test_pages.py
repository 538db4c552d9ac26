import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.models import Station
from stations.service import actions
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import HOSTILE, change_first_antenna, fill, form_values, fresh, make_station, set_measures, text_of

FIVE = {"station": "Roof", "diameter_m": "120 cm", "frequency_mhz": "14.25 GHz", "gain_dbi": "43,2", "power_w": "3"}
UPPER_EDGE = {"frequency_mhz": 14500, "gain_dbi": 43.4}


def antenna_url(station):
    return f"/stations/{station.pk}/antennas/{station.antennas.first().pk}/"


def test_the_antenna_form_shows_every_input(station, consultant):
    shown = set(re.findall(r' name="(\w+)"', consultant.client.get(antenna_url(station)).content.decode()))
    assert {*ANTENNA_INPUTS, *FREQUENCY_INPUTS} <= shown


def test_five_values_give_a_page_that_leads_with_the_verdict(consultant):
    page = consultant.client.post("/stations/new/", FIVE, follow=True)
    text = text_of(page)
    assert text.index("need protection") < text.index("Summary") < text.index("1.061") < text.index("Density against")
    assert Station.objects.get().antennas.get().entered == antenna(VSAT, feed_diameter_cm=None)


def test_bad_input_is_named_at_its_field_and_kept(consultant):
    page = fill(
        consultant, "/stations/new/", **FIVE | {"station": "", "power_w": "-12.6", "gain_dbi": "", "duty_cycle": "150%"}
    )
    assert page.context["form"].errors == {"station": ["Give the station a name."]}
    errors = page.context["antenna_form"].errors
    assert set(errors) == {"power_w", "gain_dbi", "duty_cycle"}
    assert "dBW meant" in errors["power_w"][0]
    assert form_values(page)["diameter_m"] == "120 cm"
    assert '<details class="more" open><summary>Transmitter and duty cycle' in page.content.decode()
    assert not Station.objects.exists()


@pytest.mark.parametrize(
    "inputs",
    [
        antenna(VSAT, UPPER_EDGE, power_w=10**0.5, surface_factor=2),
        antenna(PANEL),
        antenna(YAGI, ground_reflection=True),
    ],
)
def test_saving_a_form_untouched_changes_nothing(consultant, inputs):
    station = make_station(consultant, inputs, latitude=38.815556, longitude=-121.278056)
    assert fill(consultant, antenna_url(station)).status_code == 302
    assert fill(consultant, f"/stations/{station.pk}/details/").status_code == 302
    assert (fresh(station).version, station.antennas.get().entered) == (station.version, inputs)


def test_frequencies_are_added_and_removed_in_the_form_and_keep_their_power(station, consultant):
    refused = fill(consultant, antenna_url(station), frequency_mhz_2="14500", gain_dbi_2="53")
    assert list(refused.context["antenna_form"].errors) == ["gain_dbi_2"]
    fill(consultant, antenna_url(station), frequency_mhz_2="14500", gain_dbi_2="43.4")
    assert station.antennas.get().entered == antenna(VSAT, UPPER_EDGE)
    fill(consultant, antenna_url(station), remove="on")
    assert station.antennas.get().entered == antenna(VSAT | UPPER_EDGE)


def test_two_people_in_one_form_lose_nothing(station, consultant, person):
    url, colleague = antenna_url(station), person("colleague", "consultant")
    opened = form_values(colleague.client.get(url))
    fill(consultant, url, power_w="4", make="Example")
    conflict = colleague.client.post(url, opened | {"power_w": "5", "model": "K-120"})
    says = r"Example Consultant changed this to “4 W” while you were editing, on \w+ \d+ at [\d:]+ \w+\. Yours is “5 W”"
    assert re.search(says, text_of(conflict))
    assert station.antennas.get().entered.frequencies[0].power_w == 4
    colleague.client.post(url, form_values(conflict))
    assert station.antennas.get().entered == antenna(VSAT, power_w=5, make="Example", model="K-120")


@pytest.mark.parametrize("based_on", ["", "[]", "{", '{"x": 1}'])
def test_an_edit_that_does_not_say_what_it_was_based_on_is_refused(station, consultant, based_on):
    assert fill(consultant, f"/stations/{station.pk}/details/", station="Renamed", based_on=based_on).status_code == 200
    assert fresh(station).name == "Cañon City"


def test_reasons_are_saved_from_the_stations_page(station, consultant):
    change_first_antenna(station, consultant, efficiency=0.55)
    values = form_values(consultant.client.get(station.get_absolute_url()))
    name = next(name for name in values if name.startswith("reason-"))
    consultant.client.post(f"/stations/{station.pk}/reasons/", values | {name: "From the data sheet"})
    assert [each.reason for each in fresh(station).study().warnings()] == ["From the data sheet"]


def listed(user, query=""):
    return [station.name for station in user.client.get(f"/stations/?{query}").context["page"].rows]


def test_the_list_searches_filters_sorts_and_pages(station, consultant):
    for number in range(30):
        make_station(
            consultant,
            antenna(PANEL, power_w=0.1),
            name=f"Truck {number:02}",
            kind="in_motion",
            call_sign=f"E2600{number:02}",
        )
    assert (
        listed(consultant, "q=canon")
        == listed(consultant, "q=PIPE+cañ")
        == listed(consultant, "standing=open")
        == ["Cañon City"]
    )
    assert listed(consultant, "q=260007") == listed(consultant, "q=e260007&kind=in_motion") == ["Truck 07"]
    assert listed(consultant, "sort=name")[:2] == ["Cañon City", "Truck 00"]
    assert listed(consultant, "sort=-name&page=2")[-2:] == ["Truck 00", "Cañon City"]
    assert len(listed(consultant, "sort=password&page=-1&kind=x&q=%25%00")) == 25
    actions.set_archived(station.pk, consultant, archived=True)
    assert (listed(consultant, "q=canon"), listed(consultant, "status=archived")) == ([], ["Cañon City"])


def test_a_common_search_term_still_finds_its_stations(consultant, monkeypatch):
    monkeypatch.setattr("stations.service.search._MAX_RARE_MATCHES", 1)
    for name in ("North hub", "South hub", "Gateway"):
        make_station(consultant, name=name)
    assert listed(consultant, "q=hub&sort=name") == ["North hub", "South hub"]


def test_renaming_an_applicant_reaches_its_stations(station, consultant):
    fill(consultant, f"/applicants/{station.applicant_id}/", name="Example Midstream")
    assert listed(consultant, "q=midstream") == ["Cañon City"]
    assert "Example Pipeline Example Midstream" in text_of(consultant.client.get(f"/stations/{station.pk}/history/"))


@pytest.mark.parametrize("url", ["/", "/stations/", "/stations/{}/", "/stations/{}/exhibit/"])
def test_queries_do_not_grow_with_the_data(station, consultant, url):
    def queries(pk):
        with CaptureQueriesContext(connection) as captured:
            consultant.client.get(url.format(pk))
        return len(captured)

    few = queries(station.pk)
    for number in range(5):
        large = make_station(consultant, *[antenna(VSAT, antenna="")] * 8, name=f"S{number}", applicant=f"A{number}")
    assert queries(large.pk) == few


def test_users_text_stays_text_on_every_page(consultant, reviewer):
    inputs = antenna(VSAT, antenna=HOSTILE, make=HOSTILE, efficiency=0.5)
    station = make_station(consultant, inputs, name=HOSTILE, applicant=HOSTILE, address=HOSTILE)
    base, of_antenna = station.get_absolute_url(), antenna_url(station)
    set_measures(station, consultant, "signs fence", wordings={"fence": HOSTILE})
    pages = [base + each for each in ("", "details/", "protection/", "history/", "exhibit/", "exhibit/preview/")]
    pages += [of_antenna + each for each in ("", "working/feed/", "protection/feed/")] + [
        "/",
        "/stations/",
        "/applicants/",
    ]
    for response in [*map(consultant.client.get, pages), reviewer.client.get(base)]:
        markup = response.content.decode()
        assert "&lt;script&gt;x&lt;/script&gt;{{ 7|add:42 }}" in markup
        assert not re.search("<script>|&gt;49", markup)
