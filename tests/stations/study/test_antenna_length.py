"""A Yagi, helix or omni counts from its nearest part, and nothing inside λ/2π of that is within a limit."""

import math

import pytest

from reports.exhibit.document import html_by_part
from reports.exhibit.signs import signs_of
from stations.exposure.inputs import AntennaInputs
from stations.exposure.keep_out import keep_out_of
from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs
from stations.presentation.calculations.distances import safe_distance_steps
from stations.presentation.results_json import antenna_json, point_json
from stations.presentation.site import point_row
from stations.service.catalog import with_site_of
from stations.study.assessment import ComplianceStatus
from stations.study.compliance import assessment_of
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import on_a_calculator, snapshot_of, study_of, text_of, with_measures

# The formula meets the public limit of 3 W/m² at 9.159 m.
LONG = {**YAGI, "length_m": 2, "distance_m": None}
# The formula meets the public limit at 0.0631 m, and λ/2π is 0.3181 m.
WHIP = {"shape": "non_aperture", "frequency_mhz": 150, "gain_dbi": 0, "power_w": 0.1, "distance_m": 5}
CONTROLLED = "signs access_control training power_off"


def exhibit_of(study, **changes):
    return text_of(html_by_part(snapshot_of(study, **changes), None)["study"])


def test_a_point_takes_the_level_at_the_nearest_part():
    study = study_of(antenna(LONG, centerline_height_m=8), points=[PointInputs("Path", 8, 0)])
    [point] = study.points
    assert point.result.share[Tier.PUBLIC] == pytest.approx(100 * 10**1.5 / (4 * math.pi * 8**2) / 3)
    assert point_row(study, point).sources[0].endswith("at 8.000 m from its nearest part")


def test_the_conservative_distance_and_the_keep_out_area_add_the_length():
    [only] = study_of(antenna(LONG)).antennas
    values = antenna_json("", only.inputs, only.result)
    distances_m = [values["summary"][key]["uncontrolled"] for key in ("safe_distance_m", "cautious_safe_distance_m")]
    assert (distances_m, values["length_m"]) == (pytest.approx([9.159, 11.159], abs=0.001), 2)
    assert keep_out_of(only.inputs, only.result, Tier.PUBLIC).radius_m == pytest.approx(11.159, abs=0.001)


@pytest.mark.parametrize(("base", "distance_m"), [(LONG, 11.159), ({**WHIP, "length_m": 1}, 1.3181)])
def test_the_working_gives_that_distance(base, distance_m):
    step = safe_distance_steps(study_of(antenna(base)).antennas[0], 0, Tier.PUBLIC)[-1]
    assert (on_a_calculator(step.numbers), float(step.result.split()[0])) == pytest.approx([distance_m] * 2, abs=0.002)


@pytest.mark.parametrize(
    ("approach_m", "barrier_m", "status"),
    [(None, 11.2, "PROTECTED"), (None, 11.1, "OPEN"), (10, 12, "WITHIN"), (10, 11.2, "WITHIN"), (10, 10, "OPEN")],
)
def test_a_barrier_is_measured_from_the_mount(approach_m, barrier_m, status):
    study = with_measures(study_of(antenna(LONG, distance_m=approach_m)), CONTROLLED, public_distance_m=barrier_m)
    assert assessment_of(study).status is ComplianceStatus[status]


def test_the_exhibit_and_the_signs_give_one_distance():
    study = study_of(antenna(LONG), protected=True)
    text = exhibit_of(study)
    assert "In every direction from the mount, the general population limit is met beyond 11.16 m" in text
    assert "The public will be kept at least 11.16 m" in text
    assert "is taken to reach that far from its mount in any direction" in text
    assert "Stay 11.2 m (36.7 ft) from any Yagi" in text_of(" ".join(" ".join(s.conduct) for s in signs_of(study)))


def test_only_an_exhibit_of_a_method_that_asked_for_the_aperture_says_so():
    study = study_of(antenna(PANEL))
    assert ["its transmitting aperture" in exhibit_of(study, method_version=each) for each in (3, 4)] == [False, True]


@pytest.mark.parametrize("approach_m", [None, 0.1, 5])
@pytest.mark.parametrize(
    ("length_m", "distance_m", "exceeds"),
    [(None, 0.3, True), (None, 0.33, False), (1, 0.5, True), (1, 1.3, True), (1, 1.33, False)],
)
def test_a_point_where_the_formula_fails_is_never_within_a_limit(approach_m, length_m, distance_m, exceeds):
    points = [PointInputs(tier, distance_m, 0, tier=tier) for tier in Tier]
    study = study_of(antenna(WHIP, length_m=length_m, distance_m=approach_m), points=points)
    assert [each.exceeds for each in study.points] == [exceeds] * 2


def test_such_a_point_has_no_figure_and_less_power_is_no_cure():
    study = study_of(antenna(WHIP), points=[PointInputs("Desk", 0.25, 0)])
    [point], [problem] = study.points, assessment_of(study).problems
    assert (point_row(study, point).share, point_json("", point)["conceded"]) == ("Conceded", True)
    assert ("inside λ/2π of antenna A1" in problem.message, "power" in problem.message) == (True, False)
    text = exhibit_of(study)
    assert ("“Desk” is taken to exceed both limits" in text, "55.0" in text) == (True, False)


def test_a_time_limit_does_not_protect_a_worker_there():
    study = study_of(antenna(WHIP), points=[PointInputs("Bench", 0.25, 0, tier=Tier.OCCUPATIONAL)])
    statuses = [
        assessment_of(with_measures(study, f"signs fence training {key}")).status
        for key in ("time_limits", "power_off")
    ]
    assert statuses == [ComplianceStatus.OPEN, ComplianceStatus.PROTECTED]


def test_a_dish_has_no_use_for_a_length():
    with_length, without = (study_of(antenna(VSAT, length_m=each)).antennas[0].result for each in (2, None))
    assert [(each.code, each.field) for each in with_length.findings] == [("input_unused", "length_m")]
    assert with_length.cautious_safe_distance_m == without.cautious_safe_distance_m


def test_a_catalog_model_keeps_its_length():
    assert with_site_of(AntennaInputs(), antenna(LONG)).length_m == 2
