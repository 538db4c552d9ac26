"""Measures, reasons, points, buildings and fences, through the API."""

import pytest

from tests.antennas import HUB, VSAT
from tests.api import USUAL_MEASURES, problems
from tests.drawn_sites import rectangle

pytestmark = pytest.mark.sqlite
# Its clear distance is 12.69 m.
POINTED_HUB = {
    **HUB,
    "feed_diameter_cm": 15,
    "azimuth_from_deg": 180,
    "min_elevation_deg": 10,
    "centerline_height_m": 2.2,
}


def status_of(station):
    return station["compliance"]["status"], station["awaits_confirmation"]


def test_measures_are_confirmed_only_when_the_request_says_so(api):
    station = api.create(measures={"keys": USUAL_MEASURES})
    assert (status_of(station), station["antennas"][0]["confirmation"]) == (("protected", True), None)
    assert status_of(api.protect(station, confirm=False)) == ("protected", True)
    assert "confirm" in problems(api.write("PUT", station, "measures/", keys=USUAL_MEASURES, status=422))
    station = api.protect(station)
    assert (status_of(station), station["to_confirm"]) == (("protected", False), [])
    assert station["antennas"][0]["confirmation"]["by"] == "Example Consultant"


def test_a_confirmation_does_not_pass_to_other_measures_or_to_worse_figures(api):
    confirmed = api.protect(api.create(antennas=[POINTED_HUB]))
    station = api.protect(confirmed, keys=[*USUAL_MEASURES, "lockout"], confirm=False)
    assert (station["awaits_confirmation"], station["antennas"][0]["confirmation"]) == (True, None)
    station = api.protect(station)
    station = api.write("PATCH", station, f"antennas/{station['antennas'][0]['id']}/", min_elevation_deg=5)
    assert "has lapsed" in station["to_confirm"][0]


def test_a_distance_makes_measures_as_built_and_is_tested(api):
    station = api.protect(api.create(antennas=[POINTED_HUB]), public_distance_m=5)
    assert (station["antennas"][0]["measures"]["measures_basis"], station["compliance"]["status"]) == (
        "as_built",
        "open",
    )
    assert "12.69 m" in station["compliance"]["problems"][0]["message"]
    assert status_of(api.protect(station, public_distance_m="50 ft")) == ("protected", False)


def test_measures_go_to_the_antennas_that_are_named(api):
    station = api.create(antennas=[VSAT, VSAT], kind="vsat_network")
    station = api.protect(station, antenna_ids=[station["antennas"][1]["id"]])
    assert [bool(each["measures"]["keys"]) for each in station["antennas"]] == [False, True]
    assert station["compliance"]["status"] == "open"
    api.protect(station, antenna_ids=[999_999], status=404)
    api.protect(api.create(station="Empty", antennas=[]), status=422)


def test_a_wording_that_denies_its_measure_is_refused(api):
    refusal = api.protect(api.create(), wordings={"fence": "There is no fence."}, status=422)
    assert "absent" in problems(refusal)["wordings.fence"]


def test_a_lowered_duty_cycle_needs_its_basis_confirmed_again(api):
    station = api.protect(api.create(antennas=[{**VSAT, "duty_cycle": 0.5, "duty_cycle_basis": "Set by the modem."}]))
    path = f"antennas/{station['antennas'][0]['id']}/"
    station = api.write("PATCH", station, path, duty_cycle=0.25)
    assert "duty cycle" in station["to_confirm"][0]
    assert api.write("POST", station, f"{path}confirm-duty-cycle/")["to_confirm"] == []


def test_a_warning_blocks_the_exhibit_until_it_has_a_reason(api):
    station = api.protect(api.create(antennas=[{**VSAT, "gain_dbi": 37}]))
    assert "no reason" in api.get(f"stations/{station['id']}/exhibit/")["blockers"][0]
    assert list(problems(api.write("PATCH", station, "reasons/", reasons={"old": "x"}, status=422))) == ["reasons.old"]
    station = api.write(
        "PATCH", station, "reasons/", reasons={each["key"]: "As measured." for each in station["warnings"]}
    )
    assert {each["reason"] for each in station["warnings"]} == {"As measured."}
    assert api.get(f"stations/{station['id']}/exhibit/")["blockers"] == []


@pytest.mark.parametrize(
    ("kind", "values", "change"),
    [
        ("points", {"name": "Gate", "distance_m": 40, "bearing_deg": 90}, {"tier": "controlled"}),
        ("buildings", {"name": "Shed", "height_m": 3, "corners": rectangle(20, 20, 30.00004, 30)}, {"height_m": 4}),
        ("fences", {"name": "Yard", "corners": rectangle(-20, -20, 20.00004, 20)}, {"name": "Compound"}),
    ],
)
def test_each_part_of_a_site_is_added_once_changed_and_removed(api, kind, values, change):
    station = api.create()
    added = api.write("POST", station, f"{kind}/", **values, status=201)
    assert api.write("POST", station, f"{kind}/", **values) == added
    (record,) = added[kind]
    path = f"{kind}/{record['id']}/"
    assert "name" in problems(api.write("PATCH", added, path, name=None, status=422))
    changed = api.write("PATCH", added, path, **change)
    assert changed[kind][0]["inputs"] == record["inputs"] | change
    api.write("DELETE", added, path, status=409)
    emptied = api.write("DELETE", changed, path)
    assert emptied[kind] == []
    api.write("DELETE", emptied, path, status=404)


def test_a_drawn_fence_is_tested(api):
    station = api.protect(api.create(antennas=[POINTED_HUB]), measures_basis="as_built", public_distance_m=50)
    station = api.write("POST", station, "fences/", name="Yard", corners=rectangle(-6, -6, 6, 6), status=201)
    assert station["compliance"]["status"] == "open"
    station = api.write("PATCH", station, f"fences/{station['fences'][0]['id']}/", corners=rectangle(-30, -30, 30, 30))
    assert station["compliance"]["status"] == "protected"


def test_a_fence_stands_where_the_request_says_and_holds_its_building(api):
    station = api.create(buildings=[{"name": "Shed", "height_m": 3, "corners": rectangle(20, 20, 30, 30)}])
    station = api.write("POST", station, "fences/", name="Rail", corners=rectangle(21, 21, 29, 29), status=201)
    fence, building = f"fences/{station['fences'][0]['id']}/", f"buildings/{station['buildings'][0]['id']}/"
    assert "Rail" in api.write("DELETE", station, building, status=409)["error"]
    station = api.write("PATCH", station, fence, building=None)
    station = api.write("PATCH", station, fence, name="Wall")
    assert station["fences"][0]["inputs"]["building"] is None
    assert api.write("PATCH", station, fence, building="SHED")["fences"][0]["inputs"]["building"] == "Shed"
