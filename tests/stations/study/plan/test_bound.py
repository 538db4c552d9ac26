"""Verdicts come from a bound: no place in a box, or on a surface, gets more than is reported for it."""

import math
from dataclasses import replace
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point

from stations.exposure.limits import Tier, limit_w_m2
from stations.exposure.points import PointInputs, evaluate_point
from stations.study.compliance import assessment_of
from stations.study.geometry import sources_of
from stations.study.plan.areas import keep_out_levels
from stations.study.plan.field import OCCUPATIONAL_MULTIPLE
from stations.study.plan.records import Access, Building
from stations.study.plan.shares import Window, share_map, shares_at
from stations.study.plan.sight import Boxes
from stations.study.plan.site import drawn_site
from tests.antennas import antenna, sound_antennas, spread
from tests.drawn_sites import building, drawn, hub, rectangle

seeded_randoms = st.integers().map(Random)


def by_the_table_for_points(study, east_m, north_m, height_m):
    point = PointInputs("P", math.hypot(east_m, north_m), math.degrees(math.atan2(east_m, north_m)) % 360, height_m)
    return evaluate_point(point, sources_of(study), separate=not study.antennas_add).share[Tier.PUBLIC]


@st.composite
def sites(draw):
    antennas = []
    for number in range(draw(st.integers(1, 3))):
        inputs, first_deg = draw(sound_antennas()), draw(st.integers(0, 359))
        span_deg = draw(st.sampled_from([0, 0, 30, 170, 300]))
        pointing = {"azimuth_from_deg": first_deg, "azimuth_to_deg": (first_deg + span_deg) % 360}
        antennas.append(
            replace(
                inputs,
                antenna=f"A{number}",
                east_m=draw(st.floats(-20, 20)),
                north_m=draw(st.floats(-20, 20)),
                centerline_height_m=draw(st.floats(7, 12)),
                min_elevation_deg=draw(st.none() | spread(1, 80)) if inputs.has_aperture else None,
                **(pointing if inputs.has_aperture else {}),
            )
        )
    return drawn(*antennas, keys="mute_zones", mute_sectors=draw(st.sampled_from(["", "100-200 below 25; 10-20"])))


