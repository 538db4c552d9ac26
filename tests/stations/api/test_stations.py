"""Creating, finding and changing stations and antennas through the API."""

from urllib.parse import quote

import pytest
from django.utils import timezone

from radhaz_site.core.models import Event
from stations.models import Antenna, Station
from tests.antennas import HUB, VSAT
from tests.api import Api, problems
from tests.drawn_sites import rectangle
from tests.helpers import HOSTILE, change_first_antenna, make_station, text_of
from tests.threads import at_once

WHOLE = {
    "station": "Ridge",
    "applicant": "Example Pipeline",
    "latitude": "38 48 56 N",
    "longitude": -121.278,
    "antennas": [VSAT, {**HUB, "east_m": 5}],
    "measures": {"keys": ["fence", "signs"]},
    "points": [{"name": "Gate", "distance_m": 400, "bearing_deg": 0}],
    "buildings": [{"name": "Shed", "height_m": 3, "corners": rectangle(20, 20, 30.00004, 30)}],
    "fences": [{"name": "Rail", "corners": rectangle(21, 21, 29, 29)}],
}


def history_of(station_id):
    return list(Event.objects.filter(station_id=station_id).order_by("id").values_list("summary", "changes"))


def test_a_change_leaves_the_history_that_the_same_change_on_a_page_leaves(api, consultant):
    by_page, station = (
        make_station(consultant, name="Ridge", applicant="One"),
        api.create(station="Ridge", applicant="Two"),
    )
    change_first_antenna(by_page, consultant, power_w=5)
    station = api.write("PATCH", station, f"antennas/{station['antennas'][0]['id']}/", power_w=5)
    assert history_of(station["id"])[1:] == history_of(by_page.pk)[1:]
    last = api.get(f"stations/{station['id']}/history/")["items"][-1]
    assert (last["by"], last["changes"]) == (
        "Example Consultant",
        [{"what": "Power at flange", "before": "3 W", "after": "5 W"}],
    )


def test_a_repeated_create_answers_with_the_same_station(api):
    first = api.request("POST", "stations/", WHOLE)
    events = Event.objects.count()
    again = api.request("POST", "stations/", {**WHOLE, "applicant": "EXAMPLE PIPELINE"})
    assert (first.status_code, again.status_code) == (201, 200)
    assert first.json() == again.json() == api.get(again["Location"])
    assert (Station.objects.count(), Event.objects.count()) == (1, events)
    assert first.json()["fences"][0]["inputs"]["building"] == "Shed"


@pytest.mark.parametrize(
    "difference", [{"antennas": [VSAT]}, {"call_sign": "E1"}, {"points": []}, {"fences": []}, {"measures": None}]
)
def test_another_station_of_the_same_name_is_refused_and_not_taken_for_a_repeat(api, difference):
    station = api.call("POST", "stations/", WHOLE, status=201)
    refusal = api.call("POST", "stations/", {**WHOLE, **difference}, status=409)
    assert (refusal["code"], refusal["existing_id"]) == ("name_taken", station["id"])
    assert api.get(f"stations/{station['id']}/") == station


@pytest.mark.django_db(transaction=True)
def test_of_requests_at_one_moment_one_creates_and_one_changes(consultant):
    clients = [Api(consultant) for _ in range(3)]
    body = {"station": "Ridge", "applicant": "Example Pipeline", "antennas": [VSAT]}
    created = at_once(*(lambda api=api: api.request("POST", "stations/", body) for api in clients))
    assert sorted(each.status_code for each in created) == [200, 200, 201]
    station = created[0].json()
    changed = at_once(
        *(
            lambda api=api, sign=sign: api.request(
                "PATCH", f"stations/{station['id']}/", {"version": station["version"], "call_sign": sign}
            )
            for api, sign in zip(clients, ("E1", "E2", "E3"), strict=True)
        )
    )
    assert sorted(each.status_code for each in changed) == [200, 409, 409]
    assert Station.objects.get().call_sign == next(
        each.json()["call_sign"] for each in changed if each.status_code == 200
    )


def test_a_write_based_on_an_old_version_names_who_changed_it_and_saves_nothing(api, person):
    station = api.create()
    change_first_antenna(Station.objects.get(), person("colleague", "consultant"), power_w=5)
    refusal = api.write("PATCH", station, f"antennas/{station['antennas'][0]['id']}/", power_w=1, status=409)
    assert (refusal["code"], refusal["version"]) == ("stale_version", station["version"] + 1)
    assert "Example Colleague" in refusal["error"]
    assert Antenna.objects.get().entered.frequencies[0].power_w == 5


def test_a_change_touches_only_the_keys_that_it_names(api):
    station = api.create(call_sign="E1", address="Example Road", antennas=[{**VSAT, "radome_loss_db": 1, "make": "M"}])
    station = api.write("PATCH", station, address=None, contact=HOSTILE)
    before = station["antennas"][0]
    station = api.write("PATCH", station, f"antennas/{before['id']}/", radome_loss_db=None, gain_dbi=43)
    assert (station["call_sign"], station["address"], station["contact"]) == ("E1", "", HOSTILE)
    frequencies = [{**before["inputs"]["frequencies"][0], "gain_dbi": 43}]
    assert station["antennas"][0]["inputs"] == {**before["inputs"], "radome_loss_db": 0, "frequencies": frequencies}


