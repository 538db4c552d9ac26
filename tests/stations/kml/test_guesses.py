from dataclasses import replace

import pytest

from stations.kml.placing.choices import Role
from stations.study.plan.records import Building, SitePlan
from tests.antennas import VSAT, antenna
from tests.helpers import study_of
from tests.kml_files import BLOCK, COORDINATES, data, folder, guessed, placemark, point, polygon, raised

ARCGIS_TABLE = (
    "<description><![CDATA[<html><body><table><tr><td>Office</td></tr><tr><td><table>\n<tr>\n<td>FID</td>\n<td>0</td>"
    '\n</tr><tr bgcolor="#ccc">\n<td>BLDG_HT_FT</td>\n<td>40</td>\n</tr><tr><td>HEIGHT_M</td><td>&lt;Null&gt;</td></tr>'
    "</table></td></tr></table></body></html>]]></description>"
)
QGIS_DATA = '<ExtendedData><SchemaData><SimpleData name="height_m">12.5</SimpleData></SchemaData></ExtendedData>'
SHOWN_NAME = "<displayName>Height (ft)</displayName><value>40</value>"


@pytest.mark.parametrize(
    ("part", "role"),
    [
        (placemark("Compound", polygon(mode=raised(), altitude=2.4)), Role.FENCE),
        (placemark("RoofFence2", polygon()), Role.FENCE),
        (placemark("Compound shelter", polygon()), Role.BUILDING),
        (placemark("Shed inside the fence", polygon()), Role.BUILDING),
        (placemark("17", data(building="yes"), polygon()), Role.BUILDING),
        (placemark("Polyline [2A]", data(Layer="C-FENCE"), polygon()), Role.FENCE),
        (placemark("Acme", polygon(mode=raised(), altitude=9)), Role.BUILDING),
        (placemark("Acme", polygon(mode=raised(), altitude=2)), Role.UNANSWERED),
        (folder("Buildings", placemark("17", polygon())), Role.BUILDING),
        (folder("Buildings and fences", placemark("17", polygon())), Role.UNANSWERED),
        (folder("Fences", placemark("Property line", polygon())), Role.UNANSWERED),
        (placemark("Parking lot", polygon()), Role.UNANSWERED),
        (placemark("Untitled Polygon", polygon()), Role.UNANSWERED),
        (placemark("Keep-out area, public limit, on the roof of Office", polygon()), Role.LEFT_OUT),
        (placemark("Beam of Roof: public limit, swept", polygon(mode=raised(), altitude=9)), Role.LEFT_OUT),
        (placemark("Fence", "<visibility>0</visibility>", polygon()), Role.LEFT_OUT),
        (placemark("Walkway by the dish", point(5, 5)), Role.POINT),
        (placemark("a1", point(5, 5)), Role.ANTENNA),
        (placemark("1.2 m dish", point(5, 5)), Role.ANTENNA),
        (placemark("Cañon City", point(0, 0)), Role.LEFT_OUT),
    ],
    ids=lambda each: each.split("<name>")[-1].partition("<")[0] or "unanswered",
)
def test_a_role_is_guessed_only_where_the_file_says_something(part, role):
    assert guessed(part)[0].choice.role is role


def test_a_dish_that_could_be_either_antenna_is_asked_about():
    study = study_of(antenna(VSAT), antenna(VSAT, antenna="A2"), **COORDINATES)
    dish, second = guessed(placemark("Dish", point(1, 1)), placemark("Dish A2", point(5, 5)), study=study)
    assert (dish.choice.role, second.choice.role, second.choice.antenna_id) == (Role.UNANSWERED, Role.ANTENNA, 2)


@pytest.mark.parametrize(
    ("said", "drawn", "height_m"),
    [
        (QGIS_DATA, {}, 12.5),
        (ARCGIS_TABLE, {}, 12.192),
        ("<description><![CDATA[Owner: Example<br>Roof height: 40 ft AGL]]></description>", {}, 12.192),
        (f'<ExtendedData><Data name="h">{SHOWN_NAME}</Data></ExtendedData>', {}, 12.192),
        (data(height="40' 6\""), {}, 12.344),
        (data(Height="12,5 m"), {}, 12.5),
        (data(height=40, units="feet"), {}, 12.192),
        (data(height_m="40 ft"), {}, 12.192),
        ("", {"mode": raised(), "altitude": 9}, 9),
        ("", {"mode": "<gx:altitudeMode>relativeToSeaFloor</gx:altitudeMode>", "altitude": 9}, 9),
        ("", {"mode": raised("absolute"), "altitude": 1615}, 15),
        (data(height=30), {"mode": raised(), "altitude": 9.144}, 9.144),
        (data(height="11 m"), {"mode": raised(), "altitude": 9}, 11),
    ],
)
def test_a_height_that_the_file_gives_comes_with_its_source(said, drawn, height_m):
    (guess,) = guessed(placemark("Office", said, polygon(BLOCK, **drawn)), ground_elevation_m=1600)
    assert guess.choice.height_m == height_m
    assert guess.height.notes[0].startswith("The height is from")


