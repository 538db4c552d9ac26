"""Measures in sheets: calculated, imported, confirmed and exported."""

import json
from dataclasses import replace

import pytest

from radhaz_site import sheet_commands
from stations.models import Station
from tests.helpers import blockers_of, fresh, make_station, set_measures, text_of
from tests.sheets import accept, preview, send

HEADINGS = "applicant,station,antenna,diameter_m,frequency_mhz,gain_dbi,power_w,feed_diameter_cm,measures"
FENCED = "signs;fence;power_off"


def sheet(*rows, more_headings=",public_distance_m"):
    """Each row is a station, an antenna and the cells from `measures` on."""
    lines = (f"Example Pipeline,{station},{name},1.2,14250,43.2,3,14.63,{cells}" for station, name, cells in rows)
    return "\n".join([HEADINGS + more_headings, *lines])


@pytest.fixture
def calculate(tmp_path, capsys):
    def run(text):
        (tmp_path / "site.csv").write_text(text, encoding="utf-8")
        status = sheet_commands.run(["calculate", str(tmp_path / "site.csv"), "--json"])
        printed = capsys.readouterr()
        return [] if status else [each["compliance"] for each in json.loads(printed.out)["antennas"]], printed.err

    return run


def test_each_antenna_has_its_stations_status_and_the_problems(calculate):
    rows = [
        ("North", "A", f"{FENCED},2"),
        ("South", "A", f"{FENCED},1"),
        ("East", "A", f"{FENCED},"),
        ("West", "A", ","),
    ]
    north, south, east, west = calculate(sheet(*rows))[0]
    assert north == east == {"status": "protected", "problems": []}
    assert (south["status"], [each["measure"] for each in south["problems"]]) == ("open", ["fence"])
    assert "within 1 m (3.28 ft), but the keep-out area reaches 1.200 m" in south["problems"][0]["message"]
    assert [each["measure"] for each in west["problems"]] == ["signs", "fence", "power_off"]


def test_an_antenna_with_no_measures_leaves_its_whole_station_open(calculate):
    first, second = calculate(sheet(("North", "A", f"{FENCED},"), ("North", "B", ",")))[0]
    assert (first["status"], first["problems"]) == ("open", second["problems"])


@pytest.mark.parametrize("cell", ["Signs; FENCE ;power off", '"signs, fence, power_off"', f"{FENCED};guard dog"])
def test_keys_are_read_however_they_are_set_out(calculate, cell):
    assert calculate(sheet(("North", "A", f"{cell},")))[0][0]["status"] == "protected"


@pytest.mark.parametrize("cell", ["signs;no fence;power_off", "Fenced and signed; complies", "same"])
def test_other_text_is_noted_and_protects_nothing(calculate, cell):
    [compliance], notes = calculate(sheet(("North", "A", f"{cell},")))
    assert (compliance["status"], "Ignored, as not the key of a measure" in notes) == ("open", True)


@pytest.mark.parametrize(
    ("heading", "cell", "cause"),
    [
        ("public_distance_m", "-3", "public_distance_m"),
        ("public_front_distance_m", "10", "on the other sides too"),
        ("mute_sectors", "south", "is not a mute sector"),
    ],
)
def test_a_bad_number_names_its_row_and_cause(calculate, heading, cell, cause):
    results, errors = calculate(sheet(("North", "A", f"{FENCED},{cell}"), more_headings=f",{heading}"))
    assert (results, "ow 2" in errors, cause in errors) == ([], True, True)


def test_more_antennas_than_a_station_holds_are_never_called_compliant(calculate):
    results = calculate(sheet(*(("North", f"A{number}", f"{FENCED},") for number in range(101))))[0]
    assert {each["status"] for each in results} == {"open"}
    assert "more than 100 antennas" in results[0]["problems"][0]["message"]


@pytest.mark.parametrize("confirms", [True, False])
def test_imported_measures_are_shown_and_count_only_once_confirmed(consultant, confirms):
    page = preview(consultant, sheet(("North", "A", f"{FENCED},2"), ("South", "A", f"{FENCED},2")))
    assert "North and South Antenna A: Signs. Fence or locked area. Needs 1.200 m" in text_of(page)
    send(consultant, page, **{"import": "", **({"confirm_measures": "on"} if confirms else {})})
    for station in Station.objects.all():
        assert (station.standing, station.study().measures.is_as_built) == ("protected", True)
        assert ("No one has confirmed the measures" in blockers_of(station)) is not confirms
    assert Station.objects.count() == 2


def test_an_import_changes_only_the_measures_that_it_states(consultant):
    station = make_station(consultant, name="North")
    set_measures(station, consultant, "signs fence power_off", public_distance_m=2, wordings={"fence": "A wall."})
    before = fresh(station).study().measures
    assert "saved already" in text_of(preview(consultant, "station,antenna,power_w,measures\nNorth,A1,3,see file\n"))
    page = preview(consultant, "station,antenna,power_w,public_distance_m\nNorth,A1,3,5\n")
    assert "Nearest the public comes 2 m 5 m" in text_of(page)
    accept(consultant, page)
    assert fresh(station).study().measures == replace(before, public_distance_m=5)
    assert "has lapsed" in blockers_of(station)


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_an_export_carries_measures_and_imports_as_no_change(station, consultant, extension):
    numbers = {"public_distance_m": 2.5, "measures_basis": "undertaken", "mute_sectors": "170-190 below 20"}
    set_measures(station, consultant, "signs fence mute_zones power_off", **numbers, wordings={"fence": "A wall."})
    export = consultant.client.post("/stations/export/", {"format": extension}, follow=True).getvalue()
    assert "saved already" in text_of(preview(consultant, export, f"export.{extension}"))
    if extension == "csv":
        assert export.endswith(b"signs;fence;mute_zones;power_off,undertaken,2.5,,170-190 below 20,protected,,\r\n")
