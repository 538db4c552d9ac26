import pytest

from reports.exhibit.readiness import blockers
from reports.exhibit.signs import signs_of
from reports.service.drafts import working_snapshot
from stations.exposure.measures import MEASURES
from stations.service.actions import copy_station
from tests.antennas import MARITIME, VSAT, YAGI, antenna
from tests.helpers import (
    HOSTILE,
    blockers_of,
    change_first_antenna,
    fill,
    fresh,
    make_station,
    pdf_pages,
    protect,
    set_measures,
    study_of,
    text_of,
)
from tests.sheets import accept, preview

pytestmark = pytest.mark.sqlite

LINCOLN = {"latitude": 38.815556, "longitude": -121.278056}


def add_point(user, station, **values):
    values = {"name": "Walkway", "distance_m": "10", "bearing_deg": "90", **values}
    return fill(user, f"/stations/{station.pk}/site/points/new/", **values)


def test_a_plain_station_says_nothing_of_a_site(station, consultant):
    assert "The site" not in text_of(consultant.client.get(f"/stations/{station.pk}/exhibit/preview/"))


def test_a_point_follows_the_antenna_and_blocks_whatever_the_measures(station, consultant):
    change_first_antenna(station, consultant, centerline_height_m=2)
    protect(station, consultant)
    add_point(consultant, station, name=HOSTILE[:60])
    assert "Within the public limit: 69.0%" in text_of(consultant.client.get(f"/stations/{station.pk}/site/"))
    assert fresh(station).standing == "protected"

    change_first_antenna(station, consultant, centerline_height_m=2, adjacent_antennas=2)
    url = f"/stations/{station.pk}/exhibit/preview/"
    assert f"The point “{HOSTILE[:60]}” exceeds the general population limit, at 138%" in text_of(
        consultant.client.get(url)
    )
    assert f"the point “{HOSTILE[:60]}”." in text_of(consultant.client.get(url)).partition("are still needed")[2]
    set_measures(station, consultant, " ".join(MEASURES))
    assert "at 138% of the public limit, and no measure can make up for that" in blockers_of(station)
    assert "does not conclude that the station complies" in text_of(consultant.client.get(url))
    copy = fresh(copy_station(station.pk, consultant)).study()
    assert ([each.exceeds for each in copy.points], copy.measures.keys) == ([True], ())


def test_a_place_for_workers_answers_to_their_limit(consultant):
    station = make_station(consultant, antenna(MARITIME))
    add_point(consultant, station, tier="controlled")
    assert not fresh(station).study().points[0].exceeds
    assert "centerline height" in " ".join(each.message for each in blockers(working_snapshot(fresh(station))))


def test_points_are_checked_changed_and_removed(station, consultant):
    assert "Give the bearing" in text_of(add_point(consultant, station, bearing_deg=""))
    add_point(consultant, station, distance_m="0", bearing_deg="0")
    assert "Another point" in text_of(add_point(consultant, station, name="walkway"))
    url = f"/stations/{station.pk}/site/points/{fresh(station).study().points[0].id}/"
    assert "feed region within reach" in text_of(consultant.client.get(f"/stations/{station.pk}/site/"))
    fill(consultant, url, distance_m="100 ft")
    assert fresh(station).study().points[0].inputs.distance_m == 30.48
    fill(consultant, url, remove="")
    assert fresh(station).study().points == ()


def test_look_angles_follow_the_coordinates_by_every_route(consultant):
    def lowest_deg():
        return fresh(station).study().antennas[0].result.pointing.min_elevation_deg

    station = make_station(consultant, antenna(VSAT, satellite_longitude_deg=-139), **LINCOLN)
    url = f"/stations/{station.pk}/details/"
    assert "below this station's horizon" in text_of(fill(consultant, url, longitude="121 E"))
    fill(consultant, url, latitude="61.2", longitude="149.9 W")
    assert lowest_deg() == pytest.approx(20.10, abs=0.005)
    accept(consultant, preview(consultant, "station,antenna,power_w,latitude,longitude\nCañon City,A1,3,0,-139"))
    assert lowest_deg() == pytest.approx(90)


def test_the_application_sheet(consultant):
    station = make_station(consultant, antenna(VSAT, emissions="400KG7W 40", application_power_w=4), **LINCOLN)
    text = text_of(consultant.client.get(f"/stations/{station.pk}/application/"))
    for words in (
        "flange (W) 3 ",
        "carriers (dBW) 47.97",
        "flat carrier (dBW/4 kHz) 20 ",
        "121° 16′ 41.0″ W",
        "gives 4 W",
    ):
        assert words in text


def test_signs_carry_all_that_the_rule_lists(consultant):
    station = make_station(consultant, antenna(MARITIME), kind="in_motion")
    url = f"/stations/{station.pk}/signs.pdf"
    assert "Signs need" in text_of(consultant.client.get(url, follow=True))
    fill(consultant, f"/stations/{station.pk}/details/", contact="Example desk, 555-0100")
    pages = pdf_pages(consultant.client.get(f"{url}?danger=on").content)
    assert [page.split()[0] for page in pages] == ["DANGER", "CAUTION", "NOTICE", "INFORMATION", "WARNING"]
    for page in pages:
        assert "Contact: Example desk, 555-0100" in page
        assert "earth station transmitting at 29,100 MHz" in page
    assert "Stay out of the beam, out to 107 m (349 ft)" in pages[2]
    assert "25.228(d)" in pages[4]


def test_a_clear_distance_that_is_not_safe_says_so_wherever_it_shows(consultant):
    # At 19 m a 2 m person is 2° off this dish's axis, in a far field where the main lobe is 2.5° wide.
    dish = antenna(
        VSAT, diameter_m=0.6, gain_dbi=37, power_w=100, feed_diameter_cm=5, min_elevation_deg=5, centerline_height_m=1
    )
    station = make_station(consultant, dish)
    add_point(consultant, station, distance_m="19")
    assert fresh(station).study().points[0].exceeds
    for page in ("", "site/", "exhibit/preview/"):
        assert "does not show compliance" in text_of(consultant.client.get(f"/stations/{station.pk}/{page}"))
    usual = make_station(consultant, antenna(MARITIME, min_elevation_deg=20, centerline_height_m=2), name="Usual")
    assert "does not show compliance" not in text_of(consultant.client.get(f"/stations/{usual.pk}/site/"))


def test_the_public_distance_is_on_a_sign_though_no_region_peaks_in_its_category():
    study = study_of(antenna(VSAT, gain_dbi=43, power_w=400), antenna(YAGI, antenna="Yagi", distance_m=1))
    [notice] = [" ".join(" ".join(sign.conduct).split()) for sign in signs_of(study) if sign.word == "NOTICE"]
    assert "Stay out of the beam, out to 253 m" in notice
    assert "Stay 9.16 m (30.1 ft) from any Yagi" in notice
