"""What the reader cannot be sure of is left empty or pointed out."""

import pytest

from stations.audit.from_study import Outcome, check_antenna
from stations.documents.reading.study import read_study
from stations.documents.text.lines import DocumentError, Effort

INPUTS = "Antenna diameter: 1.2 m\nFrequency: 14250 MHz\nGain: 43.2 dBi\nPower at flange: 3 W\n"
# 16 × 0.6507 × 3 W / (π × 1.2² m²) is 6.904 W/m².
NEAR_FIELD = "Near field density: 0.690 mW/cm2\n"


def only_antenna(text):
    [antenna] = read_study(text.encode()).antennas
    return antenna


def test_each_value_comes_with_its_words_and_page():
    [frequency] = only_antenna(f"{INPUTS}\f{NEAR_FIELD}").frequencies
    gain, figure = frequency.inputs["gain_dbi"], frequency.printed["near_field"]
    assert (gain.text, gain.words, gain.page) == ("43.2 dBi", "Gain: 43.2 dBi", 1)
    assert (figure.text, figure.words, figure.page) == ("0.690", NEAR_FIELD.strip(), 2)


def test_a_missing_power_is_not_worked_back_from_the_figures():
    antenna = only_antenna(INPUTS.replace("Power at flange: 3 W\n", "") + NEAR_FIELD)
    assert set(antenna.frequencies[0].inputs) == {"frequency_mhz", "gain_dbi"}
    assert check_antenna(antenna, "").outcome is Outcome.INCOMPLETE


@pytest.mark.parametrize(("first", "last"), [("0.690", "6.90"), ("6.90", "0.690")])
def test_a_right_figure_never_hides_a_wrong_one_for_the_same_region(first, last):
    antenna = only_antenna(f"{INPUTS}Near field: {first} mW/cm2\nSummary\nNear field: {last} mW/cm2")
    figure = antenna.frequencies[0].printed["near_field"]
    assert (figure.text, [each.text for each in figure.also_printed]) == (last, [first])
    assert check_antenna(antenna, "").outcome is Outcome.DIFFERS


@pytest.mark.parametrize(
    ("line", "name", "doubt"),
    [
        ("Wavelength: 0.21 m", "frequency_mhz", "page 1 has 0.21 m"),
        ("Total EIRP: 58 dBW", "power_w", "EIRP of 48.0 dBW"),
        ("Its gain is given as 44.0 dBi on the data sheet.", "gain_dbi", "also gives 44.0 dBi"),
    ],
)
def test_an_input_that_the_study_contradicts_is_doubted(line, name, doubt):
    assert doubt in only_antenna(INPUTS + NEAR_FIELD + line).frequencies[0].inputs[name].doubt


def test_a_size_from_the_title_is_doubted_unless_the_figures_bear_it_out():
    rest = INPUTS.partition("\n")[2] + NEAR_FIELD
    assert not only_antenna(f"Study of a 1.2 m antenna\n{rest}").inputs["diameter_m"].doubt
    assert "only in passing" in only_antenna(f"Study of a 1.8 m antenna\n{rest}").inputs["diameter_m"].doubt


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("Feed density: 71.4 mW/cm2", "no feed diameter was found"),
        ("Far field density at 250 m: 0.008 mW/cm2", "no region's figure"),
        ("Duty cycle: 20%", "The duty cycle of 20% on page 1 is left out"),
        ("Reflector surface    1.0.6    mW/cm2", "could not be read"),
        ("Reflector surface    1.06 mW/xq", "could not be read"),
    ],
)
def test_a_value_that_is_not_used_is_named(line, note):
    study = read_study((INPUTS + NEAR_FIELD + line).encode())
    assert list(study.antennas[0].frequencies[0].printed) == ["near_field"]
    assert note in " ".join(study.notes + study.antennas[0].notes)


