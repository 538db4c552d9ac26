"""One antenna's whole cross-check, with nothing remembered: its sentence, table, band, side views and body mean."""

from functools import partial

from stations.diffraction.cross_check import CrossCheck
from stations.exposure.memo import forget_everything
from stations.presentation.cross_check import figures, words
from stations.presentation.cross_check.remarks import Remarks
from stations.presentation.drawings.density_plot import density_plot
from tests.antennas import BARELY_WITHIN, PANEL, antenna
from tests.benchmarks.measuring import medians_s, report
from tests.helpers import study_of

BUDGET_S = 0.5
ANTENNAS = {
    "1.2 m Ku dish": antenna(BARELY_WITHIN),
    "13 m dish at 50 GHz": antenna(diameter_m=13, frequency_mhz=50_000, efficiency=0.5, power_w=400),
    "100 m dish at 100 GHz": antenna(diameter_m=100, frequency_mhz=100_000, efficiency=0.25, power_w=1e6),
    "0.9 × 0.6 m ellipse": antenna(PANEL, shape="elliptical", major_m=0.9, minor_m=0.6, gain_dbi=39),
    "0.5 × 0.3 m panel": antenna(PANEL),
}


def cross_check(studied):
    forget_everything()
    check = CrossCheck.of(studied.result)
    assert words.finding(check)
    assert list(figures.table_rows(check, check.farthest))
    assert density_plot(studied, cross_check=check)
    assert figures.side_views(check.farthest, 500)
    assert words.body_mean(check.farthest)


def sentences(study):
    forget_everything()
    assert Remarks([(1, study)], "").found()["rest"]


def run(folder):
    for name, inputs in ANTENNAS.items():
        [taken_s] = medians_s(partial(cross_check, study_of(inputs).antennas[0]), rounds=5)
        report(f"Cross-check of a {name} / budget", taken_s, BUDGET_S)
    dishes = (antenna(BARELY_WITHIN, antenna=f"A{n}", diameter_m=1.2 + n / 1000) for n in range(100))
    [taken_s] = medians_s(partial(sentences, study_of(*dishes, kind="vsat_network")), rounds=3)
    report("The sentences for 100 different dishes / budget", taken_s, 2)
