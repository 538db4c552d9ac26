"""A fence built to any set of the printed numbers encloses the one that was drawn."""

import math
import random

import numpy as np
import pytest
import shapely

from reports.exhibit.installer.corner_table import corner_tables
from reports.exhibit.installer.fences import SheetFence
from reports.exhibit.installer.sign_places import signs_on_sides
from stations.exposure.pointing import Place
from stations.kml.frame import Frame
from stations.study.plan.records import Fence
from tests.drawn_sites import rectangle
from tests.printed_sites import ring

# At 45°, by the standard table of the lengths of a degree on WGS 84.
REFERENCE, NORTH_M_PER_DEG, EAST_M_PER_DEG = Place(45, -100), 111_131.78, 78_846.84


def printed_rows(corners, origin=(0, 0)):
    table = next(corner_tables([SheetFence(Fence("F", corners), "", 1, origin)], REFERENCE))
    return [row.texts for block in table.blocks for row in block]


def number(text):
    return float(text.replace("−", "-").replace(",", "").rstrip("°"))


def built_outlines(corners, origin):
    rows = [list(map(number, texts[1:13])) for texts in printed_rows(corners, origin)]
    for first, unit_m in ((0, 0.3048), (5, 1)):
        yield [(origin[0] + r[first] * unit_m, origin[1] + r[first + 1] * unit_m) for r in rows]
        polar = [(r[first + 2] * unit_m, math.radians(r[first + 3])) for r in rows]
        yield [(origin[0] + d * math.sin(bearing), origin[1] + d * math.cos(bearing)) for d, bearing in polar]
    yield Frame(REFERENCE).meters(np.array([(r[11], r[10]) for r in rows])).tolist()


def star(chance):
    """With inside corners and sharp ones, going either way around."""
    count, size_m = chance.randint(4, 14), chance.choice([2, 15, 300])
    polar = [(size_m * chance.uniform(0.1, 1), 2 * math.pi * (n + chance.random() * 0.9) / count) for n in range(count)]
    corners = tuple((round(d * math.sin(a), 3), round(d * math.cos(a), 3)) for d, a in polar)
    return corners[:: chance.choice([1, -1])], (chance.uniform(-size_m, size_m), chance.uniform(-size_m, size_m))


AWKWARD = [
    (((0, 0), (40.003, 0.011), (0.001, 0.3)), (0, 0)),
    (((0, 0), (5.004, 0), (5.005, 0.002), (5.003, 5), (2.51, 5), (2.505, 1), (2.5, 5), (0, 5.001)), (1.234, 1.111)),
    (ring(40, 0.6), (0.5, 0.25)),
]


def test_no_set_of_numbers_falls_inside_the_outline():
    chance = random.Random(15)
    for corners, origin in (*AWKWARD, *(star(chance) for _ in range(25))):
        for built in built_outlines(corners, origin):
            fenced = shapely.make_valid(shapely.Polygon(built), method="structure")
            assert fenced.buffer(1e-4).covers(shapely.Polygon(corners)), corners
            assert max(map(math.dist, built, corners)) < 1.1


def test_round_corners_print_as_they_were_drawn():
    first = printed_rows(rectangle(-3, -4, 9, 6.5))[0]
    # 3 m is 9.84 ft, 4 m is 13.12 ft, and 12 m is 39.37 ft.
    assert first[:3] == ("1", "−9.9", "−13.2")
    assert (first[5], *first[6:8], first[10]) == ("39.5", "−3.00", "−4.00", "12.00")
    assert (number(first[8]), number(first[9])) == pytest.approx((5, 216.87), abs=0.08)
    coordinates = (45 - 4 / NORTH_M_PER_DEG, -100 - 3 / EAST_M_PER_DEG)
    assert (number(first[11]), number(first[12])) == pytest.approx(coordinates, abs=1.1e-7)


def test_every_side_has_a_sign_and_a_long_one_has_more():
    south, east, north, west = signs_on_sides(rectangle(0, 0, 80, 1))
    assert (east, west) == ([(80, 0.5)], [(0, 0.5)])
    assert [x for x, _ in south] == pytest.approx([80 / 6, 40, 400 / 6])
    assert len(north) == 3


def test_a_curved_fence_has_a_sign_toward_every_approach():
    bearings = [math.degrees(math.atan2(*place)) % 360 for side in signs_on_sides(ring(200, 10)) for place in side]
    assert len(bearings) < 20
    assert max((b - a) % 360 for a, b in zip(bearings, [*bearings[1:], bearings[0]], strict=True)) < 50