@pytest.mark.parametrize("scanned", ["O.69O", "0:690", "0. 690", "0 .690"])
def test_a_number_that_ocr_spoiled_is_read_whole_and_doubted(scanned):
    figure = only_antenna(f"{INPUTS}Near field: {scanned} mW/cm2").frequencies[0].printed["near_field"]
    assert (figure.text, figure.doubt) == ("0.690", f"“{scanned}” was read as 0.690.")


def test_a_dash_before_a_power_is_a_stray_mark():
    power = only_antenna(INPUTS.replace("3 W", "—3 W")).frequencies[0].inputs["power_w"]
    assert (power.text, "stray mark" in power.doubt) == ("3 W", True)


def test_the_level_at_the_safe_distance_is_not_the_far_fields():
    antenna = only_antenna(f"{INPUTS}Far field density: 0.296 mW/cm2\nAs a check, this gives\n= 10.001 W/m2")
    assert (antenna.frequencies[0].printed["far_field"].text, antenna.doubt_count) == ("0.296", 0)


def test_the_quoted_table_of_limits_gives_no_value():
    limits = "The far field is evaluated below.\nFrequency (MHz)   Density (mW/cm2)\n30-300   0.2\n1500-100,000   1.0\n"
    antenna = only_antenna(limits + INPUTS + NEAR_FIELD)
    assert (list(antenna.frequencies[0].printed), antenna.doubt_count) == (["near_field"], 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Dear Sir, the fee of $150 is enclosed.", "No antenna was found"),
        ("page\f" * 201, "201 pages"),
        ("1 " * 40_001, "more lines or values"),
        ("".join(f"Diameter {size / 10} m\nNear field {size}.5 mW/cm2\n" for size in range(5, 107)), "100 antennas"),
    ],
    ids=["letter", "pages", "values", "antennas"],
)
def test_a_text_that_is_no_study_or_is_too_long_is_refused(text, message):
    with pytest.raises(DocumentError, match=message):
        read_study(text.encode())


def test_reading_stops_when_its_time_is_up():
    with pytest.raises(DocumentError, match="more than 600 seconds"):
        read_study(INPUTS.encode(), Effort(started=-1e9))


def test_a_count_after_a_power_is_pointed_out():
    [frequency] = only_antenna(INPUTS.replace("3 W", "3 W (x2)")).frequencies
    assert "not multiplied" in frequency.inputs["power_w"].doubt


PANEL = "Flat panel antenna\nFrequency: 14250 MHz\nPower at flange: 1.5 W\n"


@pytest.mark.parametrize(
    "text",
    [
        "Housing dimensions: 0.6 x 0.5 m\nGain at 60°: 32 dBi",
        "Dimensions: 0.6 x 0.5 m (overall)\nGain: 32 dBi (at 60° scan)",
        "The panel's housing measures 0.6 m by 0.5 m and has a gain of 32 dBi when scanned to 60 degrees.",
    ],
)
def test_a_housings_size_and_a_scanned_gain_are_doubted(text):
    antenna = only_antenna(PANEL + text)
    assert "a housing's size" in antenna.inputs["major_m"].doubt
    assert "a scanned gain" in antenna.frequencies[0].inputs["gain_dbi"].doubt


def test_the_aperture_and_the_broadside_gain_are_taken_where_a_study_gives_them_too():
    sizes = "Housing dimensions: 0.6 x 0.5 m\nAperture dimensions: 0.4 x 0.4 m\n"
    antenna = only_antenna(f"{PANEL}{sizes}Gain, steered to 60°: 32 dBi\nBroadside gain: 35 dBi")
    size, gain = antenna.inputs["major_m"], antenna.frequencies[0].inputs["gain_dbi"]
    assert (size.text, gain.text, "Housing dimensions" in size.doubt) == ("0.4 m", "35 dBi", True)


@pytest.mark.parametrize("label", ["Boom length", "Antenna length"])
def test_a_yagis_length_is_read(label):
    antenna = only_antenna(f"Yagi antenna\nFrequency: 450 MHz\nPower: 100 W\nGain: 15 dBi\n{label}: 2 m")
    assert antenna.inputs["length_m"].text == "2 m"
