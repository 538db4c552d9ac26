import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.exposure.emitter import Emitter, Patch
from stations.exposure.evaluate import evaluate
from stations.exposure.inputs import Shape
from stations.exposure.keep_out import keep_out_of
from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs, Source, density_at, evaluate_point
from stations.presentation.verdicts import highest_power_text
from stations.study import AntennaStudy
from tests.antennas import MARITIME, VSAT, YAGI, antenna, sited_antennas, spread

# 6.897 W/m² in the near field, which ends at 17.11 m; the far field starts at 41.07 m.
DISH = antenna(VSAT, efficiency=0.65, gain_dbi=43.19, centerline_height_m=2, azimuth_from_deg=90)


def source(inputs):
    return Source(inputs, evaluate(inputs))


@pytest.mark.parametrize(
    ("distance_m", "bearing_deg", "situation", "density_w_m2"),
    [
        (1, 90, "at_aperture", 10.6103),
        (1, 270, "behind", 2.65258),
        (10, 90, "in_beam", 6.89671),
        (30, 90, "in_beam", 6.89671 * 17.1118 / 30),
        (10, 120, "beside_beam", 0.0689671),
        (30, 270, "beside_beam", 0.0689671 * 17.1118 / 30),
        (100, 100, "far_field", 3 * 10**0.7 / (4 * math.pi * 100**2)),
    ],
)
def test_each_situation(distance_m, bearing_deg, situation, density_w_m2):
    result = evaluate(DISH).frequencies[0]
    assert density_at(result.beam, result, distance_m, abs(bearing_deg - 90)) == (
        pytest.approx(density_w_m2, 1e-5),
        situation,
    )


def test_just_outside_the_beam_the_main_lobe_still_counts():
    # Diffraction gives up to 2.4 W/m² here, where a hundredth of the axis would be 0.96.
    result = evaluate(antenna(diameter_m=1.2, frequency_mhz=14250, efficiency=0.65, power_w=100)).frequencies[0]
    range_m, angle_deg = math.hypot(41, 1.21), math.degrees(math.atan2(1.21, 41))
    envelope_w_m2 = 100 * 10 ** (3.2 - 2.5 * math.log10(angle_deg)) / (4 * math.pi * range_m**2)
    assert envelope_w_m2 == pytest.approx(2.018, abs=0.001)
    assert density_at(result.beam, result, range_m, angle_deg) == (pytest.approx(envelope_w_m2), "beside_beam")


def test_antennas_add_as_shares_of_their_own_limits():
    yagi = antenna(YAGI, antenna="Yagi", east_m=10, north_m=10)
    distant = replace(DISH, antenna="Distant", north_m=500)
    result = evaluate_point(PointInputs("Path", 10, 90), [source(DISH), source(yagi), source(distant)])
    assert result.share[Tier.PUBLIC] == pytest.approx(0.689671 + 0.251646 / 0.3, 1e-4)
    assert [each.antenna for each in result.main_contributions(Tier.PUBLIC)] == ["A1", "Yagi"]


def test_a_point_exactly_one_diameter_away_is_not_missed():
    dish = antenna(diameter_m=1, frequency_mhz=450, efficiency=0.5, power_w=1, centerline_height_m=2)
    assert source(dish).worst_at(PointInputs("Step", 1, 0)).density_w_m2 == pytest.approx(16 * 0.5 / math.pi)


def test_a_roof_lifts_the_beam_over_a_point():
    on_roof = source(replace(DISH, base_height_m=10))
    assert on_roof.worst_at(PointInputs("Street", 10, 90, 2)).situation == "beside_beam"
    assert on_roof.worst_at(PointInputs("Window", 10, 90, 14)).situation == "in_beam"


def unit(bearing_deg, elevation_deg):
    bearing, elevation = math.radians(bearing_deg), math.radians(elevation_deg)
    return math.sin(bearing) * math.cos(elevation), math.cos(bearing) * math.cos(elevation), math.sin(elevation)


def sweep(low, span, toward):
    """Evenly over the range, and finely around the direction of the point."""
    near = (toward - low + step / 8 for step in range(-12, 13))
    return [low + span * step / 16 for step in range(17)] + [low + each % 360 for each in near if each % 360 <= span]


