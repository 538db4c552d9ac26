import math

import pytest
from pytest import approx  # noqa: PT013

from stations.exposure import display, off_axis
from stations.exposure.evaluate import evaluate
from stations.exposure.limits import Category, Tier, limit_w_m2
from tests.antennas import MARITIME, PANEL, VSAT, YAGI, antenna
from tests.reference import FILED

PUBLIC, WORKERS = Tier.PUBLIC, Tier.OCCUPATIONAL
HUB = FILED["hub-2.4m"]["given"]


@pytest.mark.parametrize(
    ("mhz", "public", "occupational"),
    [
        (30, 0.2, 1),
        (300, 0.2, 1),
        (450, 0.3, 1.5),
        (1499, 1499 / 1500, 1499 / 300),
        (1500, 1, 5),
        (1e5, 1, 5),
    ],
)
def test_limits(mhz, public, occupational):
    assert limit_w_m2(mhz, PUBLIC) == approx(public * 10)
    assert limit_w_m2(mhz, WORKERS) == approx(occupational * 10)


def test_a_yagi_has_one_region_and_reflection_multiplies_it():
    result = evaluate(antenna(YAGI))
    assert [region.key for region in result.regions] == ["far_field"]
    assert result.regions[0].level.density_w_m2 == approx(2.516, abs=5e-4)
    assert result.safe_distance_m[PUBLIC] == approx(9.159, abs=5e-4)
    reflected = evaluate(antenna(YAGI, ground_reflection=True))
    assert reflected.regions[0].level.density_w_m2 == approx(2.516 * 2.56, rel=5e-4)
    assert reflected.safe_distance_m[PUBLIC] == approx(9.159 * 1.6, rel=1e-4)


def test_a_dish_with_no_feed_size_concedes_the_feed_and_a_panel_has_none():
    feed = evaluate(antenna(HUB)).region("feed")
    assert (feed.level, feed.exceeds(PUBLIC), feed.exceeds(WORKERS)) == (None, True, True)
    assert feed.category is Category.FOUR
    assert evaluate(antenna(PANEL)).region("feed") is None


def test_two_p_over_a_does_not_buy_compliance():
    surface = evaluate(antenna(FILED["uplink-4.5m-14.0"]["given"])).region("reflector_surface")
    assert not surface.exceeds(PUBLIC)
    assert surface.cautious.density_w_m2 == approx(10.06, abs=0.005)
    assert surface.exceeds_only_conservatively(PUBLIC)
    assert surface.category is Category.TWO


def test_a_low_stated_efficiency_does_not_buy_compliance():
    result = evaluate(antenna(MARITIME, power_w=6, efficiency=0.4))
    near = result.region("near_field")
    assert near.level.density_w_m2 == approx(16 * 0.4 * 6 / (math.pi * 1.44))
    assert near.exceeds_only_conservatively(PUBLIC)
    assert result.safe_distance_m[PUBLIC] == 0
    assert result.cautious_safe_distance_m[PUBLIC] == approx(3.73965 * 0.3 * 34.9442, rel=1e-5)


def test_the_summary_takes_the_worse_band_edge_region_by_region():
    upper = {"frequency_mhz": 14500, "gain_dbi": 53.8, "efficiency": 0.67}
    result = evaluate(antenna(FILED["uplink-4.5m-14.0"]["given"], upper))
    assert result.frequencies[1].beam.flange_power_w == 40
    assert result.region("far_field").level.density_w_m2 == approx(2.21107, rel=1e-5)
    assert result.region("far_field_off_axis").level.density_w_m2 == approx(0.0156705, rel=1e-5)
    assert result.frequencies[1].transition_end_w_m2 == approx(2.81, abs=0.005)


def test_the_summary_goes_by_share_of_the_limit_not_by_density():
    result = evaluate(antenna(YAGI, {"frequency_mhz": 1620, "gain_dbi": 15, "power_w": 200}))
    assert result.regions[0].level.frequencies == (0,)


