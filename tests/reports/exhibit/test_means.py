"""Each measure prints with its numbers, and typed text never passes for a result."""

import re
from dataclasses import replace

import pytest

from reports.exhibit.document import html_by_part
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.readiness import blockers, remarks
from reports.exhibit.signs import signs_of
from reports.exhibit.snapshot import Contents, FirmDetails
from reports.exhibit.typed_text import texts_to_check
from stations.exposure.limits import Tier
from stations.exposure.points import PointInputs
from tests.antennas import HUB, VSAT, YAGI, antenna
from tests.helpers import snapshot_of, study_of, text_of, with_measures

SITED = antenna(HUB, min_elevation_deg=20, centerline_height_m=2.2, azimuth_from_deg=180)
CLAIM = "This is in full compliance."


def means(study, keys, **numbers):
    html = html_by_part(snapshot_of(with_measures(study, f"signs training power_off {keys}", **numbers)), None)
    return text_of(html["study"]).partition("Means of compliance")[2]


def test_a_built_measure_prints_as_a_fact_beside_what_is_required():
    text = means(study_of(SITED), "fence beam_clear", public_distance_m=3, public_front_distance_m=10)
    assert "These measures are in place, as built." in text
    assert "The public is kept at least 3 m (9.84 ft) from the antenna at the sides and back, and 10 m" in text
    assert "required is 6.468 m (21.22 ft) in front of the antenna and 2.400 m (7.875 ft) from it" in text
    # 2.2 + 20·tan 20° − 2.4/cos 20° = 6.925
    assert "At 20 m (65.6 ft)" in text
    assert "20° 6.92 m (22.7 ft)" in text
    assert " will " not in text


def test_an_undertaking_with_no_minimum_elevation_prints_the_clear_distance_for_each():
    text = means(study_of(antenna(HUB)), "fence beam_clear")
    assert "The applicant undertakes these measures" in text
    # 2.4/sin α + (2 − 2.2)/tan α
    for clear_distance in ("12.69 m", "8.527 m", "4.454 m"):
        assert text.count(clear_distance) == 1
    assert "Keep-out and clear distance" in text
    assert "The centerline will be at least 2.200 m" in text
    assert "are posted" not in text


def test_ground_is_never_said_to_meet_the_limit_where_a_keep_out_area_lies():
    # The Yagi is over the limit out to 9.2 m, which its nearest approach of 10 m clears.
    high = antenna(VSAT, antenna="High", east_m=30, centerline_height_m=6, min_elevation_deg=20)
    text = means(study_of(antenna(YAGI, antenna="UHF"), high), "fence")
    assert "Antenna UHF. No one is taken to come nearer than 10 m (32.8 ft)" in text
    assert "met everywhere" not in text
    assert "met everywhere" in means(study_of(high), "fence")


def test_an_undertaken_height_prints_the_height():
    assert "The centerline will be at least 3.200 m (10.50 ft) high." in means(study_of(antenna(VSAT)), "height")


def test_lower_ground_is_affirmed_and_shown_to_the_reviewer():
    study = study_of(antenna(HUB, centerline_height_m=1.3, min_elevation_deg=5, ground_offset_m=-10))
    text = means(study, "height beam_clear", measures_basis="as_built")
    assert "The centerline is 11.3 m (37.1 ft) above the lower ground. The height required is 4.400 m" in text
    assert "The public has no way up from the ground 10 m (32.8 ft) below the antenna's base." in text
    assert "negative ground offset" in " ".join(remarks(snapshot_of(with_measures(study, "signs height beam_clear"))))


@pytest.mark.parametrize(("kind", "is_said"), [("fixed", True), ("vsat_network", False)])
def test_beams_that_add_overhead_are_disclosed(kind, is_said):
    # Each near field is 4 × 0.65 × 14 W / 4.524 m² = 8.046 W/m².
    high = {"power_w": 14, "centerline_height_m": 6, "min_elevation_deg": 5}
    study = study_of(antenna(HUB, antenna="A", **high), antenna(HUB, antenna="B", east_m=3, **high), kind=kind)
    assert ("add where they cross, to at most 161% of that limit" in means(study, "height")) == is_said


