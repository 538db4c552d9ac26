import math

import numpy as np
import pytest

from stations.exposure.pointing import Place
from stations.kml.frame import Frame
from tests.kml_files import degrees_at

ORIGINS = [Place(38.44, -105.24), Place(0, 0), Place(-14.3, -170.7), Place(71.3, -156.8), Place(51.9, 179.9999)]


@pytest.mark.parametrize("origin", [*ORIGINS, Place(-89.99, 139)])
def test_places_agree_with_geodesics_to_a_millimeter_within_five_kilometers(origin):
    places_m = np.array([(r * math.sin(turn), r * math.cos(turn)) for r in (1, 300, 5000) for turn in range(7)])
    degrees = np.array([degrees_at(*each, origin) for each in places_m])
    assert Frame(origin).meters(degrees) == pytest.approx(places_m, abs=0.001)
    assert Frame(origin).degrees(places_m)[:, 1] == pytest.approx(degrees[:, 1], abs=1e-8)


@pytest.mark.parametrize("origin", [*ORIGINS, Place(39, -106, 4000)])
def test_a_place_comes_back_to_itself_at_the_edge_of_the_plan(origin):
    frame, places_m = Frame(origin), np.array([(70_000.0, 70_000.0), (-100_000, 0), (0, 0)])
    assert frame.meters(frame.degrees(places_m)) == pytest.approx(places_m, abs=1e-4)
    assert np.abs(frame.degrees(places_m)[:, 0]).max() <= 180


def test_lengths_are_those_at_the_stations_elevation():
    # Along the equator, a degree is an arc of the equatorial radius plus the elevation.
    east_m = Frame(Place(0, 0, 3000)).meters(np.array([[0.01, 0.0]]))[0, 0]
    assert east_m == pytest.approx((6_378_137 + 3000) * math.radians(0.01), abs=0.001)