def test_sending_back_what_was_read_changes_nothing(api):
    station = api.call("POST", "stations/", WHOLE, status=201)
    for kind in ("antennas", "points", "buildings", "fences"):
        record = station[kind][0]
        assert api.write("PATCH", station, f"{kind}/{record['id']}/", **record["inputs"]) == station
    assert api.write("PUT", station, "measures/", **station["antennas"][0]["measures"], confirm=False) == station


def test_a_power_is_not_guessed_onto_one_of_several_frequencies(api):
    bands = [{"frequency_mhz": 14000, "gain_dbi": 43, "power_w": 3}, {"frequency_mhz": 14500, "gain_dbi": 43.3}]
    station = api.create(antennas=[{"diameter_m": 1.2, "frequencies": bands}])
    path = f"antennas/{station['antennas'][0]['id']}/"
    assert "several frequencies" in problems(api.write("PATCH", station, path, power_w=5, status=422))["power_w"]
    api.write("PATCH", station, path, frequencies=[{**bands[1], "power_w": 5}])
    # An open page addresses a frequency by its place, and must learn that the places have moved.
    assert Antenna.objects.get().frequency_layout == 2


def test_antennas_are_added_once_and_removed(api):
    station = api.create()
    added = api.write("POST", station, "antennas/", antenna="Hub", **HUB, status=201)
    assert api.write("POST", station, "antennas/", antenna="Hub", **HUB) == added
    assert api.write("POST", station, "antennas/", antenna="Hub", **VSAT, status=409)["code"] == "stale_version"
    assert "has this ID" in api.write("POST", added, "antennas/", antenna="hub", **VSAT, status=422)["error"]
    assert list(problems(api.write("POST", added, "antennas/", **VSAT, status=422))) == ["antenna"]
    left = api.write("DELETE", added, f"antennas/{added['antennas'][0]['id']}/")
    assert [each["antenna"] for each in left["antennas"]] == ["Hub"]


def test_an_antenna_is_reached_only_through_its_own_station(api):
    one, other = api.create(), api.create(station="Other")
    assert api.write("DELETE", other, f"antennas/{one['antennas'][0]['id']}/", status=404)["code"] == "not_found"
    assert Antenna.objects.count() == 2


def test_an_archived_station_leaves_the_list_and_cannot_be_changed(api, consultant):
    station = api.write("POST", api.create(), "archive/")
    assert (api.get("stations/")["count"], api.get("stations/?archived=true")["count"]) == (0, 1)
    assert "archived" in api.write("PATCH", station, call_sign="E1", status=409)["error"]
    station = api.write("PATCH", api.write("POST", station, "restore/"), call_sign="E1")
    assert "E1" in text_of(consultant.client.get(station["page"]))


def test_paging_misses_no_station_when_one_leaves_the_list_meanwhile(api):
    stations = [api.create(station=f"Site {number}", antennas=[]) for number in range(5)]
    page = api.get("stations/?limit=2&q=site")
    seen = [each["id"] for each in page["items"]]
    api.write("POST", stations[0], "archive/")
    while page["next"]:
        page = api.get(page["next"])
        seen += [each["id"] for each in page["items"]]
    assert (seen, page["count"]) == ([each["id"] for each in stations], 4)


def test_filters(api):
    api.create(station="Ridge", call_sign="E1")
    since = quote(timezone.now().isoformat())
    api.create(station="Ridge 2", applicant="Other", antennas=[])
    for query, names in {
        "station=RIDGE": ["Ridge"],
        "station=": [],
        "applicant=other": ["Ridge 2"],
        "call_sign=e1": ["Ridge"],
        "call_sign=%25": [],
        "q=rid": ["Ridge", "Ridge 2"],
        "compliance_status=open": ["Ridge"],
        "review_status=approved": [],
        f"updated_since={since}": ["Ridge 2"],
    }.items():
        assert [each["station"] for each in api.get(f"stations/?{query}")["items"]] == names, query


@pytest.mark.parametrize(
    "query",
    [
        "page=2",
        "limit=0",
        "limit=1&limit=2",
        f"after={'9' * 5000}",
        "station=%00",
        "updated_since=2026-01-01",
        "archived=maybe",
    ],
)
def test_a_query_that_cannot_be_honored_is_refused(api, query):
    assert list(problems(api.get(f"stations/?{query}", status=422))) == [query.partition("=")[0]]


def test_a_list_takes_as_many_queries_for_many_stations_as_for_one(api, django_assert_num_queries):
    for number in range(4):
        api.create(station=f"Site {number}", applicant=f"Applicant {number}", antennas=[])
        # The token, the page and the count.
        with django_assert_num_queries(3):
            api.get("stations/")