def between(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def place_near_a_beam(study, random):
    """Most of space is far from any beam, so places are drawn around one."""
    chosen = random.choice(study.antennas)
    pointing, inputs, range_m = chosen.result.pointing, chosen.inputs, between(random, 0.3, 3000)
    most_deg = random.choice([1, 15, 180])
    azimuth = math.radians(pointing.azimuth_from_deg + random.uniform(-most_deg, most_deg))
    elevation = math.radians(pointing.min_elevation_deg + random.uniform(-most_deg, most_deg) / 2)
    level_m = range_m * math.cos(elevation)
    east_m, north_m = inputs.east_m + level_m * math.sin(azimuth), inputs.north_m + level_m * math.cos(azimuth)
    return east_m, north_m, inputs.centerline_height_m + range_m * math.sin(elevation)


def box_around(place, random):
    """Of any size from a point up, with the place anywhere in it, its faces included."""
    side_m, tall_m = (random.choice([0, 1, 1]) * between(random, 0.01, 200) for _ in range(2))
    east, north, up = (random.choice([0, 1, random.random()]) for _ in range(3))
    low_m = place[2] - tall_m * up
    return place[0] + side_m * (east - 0.5), place[1] + side_m * (north - 0.5), side_m / 2, low_m, low_m + tall_m


@settings(max_examples=30)
@given(sites(), seeded_randoms)
def test_no_place_in_a_box_gets_more_than_its_bound(study, random):
    places = [place_near_a_beam(study, random) for _ in range(100)]
    bounds = drawn_site(study).field.total(Boxes.of(*np.array([box_around(each, random) for each in places]).T))
    for place, bound in zip(places, bounds, strict=True):
        assert bound >= by_the_table_for_points(study, *place) * (1 - 1e-6), place


@given(st.floats(-30, 30), st.floats(-400, 30), st.floats(0, 60))
def test_at_a_single_place_the_bound_is_close_to_the_level(east_m, north_m, height_m):
    study = drawn(hub(azimuth_from_deg=160, azimuth_to_deg=200))
    level = by_the_table_for_points(study, east_m, north_m, height_m)
    assert shares_at(study, east_m, north_m, height_m).share[Tier.PUBLIC] == pytest.approx(level, rel=0.01)


@given(spread(30, 100_000))
def test_one_multiple_relates_the_two_limits_at_every_frequency(frequency_mhz):
    limits = [limit_w_m2(min(max(frequency_mhz, 30), 100_000), tier) for tier in Tier]
    assert limits[1] / limits[0] == pytest.approx(OCCUPATIONAL_MULTIPLE)


@settings(max_examples=25)
@given(sites(), seeded_randoms, st.booleans())
def test_no_place_on_a_building_gets_more_than_is_reported(study, random, is_on_roof):
    """The building is put up around a place in or beside a beam, with that place on its wall or over its roof."""
    east_m, north_m, height_m = place_near_a_beam(study, random)
    width_m, depth_m = between(random, 1, 300), between(random, 1, 300)
    west_m = east_m - width_m * random.random()
    toward_antenna = math.copysign(1, study.antennas[0].inputs.north_m - north_m)
    front_m = north_m + (toward_antenna * depth_m * random.random() if is_on_roof else 0)
    corners = rectangle(west_m, front_m, west_m + width_m, front_m - toward_antenna * depth_m)
    roof_m = height_m + (-1.8 if is_on_roof else 40) * random.random()
    workers = {"roof_access": Access.WORKERS, "inside_access": Access.WORKERS}
    block = Building("Block", roof_m, roof_m - 41, corners=corners, id=1, **workers)
    surfaces = assessment_of(replace(study, plan=replace(study.plan, buildings=(block,)))).surfaces
    (tested,) = (each for each in surfaces if each.kind == ("roof" if is_on_roof else "walls"))
    assert tested.worst.share[Tier.PUBLIC] >= by_the_table_for_points(study, east_m, north_m, height_m) * (1 - 1e-6)


@settings(max_examples=8)
@given(st.floats(165, 195), st.floats(2, 6))
def test_a_pencil_beam_is_found_on_a_wall_a_kilometer_long(azimuth_deg, elevation_deg):
    # The main lobe is about 4 m wide at 200 m, where the axis is at five times the limit.
    pencil = antenna(
        diameter_m=0.6,
        frequency_mhz=30_000,
        efficiency=0.6,
        power_w=1200,
        azimuth_from_deg=azimuth_deg,
        min_elevation_deg=elevation_deg,
        centerline_height_m=3,
    )
    wall = building(-500, -260, 500, -200, height_m=60, roof_access=Access.NO_ONE)
    (tested,) = assessment_of(drawn(pencil, wall)).surfaces
    range_m = 200 / math.cos(math.radians(azimuth_deg - 180)) / math.cos(math.radians(elevation_deg))
    gain = 0.6 * (math.pi * 0.6 * 30_000 / 299.792458) ** 2
    on_axis = 1200 * gain / (4 * math.pi * range_m**2) / 10
    assert on_axis <= tested.worst.share[Tier.PUBLIC] <= 1.04 * on_axis
    assert tested.worst.east_m == pytest.approx(-200 * math.tan(math.radians(azimuth_deg - 180)), abs=1)


@settings(max_examples=10)
@given(st.floats(5, 30), st.floats(0, 25), st.sampled_from([0, 70]))
def test_the_keep_out_outline_has_every_place_that_is_over(elevation_deg, apart_m, span_deg):
    first = hub(min_elevation_deg=elevation_deg, azimuth_to_deg=180 + span_deg)
    study = drawn(first, hub(antenna="A2", east_m=apart_m, power_w=900, azimuth_from_deg=200))
    (ground,) = keep_out_levels(study, Tier.PUBLIC)
    outline = ground.area.buffer(0.002)
    just_outside = [outline.boundary.interpolate(each, normalized=True) for each in np.linspace(0, 1, 60)]
    assert max(by_the_table_for_points(study, at.x, at.y, up_m) for at in just_outside for up_m in (1, 2)) <= 1
    assert ground.area.contains(Point(0, -1))


def test_the_map_shows_a_beam_that_is_narrower_than_its_cells():
    # Cells of 20 m have their centers 10 m to each side of a beam that is 4.8 m wide. Its near field is 57.5 W/m².
    shares = share_map(drawn(hub()), Window(-40, -80, 20, 4, 4), height_m=11).share
    assert shares[Tier.PUBLIC][1].tolist() == pytest.approx([0.0575, 5.747, 5.747, 0.0575], rel=0.01)
    assert shares[Tier.OCCUPATIONAL][1, 1] == pytest.approx(1.149, rel=0.01)


def test_the_map_follows_what_is_underfoot_and_gives_each_antenna_its_part():
    tower = building(-5, -60, 5, -50, height_m=10)
    found = share_map(drawn(hub(), hub(antenna="A2", power_w=50), tower), Window(-0.5, -70, 1, 1, 20))
    on_ground, on_roof = 2, 15
    assert found.height_m[[on_ground, on_roof], 0].tolist() == [2, 12]
    assert found.public_by_antenna[:, on_roof, 0].tolist() == pytest.approx([5.747, 2.874], rel=0.001)
    assert found.share[Tier.PUBLIC][[on_ground, on_roof], 0].tolist() == pytest.approx([0.0862, 8.621], rel=0.001)
