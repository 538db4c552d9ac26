"""Which measures suffice, and when each holds. Expected figures are worked out from docs/compliance.md."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import given

from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs
from stations.presentation.verdicts import region_sentences
from stations.study.compliance import assessment_of, compliance_status, requirements_of
from stations.study.geometry import keep_out_areas
from tests.antennas import HUB, MARITIME, VSAT, YAGI, antenna, sound_antennas
from tests.helpers import study_of, with_measures

WORKERS = "training power_off"


def is_met(study, place, keys):
    requirements = requirements_of(with_measures(study, keys))
    return not next(each for each in requirements if f"{each.region.key}-{each.tier}" == place).unmet


def outcome(study, keys, **numbers):
    """The status, and the problems as one text."""
    assessment = assessment_of(with_measures(study, f"signs {WORKERS} {keys}", **numbers))
    return assessment.status, " ".join(" ".join(each.message.split()) for each in assessment.problems)


@pytest.mark.parametrize(
    ("power_w", "place", "enough", "too_little"),
    [
        (
            100,
            "feed-uncontrolled",
            ["signs fence", "signs access_control", "signs locked_roof", "signs height", "signs radome"],
            ["signs", "fence", "signs auto_shutoff", "signs beam_clear"],
        ),
        (100, "ground-controlled", ["power_off", "lockout"], ["training", "signs fence", "auto_shutoff"]),
        (
            60,
            "near_field-uncontrolled",
            ["signs fence beam_clear", "signs mute_zones", "signs access_control"],
            ["signs fence", "fence beam_clear", "signs beam_clear"],
        ),
        (
            60,
            "near_field-controlled",
            ["training fence beam_clear", "training power_off"],
            ["training", "power_off", "training time_limits"],
        ),
        (
            4000,
            "near_field_off_axis-uncontrolled",
            ["signs access_control", "signs fence"],
            ["signs beam_clear", "signs locked_roof", "access_control"],
        ),
        (
            4000,
            "near_field_off_axis-controlled",
            ["training power_off", "training time_limits"],
            ["training access_control", "time_limits"],
        ),
    ],
)
def test_which_measures_suffice(power_w, place, enough, too_little):
    study = study_of(antenna(MARITIME, power_w=power_w))
    assert [each for each in enough + too_little if is_met(study, place, each)] == enough


def test_a_yagi_has_no_diameter_to_clear():
    assert not is_met(study_of(antenna(YAGI, distance_m=2)), "far_field-uncontrolled", "signs fence beam_clear")


@pytest.mark.parametrize(("power_w", "holds"), [(138, True), (146, False)])
def test_one_diameter_does_not_clear_a_beam_that_is_over_the_limit_there(power_w, holds):
    # 1.2 m from the axis the main lobe peaks at 93 m, at 0.0705 W/m² a watt, so 142 W reaches the public limit.
    study = study_of(antenna(VSAT, power_w=power_w))
    assert is_met(study, "far_field-uncontrolled", "signs fence beam_clear") is holds
    assert ("that clearance is not enough" in region_sentences(study.antennas[0])) is not holds
    assert ("reduce the flange power to 141 W" in outcome(study, "fence beam_clear")[1]) is not holds


@pytest.mark.parametrize(
    ("inputs", "required_m"),
    [
        # Only the feed is over, so the rim decides: 2 + 0.6 + 0.5.
        (antenna(VSAT, power_w=2), 3.1),
        # The surface is over too, so the center must be one diameter above a head: 2 + 1.2.
        (antenna(VSAT), 3.2),
        (antenna(VSAT, ground_offset_m=1.5), 4.7),
    ],
)
def test_the_height_that_is_out_of_reach(inputs, required_m):
    assert outcome(study_of(replace(inputs, centerline_height_m=required_m)), "height") == ("protected", "")
    status, problems = outcome(study_of(replace(inputs, centerline_height_m=required_m - 0.01)), "height")
    assert status == "open"
    assert f"is {required_m - 0.01:.2f} m" in problems
    assert f"raise it to {required_m:.3f} m" in problems


def test_a_fence_must_contain_the_keep_out_area():
    # 1.2 m above the center, the rim-to-ground level is within the limit, so the structure's one diameter decides.
    study = study_of(antenna(VSAT, centerline_height_m=1.5))
    assert outcome(study, "fence", public_distance_m=1.2) == ("protected", "")
    status, problems = outcome(study, "fence", public_distance_m=1)
    assert status == "open"
    assert "within 1 m (3.28 ft), but the keep-out area reaches 1.200 m" in problems


def test_the_distance_in_front_must_reach_the_clear_distance():
    study = study_of(antenna(HUB, min_elevation_deg=20, centerline_height_m=2.2, azimuth_from_deg=180))
    clear_m = 2.4 / math.sin(math.radians(20)) + (2 - 2.2) / math.tan(math.radians(20))
    assert 6.4 < clear_m < 6.5
    assert outcome(study, "fence beam_clear", public_distance_m=3, public_front_distance_m=6.5) == ("protected", "")
    status, problems = outcome(study, "fence beam_clear", public_distance_m=3, public_front_distance_m=6.4)
    assert status == "open"
    for words in (
        "the clear distance is 6.468 m",
        "comes within 6.4 m",
        "at 20.5° of elevation",
        "centerline to 4.400 m",
    ):
        assert words in problems


def test_with_no_minimum_elevation_a_built_fence_is_tested_down_to_the_horizon():
    study = study_of(antenna(HUB, centerline_height_m=2.2))
    assert "tested down to the horizon" in outcome(study, "fence beam_clear", public_distance_m=50)[1]
    assert outcome(study, "fence beam_clear") == ("protected", "")


def test_controlled_access_as_the_beams_only_measure_reaches_the_safe_distance():
    # The far field falls to 10 W/m² at √(PG/40π), with G = η(πD/λ)².
    safe_m = math.sqrt(100 * 0.65 * (math.pi * 2.4 * 14250 / 299.792458) ** 2 / (40 * math.pi))
    study = study_of(antenna(HUB, min_elevation_deg=40, centerline_height_m=2.2))
    assert outcome(study, "access_control", public_distance_m=safe_m + 0.1) == ("protected", "")
    assert "must reach the safe distance" in outcome(study, "access_control", public_distance_m=safe_m - 0.1)[1]
    assert outcome(study, "access_control beam_clear", public_distance_m=5) == ("protected", "")


def test_mute_sectors_are_taken_out_of_the_pointing():
    inputs = antenna(HUB, min_elevation_deg=5, centerline_height_m=4.4, azimuth_from_deg=150, azimuth_to_deg=210)
    study = study_of(inputs, points=[PointInputs("Window", 40, 180, height_m=9)])
    assert outcome(study, "height mute_zones", mute_sectors="170-190 below 20") == ("protected", "")
    for too_little in ("", "179-181 below 20", "170-190 below 8"):
        assert outcome(study, "height mute_zones", mute_sectors=too_little)[0] == "open"
    assert "could never transmit" in outcome(study, "height mute_zones", mute_sectors="0-360")[1]


@pytest.mark.parametrize("key", ["locked_roof", "radome"])
def test_a_public_point_within_one_diameter_defeats_a_roof_or_a_radome(key):
    inputs = antenna(VSAT, power_w=1, centerline_height_m=2)
    assert outcome(study_of(inputs, points=[PointInputs("Path", 1.3, 0)]), key) == ("protected", "")
    status, problems = outcome(study_of(inputs, points=[PointInputs("Path", 1.1, 0)]), key)
    assert (status, "less than one diameter" in problems) == ("open", True)


def test_a_public_point_inside_the_stated_fence_defeats_it():
    study = study_of(antenna(VSAT, centerline_height_m=2), points=[PointInputs("Bench", 4, 0)])
    assert "said to come no nearer than 5 m" in outcome(study, "fence", public_distance_m=5)[1]


def test_a_public_point_inside_an_undertaken_keep_out_area_defeats_the_barrier():
    # The area reaches 2.4/sin 5° = 27.54 m. The points are too low to be in the beam themselves.
    dish = antenna(HUB, centerline_height_m=2, min_elevation_deg=5, azimuth_from_deg=180)
    inside, behind = (study_of(dish, points=[PointInputs("Path", 20, bearing, 0.5)]) for bearing in (180, 0))
    assert "kept 27.54 m (90.35 ft) away, but the public point “Path” is" in outcome(inside, "fence beam_clear")[1]
    assert outcome(behind, "fence beam_clear") == ("protected", "")


@pytest.mark.parametrize(
    ("public_m", "centerline_m", "status"), [(2, None, "open"), (6.5, None, "within"), (2, 12, "within")]
)
def test_the_public_cannot_come_nearer_to_a_yagi_than_its_nearest_approach(public_m, centerline_m, status):
    # √(100 W × 15.85 / (4π × 3 W/m²)) = 6.484 m
    yagi = antenna(YAGI, frequency_mhz=450, gain_dbi=12, power_w=100, distance_m=10, centerline_height_m=centerline_m)
    found, problems = outcome(study_of(yagi), "fence", public_distance_m=public_m)
    assert (found, "the keep-out area reaches 6.484 m" in problems) == (status, status == "open")


def test_the_power_that_cures_antennas_that_add_is_for_each_of_them():
    def pair(power_w):
        sited = {"power_w": power_w, "centerline_height_m": 1.5, "min_elevation_deg": 5, "azimuth_from_deg": 180}
        return study_of(antenna(HUB, antenna="A", **sited), antenna(HUB, antenna="B", east_m=3, **sited))

    percent = re.search(r"reduce each power to (\d+)%", outcome(pair(14), "fence", public_distance_m=3)[1])[1]
    assert outcome(pair(0.14 * int(percent)), "fence", public_distance_m=3) == ("protected", "")


def test_a_workers_point_over_the_public_limit_lies_inside_the_barrier():
    inputs = antenna(HUB, power_w=30, min_elevation_deg=30, centerline_height_m=2.2)
    study = study_of(inputs, points=[PointInputs("Catwalk", 10, 0, height_m=8, tier=Tier.OCCUPATIONAL)])
    assert outcome(study, "fence beam_clear", public_distance_m=12) == ("protected", "")
    status, problems = outcome(study, "fence beam_clear", public_distance_m=8)
    assert (status, "must lie inside the barrier" in problems) == ("open", True)


@pytest.mark.parametrize(
    ("kind", "status"),
    [("fixed", "open"), ("temporary_fixed", "open"), ("vsat_network", "within"), ("in_motion", "within")],
)
def test_the_antennas_of_one_site_add(kind, status):
    # Each gives 83.9% of the limit at its nearest approach of 10 m, so together they reach it at 10·√1.678 m.
    study = study_of(antenna(YAGI), antenna(YAGI, antenna="A2"), kind=kind)
    assert compliance_status(study) == status
    if status == "open":
        assert keep_out_areas(study, Tier.PUBLIC)[0].farthest_m == pytest.approx(12.95, abs=0.02)
        assert [outcome(study, "fence", public_distance_m=each)[0] for each in (12.9, 13)] == ["open", "protected"]


def test_a_beam_that_passes_overhead_leaves_no_keep_out_area():
    high = study_of(antenna(HUB, min_elevation_deg=5, centerline_height_m=4.4))
    assert keep_out_areas(high, Tier.PUBLIC)[0].farthest_m == 0
    assert outcome(high, "height beam_clear") == ("protected", "")


def test_own_words_pass_the_same_test_as_their_measure():
    study = study_of(antenna(VSAT, centerline_height_m=1.5))
    wall = {"fence": "A block wall surrounds the antenna."}
    assert outcome(study, "fence", public_distance_m=2, wordings=wall) == ("protected", "")
    assert outcome(study, "fence", public_distance_m=1, wordings=wall)[0] == "open"


@given(sound_antennas())
def test_the_suggestions_always_suffice(inputs):
    assessment = assessment_of(study_of(inputs, protected=True))
    assert (assessment.status != "open", assessment.problems) == (True, [])
