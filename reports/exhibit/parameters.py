"""The tables of inputs and derived parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.safestring import mark_safe

from stations.exposure import display
from stations.exposure.description import Input, Kind
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, Group, powered_frequencies
from stations.presentation.calculations.parameters import parameter_steps
from stations.presentation.calculations.typeset import typeset
from stations.study import AntennaStudy
from stations.typed.values import show_value

from .summary import chunks

COLUMNS_PER_TABLE = 4
_NOTES = ("size_source", "feed_source", "gain_source", "power_source", "duty_cycle_basis")
_PRINTED_GROUPS = (Group.MAIN, Group.SHAPE, Group.FEED, Group.POWER, Group.OPERATION, Group.MOUNTING, Group.CONVENTION)
_DESCRIPTIVE = ("make", "model", "units", "transmitter")
_DERIVED_ORDER = (
    *("wavelength", "area", "size", "feed_area", "subreflector_area", "gain", "efficiency", "flange_power"),
    *("powers", "average_power", "beam_power", "eirp"),
)
Column = tuple[AntennaStudy, int]


@dataclass(frozen=True)
class ParameterRow:
    label: str
    symbol: str
    values: list[str]
    formula: str = ""


@dataclass(frozen=True)
class ParameterTable:
    headings: list[str]
    inputs: list[ParameterRow]
    derived: list[ParameterRow]
    notes: list[str]


def parameter_tables(antennas: Sequence[AntennaStudy]) -> Iterator[ParameterTable]:
    """One column for each antenna and frequency."""
    every_column = [(antenna, index) for antenna in antennas for index in range(len(antenna.result.frequencies))]
    for columns in chunks(every_column, COLUMNS_PER_TABLE):
        yield ParameterTable(
            headings=[_heading(antenna, index, named=len(antennas) > 1) for antenna, index in columns],
            inputs=list(_input_rows(columns)),
            derived=_derived_rows(columns),
            notes=[
                note for antenna, index in columns if index == 0 for note in _notes(antenna, named=len(antennas) > 1)
            ],
        )


def _heading(antenna: AntennaStudy, index: int, *, named: bool) -> str:
    frequencies = antenna.result.frequencies
    if len(frequencies) == 1:
        return antenna.name if named else "Value"
    return f"{antenna.name}, " * named + display.megahertz(frequencies[index].beam.frequency_mhz)


def _input_rows(columns: Sequence[Column]) -> Iterator[ParameterRow]:
    every = ANTENNA_INPUTS | FREQUENCY_INPUTS
    technical = [spec for spec in every.values() if spec.group in _PRINTED_GROUPS and not spec.is_text]
    for spec in (*(every[name] for name in _DESCRIPTIVE), *sorted(technical, key=lambda s: s.group == Group.MOUNTING)):
        values = [
            getattr(
                powered_frequencies(antenna.inputs)[index] if spec.name in FREQUENCY_INPUTS else antenna.inputs,
                spec.name,
            )
            for antenna, index in columns
        ]
        if spec.name == "shape" or any(value != spec.default for value in values):
            yield ParameterRow(spec.label, typeset(spec.symbol), [_shown(spec, value) for value in values])


def _shown(spec: Input, value: float | str | None) -> str:
    if spec.kind is Kind.LENGTH and spec.unit == "m" and isinstance(value, float | int):
        return display.entered_length(value)
    return show_value(spec, value) or "–"


def _derived_rows(columns: Sequence[Column]) -> list[ParameterRow]:
    rows: dict[tuple[int, str, str], ParameterRow] = {}
    for place, (antenna, index) in enumerate(columns):
        for step in parameter_steps(antenna, index):
            formula = step.formula_html + (f" (eq. {step.equation})" if step.equation else "")
            blank = ParameterRow(step.label, step.symbol_html, ["–"] * len(columns), mark_safe(formula))
            rows.setdefault((_DERIVED_ORDER.index(step.key), step.symbol, step.formula), blank).values[place] = (
                step.result
            )
    return [row for _, row in sorted(rows.items())]


def _notes(antenna: AntennaStudy, *, named: bool) -> Iterator[str]:
    for name in _NOTES:
        if text := getattr(antenna.inputs, name):
            yield f"{ANTENNA_INPUTS[name].label}{f', antenna {antenna.name}' * named}: {text}"
