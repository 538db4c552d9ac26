"""Drawings as Chromium lays them out, which shares nothing with the product's own estimate of a text's size."""

import base64
import itertools
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from stations.diffraction.cross_check import CrossCheck
from stations.exposure.points import PointInputs
from stations.presentation.cross_check.figures import side_views
from stations.presentation.drawings.canvas import Box, Canvas
from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.drawings.motion_diagram import motion_diagram
from stations.presentation.drawings.plan import plan
from stations.presentation.drawings.side_view import side_view
from stations.presentation.drawings.site_figures import plan_figures
from stations.presentation.drawings.typeface import FAMILY, FONT_FOLDER
from tests.antennas import PANEL, YAGI, antenna
from tests.drawn_sites import rectangle
from tests.helpers import HOSTILE, study_of
from tests.printed_sites import OFFICE, SHED, TOWER, drawn_study, hub

SVG = "{http://www.w3.org/2000/svg}"
MEASURE_TEXTS = """() => {
    const frame = document.querySelector("svg").getBoundingClientRect();
    const texts = [...document.querySelectorAll("text")].map((text) => {
        const box = text.getBoundingClientRect();
        const [left, right] = [box.left - frame.left, box.right - frame.left];
        return {text: text.textContent, left, right, top: box.top - frame.top, bottom: box.bottom - frame.top};
    });
    return {width: frame.width, height: frame.height, texts};
}"""
# Chromium's boxes take in the font's line spacing, and are rounded out to whole pixels.
TOLERANCE_PX = 1


@pytest.fixture(scope="module")
def measure(browser):
    """Draws an SVG in the product's typeface, and returns its size and the box of each text."""
    page = browser.new_page()
    font = base64.b64encode((FONT_FOLDER / "Lato-Regular.ttf").read_bytes()).decode()
    page.evaluate(
        "async ([name, font]) => { document.fonts.add(await new FontFace(name, `url(data:;base64,${font})`).load()) }",
        [FAMILY, font],
    )

    def measured(svg):
        page.evaluate("(svg) => { document.body.innerHTML = svg }", str(svg))
        return page.evaluate(MEASURE_TEXTS)

    yield measured
    page.close()


def overlap(first, second):
    width = min(first["right"], second["right"]) - max(first["left"], second["left"])
    height = min(first["bottom"], second["bottom"]) - max(first["top"], second["top"])
    return min(width, height) > TOLERANCE_PX


@pytest.fixture
def labels_of(measure):
    def labels(svg):
        """The texts, once it is checked that none overlaps another or leaves the drawing."""
        drawing = measure(svg)
        texts = drawing["texts"]
        for box in texts:
            margins = (box["left"], box["top"], drawing["width"] - box["right"], drawing["height"] - box["bottom"])
            assert min(margins) >= -TOLERANCE_PX, f"{box['text']} leaves the drawing"
        for first, second in itertools.combinations(texts, 2):
            assert not overlap(first, second), f"{first['text']} overlaps {second['text']}"
        return " | ".join(" ".join(box["text"].split()) for box in texts)

    return labels


@pytest.mark.parametrize(("x", "y", "fault"), [(40, 24, "overlaps"), (180, 60, "leaves the drawing")])
def test_the_measurement_catches_a_misplaced_label(labels_of, x, y, fault):
    canvas = Canvas(200, 100, "")
    canvas.text(10, 20, "First label")
    canvas.text(x, y, "Second label")
    with pytest.raises(AssertionError, match=fault):
        labels_of(canvas.svg())


def dish(size_m, **inputs):
    return antenna(diameter_m=size_m, frequency_mhz=14250, efficiency=0.65, power_w=30 * size_m**2, **inputs)


@pytest.mark.parametrize("size_m", [0.6, 2.4, 13])
@pytest.mark.parametrize("elevation_deg", [3, 25, 90])
@pytest.mark.parametrize("mounting", [{}, {"centerline_height_m": 30}, {"object_height_m": 9, "ground_offset_m": -4}])
def test_labels_never_collide_and_none_is_dropped(labels_of, size_m, elevation_deg, mounting):
    inputs = dish(size_m, min_elevation_deg=elevation_deg, azimuth_from_deg=130, azimuth_to_deg=230, **mounting)
    study = study_of(inputs, points=[PointInputs("Gate", 3, 170), PointInputs(HOSTILE[:20], 3.1, 170)])
    side, above = labels_of(side_view(study.antennas[0])), labels_of(plan(study))
    for words in ("Clear", "Beam axis", "Center"):
        assert words in side
    for words in ("N |", "A1", "1 Gate", f"2 {HOSTILE[:20]}"):
        assert words in above
    # From a 30 m mast, no ground is over the limit.
    assert ("Public:" in above) is ("centerline_height_m" not in mounting)
    assert "Public limit" in labels_of(density_plot(study.antennas[0]))
    assert "Out to" in labels_of(motion_diagram(study.antennas[0]))


