import re

import pytest
from hypothesis import given, settings

from reports.exhibit.word.equations import displayed, in_line
from reports.exhibit.word.formula_text import formula_runs
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS
from stations.presentation.calculations import distances
from stations.presentation.calculations.parameters import parameter_steps
from stations.presentation.calculations.regions import region_steps
from stations.presentation.calculations.typeset import typeset
from tests.antennas import VSAT, antenna, sited_antennas
from tests.helpers import study_of, text_of
from tests.word_files import find, fragment, linear


def squeezed(text):
    return "".join(text.split()).replace("²", "^{2}")


def formulas_of(inputs):
    [studied] = study_of(inputs).antennas
    steps = [distances.clear_distance_step(studied)]
    for index, result in enumerate(studied.result.frequencies):
        steps += [*parameter_steps(studied, index), distances.exemption_step(studied, index)]
        steps += [step for key in REGIONS for step in region_steps(studied, index, key)]
        for tier in Tier:
            steps += distances.safe_distance_steps(studied, index, tier)
            steps += [distances.point_source_step(result, tier), *distances.highest_power_steps(studied, index, tier)]
    return {each for step in filter(None, steps) for each in (step.definition, step.numbers) if each}


def check_every_formula(inputs):
    formulas = formulas_of(inputs)
    assert len(formulas) > 8
    for formula in formulas:
        stacked = fragment(displayed(formula, ""))
        assert squeezed(linear(stacked)) == squeezed(formula)
        assert not re.search(r"[][{}^_√²]", "".join(stacked.itertext()))
        on_the_page = text_of(typeset(formula))
        assert linear(fragment(formula_runs(formula))) == on_the_page
        assert re.sub("[_^{}]", "", squeezed(linear(fragment(in_line(formula))))) == re.sub(
            "[_^{}]", "", squeezed(on_the_page)
        )


@settings(max_examples=25)
@given(sited_antennas(most_frequencies=1))
def test_every_formula_of_any_antenna_reads_back_as_it_was(inputs):
    check_every_formula(inputs)


@pytest.mark.parametrize(
    "inputs",
    [
        antenna(VSAT, power_w=None, amplifier_power_w=8, line_loss_db=0.5, carriers=2, subreflector_diameter_cm=20),
        antenna(VSAT, power_w=None, eirp_dbw=50, radome_loss_db=1, ground_offset_m=-1, min_elevation_deg=10),
        antenna(VSAT, gain_dbi=None, efficiency=0.6),
        antenna(shape="non_aperture", frequency_mhz=450, eirp_dbw=30, duty_cycle=0.5),
    ],
)
def test_so_do_those_of_the_other_ways_to_give_power_and_gain(inputs):
    check_every_formula(inputs)


def test_an_equation_is_built_of_words_own_structures():
    equation = fragment(displayed("R_{s} = max(√([EIRP / 4 π R_{ff}²]), 14,250)", "(eq. 18)"))
    [fraction] = find(equation, "m:oMathPara/m:oMath/m:func/m:e/m:d/m:e/m:rad/m:e/m:f")
    assert find(fraction, "m:den/m:sSubSup/*/m:r/m:t/text()") == ["R", "ff", "2"]
    assert find(equation, ".//m:r[m:rPr/m:nor]/m:t/text()") == ["s", "max", "EIRP", "ff", "14,250", "\u2003(eq. 18)"]


def test_a_number_does_not_run_into_the_factor_before_it():
    assert (
        linear(fragment(in_line("2.56 N EIRP 10^{G/10} + 10 log L"))) == "2.56N\u2009EIRP\u200910^{G/10}+10\u2009logL"
    )


def test_in_a_cell_an_exponent_is_raised_and_a_variable_is_italic():
    runs = fragment(formula_runs("P_{a} 10^{−L_{l}/10}"))
    assert [(linear(each), find(each, "string(.//@w:val)")) for each in runs] == [
        ("P", "Variable"),
        ("a", "Subscript"),
        (" 10", ""),
        ("−", "Exponent"),
        ("L", "ExponentVariable"),
        ("l", "ExponentSubscript"),
        ("/10", "Exponent"),
    ]


@pytest.mark.parametrize("formula", ["[a / b", "[a b]", "a)", "10^{2", "R_{s", "√", "²"])
def test_a_malformed_formula_is_refused_by_name(formula):
    with pytest.raises(ValueError, match=re.escape(formula)):
        in_line(formula)
