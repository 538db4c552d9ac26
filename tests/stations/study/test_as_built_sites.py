"""Where a site is concluded to comply as built, an independent sweep finds no public place over the limit."""

from dataclasses import replace

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from stations.exposure.limits import Tier
from stations.study.compliance import assessment_of
from stations.study.geometry import keep_out_areas
from tests.antennas import antenna, spread
from tests.brute_force import EFFICIENCY, Dish, highest_public_share
from tests.helpers import measures_of, study_of

WITH_A_BARRIER = ["fence beam_clear", "locked_roof beam_clear", "access_control", "fence mute_zones", "fence"]
WITH_NONE = ["height beam_clear", "height mute_zones", "height"]


@st.composite
def dishes(draw):
    diameter_m, span_deg = draw(spread(0.6, 7)), draw(st.sampled_from([0, 40, 130, 360]))
    return Dish(
        diameter_m=diameter_m,
        frequency_mhz=draw(st.sampled_from([6175, 14250])),
        power_w=draw(spread(1, 150)) * diameter_m**2,
        east_m=draw(st.just(0.0) | st.floats(-25, 25)),
        north_m=draw(st.just(0.0) | st.floats(-25, 25)),
        base_height_m=draw(st.sampled_from([0, 0, 0, 3])),
        centerline_height_m=diameter_m / 2 + draw(spread(0.3, 8)),
        azimuth_from_deg=0 if span_deg == 360 else draw(st.integers(0, 229)),
        azimuth_span_deg=span_deg,
        min_elevation_deg=draw(st.just(0) | spread(3, 60)),
    )


def study_with(site, keys):
    """The product's view of the same dishes."""
    antennas, measures = [], []
    for number, (dish, own_keys) in enumerate(zip(site, keys, strict=True)):
        shared = ("diameter_m", "frequency_mhz", "power_w", "east_m", "north_m", "base_height_m", "centerline_height_m")
        antennas.append(
            antenna(
                {name: getattr(dish, name) for name in shared},
                antenna=f"A{number}",
                efficiency=EFFICIENCY,
                feed_diameter_cm=10,
                azimuth_from_deg=dish.azimuth_from_deg,
                azimuth_to_deg=dish.azimuth_from_deg + dish.azimuth_span_deg,
                min_elevation_deg=dish.min_elevation_deg or None,
            )
        )
        sector = ""
        if dish.muted:
            first_deg, last_deg, below_deg = dish.muted
            sector = f"{dish.azimuth_from_deg + first_deg}-{dish.azimuth_from_deg + last_deg} below {below_deg}"
        distances = {"public_distance_m": dish.around_m, "public_front_distance_m": dish.front_m}
        measures.append(measures_of(f"signs training power_off {own_keys}", mute_sectors=sector, **distances))
    return study_of(*antennas).with_measures(measures)


@st.composite
def built_sites(draw):
    """Barriers stand at or near the distances that the product asks for, where a wrong conclusion would show."""
    site = draw(st.lists(dishes(), min_size=1, max_size=3))
    keys = [draw(st.sampled_from(WITH_A_BARRIER + WITH_NONE)) for _ in site]
    for index, dish in enumerate(site):
        if "mute_zones" in keys[index] and dish.azimuth_span_deg:
            site[index] = replace(dish, muted=(10, 30, 25))
        if keys[index] in WITH_NONE:
            site[index] = replace(site[index], centerline_height_m=2 + dish.diameter_m * draw(st.floats(0.95, 2)))
    study = study_with(site, keys)
    for index, area in enumerate(keep_out_areas(study, Tier.PUBLIC)):
        outcomes = assessment_of(study).antennas[index].outcomes
        needed = ("axis_m",) if keys[index] == "access_control" else ("clear_m",)
        front_m = max(area.farthest_m, *(each.figures.get(key, 0) for each in outcomes for key in needed))
        factor = draw(st.sampled_from([1.0, 1.0, 1.0, 0.9, 1.5]))
        if keys[index] in WITH_A_BARRIER:
            site[index] = replace(site[index], around_m=area.radius_m * factor, front_m=front_m * factor)
    return site, keys


@settings(max_examples=40)
@given(built_sites())
def test_no_public_place_is_over_the_limit_at_a_site_that_complies(built):
    assume(assessment_of(study_with(*built)).status != "open")
    assert highest_public_share(built[0]) <= 1 + 1e-6


def test_the_sweep_and_the_product_agree_on_a_fence_that_is_too_near():
    # At 5°, a head 0.7 m above the center is within 2.4 m of the axis out to 35.5 m. The near field is 57.5 W/m².
    dish = Dish(2.4, 14250, 100, 0, 0, 0, 1.3, 180, 0, 5, around_m=3)
    near, far = replace(dish, front_m=35), replace(dish, front_m=36)
    assert (round(highest_public_share([near]), 2), highest_public_share([far]) < 1) == (5.75, True)
    assert [assessment_of(study_with([each], ["fence beam_clear"])).status for each in (near, far)] == [
        "open",
        "protected",
    ]
