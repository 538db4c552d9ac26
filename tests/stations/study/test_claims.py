import pytest

from stations.study.claims import claims_in, densities_in, wording_problem


@pytest.mark.parametrize(
    "sentence",
    [
        "The station is in full compliance.",
        "It COMPLIES.",
        "Levels are well below the FCC limits.",
        "The MPE is easily met.",
        "There is no radiation hazard to the public.",
        "The site is safe for workers.",
        "It conforms to OET Bulletin 65.",
        "Exposure is negligible.",
        "The amplifier runs at 40 W.",
    ],
)
def test_a_claim_is_found_among_other_sentences(sentence):
    assert list(claims_in(f"The site is on a hill. {sentence} Staff visit monthly.")) == [sentence]


def test_a_description_is_no_claim():
    assert list(claims_in("A 2.4 m dish stands on the roof. The door is locked, and a sign is posted.")) == []


@pytest.mark.parametrize(
    "text",
    [
        "0.1 mW/cm2",
        "0.1mW/cm²",
        "1 W/m^2",
        "100 µW/cm2",
        "0,1 mW / cm 2",
        ".1 milliwatts per square centimeter",
        "1e0 W m-2",
    ],
)
def test_a_density_is_read_in_any_unit(text):
    assert [each.density_w_m2 for each in densities_in(f"about {text} there")] == [pytest.approx(1.0)]


@pytest.mark.parametrize(
    ("wording", "problem"),
    [
        ("The antenna complies with all limits at 0.1 mW/cm2, so no fence is installed", "absent"),
        ("A fence is not required.", "absent"),
        ("The site is unfenced and open to the public.", "absent"),
        ("The fence was removed in 2024.", "absent"),
        ("N/A", "absent"),
        ("The site operates without a fence.", "absent"),
        ("The station complies with the limits.", "states a result"),
    ],
)
def test_words_that_deny_a_measure_or_conclude_cannot_stand_for_it(wording, problem):
    assert problem in wording_problem("fence", wording)


def test_words_that_describe_a_measure_can():
    assert wording_problem("fence", "An 8 ft fence with no gaps surrounds the pad. No one enters unescorted.") == ""