@pytest.mark.parametrize("inputs", [dish(0.6), dish(13), antenna(PANEL), antenna(PANEL, power_w=4000)])
def test_the_cross_check_s_labels_never_collide(labels_of, inputs):
    [studied] = study_of(inputs).antennas
    check = CrossCheck.of(studied.result)
    assert "Diffraction" in labels_of(density_plot(studied, 390, 340, cross_check=check))
    for svg, _ in side_views(check.farthest, 500):
        assert "One diameter off axis" in labels_of(svg)


def test_a_leader_and_a_label_do_not_cross(measure):
    canvas = Canvas(300, 300, "")
    canvas.reserve(Box(0, 0, 300, 175))
    canvas.text(150, 170, "1", "middle")
    canvas.label((150, 150), "Label")
    [leader] = ElementTree.fromstring(canvas.svg()).iter(f"{SVG}path")
    x1, y1, x2, y2 = map(float, re.findall(r"[\d.]+", leader.get("d")))
    dots = [(x1 + (x2 - x1) * n / 50, y1 + (y2 - y1) * n / 50) for n in range(51)]
    box = measure(canvas.svg())["texts"][0]
    assert not any(box["left"] < x < box["right"] and box["top"] < y < box["bottom"] for x, y in dots)


def test_a_crowded_site_labels_everything(labels_of):
    kinds = itertools.cycle([dish(13), dish(0.6), antenna(PANEL), antenna(YAGI)])
    antennas = [
        replace(next(kinds), antenna=f"Dish {n}", east_m=n % 5 * 4, north_m=n // 5 * 4, min_elevation_deg=10)
        for n in range(20)
    ]
    labels = labels_of(plan(study_of(*antennas, points=[PointInputs(f"P{n}", 1 + n, n * 47 % 360) for n in range(50)])))
    assert set(labels.split(" | ")) >= {*(f"Dish {n}" for n in range(20)), *map(str, range(1, 51))}


def test_long_names_give_way_to_numbers_and_a_key(labels_of):
    names = [f"Teleport north field, Ku-band uplink {n}" for n in range(1, 21)]
    antennas = [hub(antenna=name, east_m=n % 5 * 6, north_m=n // 5 * 6) for n, name in enumerate(names)]
    labels = labels_of(plan(study_of(*antennas))).split(" | ")
    for number, name in enumerate(names, 1):
        assert labels.count(f"#{number}") == 2
        assert labels[labels.index(name) - 1] == f"#{number}"


def test_a_drawn_site_s_labels_never_collide(labels_of):
    row = [
        replace(OFFICE, name=f"{HOSTILE} {n}", id=10 + n, corners=rectangle(30 + 9 * n, 0, 38 + 9 * n, 9))
        for n in range(13)
    ]
    for buildings, words in (([SHED, OFFICE, TOWER], "Inside: workers"), ([TOWER, *row], "Bldg 14")):
        whole, *details = (labels_of(svg) for svg, _ in plan_figures(drawn_study(buildings=buildings), 560))
        assert words in whole
        assert "Walls: " in whole
        assert "A1" in " ".join([whole, *details])


def test_the_plan_is_to_scale_with_north_up():
    antennas = [
        dish(2.4, antenna=name, east_m=east, north_m=north) for name, east, north in (("A", 0, 0), ("B", 300, 400))
    ]
    circles = list(
        ElementTree.fromstring(plan(study_of(*(replace(a, min_elevation_deg=40) for a in antennas)))).iter(
            f"{SVG}circle"
        )
    )
    (x1, y1), (x2, y2) = ((float(each.get("cx")), float(each.get("cy"))) for each in circles[:4:2])
    assert math.degrees(math.atan2(x2 - x1, y1 - y2)) == pytest.approx(36.87, abs=0.1)
