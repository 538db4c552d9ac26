"""What a fence rests on. If any of it changes, the fence may be too small."""

from collections.abc import Sequence

from stations.exposure import display
from stations.exposure.beam import Beam, center_height_m, outline_of
from stations.presentation.site import azimuth_text, elevation_text
from stations.study import AntennaStudy, Study

from ..naming import names_alone

HEADINGS = ("Antenna", "Power at the flange", "Azimuth, true", "Elevation", "Centerline height", "Mute sectors")
PERCENTS = (25, 22, 12, 12, 14, 15)
NOTE = "More power, a lower or wider pointing, or another height or place needs a new sheet."
_LONGEST_CELL = 90


def _up_to_a_cell(texts: Sequence[str], separator: str = "; ") -> str:
    """Whole items, and a count of the rest."""
    count = len(texts)
    while count > 1 and len(separator.join(texts[:count])) > _LONGEST_CELL:
        count -= 1
    rest = [f"and {len(texts) - count} more, as in the exhibit"] if count < len(texts) else []
    return separator.join([*texts[:count], *rest])


def _power(beam: Beam) -> str:
    watts = beam.known_flange_power_w
    level = f"EIRP of {display.decibels(beam.eirp_dbw)} dBW" if watts is None else f"{display.plain(watts, 4)} W"
    return f"{level} at {display.megahertz(beam.frequency_mhz)}"


def _centerline(antenna: AntennaStudy) -> str:
    inputs = antenna.inputs
    if inputs.centerline_height_m is not None:
        return display.entered_length(inputs.centerline_height_m)
    outline = outline_of(inputs)
    return f"{display.entered_length(center_height_m(inputs, outline))}, assumed" if outline else "Any"


def _facts(study: Study, antenna: AntennaStudy) -> tuple[str, ...]:
    inputs, pointing = antenna.inputs, antenna.result.pointing
    power = _up_to_a_cell([_power(each.beam) for each in antenna.result.frequencies])
    return (
        f"{power}; duty cycle {display.percent(inputs.duty_cycle)}" if inputs.duty_cycle < 1 else power,
        azimuth_text(pointing) if inputs.has_aperture else "Any",
        elevation_text(pointing) if inputs.has_aperture else "Any",
        _centerline(antenna),
        _up_to_a_cell([str(each) for each in study.measures_of(antenna).sectors]) or "None",
    )


def basis_rows(study: Study) -> dict[tuple[str, ...], int]:
    """Each row, with the number of antennas that share it."""
    names_by_facts: dict[tuple[str, ...], list[str]] = {}
    for antenna in study.antennas:
        names_by_facts.setdefault(_facts(study, antenna), []).append(antenna.name)
    rows = {}
    for facts, names in names_by_facts.items():
        named = names_alone(names)
        if len(named) > _LONGEST_CELL:
            named = f"{names[0]} and {display.counted(len(names) - 1, 'other')}"
        rows[named, *facts] = len(names)
    return rows
