import pytest

from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.exposure.pointing import Place, look_angles_deg
from tests.antennas import VSAT, antenna

LINCOLN = Place(38.815556, -121.278056)


@pytest.mark.parametrize(
    ("place", "satellite", "expected"),
    [
        (LINCOLN, -101, (149.46, 40.37)),
        (LINCOLN, -60, (108.93, 13.55)),
        (Place(61.2, -149.9), -139, (167.60, 20.10)),
        (Place(-14.28, -170.7), 174, (312.01, 65.62)),
        (Place(13.45, 144.8), -177, (106.45, 43.55)),
    ],
)
def test_look_angles(place, satellite, expected):
    assert look_angles_deg(place, satellite) == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(("place", "first", "last"), [(LINCOLN, -60, -139), (Place(-14.28, -170.7), 174, -139)])
def test_the_range_of_an_arc_holds_every_satellite_on_it_and_no_more(place, first, last):
    pointing = evaluate(antenna(VSAT, satellite_longitude_deg=first, satellite_arc_end_deg=last), place).pointing
    width = (last - first + 180) % 360 - 180
    looks = [look_angles_deg(place, first + width * step / 500) for step in range(501)]
    past_start = [(azimuth - pointing.azimuth_from_deg + 1e-6) % 360 for azimuth, _ in looks]
    elevations = [elevation for _, elevation in looks]
    assert (min(past_start), max(past_start)) == pytest.approx((0, pointing.azimuth_span_deg), abs=0.01)
    assert (min(elevations), max(elevations)) == pytest.approx(
        (pointing.min_elevation_deg, pointing.max_elevation_deg), abs=0.01
    )


@pytest.mark.parametrize(
    ("inputs", "place", "cause"),
    [
        ({"satellite_longitude_deg": 101}, LINCOLN, "101° E is .* below this station's horizon"),
        ({"satellite_longitude_deg": -101, "satellite_arc_end_deg": -20}, LINCOLN, "20° W is .* below"),
        ({"satellite_longitude_deg": -101}, None, "needs the station's latitude"),
        ({"satellite_longitude_deg": -101, "azimuth_from_deg": 150}, LINCOLN, "not both"),
        ({"azimuth_to_deg": 150}, None, "at which the range starts"),
        ({"non_geostationary": True, "azimuth_from_deg": 0}, None, "points anywhere"),
        ({"emissions": "36MG7W"}, None, "not an emission designator"),
        ({"emissions": "36M0G7W 1 2 3"}, None, "two figures at most"),
    ],
)
def test_refusals(inputs, place, cause):
    with pytest.raises(RefusedInputError, match=cause):
        evaluate(antenna(VSAT, **inputs), place)


# The study has 3 W and 47.97 dBW. A 400 kHz carrier spreads over 100 bands of 4 kHz: 20 dB.
@pytest.mark.parametrize(
    ("inputs", "codes"),
    [
        ({"application_power_w": 3.02, "application_eirp_dbw": 48, "emissions": "400KG7W 48 28,1M20G7W"}, []),
        ({"application_power_w": 4}, ["application_power"]),
        ({"application_eirp_dbw": 47.8}, ["application_eirp"]),
        ({"emissions": "400KG7W 48.2"}, ["carrier_over_total"]),
        ({"emissions": "400kg7w 40 dBW, 19,8 dBW/4 kHz"}, ["density_too_low"]),
        ({"emissions": "100HN0N 10 9"}, ["density_too_low"]),
        ({"emissions": "36M0G7W 20 40"}, ["density_too_high"]),
        ({"base_height_m": -5}, ["ground_above_base"]),
        ({"satellite_longitude_deg": -47}, ["low_elevation"]),
        ({"satellite_longitude_deg": -60, "min_elevation_deg": 20}, ["satellite_under_minimum"]),
        ({"azimuth_from_deg": 230, "azimuth_to_deg": 130}, ["azimuths_reversed"]),
    ],
)
def test_warnings(inputs, codes):
    assert [each.code for each in evaluate(antenna(VSAT, **inputs), LINCOLN).findings] == codes
