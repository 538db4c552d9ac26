"""A cell edit, a site's points and measures, and an approved download."""

import itertools
import re

from stations.exposure.points import PointInputs
from tests.antennas import HUB, MARITIME, PANEL, antenna
from tests.benchmarks.measuring import fetcher, imported, medians_s, report
from tests.drawn_sites import building, drawn, fence, hub
from tests.helpers import study_of, with_measures
from tests.installation import Installation
from tests.sheets import many_rows
from tests.visitor import Visitor


def run(folder):
    antennas = [
        antenna(
            MARITIME if n % 5 else PANEL,
            antenna=f"A{n}",
            east_m=4 * n,
            min_elevation_deg=10,
            azimuth_from_deg=120,
            azimuth_to_deg=240,
        )
        for n in range(20)
    ]
    points = [PointInputs(f"P{n}", 5 + 6 * n, 47 * n % 360, 2 + n) for n in range(50)]
    report("20 antennas and 50 points / budget", *medians_s(lambda: study_of(*antennas, points=points), rounds=9), 0.2)

    powers_w = itertools.count(100)

    def test_measures():
        """A new power each time, so that no cache answers."""
        pointing = {"min_elevation_deg": 20, "azimuth_from_deg": 120, "azimuth_to_deg": 240, "power_w": next(powers_w)}
        farm = [antenna(HUB, antenna=f"A{n}", east_m=8 * (n % 6), north_m=8 * (n // 6), **pointing) for n in range(30)]
        with_measures(study_of(*farm), "signs fence beam_clear training power_off")

    report("Measures at 30 dishes that stand apart and add / budget", *medians_s(test_measures, rounds=5), 2)

    def test_drawn_site(roof_m):
        sweep = {"azimuth_from_deg": 130, "azimuth_to_deg": 230, "power_w": next(powers_w)}
        farm = [hub(antenna=f"A{n}", east_m=8 * n, **sweep) for n in range(10)]
        blocks = [building(30 * n - 20, -90, 30 * n, -70, height_m=roof_m, name=f"B{n}") for n in range(5)]
        drawn(*farm, fence(-15, -15, 90, 8), *blocks)

    passing_s, failing_s = medians_s(lambda: test_drawn_site(5), lambda: test_drawn_site(25), rounds=3)
    report("A drawn site of 10 dishes and 5 buildings that passes / budget", passing_s, 1)
    report("The same with every building failing, cures included / budget", failing_s, 2)

    with Installation(folder).populate() as site:
        consultant = Visitor(site.serve(), "consultant")
        station = int(imported(consultant, many_rows(10, 10)).split("/")[2])
        (cell, _), watts = consultant.cell(station), itertools.pairwise(itertools.count(3))
        plots = re.findall(r'data-plot="([^"]+)"', consultant.get(f"/stations/{station}/").content.decode())

        def edit():
            base, text = next(watts)
            assert consultant.edit(station, cell, text, base, plots=plots)["state"] == "saved"

        report("Cell edit on ten antennas / budget", *medians_s(edit, rounds=40), 0.1)

        Visitor(site.url, "reviewer").fill(consultant.submit(3), move="approve")
        staff = Visitor(site.url, "staff")
        download_s, *pages_s = medians_s(
            *(fetcher(staff, path) for path in ("/library/1/all.pdf", "/verify/", "/")), rounds=100
        )
        report("Approved download / the smallest signed-in page", download_s, min(pages_s), at_most=2)
