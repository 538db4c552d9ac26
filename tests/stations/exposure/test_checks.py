import math

import pytest

from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.reference import FILED


@pytest.mark.parametrize(
    ("base", "changes", "field", "says"),
    [
        (VSAT, {"diameter_m": 0}, "diameter_m", "above zero"),
        (VSAT, {"diameter_m": 120}, "diameter_m", "0.01 to 100 m"),
        (VSAT, {"diameter_m": None}, "diameter_m", "Give the diameter"),
        (VSAT, {"power_w": -3}, "power_w", "above zero"),
        (VSAT, {"power_w": math.nan}, "power_w", "finite"),
        (VSAT, {"power_w": 2e6}, "power_w", "1,000,000 W"),
        (VSAT, {"power_w": None}, "power_w", "Give the power"),
        (VSAT, {"frequency_mhz": 29}, "frequency_mhz", "30 to 100,000"),
        (VSAT, {"efficiency": 1.01}, "efficiency", "at most 100%"),
        (VSAT, {"duty_cycle": 0}, "duty_cycle", "above 0"),
        (VSAT, {"radome_loss_db": -1}, "radome_loss_db", "cannot be negative"),
        (VSAT, {"feed_diameter_cm": 120}, "feed_diameter_cm", "as large as"),
        (VSAT, {"subreflector_diameter_cm": 130}, "subreflector_diameter_cm", "as large as"),
        (VSAT, {"gain_dbi": 46}, "gain_dbi", "at most 45.07 dBi"),
        (VSAT, {"gain_dbi": None}, "gain_dbi", "or the aperture efficiency"),
        (VSAT, {"amplifier_power_w": 3.1}, "power_w", "one or the other"),
        (VSAT, {"carriers": 2}, "carriers", "Which power is meant"),
        (VSAT, {"line_loss_db": 1}, "line_loss_db", "Which power is meant"),
        (VSAT, {"adjacent_antennas": 1.5}, "adjacent_antennas", "whole number"),
        (VSAT, {"min_elevation_deg": 0}, "min_elevation_deg", "above zero"),
        (VSAT, {"min_elevation_deg": 91}, "min_elevation_deg", "to 90°"),
        (VSAT, {"surface_factor": 3}, "surface_factor", "4P/A, 2P/A"),
        (VSAT, {"major_m": 1, "minor_m": 1}, "shape", "need a shape"),
        (PANEL, {"minor_m": 0.6}, "minor_m", "swap"),
        (PANEL, {"diameter_m": 0.6}, "diameter_m", "Clear the diameter"),
        (YAGI, {"gain_dbi": None, "efficiency": 0.5}, "gain_dbi", "no aperture"),
    ],
)
def test_errors(base, changes, field, says):
    with pytest.raises(RefusedInputError) as refusal:
        evaluate(antenna(base, **changes))
    [finding] = refusal.value.findings
    assert finding.field == field
    assert says in finding.message


@pytest.mark.parametrize(
    ("base", "changes", "code", "says"),
    [
        # 39.1 dBi on 1.2 m is 65% efficient at 8,892 MHz.
        (VSAT, {"gain_dbi": 39.1, "power_w": 0.1}, "unusual_efficiency", "ordinary near 8,89"),
        (VSAT, {"gain_dbi": 44.6}, "unusual_efficiency", "89.8%"),
        (VSAT, {"efficiency": 0.55}, "efficiency_mismatch", "lower"),
        (VSAT, {"efficiency": 0.75}, "efficiency_mismatch", "higher"),
        (VSAT, {"surface_factor": 2}, "two_p_over_a", "surface"),
        (VSAT, {"frequency_mhz": 11950, "gain_dbi": 41.7}, "outside_uplink_bands", "receive frequency"),
        (VSAT, {"frequency_mhz": 450, "gain_dbi": 12.5}, "small_aperture", "1.80 wavelengths"),
        (VSAT, {"min_elevation_deg": 4}, "low_elevation", "under 5°"),
        (VSAT, {"min_elevation_deg": 2}, "low_elevation", "special showing"),
        (VSAT, {"simultaneous": True}, "lone_simultaneous", "nothing adds"),
        (PANEL, {"feed_diameter_cm": 5}, "input_unused", "Feed diameter"),
    ],
)
def test_warnings(base, changes, code, says):
    [finding] = evaluate(antenna(base, **changes)).findings
    assert (finding.code, finding.severity) == (code, "warning")
    assert says in finding.message


@pytest.mark.parametrize(
    "values",
    [
        VSAT,
        PANEL,
        YAGI,
        FILED["hub-2.4m"]["given"],
        VSAT | {"amplifier_power_w": 3.02, "feed_diameter_cm": 0},
    ],
)
def test_sound_inputs_raise_nothing(values):
    assert evaluate(antenna(values)).findings == ()
