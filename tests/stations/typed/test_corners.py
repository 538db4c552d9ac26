import pytest
from hypothesis import given
from hypothesis import strategies as st

from stations.typed.corners import read_corners, write_corners
from stations.typed.numbers import UnreadableError


@pytest.mark.parametrize(
    ("text", "unit", "corners"),
    [
        ("0, 0\r\n12.5, -8\r\n\r\n", "m", [(0, 0), (12.5, -8)]),
        ("0,0; 12,5; −3 4;", "m", [(0, 0), (12, 5), (-3, 4)]),
        ("(10, 20)\n10;-20", "m", [(10, 20), (10, -20)]),
        ("10\t20\n1,250.5\t-7,5", "m", [(10, 20), (1250.5, -7.5)]),
        ("10, 100\n0, 1 m", "ft", [(3.048, 30.48), (0, 1)]),
        ("10 ft 20 ft\n12' 6\", -10'", "m", [(3.048, 6.096), (3.81, -3.048)]),
        ("10, 20 ft\n1, 200", "ft", [(3.048, 6.096), (0.3048, 60.96)]),
        ("East (ft)\tNorth (ft)\n10\t20", "m", [(3.048, 6.096)]),
        ("x, y\n10, 20", "m", [(10, 20)]),
    ],
)
def test_corners_are_read_as_people_paste_them(text, unit, corners):
    assert read_corners(text, unit) == corners


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("12,5, 8,5", "more than two numbers"),
        ("12,5; 8,5", "more than two numbers"),
        ("12,5 8,5", "more than two numbers"),
        ("1 100, 200", "more than two numbers"),
        ("1, 10, 20", "more than two numbers"),
        ("1,200", "one number or two"),
        ("1 200", "one number or two"),
        ("12' 6\"", "one length or two"),
        ("12 ft 6", "one length or two"),
        ("10, 20 ft", "is 10 in m or in ft"),
        ("10 20 ft", "is 10 in m or in ft"),
        ("1,200\t5", "1200 or 1.2"),
        ("1\t10\t20", "not two numbers"),
        ("10", "not two numbers"),
        ("10, -", "not two numbers"),
        ("10 W, 5 S", "not a length"),
        ("nan, inf", "not a length"),
    ],
)
def test_a_line_that_could_be_misread_is_refused_by_its_number(line, cause):
    with pytest.raises(UnreadableError, match=f"^Line 2: .*{cause}"):
        read_corners(f"0, 0\n{line}\n5, 5")


@pytest.mark.parametrize("heading", ["North, East", "Latitude, Longitude", "East (deg), North (deg)"])
def test_a_heading_of_other_columns_is_refused(heading):
    with pytest.raises(UnreadableError, match=r"^Line 1"):
        read_corners(f"{heading}\n10, 20")


millimeters = st.integers(-(10**8), 10**8).map(lambda each: each / 1000)


@given(st.lists(st.tuples(millimeters, millimeters), max_size=4), st.sampled_from(["m", "ft"]))
def test_written_corners_read_back_whichever_unit_is_chosen(corners, unit):
    assert read_corners(write_corners(corners), unit) == corners
