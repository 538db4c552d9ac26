"""The map and its readout. The hub faces south, and its near field of 57.5 W/m² is 575% of the public limit."""

import re

import numpy as np
import pytest
from shapely import Point, Polygon

from stations.presentation.plan_editor.share_map import outline_path, window_over
from stations.views import site
from tests.antennas import YAGI, antenna
from tests.drawn_sites import hub
from tests.helpers import fresh, make_station, text_of
from tests.plan_requests import ask, move, site_url

VIEW_M = [-40, -60, 80, 80]


def rings_of(path):
    return [np.array(ring.split(), dtype=float).reshape(-1, 2) for ring in re.findall("M([^Z]*)Z", path)]


def is_shaded(answer, band, east_m, north_m):
    window = answer["window"]
    rings_m = (
        ring * window["cell_m"] + (window["west_m"], window["south_m"]) for ring in rings_of(answer["paths"][band])
    )
    return sum(Polygon(ring).contains(Point(east_m, north_m)) for ring in rings_m) % 2 == 1


def test_an_outline_goes_around_its_cells_and_closes_outside_the_window():
    ratios = np.zeros((4, 6))
    ratios[1, 4] = ratios[:, 0] = 2
    edge, lone = sorted(Polygon(ring).bounds for ring in rings_of(outline_path(ratios)))
    assert (edge, lone) == ((-1, -1, 1, 5), (4, 1, 5, 2))


@pytest.mark.parametrize("size_m", [(100, 60), (1e-9, 1e-9), (1e7, 1e-3)])
def test_a_window_of_any_shape_covers_its_view_with_a_bounded_number_of_cells(size_m):
    window = window_over(0, 0, *size_m, antenna_count=100)
    assert window.columns * window.rows < 10_500
    assert min(window.columns * window.cell_m - size_m[0], window.rows * window.cell_m - size_m[1]) > -1e-6


def test_the_map_follows_an_unsaved_drag_and_a_chosen_height(consultant, reviewer):
    station = make_station(consultant, hub())
    version = fresh(station).version
    resting = ask(reviewer, station, "map", view_m=VIEW_M)
    # The beam clears a person's head by one diameter at 12.69 m.
    assert [is_shaded(resting, "over-public", 0, north_m) for north_m in (8, -11.5, -14)] == [False, True, False]

    dragged = move("antenna", station.antennas.get().pk, [], [(20, 0)])
    moved = ask(consultant, station, "map", view_m=VIEW_M, moves=[dragged])
    assert [is_shaded(moved, "over-occupational", east_m, -8) for east_m in (0, 20)] == [False, True]
    assert fresh(station).version == version

    raised = ask(reviewer, station, "map", view_m=VIEW_M, height="30 ft")
    assert is_shaded(raised, "over-public", 0, -40)
    assert "at 9.144 m (30 ft) above the reference point" in text_of(raised["caption"])
    assert "is not a length" in ask(reviewer, station, "map", view_m=VIEW_M, height="high")["error"]


def test_the_readout_gives_each_antennas_part(consultant):
    station = make_station(consultant, hub(), hub(antenna="A2", power_w=50))
    readout = ask(consultant, station, "place", place_m=[0, -30], height="12")
    assert readout["parts"] == [["A1", "575%"], ["A2", "287%"]]
    assert readout["shares"] == "862% of the public limit, 172% of the occupational limit"


def test_the_readout_sums_the_antennas_that_it_does_not_name(consultant):
    station = make_station(consultant, *(hub(antenna=f"A{number}") for number in range(12)))
    assert ask(consultant, station, "place", place_m=[0, -30], height="12")["parts"][-1] == ["2 others", "11.5×"]


def test_the_readout_gives_no_figure_where_the_formula_fails(consultant):
    readout = ask(consultant, make_station(consultant, antenna(YAGI)), "place", place_m=[0, 0.05])
    assert (readout["shares"], readout["parts"]) == ("Conceded as over both limits, inside λ/2π of antenna A1", [])


def test_a_large_stations_page_leaves_its_keep_out_distances_until_asked(consultant, monkeypatch):
    monkeypatch.setattr(site, "_MOST_ANTENNAS_SHOWN_WHOLE", 0)
    station = make_station(consultant, hub())
    assert "At the reference point … …" in text_of(consultant.client.get(site_url(station)))
    assert "12.69 m in front" in text_of(consultant.client.get(site_url(station, "?whole")))
