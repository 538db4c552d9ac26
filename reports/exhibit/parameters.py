"""The tables of inputs and derived parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stations.exposure import display
from stations.exposure.description import Input, Kind, Printed, Value
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, Group, Shape, powered_frequencies
from stations.exposure.steps import Step
from stations.presentation.calculations.parameters import parameter_steps
from stations.typed.values import show_value

from .blocks import Block, Column, Formula, Row, Table, TableStyle, cell, chunks, header, note, row
from .groups import AntennaGroup

COLUMNS_PER_TABLE = 4
_INPUTS = ANTENNA_INPUTS | FREQUENCY_INPUTS
_FIRST_METHOD_ASKING_FOR_APERTURE = 4
_DERIVED_ORDER = (
    *("wavelength", "area", "size", "feed_area", "subreflector_area", "gain", "efficiency", "flange_power"),
    *("powers", "average_power", "beam_power", "eirp", "average_eirp"),
)
# Antennas, and the index of one of their frequencies.
Case = tuple[AntennaGroup, int]


def parameter_tables(groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    """One column for each antenna and frequency."""
    every_case = [(group, index) for group in groups for index in range(len(group.first.result.frequencies))]
    is_named = len(groups) > 1 or any(len(group.antennas) > 1 for group in groups)
    for cases in chunks(every_case, COLUMNS_PER_TABLE):
        is_wide = len(cases) > 2
        label_percent, formula_percent = (20, 16) if is_wide else (28, 22)
        values = [Column((92 - label_percent - formula_percent) / len(cases))] * len(cases)
        yield Table(
            [
                Column(label_percent, holds="parameter"),
                Column(8, holds="symbol"),
                *values,
                Column(formula_percent, holds="formula"),
            ],
            header("Parameter", "Symbol", *(_heading(*case, is_named=is_named) for case in cases), "Formula"),
            [*_input_rows(cases), *_derived_rows(cases)],
            TableStyle.DENSE if is_wide else TableStyle.PLAIN,
        )
        yield from map(note, _notes(cases, is_named=len(groups) > 1))


def notes_on_sizes(groups: Sequence[AntennaGroup], method_version: int) -> Iterator[Block]:
    """What a panel's axes and an antenna's length stand for."""
    antennas = [group.first.inputs for group in groups]
    if method_version >= _FIRST_METHOD_ASKING_FOR_APERTURE and any(a.shape == Shape.RECTANGULAR for a in antennas):
        yield note("A panel's axes are taken as those of its transmitting aperture, and its gain as that at broadside.")
    if any(each.extent_m for each in antennas):
        yield note(
            "An antenna of length ",
            Formula(_INPUTS["length_m"].symbol),
            " is taken to reach that far from its mount in any direction. Its position, and its safe, keep-out and "
            "barrier distances, are from the mount. Its other distances are from its nearest part.",
        )


def _heading(group: AntennaGroup, index: int, *, is_named: bool) -> str:
    frequencies = group.first.result.frequencies
    if len(frequencies) == 1:
        return group.label if is_named else "Value"
    frequency = display.megahertz(frequencies[index].beam.frequency_mhz)
    return f"{group.label}, {frequency}" if is_named else frequency


def _value(spec: Input, group: AntennaGroup, index: int) -> Value:
    inputs = group.first.inputs
    value: Value = getattr(powered_frequencies(inputs)[index] if spec.name in FREQUENCY_INPUTS else inputs, spec.name)
    return value


def _input_rows(cases: Sequence[Case]) -> Iterator[Row]:
    """The antenna's identity comes first and its mounting last."""
    if any(len(group.antennas) > 1 for group, _ in cases):
        yield row("Antennas alike", "", *(str(len(group.antennas)) for group, _ in cases), "")
    specs = [spec for spec in _INPUTS.values() if spec.printed is Printed.AS_ROW]
    for spec in sorted(specs, key=lambda spec: (spec.group != Group.IDENTITY, spec.group == Group.MOUNTING)):
        values = [_value(spec, *case) for case in cases]
        if spec.name == "shape" or any(value != spec.default for value in values):
            yield row(spec.label, Formula(spec.symbol) if spec.symbol else "", *(_shown(spec, v) for v in values), "")


def _shown(spec: Input, value: Value) -> str:
    if spec.kind is Kind.LENGTH and spec.unit == "m" and isinstance(value, float | int):
        return display.entered_length(value)
    if spec.kind is Kind.POWER and isinstance(value, float):
        # One that was typed in dBW has endless digits in watts. Calculations put in six.
        value = float(f"{value:.6g}")
    return show_value(spec, value) or "–"


def _derived_rows(cases: Sequence[Case]) -> Iterator[Row]:
    found: dict[tuple[int, str, str], tuple[Step, list[str]]] = {}
    for place, (group, index) in enumerate(cases):
        for step in parameter_steps(group.first, index):
            key = (_DERIVED_ORDER.index(step.key), step.symbol, step.formula)
            _, values = found.setdefault(key, (step, ["–"] * len(cases)))
            values[place] = step.result
    for number, key in enumerate(sorted(found)):
        step, values = found[key]
        formula = cell(Formula(step.formula), f" (eq.{display.NBSP}{step.equation})" if step.equation else "")
        yield replace(row(step.label, Formula(step.symbol), *values, formula), has_rule_above=number == 0)


def _notes(cases: Sequence[Case], *, is_named: bool) -> Iterator[str]:
    specs = [spec for spec in _INPUTS.values() if spec.printed is Printed.AS_NOTE]
    for group, index in cases:
        for spec in sorted(specs, key=lambda spec: spec.note_position):
            is_repeat = index > 0 and spec.name in ANTENNA_INPUTS
            if not is_repeat and (value := _value(spec, group, index)) != spec.default:
                label = f"{spec.label}, a{group.title[1:]}" if is_named else spec.label
                yield f"{label}: {show_value(spec, value)}"
