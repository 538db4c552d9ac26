"""Every input prints, unless its description says that it never does."""

from dataclasses import dataclass, replace

import pytest

from reports.exhibit import parameters
from reports.exhibit.document import html_by_part
from stations.exposure.description import Kind, Printed, described, inputs_of
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs, Group
from stations.study import STATION_INPUTS
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import snapshot_of, study_of, text_of

# For inputs that are valid only with others, or that print in other words: the antenna, and what the exhibit says.
SPECIAL_CASES = {
    "shape": (antenna(PANEL), "Shape Flat panel"),
    "diameter_m": (antenna(VSAT), "Diameter D 1.2 m"),
    "major_m": (antenna(PANEL), "Major axis a 0.5 m"),
    "minor_m": (antenna(PANEL), "Minor axis b 0.3 m"),
    "distance_m": (antenna(YAGI), "Nearest approach R 10 m"),
    "frequency_mhz": (antenna(VSAT), "Frequency f 14,250 MHz"),
    "amplifier_power_w": (antenna(VSAT, power_w=None, amplifier_power_w=7), "per carrier Pa 7 W"),
    "carriers": (antenna(VSAT, power_w=None, amplifier_power_w=7, carriers=3), "Carriers n 3"),
    "line_loss_db": (antenna(VSAT, power_w=None, amplifier_power_w=7, line_loss_db=2), "Line loss Ll 2 dB"),
    "satellite_longitude_deg": (antenna(VSAT, satellite_longitude_deg=-101), "101° W"),
    "satellite_arc_end_deg": (antenna(VSAT, satellite_longitude_deg=-101, satellite_arc_end_deg=-87), "to 87° W"),
    "azimuth_to_deg": (antenna(VSAT, azimuth_from_deg=100, azimuth_to_deg=217), "100° to 217°"),
    "non_geostationary": (antenna(VSAT, non_geostationary=True), "Non-geostationary"),
}


def exhibit_of(inputs, **details):
    study = study_of(inputs, **{"latitude": 39.0, "longitude": -105.0, **details})
    return text_of(html_by_part(snapshot_of(study), None)["study"])


def example_of(spec):
    """A value that differs from the default, and the text that shows it."""
    if spec.is_text:
        return "Example wording", "Example wording"
    if spec.kind is Kind.FLAG:
        return True, f"{spec.label} yes"
    if spec.kind is Kind.CHOICE:
        return spec.choices[-1].value, spec.choices[-1].label
    if spec.kind is Kind.FRACTION:
        return 0.617, "61.7%"
    return (37, f"{spec.label} {spec.symbol}".strip() + " 37") if spec.kind is Kind.COUNT else (37.25, "37.25")


PRINTED = {name: spec for name, spec in (ANTENNA_INPUTS | FREQUENCY_INPUTS).items() if spec.printed != Printed.NEVER}


@pytest.mark.parametrize("name", PRINTED)
def test_each_input_of_an_antenna_prints(name):
    if name in SPECIAL_CASES:
        inputs, text = SPECIAL_CASES[name]
    else:
        value, text = example_of(PRINTED[name])
        inputs = antenna(VSAT, **{name: value})
        assert text not in exhibit_of(antenna(VSAT))
    assert text in exhibit_of(inputs)


@pytest.mark.parametrize("name", [name for name, spec in STATION_INPUTS.items() if spec.printed != Printed.NEVER])
def test_each_detail_of_a_station_prints(name):
    value, text = example_of(STATION_INPUTS[name])
    if name in ("latitude", "longitude"):
        text = "37° 15′ 00.0″"
    assert text not in exhibit_of(antenna(VSAT))
    assert text in exhibit_of(antenna(VSAT), **{name: value})


def test_a_new_identity_input_prints_with_no_further_change(monkeypatch):
    @dataclass(frozen=True)
    class WithSerialNumber(AntennaInputs):
        serial_number: str = described("", "Serial number", Kind.TEXT, group=Group.IDENTITY)

    monkeypatch.setattr(parameters, "_INPUTS", inputs_of(WithSerialNumber) | FREQUENCY_INPUTS)
    inputs = replace(WithSerialNumber(**vars(antenna(VSAT, make="Example Co"))), serial_number="SN-0042")
    assert "Make Example Co Serial number SN-0042 Shape" in exhibit_of(inputs)
