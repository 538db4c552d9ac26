import pytest
from hypothesis import given
from hypothesis import strategies as st

from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.typed.formulas import explain_typed_value, read_typed
from stations.typed.numbers import UnreadableError
from stations.typed.values import read_value

INPUTS = ANTENNA_INPUTS | FREQUENCY_INPUTS


@pytest.mark.parametrize(
    ("name", "typed", "means"),
    [
        ("power_w", "=3*2", 6),
        ("power_w", " = (4 + 2) / 3", 2),
        ("power_w", "=2+3*4-8/2/2", 12),
        ("power_w", "=10^(3/10)", 1.99526231497),
        ("power_w", "=400*10**-0.15", 283.178313754),
        ("power_w", "=3*2 dBW", 3.98107170553),
        ("power_w", "=1,5 × 2 − 1", 2),
        ("power_w", "=200*50%", 100),
        ("power_w", "=(-2)^2", 4),
        ("gain_dbi", "=10*log10(20000)", 43.0102999566),
        ("diameter_m", "=2*sqrt(4.5/pi())", 2.39365368241),
        ("diameter_m", "=4*2 ft", 2.4384),
        ("frequency_mhz", "=(14+14.5)/2 GHz", 14250),
        ("duty_cycle", "=1/8", 0.125),
        ("duty_cycle", "=(60+5)%", 0.65),
        ("carriers", "=1/3*3", 1),
        ("satellite_longitude_deg", "=101+30/60 W", -101.5),
        ("east_m", "=-3*2", -6),
    ],
)
def test_a_formula_is_worked_out(name, typed, means):
    assert read_typed(INPUTS[name], typed) == pytest.approx(means, rel=1e-10)


@pytest.mark.parametrize(
    ("name", "typed", "says"),
    [
        ("power_w", "=", "ends where a number should follow"),
        ("power_w", "=(3*2", "lacks a closing parenthesis"),
        ("power_w", "=3/(2-2)", "divides by zero"),
        ("power_w", "=A1*2", "cannot be read from “A1*2” on"),
        ("power_w", "=(2) 300", "cannot be read from “300” on"),
        ("diameter_m", "=2 ft + 3 in", "any unit at the end"),
        ("east_m", "=-2^2", "can be read in two ways"),
        ("power_w", "=2^3^2", "can be read in two ways"),
        ("power_w", "=1,250*2", "may be 1250 or 1.250"),
        ("power_w", "=9^(9^9)", "too large"),
        ("power_w", "=sqrt(-1)", "no real value"),
        ("power_w", "=1/log(0)", "no real value"),
        ("power_w", "=3-5", "comes to “-2”. A power in watts cannot be negative"),
        ("power_w", "=3*2 ft", "is not a power"),
        ("duty_cycle", "=60+5%", "is over 100%"),
        ("carriers", "=5/2", "whole number"),
        ("power_w", "=" + "(" * 200, "too long"),
    ],
)
def test_a_formula_that_cannot_be_read_says_why(name, typed, says):
    with pytest.raises(UnreadableError) as error:
        read_typed(INPUTS[name], typed)
    assert says in str(error.value)


def test_the_reading_shows_the_result_before_its_unit_is_converted():
    assert explain_typed_value(INPUTS["power_w"], "=3*2", 6.0) == "3*2 = 6 W"
    assert explain_typed_value(INPUTS["power_w"], "=3*2 W", 6.0) == "3*2 W = 6 W"
    assert explain_typed_value(INPUTS["power_w"], "=5*4 dBW", 100.0) == "5*4 dBW = 20 dBW = 100 W"


def test_text_inputs_and_files_take_no_formula():
    assert read_typed(INPUTS["model"], "=3*2") == "=3*2"
    with pytest.raises(UnreadableError, match="is not a power"):
        read_value(INPUTS["power_w"], "=3*2")


@given(st.lists(st.sampled_from([*"0129+-*/^()%., ", "e99", "e-9999", "sqrt(", "log(", "pi", "dBW"]), max_size=12))
def test_any_formula_gives_a_power_or_a_message(parts):
    try:
        power_w = read_typed(INPUTS["power_w"], "=" + "".join(parts))
    except UnreadableError as error:
        power_w, message = None, str(error)
    assert message.startswith("“=") if power_w is None else 1e-6 <= power_w <= 1e6
