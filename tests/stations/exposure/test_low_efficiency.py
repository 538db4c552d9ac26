"""A size or a gain that may understate is a warning, but only where a verdict would turn."""

import math

import pytest

from stations.exposure.evaluate import evaluate
from tests.antennas import antenna

# 35 dBi at 14,250 MHz takes 0.11138 m² at 100%, so this is 37.1% efficient, and 0.17135 m² would be 65%.
HOUSING = {"shape": "rectangular", "major_m": 0.6, "minor_m": 0.5, "frequency_mhz": 14250, "gain_dbi": 35}
DISH = {"diameter_m": 1.2, "frequency_mhz": 14250, "efficiency": 0.45}


def warnings_of(*arguments, **changes):
    return [each for each in evaluate(antenna(*arguments, **changes)).findings if each.code == "low_efficiency"]


def said(*arguments, **changes):
    [warning] = warnings_of(*arguments, **changes)
    return " ".join(warning.message.split())


def test_a_panel_entered_by_its_housing_gets_both_figures():
    message = said(HOUSING, power_w=1.5)
    # 4 × 0.3713 × 1.5 W / 0.3 m², and 4 × 0.65 × 1.5 W / 0.17135 m².
    assert "the near field from 0.7425 to 2.276 mW/cm² (over the public limit)" in message
    assert all(each in message for each in ("37.1%", "0.453 × 0.378 m", "housing", "broadside"))
    assert not warnings_of(HOUSING, major_m=0.4, minor_m=0.4, power_w=1.5)


def test_a_scanned_gain_is_found():
    assert "not a scanned one" in said(HOUSING, major_m=0.4, minor_m=0.4, gain_dbi=32, power_w=1)


@pytest.mark.parametrize(
    ("base", "power_w", "words"),
    [
        (DISH, 4, "the near field from 0.6366 to 1.328 mW/cm² (over the public limit)"),
        (DISH, 20, "the near field from 3.183 to 6.641 mW/cm² (over the occupational limit)"),
        (DISH, 2, "raise the antenna surface from 0.7074 to 1.022 mW/cm²"),
        ({**HOUSING, "shape": "elliptical"}, 1, "offset dish's longer side"),
        ({**HOUSING, "efficiency": 0.65}, 1, "the near field from 0.8667 to 1.517"),
    ],
)
def test_any_shape_region_and_limit(base, power_w, words):
    assert words in said(base, power_w=power_w)


@pytest.mark.parametrize(
    ("base", "changes"),
    [
        (HOUSING, {"power_w": 0.4}),
        (DISH, {"power_w": 100_000}),
        (DISH, {"power_w": 4, "efficiency": 0.5}),
        # The gain implies 65%, and the conservative figures already take that.
        (DISH, {"power_w": 4, "gain_dbi": 43.2}),
    ],
)
def test_there_is_no_warning_where_no_verdict_turns_or_the_efficiency_is_ordinary(base, changes):
    assert not warnings_of(base, **changes)


def test_it_names_the_band_and_the_input():
    second = {"frequency_mhz": 29500, "gain_dbi": 10 * math.log10(0.4 * (math.pi * 1.2 * 29500 / 299.792458) ** 2)}
    [of_gain], [of_efficiency] = warnings_of(DISH, second, efficiency=0.65, power_w=4), warnings_of(DISH, power_w=4)
    assert (of_gain.field, of_gain.frequency_index, of_efficiency.field) == ("gain_dbi", 1, "efficiency")


def test_simultaneous_bands_turn_a_verdict_that_neither_would_alone():
    def messages(*, at_once):
        second = {"frequency_mhz": 29500, "efficiency": 0.45, "simultaneous": at_once}
        return [each.message for each in warnings_of(DISH, second, power_w=1.6, simultaneous=at_once)]

    [added] = messages(at_once=True)
    assert ("near field from 0.5093 to 1.063" in added, messages(at_once=False)) == (True, [])