def test_a_basis_that_gives_another_duty_cycle_is_shown():
    [found] = texts_to_check(snapshot_of(study_of(antenna(VSAT, duty_cycle=0.05, duty_cycle_basis="50% of the time"))))
    assert (found.quotation, "duty cycle of 5" in found.why) == ("50% of the time", True)


def test_time_limits_print_the_minutes():
    # The near field is 57.47 W/m², so a worker may stay 6 × 50/57.47 minutes.
    study = study_of(SITED, points=[PointInputs("Catwalk", 10, 180, 6, Tier.OCCUPATIONAL)])
    text = means(study, "access_control time_limits")
    assert "At the point “Catwalk”, a worker may stay 5.2 minutes in any six." in text
    assert "The point “Catwalk” will lie inside that area." in text


def test_own_words_print_beside_the_measures_name_with_its_numbers():
    text = means(study_of(antenna(VSAT)), "fence", wordings={"fence": "A block wall surrounds the pad."})
    assert "Fence or locked area A block wall surrounds the pad. The public will be kept at least 1.200 m" in text


def test_a_draft_never_affirms_a_measure_that_fails():
    text = means(study_of(SITED), "fence beam_clear", public_distance_m=1)
    assert "Fence or locked area This measure does not hold." in text
    assert "keeps out anyone" not in text


def test_signs_follow_the_revised_bound_and_the_sum():
    def conduct(study):
        return " ".join(" ".join(line.split()) for sign in signs_of(study) for line in sign.conduct)

    # At 146 W the main lobe is over the limit one diameter off axis, 93 m out. At 1° it is within it from 63 m.
    beside_m = re.search(r"sides of the beam, out to ([\d.]+) m", conduct(study_of(antenna(VSAT, power_w=146))))[1]
    assert 93 < float(beside_m) < 130
    assert "The antennas add: stay 13.0 m" in conduct(study_of(antenna(YAGI), antenna(YAGI, antenna="A2")))


@pytest.mark.parametrize(
    "changes",
    [
        *(
            {"contents": Contents(StudyOptions(cover=True, **{name: CLAIM}))}
            for name in ("introduction", "notes", "precautions", "marking", "scope", "distribution")
        ),
        {"contents": Contents(texts={"text-1": TextExhibit("Exhibit D", "Response", CLAIM)})},
        {"contents": Contents(texts={"text-1": TextExhibit("Exhibit D", CLAIM, "Attached.")})},
        {"contents": Contents(environment=EnvironmentAnswers(included=True, remarks=CLAIM))},
        {"contents": Contents(faa=FaaFacts(included=True, shielding=CLAIM))},
        {"firm": FirmDetails(measure_wording={"signs": CLAIM})},
        {"study": study_of(antenna(VSAT, power_source=CLAIM))},
        {"study": study_of(antenna(VSAT, duty_cycle=0.5, duty_cycle_basis=CLAIM))},
        {"study": study_of(antenna(VSAT), address=CLAIM)},
    ],
)
def test_a_claim_is_found_wherever_it_prints(changes):
    snapshot = replace(snapshot_of(study_of(antenna(VSAT), protected=True)), **changes)
    assert [each.quotation for each in texts_to_check(snapshot)] == [CLAIM]


def test_a_typed_density_is_shown_unless_it_is_one_of_ours():
    notes = "The surface is at 1.06 mW/cm2 (10.61 W/m²), against 1 mW/cm2. The gate is at 0.1 mW/cm2."
    snapshot = snapshot_of(study_of(antenna(VSAT)), contents=Contents(StudyOptions(notes=notes)))
    assert [each.quotation for each in texts_to_check(snapshot)] == ["0.1 mW/cm2"]


def test_a_firms_wording_that_denies_its_measure_blocks():
    firm = FirmDetails(measure_wording={"fence": "No fence is needed."})
    [blocker] = blockers(snapshot_of(study_of(antenna(VSAT), protected=True), firm=firm))
    assert "The firm's wording for fence or locked area cannot be printed" in blocker.message
