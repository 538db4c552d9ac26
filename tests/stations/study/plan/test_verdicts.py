"""The drawn site decides compliance. The hub's near field is 57.5 W/m² out to 68.4 m, or 5.747 times the limit."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from shapely import Point, Polygon

from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs
from stations.study.compliance import assessment_of, usual_measures
from stations.study.confirmation import pending_confirmations
from stations.study.plan.reaches import keep_out_distances
from stations.study.plan.records import Access, Building, Fence
from stations.study.plan.smallest_fence import smallest_fences
from tests.antennas import VSAT, YAGI, antenna, spread
from tests.brute_force import EFFICIENCY, PUBLIC_LIMIT_W_M2, Dish
from tests.drawn_sites import FENCED, LOCKED_ROOF, building, drawn, fence, hub

COMPOUND = fence(-15, -15, 15, 5)
TOWER = building(-10, -80, 10, -60, height_m=20)
SWEEPING = {"azimuth_from_deg": 120, "azimuth_to_deg": 240}


def status(*things, **more):
    return assessment_of(drawn(*things, **more)).status


def problems(*things, **more):
    return [" ".join(each.message.split()) for each in assessment_of(drawn(*things, **more)).problems]


def number_after(words, message):
    return float(re.search(rf"{words} ([\d.]+)", message)[1])


@pytest.mark.parametrize(
    ("edges_m", "expected"),
    [
        ((-2.4, -12.69, 2.4, 2.4), "protected"),
        ((-2.4, -12.6, 2.4, 2.4), "open"),
        ((-2.3, -13, 2.4, 2.4), "open"),
        ((-3, -13, 3, 2.3), "open"),
        ((-3, -3, 3, 13), "open"),
        ((20, -20, 60, 20), "open"),
    ],
)
def test_the_fence_must_contain_the_clear_distance_and_one_diameter(edges_m, expected):
    assert status(hub(), fence(*edges_m)) == expected


def test_a_drawn_fence_replaces_the_typed_distances_either_way():
    assert status(hub(), fence(-3, -10, 3, 3), public_distance_m=50) == "open"
    assert status(hub(), COMPOUND, public_distance_m=1) == "protected"


def test_a_notch_that_reaches_into_the_beam_fails_though_every_corner_is_outside_the_area():
    notched = Fence("Notched", ((-20, 5), (-20, -8), (20, -8.05), (-20, -8.1), (-20, -20), (25, -20), (25, 5)))
    (ground,) = assessment_of(drawn(hub(), notched)).surfaces
    assert (ground.exceeds, round(ground.worst.north_m)) == (True, -8)


def test_two_fences_that_meet_enclose_together():
    assert status(hub(), fence(-3, -6, 3, 3), fence(-3, -13, 3, -6, name="Extension")) == "protected"


def test_a_fence_counts_only_once_it_is_a_measure():
    assert status(hub(), COMPOUND, keys="signs beam_clear training power_off") == "open"


def test_a_failing_fence_has_one_problem_with_the_place_and_cures_that_work():
    short = fence(-3, -10, 3, 3)
    (message,) = problems(hub(), short)
    assert "575% of the public limit" in message
    # At 12.5° the clear distance is 10.19 m, and at 13° it is 9.80 m. The near field meets the limit at 17.40 W.
    assert (number_after("only at", message), number_after("power to", message)) == (13, 17.3)
    assert "spans 15.2 m (49.9 ft) by 4.90 m (16.1 ft)" in message
    assert status(hub(min_elevation_deg=13), short) == status(hub(power_w=17.3), short) == "protected"


def test_antennas_that_each_pass_alone_can_fail_together_unless_they_are_separate_installations():
    # 12 W gives 69% of the limit in the beam.
    pair = [hub(antenna=name, power_w=12, east_m=east_m) for name, east_m in (("A1", -0.5), ("A2", 0.5))]
    short = fence(-5, -6, 5, 5)
    assert status(pair[0], short) == status(*pair, short, details={"kind": "vsat_network"}) == "protected"
    assert "138% of the public limit" in problems(*pair, short)[0]


def test_a_building_in_the_swept_beam_fails_on_its_roof_and_its_facing_wall():
    roof, walls = assessment_of(drawn(hub(**SWEEPING), COMPOUND, TOWER)).surfaces
    assert [each.worst.share[Tier.PUBLIC] for each in (roof, walls)] == pytest.approx([5.747] * 2, rel=0.001)
    assert walls.worst.north_m == -60
    assert 20 <= roof.worst.height_m <= 22


def test_each_cure_for_a_building_works():
    (message,) = problems(hub(**SWEEPING), COMPOUND, TOWER)
    elevation_deg, power_w = number_after("only at", message), number_after("power to", message)
    sector = re.search(r"mute sector (.*?°),", message)[1]
    # A head on the near edge is 19.8 m above the center at 60 m: 18.26° up, and one diameter is 2.18° more.
    assert elevation_deg == 20.5
    assert status(hub(**SWEEPING, min_elevation_deg=elevation_deg), COMPOUND, TOWER) == "protected"
    assert status(hub(**SWEEPING, power_w=power_w), COMPOUND, TOWER) == "protected"
    assert status(hub(**SWEEPING), COMPOUND, TOWER, keys=f"{FENCED} mute_zones", mute_sectors=sector) == "protected"


def test_an_elevation_that_no_satellite_of_the_arc_has_is_not_offered():
    # From 39° N, the satellite due south is 44.9° up. The roof needs 20.5° at 20 m high, and over 50° at 80 m.
    dish = hub(azimuth_from_deg=None, satellite_longitude_deg=-60, satellite_arc_end_deg=-140)
    place = {"latitude": 39.0, "longitude": -100.0}
    low, high = (problems(dish, COMPOUND, replace(TOWER, height_m=each), details=place)[0] for each in (20, 80))
    assert "use only satellites at 20.5° of elevation or more" in low
    assert "elevation" not in high


def test_a_building_under_the_beam_or_behind_it_passes_at_a_hundredth_of_the_near_field():
    low, behind = replace(TOWER, height_m=5), building(-10, 20, 10, 30, height_m=40, name="Behind")
    assessment = assessment_of(drawn(hub(), COMPOUND, low, behind))
    assert assessment.status == "protected"
    assert [each.worst.share[Tier.PUBLIC] for each in assessment.surfaces] == pytest.approx([0.05747] * 4, rel=0.03)


def test_a_building_blocks_a_station_that_has_no_region_over_a_limit():
    pair = [hub(antenna=name, power_w=10.5, feed_diameter_cm=239, centerline_height_m=6) for name in ("A1", "A2")]
    assert (status(*pair, keys=""), status(*pair, TOWER, keys="")) == ("within", "open")


@pytest.mark.parametrize(
    ("roof", "inside", "keys", "expected"),
    [
        (Access.NO_ONE, Access.NO_ONE, FENCED, "protected"),
        (Access.NO_ONE, Access.PUBLIC, FENCED, "open"),
        (Access.WORKERS, Access.NO_ONE, FENCED, "open"),
        (Access.WORKERS, Access.NO_ONE, f"{FENCED} access_control", "protected"),
    ],
)
def test_who_can_be_there_decides_what_a_building_needs(roof, inside, keys, expected):
    tower = replace(TOWER, roof_access=roof, inside_access=inside)
    assert status(hub(power_w=50), COMPOUND, tower, keys=keys) == expected


def test_the_beam_is_not_clear_of_a_workers_building_that_is_over_their_limit():
    tower = replace(TOWER, roof_access=Access.WORKERS, inside_access=Access.NO_ONE)
    message = problems(hub(), COMPOUND, tower)[-1]
    assert ("“Offices” is in the swept beam" in message, number_after("only at", message)) == (True, 20.5)


def test_a_roof_within_reach_of_a_yagi_is_conceded_and_prints_no_figure():
    yagi = antenna(YAGI, base_height_m=10, centerline_height_m=2.5, length_m=1, power_w=0.01)
    assert "inside λ/2π of antenna A1" in problems(yagi, own_roof(Access.PUBLIC), keys="")[0]


def own_roof(access=Access.WORKERS, height_m=10, **more):
    return building(-5, -5, 5, 5, height_m=height_m, name="Exchange", roof_access=access, **more)


def test_a_locked_roof_needs_no_fence_where_the_ground_is_far_below():
    assert status(hub(base_height_m=10), own_roof(), keys=LOCKED_ROOF) == "protected"
    assert status(hub(), own_roof(height_m=0, foot_m=-10), keys=LOCKED_ROOF) == "protected"
    assert "locked_roof" in usual_measures(drawn(hub(base_height_m=10), own_roof(), keys=""))


def test_a_roof_antennas_distances_end_at_its_roof_though_lower_beams_rise_to_that_level():
    # The beam from the ground comes within one diameter of 12 m high at 42 m out, and stays so to 69 m.
    pair = hub(base_height_m=10), hub(antenna="A2", east_m=20)
    endless, ended = (keep_out_distances(drawn(*pair, *roof), Tier.PUBLIC)[0].farthest_m for roof in ([], [own_roof()]))
    assert endless > 60
    assert 5 <= ended <= math.hypot(5, 2.5)


def test_a_low_roof_leaves_the_ground_in_the_beam():
    # On a platform 0.5 m high, the clear distance for people on the ground is 9.85 m.
    (message,) = problems(hub(base_height_m=0.5), own_roof(height_m=0.5), keys=LOCKED_ROOF)
    assert message.startswith("On the ground that is open to the public")


def test_a_roof_that_the_public_can_reach_is_not_locked_and_needs_a_fence_on_it():
    dish, terrace = hub(base_height_m=10), own_roof(Access.PUBLIC)
    on_roof = fence(-3, -6, 3, 3, building_id=1)
    assert status(dish, terrace, COMPOUND) == status(dish, terrace, on_roof, keys=LOCKED_ROOF) == "open"
    assert status(dish, terrace, on_roof) == "protected"


def test_a_taller_wing_of_the_same_roof_is_tested():
    wing = building(-4, -5, 4, -3, height_m=14, name="Penthouse", roof_access=Access.NO_ONE)
    (message,) = problems(hub(base_height_m=10), own_roof(), wing, keys=LOCKED_ROOF)
    assert message.startswith("On the walls of “Penthouse”")


def test_a_penthouse_that_is_given_its_own_height_blocks():
    penthouse = building(-4, -5.1, 4, -3, height_m=4, name="Penthouse")
    (message,) = problems(hub(base_height_m=10), own_roof(), penthouse, keys=LOCKED_ROOF)
    assert number_after("make its roof height", message) == 14


def test_an_antenna_under_a_drawn_roof_is_named_first():
    assert problems(hub(), own_roof(), keys=LOCKED_ROOF)[0].startswith("The antenna is drawn inside “Exchange”")


def test_a_building_contradicts_a_typed_distance_and_a_structure_within_reach():
    shed = building(4, -3, 8, 3, height_m=3)
    assert "the public building “Offices” is 4.0" in problems(hub(), shed, public_distance_m=13)[0]
    mounted = antenna(VSAT, centerline_height_m=6, power_w=2)
    window = building(1, -3, 8, 3, height_m=9)
    assert status(mounted, keys="signs height power_off") == "protected"
    assert "less than one diameter" in problems(mounted, window, keys="signs height power_off")[0]


def test_points_are_held_to_the_drawn_fence():
    public, workers = PointInputs("Gate", 10, 90), PointInputs("Ladder", 60, 180, 13, Tier.OCCUPATIONAL)
    assert "“Gate” lies where the plan keeps the public out" in problems(hub(), COMPOUND, points=[public])[0]
    assert "must lie inside the barrier" in problems(hub(power_w=50), COMPOUND, points=[workers])[0]
    assert status(hub(power_w=50), COMPOUND, points=[replace(workers, distance_m=8, height_m=2)]) == "protected"


def test_a_drawn_fence_overrules_a_yagis_nearest_approach():
    # The public limit is met beyond 9.159 m.
    keys = "signs fence training power_off"
    assert status(antenna(YAGI), fence(-9, -9, 9, 9), keys=keys) == "open"
    assert status(antenna(YAGI), fence(-9.2, -9.2, 9.2, 9.2), keys=keys) == "within"


def test_controlled_access_alone_must_reach_the_safe_distance():
    keys = "signs access_control training power_off"
    assert "must reach the safe distance" in problems(hub(), COMPOUND, keys=keys)[0]
    assert status(hub(), *smallest_fences(drawn(hub(), keys=keys)), keys=keys) == "protected"


def test_a_confirmation_lapses_when_a_barrier_is_redrawn_but_not_for_a_new_neighbor():
    study = drawn(hub(), COMPOUND)
    moved = replace(study.plan, fences=(fence(-16, -15, 15, 5, id=1),))
    (pending,) = pending_confirmations(replace(study, plan=moved))
    assert [(each.what, each.confirmed[:20], each.now[:20]) for each in pending.lapses] == [
        ("Fence “Compound”", "4 corners around 600", "4 corners around 620")
    ]
    with_neighbor = replace(study.plan, buildings=(replace(TOWER, height_m=5, id=1),))
    assert not list(pending_confirmations(replace(study, plan=with_neighbor)))


@st.composite
def dishes(draw):
    diameter_m = draw(spread(0.6, 5))
    return Dish(
        diameter_m=diameter_m,
        frequency_mhz=draw(st.sampled_from([6175, 14250])),
        power_w=draw(spread(1, 150)) * diameter_m**2,
        east_m=draw(st.floats(-20, 20)),
        north_m=draw(st.floats(-20, 20)),
        base_height_m=0,
        centerline_height_m=diameter_m / 2 + draw(spread(0.3, 4)),
        azimuth_from_deg=draw(st.integers(0, 229)),
        azimuth_span_deg=draw(st.sampled_from([0, 40, 130])),
        min_elevation_deg=draw(spread(4, 50)),
    )


def inputs_of(dish, number):
    shared = ("diameter_m", "frequency_mhz", "power_w", "east_m", "north_m", "centerline_height_m", "min_elevation_deg")
    azimuths = {
        "azimuth_from_deg": dish.azimuth_from_deg,
        "azimuth_to_deg": dish.azimuth_from_deg + dish.azimuth_span_deg,
    }
    return antenna(
        {name: getattr(dish, name) for name in shared}, antenna=f"A{number}", efficiency=EFFICIENCY, **azimuths
    )


def swept_share(site, east_m, north_m, height_m):
    return sum(each.worst_w_m2(east_m, north_m, height_m) for each in site) / PUBLIC_LIMIT_W_M2


@settings(max_examples=8)
@given(st.lists(dishes(), min_size=1, max_size=3), st.sampled_from([0, 0, 0.1, 0.4]))
def test_the_smallest_fence_holds_and_a_sweep_finds_nothing_outside_any_fence_that_holds(site, pulled_in_m):
    antennas = [inputs_of(each, number) for number, each in enumerate(site)]
    keys = f"{FENCED} access_control"
    if any("that clearance is not enough" in each for each in problems(*antennas, keys=keys)):
        keys = keys.replace("beam_clear", "")
    outlines = [Polygon(each.corners) for each in smallest_fences(drawn(*antennas, keys=keys))]
    assume(outlines)
    outlines = [each.buffer(-pulled_in_m, join_style="mitre") for each in outlines]
    fences = [Fence(f"F{number}", each.exterior.coords[:-1]) for number, each in enumerate(outlines)]
    if status(*antennas, *fences, keys=keys) == "open":
        assert pulled_in_m
        return
    for outline in outlines:
        for step in range(120):
            at = outline.buffer(0.003).exterior.interpolate(step / 120, normalized=True)
            assert max(swept_share(site, at.x, at.y, height_m) for height_m in (0.5, 1.3, 2)) <= 1 + 1e-6


@settings(max_examples=15)
@given(st.lists(dishes(), min_size=1, max_size=2), spread(45, 400), st.floats(-20, 20), spread(3, 60))
def test_a_sweep_of_a_turned_building_finds_no_more_than_its_bound_and_the_bound_is_near(
    site, range_m, turn_deg, roof_m
):
    bearing = math.radians(site[0].azimuth_from_deg + turn_deg)
    outline = Point(range_m * math.sin(bearing), range_m * math.cos(bearing)).buffer(12, quad_segs=2)
    block = Building("Block", roof_m, corners=outline.exterior.coords[:-1], roof_access=Access.WORKERS)
    block = replace(block, inside_access=Access.WORKERS)
    surfaces = assessment_of(drawn(*(inputs_of(each, n) for n, each in enumerate(site)), block)).surfaces
    edge = [outline.exterior.interpolate(step / 40, normalized=True) for step in range(40)]
    swept = max(swept_share(site, at.x, at.y, (roof_m + 2) * step / 10) for at in edge for step in range(11))
    assert swept <= max(each.worst.share[Tier.PUBLIC] for each in surfaces) * (1 + 1e-6)
    for worst in (each.worst for each in surfaces):
        nearby = (swept_share(site, worst.east_m, worst.north_m, worst.height_m + up_m) for up_m in (-0.01, 0, 0.01))
        assert worst.share[Tier.PUBLIC] <= 1.1 * max(nearby) + 0.001
