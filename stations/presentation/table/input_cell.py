"""One input cell as HTML, for the workbench and the table of many stations alike."""

from html import escape

from django.utils.safestring import SafeString, mark_safe

from stations.exposure.description import Input, Kind, Value
from stations.exposure.inputs import powered_frequencies
from stations.study import AntennaStudy
from stations.typed.values import show_value, write_value

from .cells import Address

_FLAG_CHOICES = (("no", "no"), ("yes", "yes"))


def input_cell(antenna: AntennaStudy, address: Address, owner: str, *, editable: bool, note: str = "") -> SafeString:
    """`owner` names the antenna to a screen reader."""
    spec, value = address.spec, address.value_in(antenna.inputs)
    small = note and f"<small>{escape(note)}</small>"
    if not editable:
        text = escape(show_value(spec, value) or inherited_text(antenna, address))
        return mark_safe(f'<td class="fixed" data-text="{text}">{text}{small}</td>')
    of_frequency = f", frequency {address.frequency_index + 1}" if address.frequency_index else ""
    saved = write_value(spec, value)
    common = (
        f'data-cell="{address}" data-saved="{escape(saved)}" '
        f'aria-label="{escape(f"{spec.heading}{of_frequency}, {owner}")}"'
    )
    if spec.kind in (Kind.CHOICE, Kind.FLAG):
        choices = [(str(choice.value), choice.label) for choice in spec.choices] or _FLAG_CHOICES
        options = "".join(_option(key, label, selected=key == saved) for key, label in choices)
        return mark_safe(f'<td class="entry"><select {common} autocomplete="off">{options}</select>{small}</td>')
    hint = f' placeholder="{escape(text)}"' if (text := inherited_text(antenna, address)) else ""
    shown = escape(_cell_text(spec, value))
    return mark_safe(f'<td class="entry"><input {common} value="{shown}"{hint} autocomplete="off">{small}</td>')


def _option(key: str, label: str, *, selected: bool) -> str:
    attribute = " selected" if selected else ""
    return f'<option value="{key}"{attribute}>{label}</option>'


def _cell_text(spec: Input, value: Value) -> str:
    """The value to nine digits. The cell's `data-saved` attribute has it in full."""
    if spec.kind is Kind.FRACTION:
        return show_value(spec, value)
    return write_value(spec, float(f"{value:.9g}") if isinstance(value, float) else value)


def inherited_text(antenna: AntennaStudy, address: Address) -> str:
    if not address.frequency_index or address.value_in(antenna.inputs) is not None:
        return ""
    value = getattr(powered_frequencies(antenna.inputs)[address.frequency_index], address.name)
    return "" if value is None else f"{_cell_text(address.spec, value)}, as frequency 1"
