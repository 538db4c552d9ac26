"""Calculating through the API, and how it reads values."""

import csv
import json
import math
from pathlib import Path

import pytest
from hypothesis import given, settings

from radhaz_site import sheet_commands
from radhaz_site.core.models import Event
from stations.api.bodies import AntennaValues
from stations.api.results import antenna_inputs_json
from stations.models import Station
from tests.antennas import HUB, PANEL, VSAT, YAGI, sound_antennas
from tests.api import USUAL_MEASURES, Api, problems
from tests.drawn_sites import rectangle

pytestmark = pytest.mark.sqlite
POINTED_HUB = {**HUB, "azimuth_from_deg": 180, "min_elevation_deg": 10, "centerline_height_m": 2.2}


def calculate(api, *antennas, status=200, query="", **station):
    return api.call("POST", f"calculate/{query}", {"antennas": antennas, **station}, status=status)


def test_the_figures_are_those_of_a_calculation_by_hand(api):
    frequency = calculate(api, HUB)["antennas"][0]["frequencies"][0]
    near_field_w_m2 = 16 * 0.65 * 100 / (math.pi * 2.4**2)
    assert frequency["regions"]["near_field"]["density_mw_cm2"] == pytest.approx(near_field_w_m2 / 10)
    assert frequency["far_field_start_m"] == pytest.approx(0.6 * 2.4**2 * 14250 / 299.792458, rel=1e-3)


@pytest.mark.parametrize("diffraction", [False, True])
def test_a_calculation_and_a_stored_station_have_every_key_and_figure_of_the_command(
    api, tmp_path, capsys, diffraction
):
    antennas = [POINTED_HUB, PANEL, {**YAGI, "length_m": 2}]
    rows = [{"station": "Ridge", "antenna": f"A{number}", **each} for number, each in enumerate(antennas, 1)]
    with Path(sheet := tmp_path / "antennas.csv").open("w") as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)
    assert sheet_commands.run(["calculate", str(sheet), "--json", *(["--diffraction"] if diffraction else [])]) == 0
    expected = json.loads(capsys.readouterr().out)["antennas"]
    query = "?diffraction=true" if diffraction else ""
    stored = api.get(f"stations/{api.create(station='Ridge', antennas=antennas)['id']}/{query}")
    for answer in (calculate(api, *antennas, station="Ridge", query=query), stored):
        found = zip(answer["antennas"], expected, strict=True)
        assert [{key: ours[key] for key in theirs} for ours, theirs in found] == expected


def test_a_read_only_token_calculates_and_nothing_is_stored(consultant):
    reader, events = Api(consultant, read_only=True), Event.objects.count()
    assert calculate(reader, VSAT, station="Ridge", applicant="Example")["compliance"]["status"] == "open"
    assert (Station.objects.count(), Event.objects.count()) == (0, events)


def test_a_drawn_site_is_tested_as_it_would_be_if_stored(api):
    site = {
        "measures": {"keys": USUAL_MEASURES, "measures_basis": "as_built"},
        "fences": [{"name": "Compound", "corners": rectangle(-30, -30, 30, 30)}],
        "buildings": [{"name": "Offices", "height_m": 20, "corners": rectangle(-10, -70, 10, -50)}],
        "points": [{"name": "Gate", "distance_m": 40, "bearing_deg": 0}],
    }
    answer, stored = calculate(api, POINTED_HUB, **site), api.create(antennas=[POINTED_HUB], **site)
    # At 50 m, a beam at 10° is 11 m up, and so meets the wall with its whole near-field density.
    walls = next(each for each in answer["surfaces"] if each["kind"] == "walls")
    assert (walls["exceeds"], answer["compliance"]["status"]) == (True, "open")
    assert walls["worst_place"]["share_of_limit"]["uncontrolled"] >= 5.7
    assert any("Offices" in each["message"] for each in answer["antennas"][0]["compliance"]["problems"])
    assert (stored["surfaces"], stored["compliance"]) == (answer["surfaces"], answer["compliance"])


