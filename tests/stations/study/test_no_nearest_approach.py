"""A Yagi, helix or omni that is given by its safe distances alone."""

from dataclasses import replace

import pytest

from reports.exhibit.document import html_by_part
from reports.exhibit.signs import signs_of
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import warning
from stations.exposure.keep_out import keep_out_of
from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs
from stations.presentation.results_json import antenna_json
from stations.study import StudyWarning
from stations.study.assessment import ComplianceStatus
from stations.study.compliance import compliance_status
from stations.study.confirmation import pending_confirmations
from tests.antennas import HUB, VSAT, antenna
from tests.helpers import snapshot_of, study_of, text_of, with_measures

YAGI = {"shape": "non_aperture", "frequency_mhz": 437, "gain_dbi": 18, "power_w": 100}
# By the formula its public safe distance is 0.1995 m, and λ/2π is 0.3181 m.
WHIP = {"shape": "non_aperture", "frequency_mhz": 150, "gain_dbi": 0, "power_w": 1}
CONTROLLED = "signs access_control training"


def codes_of(base, **changes):
    return [each.code for each in evaluate(antenna(base, **changes)).findings]


def test_it_has_safe_distances_and_a_conceded_region():
    inputs = antenna(YAGI)
    values = antenna_json("", inputs, evaluate(inputs))
    [frequency] = values["frequencies"]
    assert frequency["safe_distance_m"] == pytest.approx({"uncontrolled": 13.13, "controlled": 5.871}, rel=1e-3)
    assert (values["findings"], frequency["regions"], frequency["max_flange_power_w"]["controlled"]) == ([], {}, None)
    region = values["summary"]["regions"]["far_field"]
    assert (region["density_mw_cm2"], region["uncontrolled"], region["controlled"]) == (None, "exceeds", "exceeds")


@pytest.mark.parametrize(
    ("base", "keys", "numbers", "holds"),
    [
        (YAGI, "", {}, False),
        (YAGI, "signs training power_off height beam_clear mute_zones", {}, False),
        (YAGI, CONTROLLED, {}, True),
        (YAGI, CONTROLLED, {"public_distance_m": 13.2}, True),
        (YAGI, CONTROLLED, {"public_distance_m": 13.1}, False),
        (YAGI, CONTROLLED, {"public_distance_m": 5, "public_front_distance_m": 20}, False),
        (WHIP, CONTROLLED, {"public_distance_m": 0.32}, True),
        (WHIP, CONTROLLED, {"public_distance_m": 0.25}, False),
    ],
)
def test_its_measures_must_reach_the_safe_distance(base, keys, numbers, holds):
    status = compliance_status(with_measures(study_of(antenna(base)), keys, **numbers))
    assert status is (ComplianceStatus.PROTECTED if holds else ComplianceStatus.OPEN)


def test_a_public_point_where_the_formula_fails_defeats_an_undertaking():
    study = study_of(antenna(WHIP), points=[PointInputs("Desk", 0.25, 0)], protected=True)
    assert compliance_status(study) is ComplianceStatus.OPEN


def test_an_undertaking_lapses_when_the_safe_distance_grows():
    confirmed, stronger = (study_of(antenna(YAGI, power_w=watts), protected=True) for watts in (100, 120))
    stronger = replace(
        stronger, antennas=(replace(stronger.antennas[0], confirmation=confirmed.antennas[0].confirmation),)
    )
    assert [bool(list(pending_confirmations(each))) for each in (confirmed, stronger)] == [False, True]


@pytest.mark.parametrize("distance_m", [None, 3])
def test_nothing_conservative_ends_inside_the_range_where_the_formula_fails(distance_m):
    inputs = antenna(WHIP, distance_m=distance_m)
    result = evaluate(inputs)
    assert result.safe_distance_m[Tier.PUBLIC] == pytest.approx(0.1995, rel=1e-3)
    for tier in Tier:
        assert result.cautious_safe_distance_m[tier] == pytest.approx(0.3181, rel=1e-3)
        assert keep_out_of(inputs, result, tier).radius_m == pytest.approx(0.3181, rel=1e-3)


def test_a_nearest_approach_inside_that_range_is_a_warning():
    assert (codes_of(WHIP, distance_m=0.3), codes_of(WHIP, distance_m=0.32)) == (["approach_too_near"], [])


@pytest.mark.parametrize("centerline_m", [None, 6])
def test_the_formula_shows_no_compliance_at_an_approach_inside_that_range(centerline_m):
    # The formula gives 44% of the public limit at 0.3 m.
    study = study_of(antenna(WHIP, distance_m=0.3, centerline_height_m=centerline_m))
    fenced = [with_measures(study, "signs fence training power_off", public_distance_m=each) for each in (0.3, 0.32)]
    assert [compliance_status(each) for each in (study, *fenced)] == ["open", "open", "protected"]
    text = text_of(html_by_part(snapshot_of(fenced[1]), None)["study"])
    assert "at 0.3 m Conceded" in text
    assert "None needed" not in text


@pytest.mark.parametrize(
    ("base", "mhz", "warns"),
    [
        (YAGI, 145.9, False),
        (YAGI, 915, False),
        (YAGI, 137.5, True),
        (YAGI, 1545, True),
        (HUB, 2400, False),
        (HUB, 915, True),
        (HUB, 11_950, True),
    ],
)
def test_which_bands_are_doubtful(base, mhz, warns):
    assert ("outside_uplink_bands" in codes_of(base, frequency_mhz=mhz)) is warns


def test_the_exhibit_and_the_signs_give_the_distances():
    study = study_of(antenna(YAGI), antenna(VSAT, antenna="A2"), kind="in_motion", protected=True)
    text = text_of(html_by_part(snapshot_of(study), None)["study"])
    assert "the far field is taken to exceed each limit inside its safe distance" in text
    assert "Where no nearest approach is given, the region is not calculated" in text
    assert "The public will be kept at least 13.13 m" in text
    assert "Stay 13.2 m (43.1 ft) from any Yagi" in text_of(" ".join(" ".join(s.conduct) for s in signs_of(study)))


def test_a_warning_that_the_method_dropped_changes_no_approved_exhibit_but_a_new_one_does():
    study = study_of(antenna(YAGI))
    finding = warning("outside_uplink_bands", "frequency_mhz", "From an earlier method.")

    def substance(findings, reasons):
        [only] = study.antennas
        changed = replace(only, result=replace(only.result, findings=findings), reasons=reasons)
        return snapshot_of(replace(study, antennas=(changed,))).substance()

    answered = {StudyWarning(finding, None, {}).key: "It is an amateur band."}
    assert substance((finding,), answered) == substance((), answered)
    assert substance((finding,), {}) != substance((), {})