@pytest.mark.parametrize(
    ("said", "drawn", "note"),
    [
        (data(height=40), {}, "“height: 40”, with no unit"),
        (data(height=40), {"mode": raised(), "altitude": 1}, "with no unit. It also gives its altitude of 1"),
        (data(floors=3), {}, "Not used as a height: “floors: 3”"),
        (data(ROOF_ELEV_FT=5300), {}, "Not used"),
        (data(height_amsl="1612 m"), {}, "Not used"),
        (data(height="10-12 m"), {}, "Not used"),
        (data(height_m=-9999), {}, "Not used"),
        ("", {"mode": raised("absolute"), "altitude": 1615}, "no ground elevation"),
        ("", {"mode": raised("clampToGround"), "altitude": 1615}, ""),
    ],
)
def test_a_height_that_is_in_doubt_is_left_empty(said, drawn, note):
    (guess,) = guessed(placemark("Office", said, polygon(BLOCK, **drawn)))
    assert guess.choice.height_m is None
    assert note in " ".join(guess.height.notes)


def test_the_altitude_of_the_terrain_is_not_taken_for_a_height():
    flat = raised("absolute", extrude=0)
    parts = [
        placemark("Office", polygon(BLOCK, mode=flat, altitude=1603)),
        placemark("Gate", point(5, 5, flat, altitude=1600.4)),
        placemark("Window", point(9, 5, flat, altitude=1612)),
    ]
    assert [each.choice.height_m for each in guessed(*parts, ground_elevation_m=1600)] == [None, None, 12]


def test_with_the_reference_point_on_a_roof_heights_count_from_the_ground_below():
    host = Building("Host", 0.0, -20.0, corners=((-5, -5), (5, -5), (5, 5), (-5, 5)), id=1)
    study = replace(study_of(antenna(VSAT), **COORDINATES), plan=SitePlan(buildings=(host,)))
    (guess,) = guessed(placemark("Office", data(height="30 m"), polygon(BLOCK)), study=study)
    assert (guess.choice.height_m, guess.choice.foot_m) == (10, -20)


def test_a_fence_within_a_building_stands_on_its_roof():
    railing = placemark("Railing", polygon([(32, 32), (40, 32), (40, 40)]))
    guesses = guessed(railing, placemark("Fence", polygon()), placemark("Office", polygon(BLOCK)))
    assert [each.choice.stands_on for each in guesses] == ["Office", "", ""]


def test_the_farthest_of_too_many_buildings_are_left_out():
    houses = (placemark(f"House {n}", polygon([(9 * n, 0), (9 * n + 5, 0), (9 * n, 5)])) for n in range(52, 0, -1))
    left_out = [each for each in guessed(*houses) if each.choice.role is Role.LEFT_OUT]
    assert [each.choice.name for each in left_out] == ["House 52", "House 51"]
    assert "at most 50 buildings" in left_out[0].notes[0]


@pytest.mark.parametrize(("height", "role"), [("3 m", Role.UNANSWERED), ("23 m", Role.BUILDING)])
def test_a_height_that_buries_a_penthouse_or_a_hatch_is_asked_about(height, role):
    host = placemark("Host building", data(height="20 m"), polygon([(-20, -20), (20, -20), (20, 20), (-20, 20)]))
    penthouse = placemark("Penthouse roof", data(height=height), polygon([(0, 0), (5, 0), (5, 5), (0, 5)]))
    hatch = placemark("Hatch", data(height="1.5 m"), point(-5, -5))
    found = {each.choice.name: each for each in guessed(host, penthouse, hatch)}
    assert [each.choice.role for each in found.values()] == [Role.BUILDING, role, Role.UNANSWERED]
    assert "make the height 21.5" in found["Hatch"].notes[0]


@pytest.mark.parametrize("tags", [{"roof:height": "2 m"}, {"roof_height": "2 m", "building_levels": "5"}])
def test_the_height_of_an_openstreetmap_roof_is_not_the_buildings(tags):
    (guess,) = guessed(placemark("Flats", data(**tags), polygon(BLOCK)))
    assert (guess.height.height_m, "Not used as a height" in guess.height.notes[0]) == (None, True)