def test_bands_on_air_at_once_add_their_shares_and_distances():
    twin = {"frequency_mhz": 29100, "gain_dbi": 48.5, "power_w": 10, "simultaneous": True}
    result = evaluate(antenna(MARITIME | twin, twin | {"frequency_mhz": 29100.001}))
    assert result.region("near_field").level.share[PUBLIC] == approx(3.73965, rel=1e-5)
    assert result.safe_distance_m == approx({PUBLIC: 106.148, WORKERS: 0}, rel=1e-5)


def test_highest_flange_power():
    assert evaluate(antenna(MARITIME)).frequencies[0].max_flange_power_w == approx(
        {PUBLIC: 20 / 3.73965, WORKERS: 100 / 3.73965}, rel=1e-5
    )


def test_a_density_exactly_at_the_limit_is_within_it():
    result = evaluate(antenna(PANEL, major_m=1, minor_m=1, power_w=2.5, gain_dbi=42))
    assert result.region("reflector_surface").level.density_w_m2 == 10
    assert not result.region("reflector_surface").exceeds(PUBLIC)


def test_clear_distances():
    assumed = evaluate(antenna(HUB, min_elevation_deg=10)).clearance
    assert assumed.height_assumed
    assert [dict(assumed.table)[angle] for angle in (10, 15, 20, 25, 30)] == approx(
        [12.69, 8.53, 6.47, 5.25, 4.45], abs=0.005
    )
    assert evaluate(antenna(HUB, min_elevation_deg=10, centerline_height_m=6)).clearance.distance_m == 0
    for heights in ({"object_height_m": 8}, {"object_height_m": 2, "ground_offset_m": 6}):
        raised = evaluate(antenna(HUB, min_elevation_deg=25, centerline_height_m=6, **heights))
        assert raised.clearance.distance_m == approx(9.97, abs=0.005)


@pytest.mark.parametrize(("angle", "dbi"), [(0.5, 32), (7, 10.873), (8, 10.9), (10, 10), (30, 3)])
def test_the_ka_envelope(angle, dbi):
    assert off_axis.envelope_dbi(29100, angle) == approx(dbi, abs=1e-3)


@pytest.mark.parametrize(("shape", "major", "minor"), [("rectangular", 0.8, 0.15), ("elliptical", 0.98, 0.3)])
def test_a_narrow_aperture_beside_the_beam_matches_a_sweep(shape, major, minor):
    panel = shape == "rectangular"
    wavelength, power, efficiency = 299.792458 / 14250, 4, 0.6
    area = major * minor * (1 if panel else math.pi / 4)
    size = math.hypot(major, minor) if panel else major
    gain, near = 4 * math.pi * efficiency * area / wavelength**2, 4 * efficiency * power / area
    highest = 0
    for step in range(20_000):
        range_m = size + (0.6 * size**2 / wavelength - size) * step / 20_000
        theta = math.degrees(math.asin(size / range_m))
        gains = [
            gain * 10 ** (-1.2 * (theta * minor / (70 * wavelength)) ** 2),
            10 ** (max(32 - 25 * math.log10(max(theta, 1)), 0) / 10),
            panel * gain * min(1, wavelength * range_m / (math.pi * minor * size)) ** 2,
        ]
        on_axis = near * min(1, size**2 / (4 * wavelength * range_m))
        beside = power * min(gain, max(gains)) / (4 * math.pi * range_m**2)
        highest = max(highest, on_axis / 100, min(on_axis, beside))
    result = evaluate(antenna(PANEL, shape=shape, major_m=major, minor_m=minor, gain_dbi=None, efficiency=0.6))
    assert result.region("near_field_off_axis").level.density_w_m2 == approx(highest, rel=1e-4)


def test_the_number_of_units_multiplies_nothing():
    assert evaluate(antenna(VSAT, units=5000)) == evaluate(antenna(VSAT))


def test_display_never_flatters():
    assert display.mw_cm2(10.0004, [10, 50]) == "1.00004"
    assert display.mw_cm2(0.00002) == "0.000002000"
    assert display.rounded_up(106.101) == "106.2"
    assert display.rounded_up(0.1 + 0.2) == "0.3000"
    assert display.rounded_down(5.3489) == "5.348"
    assert display.coordinate(38.999999, "NS").split() == ["39°", "00′", "00.0″", "N"]
