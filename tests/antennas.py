"""Antennas for tests: by keyword, and drawn by Hypothesis."""

import math
from dataclasses import replace

from hypothesis import strategies as st

from stations.exposure.inputs import FREQUENCY_INPUTS, AntennaInputs, FrequencyInputs, Shape

VSAT = {"diameter_m": 1.2, "frequency_mhz": 14250, "gain_dbi": 43.2, "power_w": 3, "feed_diameter_cm": 14.63}
MARITIME = {"diameter_m": 1.2, "frequency_mhz": 29100, "gain_dbi": 48.5, "power_w": 20, "feed_diameter_cm": 6}
HUB = {"diameter_m": 2.4, "frequency_mhz": 14250, "efficiency": 0.65, "power_w": 100}
# Its beam is within the public limit by the Bulletin, and over it by diffraction.
BARELY_WITHIN = {"diameter_m": 1.2, "frequency_mhz": 14250, "efficiency": 0.65, "power_w": 4}
PANEL = {
    "shape": "rectangular",
    "major_m": 0.5,
    "minor_m": 0.3,
    "frequency_mhz": 14250,
    "gain_dbi": 34,
    "power_w": 4,
}
YAGI = {"shape": "non_aperture", "frequency_mhz": 450, "gain_dbi": 15, "power_w": 100, "distance_m": 10}


def antenna(base=(), *more_frequencies, **changes):
    values = {"antenna": "A1", **dict(base), **changes}
    first = {name: values.pop(name) for name in list(values) if name in FREQUENCY_INPUTS}
    values["shape"] = Shape(values.get("shape", "circular"))
    frequencies = tuple(FrequencyInputs(**each) for each in (first, *more_frequencies))
    return AntennaInputs(**values, frequencies=frequencies)


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def sound_antennas(draw, shapes=tuple(Shape), most_frequencies=3):
    shape = draw(st.sampled_from(shapes))
    major_m = draw(spread(0.3, 13))
    minor_m = major_m if shape is Shape.CIRCULAR else major_m * draw(st.floats(0.15, 1))
    area_m2 = major_m * minor_m * (1 if shape is Shape.RECTANGULAR else math.pi / 4)
    frequencies = []
    usual = st.sampled_from([450, 1620, 6175, 14250, 29100])
    for mhz in draw(st.lists(usual | spread(400, 50_000), min_size=1, max_size=most_frequencies, unique=True)):
        gain_dbi = 10 * math.log10(4 * math.pi * draw(st.floats(0.3, 0.9)) * area_m2 * (mhz / 299.792458) ** 2)
        aperture = shape is not Shape.NON_APERTURE
        frequencies.append(
            {
                "frequency_mhz": mhz,
                "gain_dbi": gain_dbi if aperture else draw(st.floats(0, 20)),
                "efficiency": draw(st.none() | st.floats(0.3, 0.9)) if aperture else None,
                "power_w": draw(spread(0.1, 3000)),
                "simultaneous": draw(st.booleans()),
            }
        )
    sizes = {
        Shape.CIRCULAR: {"diameter_m": major_m, "feed_diameter_cm": draw(st.none() | st.floats(2, 20))},
        Shape.NON_APERTURE: {
            "distance_m": draw(spread(0.5, 100)),
            "ground_reflection": draw(st.booleans()),
            "length_m": draw(st.none() | spread(0.1, 10)),
        },
    }.get(shape, {"major_m": major_m, "minor_m": minor_m})
    return antenna(
        frequencies[0],
        *frequencies[1:],
        shape=shape,
        duty_cycle=draw(st.sampled_from([1.0, 0.3])),
        adjacent_antennas=draw(st.sampled_from([1, 2, 6])),
        radome_loss_db=draw(st.sampled_from([0.0, 0.8])),
        surface_factor=draw(st.sampled_from([4, 2])),
        **sizes,
    )


@st.composite
def sited_antennas(draw, **options):
    """With a pointing range and a height."""
    return replace(
        draw(sound_antennas(**options)),
        azimuth_from_deg=draw(st.floats(0, 360)),
        azimuth_to_deg=draw(st.none() | st.floats(0, 360)),
        min_elevation_deg=draw(st.none() | spread(2, 89)),
        centerline_height_m=draw(spread(0.5, 20)),
    )
