"""What an exhibit says follows from its results, and from what a person affirmed."""

import math

import pytest
from hypothesis import given, settings

from reports.exhibit.document import html_by_part
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.options import StudyOptions
from reports.exhibit.readiness import blockers
from reports.exhibit.snapshot import Contents, Snapshot
from reports.exhibit.typed_text import texts_to_check
from stations.exposure.limits import Tier
from stations.study.serialization import from_json, to_json
from tests.antennas import MARITIME, PANEL, VSAT, YAGI, antenna, sound_antennas
from tests.helpers import snapshot_of, study_of, text_of, with_measures

EIGHT_NOES = {spec.name: "no" for spec, _ in EnvironmentAnswers().answers()}


def said(study, part="study", **contents):
    return text_of(html_by_part(snapshot_of(study, contents=Contents(**contents)), None)[part])


@pytest.mark.parametrize("layout", ["full", "short"])
def test_compliance_is_concluded_only_with_measures(layout):
    options = StudyOptions(layout=layout)
    unprotected = said(study_of(antenna(VSAT)), options=options)
    assert "1.061 106% Exceeds 21.2% Meets" in unprotected
    assert "still needed for the public between the feed and the reflector, and at the antenna surface." in unprotected
    assert "Measures are still needed for workers between the feed and the reflector." in unprotected
    for unaffirmed in ("fence", "signs are posted", "Workers are trained", "With those measures"):
        assert unaffirmed not in unprotected
    assert "With those measures in place, the station complies" in said(
        study_of(antenna(VSAT), protected=True), options=options
    )


def test_signs_training_and_shut_off_never_suffice():
    text = said(with_measures(study_of(antenna(VSAT)), "signs training auto_shutoff"))
    assert "still needed for the public between the feed and the reflector, and at the antenna surface." in text
    assert "Measures are still needed for workers between the feed and the reflector." in text


def test_each_antenna_gets_its_own_verdict():
    larger = antenna(MARITIME, antenna="Large", diameter_m=2.15, gain_dbi=52.7, power_w=40, feed_diameter_cm=8)
    text = said(study_of(antenna(MARITIME, antenna="Small"), larger))
    assert (
        "Both antennas exceed the occupational/controlled limit between the feed and the reflector. "
        "Antenna Small also exceeds it at the antenna surface."
    ) in text


def test_a_kinder_convention_buys_nothing():
    uplink = antenna(diameter_m=4.5, frequency_mhz=14000, gain_dbi=53.4, power_w=40, surface_factor=2)
    text = said(study_of(uplink))
    assert "1.006 0.5030 with 2P/A 101% Exceeds 20.1% Meets" in text
    assert "The verdict on the antenna surface rests on the Bulletin's formula, 4P/A" in text
    assert "No feed size is given, so the feed region is taken to exceed both limits." in text


def test_nothing_empty_is_printed():
    text = said(study_of(antenna(YAGI)))
    assert "0.2516" in text
    for absent in ("Near field", "Off-axis levels", "Clear distance", "Means of compliance", "Call sign", "notes"):
        assert absent not in text
    assert "Feed" not in said(study_of(antenna(PANEL)))


def test_the_clear_distance_table_has_its_angles_right():
    text = said(study_of(antenna(VSAT, diameter_m=2.4, gain_dbi=49.4, min_elevation_deg=10)))
    for row in ("10° 12.69 m", "15° 8.527 m", "20° 6.468 m", "25° 5.250 m", "30° 4.454 m", "height is assumed"):
        assert row in text


@settings(max_examples=25)
@given(sound_antennas())
def test_the_conclusion_follows_the_figures_and_a_snapshot_reopens(inputs):
    study = study_of(inputs)
    over = any(region.needs_measure(tier) for region in study.antennas[0].result.regions for tier in Tier)
    assert ("does not conclude that the station complies" in said(study)) == over
    snapshot = snapshot_of(study)
    assert from_json(to_json(snapshot), Snapshot) == snapshot


@pytest.mark.parametrize(
    ("answers", "protected", "finding"),
    [
        (EIGHT_NOES, True, "An Environmental Assessment is not required"),
        ({**EIGHT_NOES, "historic": "yes"}, True, "question 4 is yes, so an Environmental Assessment is required"),
        ({**EIGHT_NOES, "lights": None}, True, "no answer to question 8"),
        (EIGHT_NOES, False, "No finding is made, as compliance"),
    ],
)
def test_the_environmental_finding(answers, protected, finding):
    assert len(EIGHT_NOES) == 8
    study = study_of(antenna(VSAT), protected=protected)
    assert finding in said(study, "environment", environment=EnvironmentAnswers(included=True, **answers))


def test_unanswered_questions_and_repeated_labels_block():
    contents = Contents(environment=EnvironmentAnswers(True, "exhibit a", **{**EIGHT_NOES, "wildlife": None}))
    snapshot = snapshot_of(study_of(antenna(VSAT), protected=True), contents=contents)
    assert [each.place for each in blockers(snapshot)] == ["environment", "options"]


def test_the_implied_efficiency_gives_the_verdict_the_distance_and_the_power():
    text = said(study_of(antenna(diameter_m=3.8, frequency_mhz=6175, gain_dbi=46.5, efficiency=0.55, power_w=50)))
    assert "The verdict on the near field and the transition region rests on the efficiency that the gain" in text
    # The near field, 4ηP/A, reaches the public limit of 10 W/m² at P = 10A/4η. Powers are rounded down.
    area_m2 = math.pi * 3.8**2 / 4
    wavelength_m = 299.792458 / 6175
    implied_efficiency = 10 ** (46.5 / 10) * wavelength_m**2 / (4 * math.pi * area_m2)
    stated_w, implied_w = (math.floor(100 * 10 * area_m2 / (4 * each)) / 100 for each in (0.55, implied_efficiency))
    assert f"= {implied_w:.2f} W" in text
    assert f"{stated_w:.2f} W" not in text
    assert "Safe distance, general population min(" in text


def test_bands_on_air_at_once_show_their_sum():
    second = {"frequency_mhz": 14500, "efficiency": 0.65, "simultaneous": True}
    text = said(study_of(antenna(VSAT, second, efficiency=0.65, simultaneous=True)))
    assert "Near field, general population limit 69.0% + 69.0% = 138%" in text


def test_typed_text_is_set_apart_and_its_claims_are_flagged():
    contents = Contents(StudyOptions(introduction="It is fully compliant."))
    snapshot = snapshot_of(study_of(antenna(VSAT, duty_cycle=0.5)), contents=contents)
    text = text_of(html_by_part(snapshot, None)["study"])
    assert "Preparer's introduction It is fully compliant. Findings" in text
    assert "has no stated basis yet" in text
    assert [each.quotation for each in texts_to_check(snapshot)] == ["It is fully compliant."]
