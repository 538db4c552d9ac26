"""The plan's geometry, measured on the drawing itself."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
import shapely

from stations.presentation.drawings.canvas import Box, Canvas
from stations.presentation.drawings.plan_symbols import Style, draw_shape
from stations.presentation.drawings.site_figures import plan_figures
from tests.drawn_sites import rectangle
from tests.printed_sites import OFFICE, TOWER, drawn_study

SVG = "{http://www.w3.org/2000/svg}"
FAR_TOWER = replace(TOWER, corners=rectangle(100, -620, 160, -570))


def lines_in(path):
    for part in path.get("d").split("M")[1:]:
        numbers = list(map(float, re.findall(r"-?[\d.]+", part)))
        yield shapely.LineString(list(zip(numbers[::2], numbers[1::2], strict=True)))


def fence_width_px(drawing):
    fence = next(each for each in drawing.iter(f"{SVG}path") if each.get("stroke") == "#000")
    left, _, right, _ = next(lines_in(fence)).bounds
    return right - left


def drawings_of(study):
    return [ElementTree.fromstring(svg) for svg, _ in plan_figures(study, 680)]


def test_both_scale_bars_measure_the_fence():
    [drawing] = drawings_of(drawn_study())
    bars = [
        line.bounds[2] - 2 for path in drawing.iter(f"{SVG}path") for line in lines_in(path) if line.coords[0][0] == 2
    ]
    lengths = [found for each in drawing.iter(f"{SVG}text") if (found := re.fullmatch(r"(\d+) (m|ft)", each.text))]
    assert [each[2] for each in lengths] == ["m", "ft"]
    for bar_px, length, unit_m in zip(bars, lengths, (1, 0.3048), strict=True):
        assert fence_width_px(drawing) / bar_px * int(length[1]) * unit_m == pytest.approx(16, rel=0.005)


def test_a_far_building_brings_a_detail_of_the_fence():
    whole, detail = drawings_of(drawn_study(buildings=[OFFICE, FAR_TOWER]))
    assert fence_width_px(whole) < 20
    assert fence_width_px(detail) > 150
    assert {"Detail A", "Tower"} <= {each.text for each in whole.iter(f"{SVG}text")}
    assert {"A1", "Compound", "N"} <= {each.text for each in detail.iter(f"{SVG}text")}
    # A PDF here may hold no pattern, mask or image.
    assert {each.tag.removeprefix(SVG) for each in detail.iter()} == {"svg", "path", "circle", "text"}


def test_hatching_covers_an_area_and_keeps_out_of_its_hole_and_off_the_margin():
    area, frame = shapely.box(10, 10, 300, 90).difference(shapely.box(40, 30, 80, 70)), Box(0, 0, 200, 100)
    canvas = Canvas(200, 100, "")
    draw_shape(canvas, area, Style("", "#000", 1, hatch_slopes=(1,), hatch_gap=6), frame)
    hatching, edges = (shapely.MultiLineString(list(lines_in(each))) for each in ElementTree.fromstring(canvas.svg()))
    shown = area.intersection(shapely.box(*frame))
    assert shown.buffer(0.1).covers(hatching)
    assert hatching.length * 6 / 2**0.5 == pytest.approx(shown.area, rel=0.02)
    # Where the frame cuts the area, no edge is drawn.
    assert edges.length == pytest.approx(190 + 80 + 190 + 160)
