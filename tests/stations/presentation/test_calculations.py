"""A reader with a calculator must get each printed result from the printed numbers."""

import re

import pytest
from hypothesis import given

from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS
from stations.presentation.calculations import distances
from stations.presentation.calculations.parameters import parameter_steps
from stations.presentation.calculations.regions import region_steps
from tests.antennas import antenna, sound_antennas
from tests.helpers import on_a_calculator, study_of
from tests.reference import CASES


def check_every_step(inputs):
    [each] = study_of(inputs).antennas
    steps = [distances.clear_distance_step(each)]
    for index, result in enumerate(each.result.frequencies):
        steps += [*parameter_steps(each, index), *(step for key in REGIONS for step in region_steps(each, index, key))]
        steps += [distances.exemption_step(each, index), *distances.highest_power_steps(each, index, Tier.PUBLIC)]
        steps += distances.conservative_distance_steps(result, Tier.PUBLIC)
        for step in (distances.safe_distance_step, distances.point_source_step):
            steps += [step(result, tier) for tier in Tier]
    for step in (step for step in steps if step and step.numbers):
        digits, unit = re.match(r"([−\d,.]+)(%?)", step.result).groups()
        printed = float(digits.replace(",", "").replace("−", "-"))
        last_digit = 10 ** -len(digits.partition(".")[2])
        redone = on_a_calculator(step.numbers) * (100 if unit else 1)
        assert abs(redone - printed) <= last_digit * 1.01 + abs(printed) * 3e-5, step


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_reference_cases(case):
    check_every_step(antenna(case["given"], min_elevation_deg=12, ground_offset_m=-0.5))


@given(sound_antennas())
def test_any_antenna(inputs):
    check_every_step(inputs)
