"""An antenna's input cells."""

from collections.abc import Iterator
from html import escape

from stations.exposure.description import Input, Kind, Value
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs, powered_frequencies
from stations.typed.values import show_value, write_value

from .cells import Address, InputRow

_FLAG_CHOICES = (("no", "no"), ("yes", "yes"))


def inherited_texts(inputs: AntennaInputs) -> dict[InputRow, str]:
    """What each later frequency takes from the first."""
    return {
        InputRow(name, index): f"{_cell_text(spec, getattr(powered, name))}, as frequency 1"
        for index, (own, powered) in enumerate(zip(inputs.frequencies, powered_frequencies(inputs), strict=True))
        if index and powered is not own
        for name, spec in FREQUENCY_INPUTS.items()
        if getattr(own, name) is None and getattr(powered, name) is not None
    }


def entered_rows(inputs: AntennaInputs) -> Iterator[InputRow]:
    yield from (InputRow(name) for name, spec in ANTENNA_INPUTS.items() if getattr(inputs, name) != spec.default)
    for index, frequency in enumerate(inputs.frequencies):
        for name, spec in FREQUENCY_INPUTS.items():
            if getattr(frequency, name) != spec.default:
                yield InputRow(name, index)


def _small(note: str) -> str:
    return note and f"<small>{escape(note)}</small>"


def fixed_cell(address: Address, inputs: AntennaInputs, inherited: str = "", note: str = "") -> str:
    text = escape(show_value(address.spec, address.value_in(inputs)) or inherited)
    return f'<td class="fixed" data-text="{text}">{text}{_small(note)}</td>'


def entry_cell(address: Address, inputs: AntennaInputs, inherited: str = "", note: str = "", owner: str = "") -> str:
    """`note` shows beneath the value. `owner` names the antenna where its ID alone would not."""
    spec, value = address.spec, address.value_in(inputs)
    saved = write_value(spec, value)
    label = f"{InputRow(address.name, address.frequency_index).label}, {owner or inputs.antenna}"
    common = f'data-cell="{address}" data-saved="{escape(saved)}" aria-label="{escape(label)}" autocomplete="off"'
    if spec.kind in (Kind.CHOICE, Kind.FLAG):
        choices = [(str(choice.value), choice.label) for choice in spec.choices] or _FLAG_CHOICES
        options = "".join(_option(key, text, selected=key == saved) for key, text in choices)
        return f'<td class="entry"><select {common}>{options}</select>{_small(note)}</td>'
    hint = f' placeholder="{escape(inherited)}"' if inherited else ""
    return f'<td class="entry"><input {common} value="{escape(_cell_text(spec, value))}"{hint}>{_small(note)}</td>'


def _option(key: str, label: str, *, selected: bool) -> str:
    attribute = " selected" if selected else ""
    return f'<option value="{key}"{attribute}>{label}</option>'


def _cell_text(spec: Input, value: Value) -> str:
    """The value to nine digits. The cell's `data-saved` attribute has it in full."""
    if spec.kind is Kind.FRACTION:
        return show_value(spec, value)
    return write_value(spec, float(f"{value:.9g}") if isinstance(value, float) else value)