def test_text_is_read_as_the_pages_read_it(api):
    typed = {"diameter_m": "8 ft", "frequency_mhz": "14.25 GHz", "efficiency": "65%", "power_w": "20 dBW"}
    inputs = calculate(api, typed)["antennas"][0]["inputs"]
    frequency = inputs["frequencies"][0]
    assert (inputs["diameter_m"], frequency["frequency_mhz"], frequency["efficiency"], frequency["power_w"]) == (
        pytest.approx((2.4384, 14250, 0.65, 100))
    )


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"power_W": 3}, "power_W", "Did you mean “power_w”?"),
        ({"duty": 0.1}, "duty", "not known"),
        ({"frequency_mhz": 14.25}, "frequency_mhz", "GHz"),
        ({"efficiency": 65}, "efficiency", "at most 100%"),
        ({"power_w": True}, "power_w", "must be a number"),
        ({"power_w": [3]}, "power_w", "must be a number"),
        ({"power_w": -3}, "power_w", "cannot be negative"),
        ({"power_w": 10**400}, "power_w", "finite"),
        ({"power_w": "3 ft"}, "power_w", "ft"),
        ({"power_w": None}, "power_w", "Give the power"),
        ({"carriers": 1.5}, "carriers", "whole number"),
        ({"gain_dbi": 60}, "gain_dbi", "needs an efficiency of"),
        ({"shape": "square"}, "shape", "circular, elliptical, rectangular or non_aperture"),
        ({"ground_reflection": "false"}, "ground_reflection", "true or false"),
        ({"make": 7}, "make", "must be text"),
        ({"make": "a\0b"}, "make", "control character"),
        ({"make": "\ud800"}, "make", "control character"),
        ({"\ud800": 1}, "\\ud800", "not known"),
        ({"frequencies": [{"frequency_mhz": 14000}]}, "power_w", "inside each item"),
    ],
)
def test_a_value_that_could_be_misread_is_refused_with_its_place(api, change, field, words):
    refusal = calculate(api, VSAT, {**VSAT, **change}, status=422)
    assert words in problems(refusal)[f"antennas[1].{field}"]


def test_a_refusal_names_the_frequency_that_it_is_about(api):
    bands = [{"frequency_mhz": 14250, "gain_dbi": 43, "power_w": 3}, {"frequency_mhz": 6175, "gain_dbi": 43}]
    refusal = calculate(api, {"diameter_m": 1.2, "frequencies": bands}, status=422)
    assert list(problems(refusal)) == ["antennas[0].frequencies[1].gain_dbi"]


@pytest.mark.parametrize(
    ("station", "field"),
    [
        ({"antennas": [{**VSAT, "antenna": "a"}, {**VSAT, "antenna": "A"}]}, "antennas[1].antenna"),
        ({"antennas": []}, "antennas"),
        ({"antennas": [VSAT] * 101}, "antennas"),
        ({"latitude": 38}, "longitude"),
        ({"points": [{"name": "Gate", "distance_m": None, "bearing_deg": 0}]}, "points[0].distance_m"),
        ({"fences": [{"name": "Bow", "corners": [[0, 0], [9, 9], [9, 0], [0, 9]]}]}, "fences[0].corners"),
        ({"fences": [{"name": "Up", "corners": rectangle(0, 0, 9, 9), "building": "None"}]}, "fences[0].building"),
        ({"buildings": [{"name": "Pit", "height_m": 0, "corners": rectangle(0, 0, 9, 9)}]}, "buildings[0].height_m"),
        ({"measures": {"keys": ["moat"]}}, "measures.keys[0]"),
        ({"measures": {"keys": ["fence"], "wordings": {"fence": "There is no fence."}}}, "measures.wordings.fence"),
    ],
)
def test_a_calculation_and_a_new_station_refuse_alike(api, station, field):
    body = {"station": "Ridge", "antennas": [VSAT], **station}
    assert list(problems(api.call("POST", "calculate/", body, status=422))) == [field]
    if body["antennas"]:
        assert list(problems(api.call("POST", "stations/", body, status=422))) == [field]
    assert not Station.objects.exists()


@settings(max_examples=30)
@given(sound_antennas())
def test_the_inputs_in_an_answer_read_back_as_the_same_antenna(inputs):
    sent = json.loads(json.dumps(antenna_inputs_json(inputs)))
    assert AntennaValues.model_validate(sent).record() == inputs
