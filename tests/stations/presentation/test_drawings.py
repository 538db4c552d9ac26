import itertools
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from stations.exposure.points import PointInputs
from stations.presentation.drawings.canvas import Box, Canvas, text_box
from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.drawings.motion_diagram import motion_diagram
from stations.presentation.drawings.plan import plan
from stations.presentation.drawings.side_view import side_view
from tests.antennas import PANEL, YAGI, antenna
from tests.helpers import HOSTILE, study_of

SVG = "{http://www.w3.org/2000/svg}"


def labels_of(svg):
    """The texts, once it is checked that none overlaps another or leaves the drawing."""
    root = ElementTree.fromstring(svg)
    frame = Box(-1, -1, float(root.get("width")) + 1, float(root.get("height")) + 1)
    texts = list(root.iter(f"{SVG}text"))
    boxes = [
        text_box(float(t.get("x")), float(t.get("y")), t.text, t.get("text-anchor"), float(t.get("font-size")))
        for t in texts
    ]
    # Coordinates are written to a tenth of a pixel.
    boxes = [Box(box.left + 0.1, box.top + 0.1, box.right - 0.1, box.bottom - 0.1) for box in boxes]
    assert all(map(frame.holds, boxes))
    assert not any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))
    return " | ".join(" ".join(each.text.split()) for each in texts)


def dish(size_m, **inputs):
    return antenna(diameter_m=size_m, frequency_mhz=14250, efficiency=0.65, power_w=30 * size_m**2, **inputs)


@pytest.mark.parametrize("size_m", [0.6, 2.4, 13])
@pytest.mark.parametrize("elevation_deg", [3, 25, 90])
@pytest.mark.parametrize("mounting", [{}, {"centerline_height_m": 30}, {"object_height_m": 9, "ground_offset_m": -4}])
def test_labels_never_collide_and_none_is_dropped(size_m, elevation_deg, mounting):
    inputs = dish(size_m, min_elevation_deg=elevation_deg, azimuth_from_deg=130, azimuth_to_deg=230, **mounting)
    study = study_of(inputs, points=[PointInputs("Gate", 3, 170), PointInputs(HOSTILE[:20], 3.1, 170)])
    side, above = labels_of(side_view(study.antennas[0])), labels_of(plan(study))
    for words in ("Clear", "Beam axis", "Center"):
        assert words in side
    for words in ("N |", "A1", "1 Gate", f"2 {HOSTILE[:20]}", "Public:"):
        assert words in above
    assert "Public limit" in labels_of(density_plot(study.antennas[0]))
    assert "Out to" in labels_of(motion_diagram(study.antennas[0]))


def test_a_leader_and_a_label_do_not_cross():
    canvas = Canvas(300, 300, "")
    canvas.reserve(Box(0, 0, 300, 175))
    canvas.text(150, 170, "1", "middle")
    canvas.label((150, 150), "Label")
    [leader] = ElementTree.fromstring(canvas.svg()).iter(f"{SVG}path")
    x1, y1, x2, y2 = map(float, re.findall(r"[\d.]+", leader.get("d")))
    dots = [(x1 + (x2 - x1) * n / 50, y1 + (y2 - y1) * n / 50) for n in range(51)]
    assert not any(text_box(150, 170, "1", "middle").overlaps(Box(x, y, x, y)) for x, y in dots)


def test_a_crowded_site_labels_everything():
    kinds = itertools.cycle([dish(13), dish(0.6), antenna(PANEL), antenna(YAGI)])
    antennas = [
        replace(next(kinds), antenna=f"Dish {n}", east_m=n % 5 * 4, north_m=n // 5 * 4, min_elevation_deg=10)
        for n in range(20)
    ]
    labels = labels_of(plan(study_of(*antennas, points=[PointInputs(f"P{n}", 1 + n, n * 47 % 360) for n in range(50)])))
    assert set(labels.split(" | ")) >= {*(f"Dish {n}" for n in range(20)), *map(str, range(1, 51))}


def test_the_plan_is_to_scale_with_north_up():
    antennas = [
        dish(2.4, antenna=name, east_m=east, north_m=north) for name, east, north in (("A", 0, 0), ("B", 300, 400))
    ]
    circles = list(
        ElementTree.fromstring(plan(study_of(*(replace(a, min_elevation_deg=40) for a in antennas)))).iter(
            f"{SVG}circle"
        )
    )
    (x1, y1), (x2, y2) = ((float(each.get("cx")), float(each.get("cy"))) for each in circles[::2])
    assert math.degrees(math.atan2(x2 - x1, y1 - y2)) == pytest.approx(36.87, abs=0.1)
