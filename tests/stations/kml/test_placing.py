"""Shapes become outlines on the safe side, under names of their own."""

import math
import random
from itertools import pairwise

import pytest
from shapely import Point, Polygon

from stations.exposure.pointing import Place
from stations.kml.placing.references import reference_choices
from stations.study.plan.errors import corner_errors
from tests.kml_files import BLOCK, YARD, contents_of, folder, kml, line, offered, placemark, point, polygon, raised


def only_feature(*shapes):
    (feature,) = offered(kml(placemark("It", f"<MultiGeometry>{''.join(shapes)}</MultiGeometry>"))).features
    return feature


def fence_and_building(feature):
    fits = (feature.outline.as_fence, feature.outline.as_building)
    assert [error for each in fits for error in corner_errors(each.corners)] == []
    return [Polygon(each.corners) for each in fits]


@pytest.mark.parametrize(("seed", "count", "noise_m"), [(1, 201, 0), (2, 720, 0), (3, 1500, 0.05), (4, 600, 1.5)])
def test_with_too_many_corners_a_fence_never_grows_and_a_building_never_shrinks(seed, count, noise_m):
    chance, turns = random.Random(seed), [2 * math.pi * step / count for step in range(count)]
    radii_m = [40 + 8 * math.sin(5 * turn) + chance.uniform(-noise_m, noise_m) for turn in turns]
    corners = [(round(r * math.cos(t), 3), round(r * math.sin(t), 3)) for r, t in zip(radii_m, turns, strict=True)]
    feature, exact = only_feature(polygon(corners)), Polygon(corners)
    fence, building = fence_and_building(feature)
    assert exact.covers(fence)
    assert building.covers(exact)
    assert building.area - fence.area < (0.3 + 4 * noise_m) * 300
    assert f"Its {count:,} corners become" in feature.outline.as_fence.changes[0]
    assert "only outward" in feature.outline.as_building.changes[0]


def test_a_hole_stays_outside_a_fence_and_inside_a_building():
    holes = [[(0, 0), (4, 0), (4, 4), (0, 4)], [(0, -10), (4, -10), (4, -6)]]
    feature = only_feature(polygon(holes=holes))
    fence, building = fence_and_building(feature)
    assert Polygon(YARD, holes).covers(fence)
    assert fence.area == pytest.approx(700 - 16 - 8, abs=1.5)
    assert building.equals(Polygon(YARD))
    assert feature.outline.as_filled_fence.corners == YARD
    assert all("its 2 holes" in each.changes[0] for each in (feature.outline.as_fence, feature.outline.as_building))


def test_corners_out_of_order_give_a_fence_within_them_and_a_building_around_them():
    feature = only_feature(polygon([(0, 0), (20, 10), (20, 0), (0, 10)]))
    fence, building = fence_and_building(feature)
    assert (49.5 < fence.area <= 50, building.area) == (True, 200)
    assert "crosses" in feature.outline.as_fence.changes[0]


def test_a_line_that_overshoots_its_start_keeps_its_shape():
    shape = [(0, 0), (20, 0), (20, 10), (10, 10), (10, 20), (0, 20)]
    fence, building = fence_and_building(only_feature(line([(-0.4, 0), *shape[1:], (0, -0.4)])))
    assert Polygon(shape).covers(fence)
    assert building.covers(Polygon(shape))
    assert building.area - fence.area < 1.5


def test_a_fence_that_was_walked_with_a_jittery_receiver_is_read():
    chance, turns = random.Random(2), [2 * math.pi * step / 2000 for step in range(2000)]
    walk = [
        (10 * math.cos(each) + chance.gauss(0, 0.02), 10 * math.sin(each) + chance.gauss(0, 0.02)) for each in turns
    ]
    fence, building = fence_and_building(only_feature(line(walk)))
    assert 0.95 * math.pi * 100 < fence.area < math.pi * 100 < building.area < 1.05 * math.pi * 100


def test_a_scribble_is_listed():
    chance = random.Random(1)
    corners = [(chance.uniform(0, 50), chance.uniform(0, 50)) for _ in range(500)]
    assert "again and again" in offered(kml(placemark("It", polygon(corners)))).skipped[0].reason