@given(sited_antennas(most_frequencies=2), spread(0.2, 3000), st.floats(0, 360), spread(0.1, 300))
def test_the_search_finds_the_worst_of_a_sweep_of_pointings(inputs, distance_m, bearing_deg, height_m):
    found, point = source(inputs), PointInputs("P", distance_m, bearing_deg, height_m)
    offset = (*point.east_north_m, height_m - inputs.centerline_height_m)
    range_m, pointing = math.hypot(*offset), found.pointing
    nearest_m = max(range_m - (inputs.length_m or 0), 0)

    def share(angle_deg):
        return max(
            sum(density_at(beam, each, nearest_m, angle_deg)[0] / each.limit_w_m2[Tier.PUBLIC] for beam, each in bands)
            for bands in found.sets
        )

    low = pointing.min_elevation_deg
    angles = [
        math.degrees(
            math.acos(
                max(-1, min(1, sum(map(math.prod, zip(unit(azimuth, elevation), offset, strict=True))) / range_m))
            )
        )
        for azimuth in sweep(pointing.azimuth_from_deg, pointing.azimuth_span_deg, bearing_deg)
        for elevation in sweep(low, 90 - low, math.degrees(math.asin(offset[2] / range_m)))
    ]
    worst = found.worst_at(point)
    assert worst.share[Tier.PUBLIC] >= max(map(share, angles)) * (1 - 1e-5)
    assert worst.share[Tier.PUBLIC] == share(worst.angle_deg) or worst.situation == "too_near"
    assert min(angles) - 0.2 <= worst.angle_deg <= max(angles) + 15


@settings(max_examples=60)
@given(sited_antennas(), st.sampled_from(Tier))
def test_no_one_outside_the_keep_out_area_is_over_the_limit(inputs, tier):
    found = source(inputs)
    area, pointing = keep_out_of(inputs, evaluate(inputs), tier), found.pointing
    for step in range(1, 40):
        distance_m = max(area.radius_m, 0.05) * 1.001 * 1.2 ** (step - 1)
        for turn_deg in (0, 3, 20, 180):
            ahead_m, aside_m = (distance_m * each for each in unit(turn_deg, 0)[1::-1])
            in_sweep = not turn_deg or 360 - turn_deg - pointing.azimuth_span_deg < 90
            in_strip = (0 <= ahead_m <= area.reach_m and aside_m <= area.margin_m) or (
                in_sweep and distance_m <= math.hypot(area.reach_m, area.margin_m)
            )
            for height_m in () if in_strip and area.reach_m else (0, 1, 2):
                point = PointInputs("P", distance_m, (pointing.azimuth_from_deg - turn_deg) % 360, height_m)
                assert found.worst_at(point).share[tier] <= 1 + 1e-9


@given(sited_antennas(shapes=[Shape.NON_APERTURE]), spread(0.01, 300), spread(0.1, 30), st.sampled_from(Tier))
def test_with_no_aperture_the_bound_at_one_place_is_that_points_share(inputs, distance_m, height_m, tier):
    found = source(inputs).worst_at(PointInputs("P", distance_m, 0, height_m))
    patch = Patch(distance_m, distance_m, 0, 0, height_m, height_m)
    bound = Emitter.of(inputs, evaluate(inputs)).share_bound(patch, tier)
    if found.situation == "too_near":
        assert (bound, found.share[tier] > 1) == (math.inf, True)
    else:
        assert bound == pytest.approx(found.share[tier])


def test_clear_distance_with_real_heights():
    dish = antenna(VSAT, diameter_m=2.4, gain_dbi=49.4, centerline_height_m=6)
    assert evaluate(replace(dish, min_elevation_deg=10)).clearance.distance_m == 0
    for heights in ({"object_height_m": 8}, {"object_height_m": 2, "ground_offset_m": 6}):
        assert evaluate(replace(dish, min_elevation_deg=25, **heights)).clearance.distance_m == pytest.approx(
            9.97, abs=0.005
        )


def test_exemption_distance():
    assert evaluate(antenna(VSAT)).exemption_distance_m == pytest.approx(math.sqrt(3 * 10**4.32 / 1.64 / 19.2))
    assert evaluate(antenna(YAGI)).exemption_distance_m == pytest.approx(math.sqrt(100 * 10**1.5 / 1.64 / 0.0128 / 450))
    whisper = antenna(YAGI, frequency_mhz=149, gain_dbi=0, power_w=0.001)
    assert evaluate(whisper).exemption_distance_m == pytest.approx(299.792458 / 149 / (2 * math.pi))


def test_highest_powers():
    def text(inputs, **options):
        return " ".join(highest_power_text(AntennaStudy(inputs, evaluate(inputs)), 0, Tier.PUBLIC, **options).split())

    # With η = 0.65 and A = 1.131 m², the near field reaches 10 W/m² at 4.3499 W.
    amplified = antenna(
        diameter_m=1.2, frequency_mhz=14250, efficiency=0.65, amplifier_power_w=5, carriers=2, line_loss_db=1
    )
    assert (text(amplified), text(amplified, of_amplifier=True)) == ("4.349 W", "2.738 W")
    second = {"frequency_mhz": 29500, "efficiency": 0.65, "simultaneous": True}
    both = antenna(MARITIME, second, gain_dbi=None, efficiency=0.65, simultaneous=True)
    assert text(both) == "4.349 W; 2.174 W with simultaneous bands"
