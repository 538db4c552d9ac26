"""The table of many stations: a row for each antenna, with its inputs across and its worst figures."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from stations.exposure.description import Input
from stations.exposure.display import counted, keep_out, listed, megahertz, percent, plain
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs
from stations.exposure.limits import Tier
from stations.exposure.results import AntennaResult
from stations.study import AntennaStudy
from stations.typed.values import show_value

from .headline_figures import band_of, worst_region
from .table.cells import Address
from .verdicts import density_text, upper_first

COLUMNS = ANTENNA_INPUTS | FREQUENCY_INPUTS
_ALWAYS_SHOWN = ("diameter_m", "frequency_mhz", "gain_dbi", "power_w")
# Other ways to give the size, the gain and the power. The figures would be a puzzle without them.
_SHOWN_IN_USE = ("major_m", "minor_m", "efficiency", "amplifier_power_w", "carriers", "line_loss_db", "eirp_dbw")
_FIRST = (*_ALWAYS_SHOWN, *_SHOWN_IN_USE)


def shown_columns(antennas: Iterable[AntennaInputs], asked: Collection[str]) -> list[Input]:
    """The four that every dish has come first and together, so that a block of them can be pasted."""
    records = [record for each in antennas for record in (each, *each.frequencies)]
    in_use = [name for name in _SHOWN_IN_USE if any(getattr(each, name, None) is not None for each in records)]
    names = {*_ALWAYS_SHOWN, *in_use, *asked}
    return [COLUMNS[name] for name in dict.fromkeys([*_FIRST, *COLUMNS]) if name in names]


def address_of(spec: Input, antenna_id: int, frequency_layout: int) -> Address:
    """A row's cells are those of its first frequency."""
    if spec.name in FREQUENCY_INPUTS:
        return Address(antenna_id, spec.name, 0, frequency_layout)
    return Address(antenna_id, spec.name)


def other_frequencies_note(inputs: AntennaInputs, spec: Input) -> str:
    """Each value at another frequency that the cell does not show."""
    if spec.name not in FREQUENCY_INPUTS:
        return ""
    first, *others = inputs.frequencies
    notes = [
        shown if spec.name == "frequency_mhz" else f"{shown} at {megahertz(each.frequency_mhz or 0)}"
        for each in others
        if (value := getattr(each, spec.name)) not in (spec.default, getattr(first, spec.name))
        and (shown := show_value(spec, value))
    ]
    return f"and {listed(notes)}" if notes else ""


def derived_text(antenna: AntennaStudy, spec: Input) -> str:
    """What an empty power or gain comes to, from the other inputs."""
    beam = antenna.result.frequencies[0].beam
    derived = {"power_w": beam.known_flange_power_w, "gain_dbi": beam.known_gain_dbi}.get(spec.name)
    if derived is None or getattr(antenna.inputs.frequencies[0], spec.name) is not None:
        return ""
    return f"({plain(derived, 4)})"


@dataclass(frozen=True)
class RowFigures:
    bands: str
    worst_region: str
    worst_level: str
    is_over: bool
    # Regions that are taken as over the limits, with no figure.
    conceded: str
    safe_distance: str
    # Such as "1 warning", since the figures may rest on a wrong input.
    warnings: str


def _conceded_text(regions: list[str], *, is_aside: bool) -> str:
    text = f"{listed(regions)} conceded" if regions else ""
    return f"({text})" if text and is_aside else upper_first(text)


def row_figures(result: AntennaResult) -> RowFigures:
    """On the conservative figures, against the public limit: those that decide what needs a measure."""
    worst, distance_m = worst_region(result), result.cautious_safe_distance_m[Tier.PUBLIC]
    level = worst and worst.cautious
    conceded = [each.region.label.lower() for each in result.regions if each.cautious is None]
    return RowFigures(
        bands=", ".join(dict.fromkeys(band_of(each.beam.frequency_mhz) for each in result.frequencies)),
        worst_region=worst.region.label if worst else "",
        worst_level=f"{density_text(result, level)} mW/cm², {percent(level.share[Tier.PUBLIC])}" if level else "",
        is_over=bool(worst and worst.needs_measure(Tier.PUBLIC)),
        conceded=_conceded_text(conceded, is_aside=worst is not None),
        safe_distance=keep_out(distance_m) if distance_m else "None needed",
        warnings=counted(len(messages), "warning") if (messages := {each.message for each in result.findings}) else "",
    )
