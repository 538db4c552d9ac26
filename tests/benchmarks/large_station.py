"""A cell save and the page of the largest station: 100 antennas of 12 frequencies, and 100 points."""

import itertools
import re
import statistics
import time
from pathlib import Path

from radhaz_site.accounts.models import User
from stations.exposure.inputs import MAX_FREQUENCIES
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.points import save_point
from stations.study import MAX_ANTENNAS, MAX_POINTS
from tests.antennas import antenna
from tests.benchmarks.measuring import fetcher, medians_s, report
from tests.helpers import make_station, set_measures
from tests.installation import Installation
from tests.visitor import Visitor

SAVE_BUDGET_S, PAGE_BUDGET_S = 0.3, 1.0
POWER_W = 100
USUAL = "signs fence beam_clear training power_off"
# The distance between neighbors, the measures, and their numbers.
STATIONS = {
    "no measures": (8, "", {}),
    "undertaken, at one spot": (0, USUAL, {}),
    "undertaken, apart": (8, USUAL, {}),
    "as built, apart": (8, USUAL, {"public_distance_m": 280}),
}


def dish(number, spacing_m, **more_inputs):
    """No two are alike, and their sum puts more ground over the limit than any one does."""
    first, *others = ({"frequency_mhz": 13_750 + 50 * n, "efficiency": 0.65} for n in range(MAX_FREQUENCIES))
    return antenna(
        first | {"antenna": f"A{number}", "diameter_m": 2.4 + number / 100, "power_w": POWER_W + number / 50},
        *others,
        east_m=spacing_m * (number % 10),
        north_m=spacing_m * (number // 10),
        min_elevation_deg=20,
        azimuth_from_deg=120,
        azimuth_to_deg=240,
        **more_inputs,
    )


def store(name, **more_inputs):
    """Runs in the installation's own process, and prints the station's id."""
    spacing_m, keys, numbers = STATIONS[name]
    user = User.objects.get(username="consultant")
    dishes = (dish(number, spacing_m, **more_inputs) for number in range(MAX_ANTENNAS))
    station = make_station(user, *dishes, name=name)
    with editing(station.pk, user) as editor:
        for number in range(MAX_POINTS):
            save_point(editor, PointInputs(f"P{number}", 400 + 6 * number, 47 * number % 360, 2 + number % 7))
    if keys:
        set_measures(station, user, keys, **numbers)
    print(station.pk)


def first_page_s(site, path):
    """Each time on a new server, after a small station's page has loaded the templates."""
    taken_s = []
    for _ in range(3):
        site.kill()
        consultant = Visitor(site.serve("--no-worker"), "consultant")
        fetcher(consultant, "/stations/1/")()
        start = time.perf_counter()
        fetcher(consultant, path)()
        taken_s.append(time.perf_counter() - start)
    return statistics.median(taken_s)


def measure(site, name):
    station = int(site.python(f"from tests.benchmarks.large_station import store; store({name!r})"))
    path = f"/stations/{station}/"
    report(f"First page after a restart: {name} / budget", first_page_s(site, path), PAGE_BUDGET_S)

    consultant = Visitor(site.url, "consultant")
    (cell, _), watts = consultant.cell(station), itertools.pairwise(itertools.count(POWER_W))
    # As a browser does, it tells the server which parts of the page it has.
    page = consultant.get(path).content.decode()
    plots, known = (re.findall(rf'data-{attribute}="([^"]+)"', page) for attribute in ("plot", "known"))

    def save():
        base, text = next(watts)
        assert consultant.edit(station, cell, text, base, plots=plots, known=known)["state"] == "saved"

    start = time.perf_counter()
    save()
    report(f"First save after a restart: {name} / budget", time.perf_counter() - start, SAVE_BUDGET_S)
    save_s, page_s = medians_s(save, fetcher(consultant, path), rounds=9)
    report(f"Cell save: {name} / budget", save_s, SAVE_BUDGET_S)
    report(f"Page: {name} / budget", page_s, PAGE_BUDGET_S)


def run(folder):
    with Installation(folder, PYTHONPATH=str(Path(__file__).parents[2])).populate() as site:
        for name in STATIONS:
            measure(site, name)
