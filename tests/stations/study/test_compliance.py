from dataclasses import replace

import pytest
from hypothesis import given

from stations.presentation.verdicts import region_sentences
from stations.study import OwnMeasure
from stations.study.compliance import ComplianceStatus, compliance_status, requirements_of
from tests.antennas import MARITIME, VSAT, YAGI, antenna, sound_antennas
from tests.helpers import study_of


def is_met(study, key, measures):
    study.antennas[0].protection[key] = tuple(measures.split())
    return not next(requirement for requirement in requirements_of(study) if requirement.key == key).unmet


@pytest.mark.parametrize(
    ("key", "enough", "too_little"),
    [
        (
            "feed-uncontrolled",
            ["signs fence", "signs locked_roof", "signs height", "signs radome"],
            ["signs", "fence", "signs auto_shutoff", "signs beam_clear"],
        ),
        ("ground-controlled", ["power_off", "lockout"], ["training", "signs fence", "auto_shutoff"]),
        (
            "near_field-uncontrolled",
            ["signs beam_clear", "signs mute_zones", "signs access_control"],
            ["signs fence", "beam_clear"],
        ),
        (
            "near_field-controlled",
            ["training beam_clear", "training power_off"],
            ["training", "power_off", "training time_limits"],
        ),
        (
            "far_field-controlled",
            ["training mute_zones", "training power_off"],
            ["training", "power_off", "training time_limits", "training beam_clear"],
        ),
        ("near_field_off_axis-uncontrolled", ["signs access_control"], ["signs beam_clear", "access_control"]),
        (
            "near_field_off_axis-controlled",
            ["training power_off", "training time_limits"],
            ["training access_control", "time_limits"],
        ),
    ],
)
def test_which_measures_suffice(key, enough, too_little):
    study = study_of(antenna(MARITIME, power_w=4000))
    assert [is_met(study, key, each) for each in enough + too_little] == [True] * len(enough) + [False] * len(
        too_little
    )


def test_a_yagi_has_no_diameter_to_clear():
    assert not is_met(study_of(antenna(YAGI, distance_m=2)), "far_field-uncontrolled", "signs beam_clear")


@pytest.mark.parametrize(
    ("power_w", "public_clear", "workers_clear"), [(138, True, True), (146, False, True), (730, False, False)]
)
def test_one_diameter_does_not_clear_a_far_field_that_is_over_the_limit_there(power_w, public_clear, workers_clear):
    # By hand: 1.2 m from the axis the main lobe peaks at 93 m, at 0.0705 W/m² a watt.
    # So 142 W reaches the public limit, and 709 W the workers'.
    study = study_of(antenna(VSAT, power_w=power_w))
    assert is_met(study, "far_field-uncontrolled", "signs beam_clear") is public_clear
    assert is_met(study, "far_field-controlled", "training beam_clear") is workers_clear
    assert is_met(study, "far_field-uncontrolled", "signs mute_zones")
    assert ("that clearance is not enough" in region_sentences(study.antennas[0])) is not public_clear


def test_an_own_measure_counts_as_what_it_stands_for():
    study = replace(study_of(antenna(MARITIME)), own_measures=(OwnMeasure("own-1", "A 3 m wall.", "fence"),))
    assert is_met(study, "feed-uncontrolled", "signs own-1")
    assert not is_met(study, "near_field-uncontrolled", "signs own-1")


@given(sound_antennas())
def test_the_suggestions_always_suffice(inputs):
    assert compliance_status(study_of(inputs, protected=True)) in (ComplianceStatus.WITHIN, ComplianceStatus.PROTECTED)