@pytest.mark.parametrize(("gap_m", "is_doubtful"), [(0.5, False), (6, True), (28, True)])
def test_a_gap_is_said_and_a_wide_one_is_not_closed_unasked(gap_m, is_doubtful):
    feature = only_feature(line([*YARD, (-10, -20 + gap_m)]))
    assert fence_and_building(feature)[0].equals(Polygon(YARD))
    assert f"Its ends are {gap_m}\u00a0m" in feature.piece.notes[0]
    assert feature.piece.is_doubtful == is_doubtful


def test_sides_that_are_separate_lines_are_joined_in_any_order_and_direction():
    a, b, c, d = YARD
    sides = [placemark("Line", line(each)) for each in ([b, c], [a, d], [a, b], [d, c])]
    offer = offered(kml(folder("FENCE", *sides), folder("ROAD", placemark("Drive", line([a, (-50, -50)])))))
    (feature,) = offer.features
    assert feature.shape.equals(Polygon(YARD))
    assert feature.piece.notes == ("It was joined from 4 lines that meet.",)
    assert [each.name for each in offer.skipped] == ["Drive"]


@pytest.mark.parametrize("has_roof", [True, False])
def test_a_solid_drawn_face_by_face_is_one_footprint_with_its_height(has_roof):
    walls = [[(*a, 0), (*b, 0), (*b, 9), (*a, 9)] for a, b in pairwise([*BLOCK, BLOCK[0]])]
    faces = [*walls, *([[(*each, 9) for each in BLOCK]] if has_roof else [])]
    feature = only_feature(*(polygon(each, mode=raised(extrude=0)) for each in faces))
    assert feature.shape.equals(Polygon(BLOCK))
    assert (feature.piece.altitude.highest_m, feature.piece.altitude.is_solid) == (9, True)


def test_each_part_of_a_collection_is_offered_and_a_label_is_doubtful():
    parts = f"<MultiGeometry>{point(0, 0)}{polygon()}{polygon(BLOCK)}</MultiGeometry>"
    features = offered(kml(placemark("Yard", parts))).features
    assert [(each.name, each.piece.is_doubtful) for each in features] == [
        ("Yard", True),
        ("Yard", False),
        ("Yard (2)", False),
    ]


def test_names_are_made_short_and_distinct():
    names = ["Shed", "shed", "Shed (2)", "Shed", "", "", "x" * 100, "x" * 101, "Gate &lt;north&gt;"]
    features = offered(kml(*(placemark(each, polygon()) for each in names))).features
    shortened = ["x" * 59 + "…", "x" * 55 + "… (2)"]
    expected = ["Shed", "shed (3)", "Shed (2)", "Shed (4)", "Outline", "Outline (2)", *shortened, "Gate <north>"]
    assert [each.name for each in features] == expected
    assert "used more than once" in features[1].piece.notes[0]
    assert "too long" in features[6].piece.notes[0]


def test_what_is_hidden_or_far_is_offered_as_doubtful():
    hidden = folder("Old", "<visibility>0</visibility>", placemark("A", point(1, 1)))
    features = offered(kml(hidden, placemark("B", point(0, 7050)), placemark("C", point(0, 900)))).features
    assert [each.piece.is_doubtful for each in features] == [True, True, False]
    assert ["hidden" in features[0].piece.notes[0], "7 km" in features[1].piece.notes[0]] == [True, True]


def test_of_very_many_shapes_the_nearest_are_offered_and_the_rest_listed():
    offer = offered(kml(*(placemark(f"P{north}", point(0, north)) for north in range(305, 0, -1))))
    assert max(each.distance_m for each in offer.features) == pytest.approx(300)
    assert [each.name for each in offer.skipped] == ["P305", "P304", "P303", "P302", "P301"]


def test_an_outline_may_cross_the_antimeridian():
    origin = Place(51.9, 179.99995)
    content = kml(placemark("Yard", polygon(origin=origin)))
    assert "-179.9" in content
    (feature,) = offered(content, origin).features
    assert feature.outline.as_fence.corners == YARD
    assert feature.shape.contains(Point(0, 0))


@pytest.mark.parametrize(
    ("text", "places"),
    [("-105.24,38.44", [(38.44, -105.24)]), ("38.44,-105.24", [(38.44, -105.24)]), ("38,-77", [(-77, 38), (38, -77)])],
)
def test_a_reference_point_is_offered_as_it_can_be_meant(text, places):
    content = kml(placemark("Dish", f"<Point><coordinates>{text}</coordinates></Point>"))
    assert list(reference_choices(contents_of(content))) == places
