from dataclasses import replace
from itertools import chain
from typing import Any
from urllib.parse import urlencode

from crispy_forms.layout import HTML, Layout
from django import forms
from django.template.loader import render_to_string
from django.utils.html import format_html

from radhaz_site.core.authorship import when, who
from stations.exposure.description import Input, Kind, values_of
from stations.exposure.errors import validate_antenna
from stations.exposure.findings import Finding, RefusedInputError
from stations.exposure.inputs import (
    ANTENNA_INPUTS,
    FREQUENCY_INPUTS,
    MAX_FREQUENCIES,
    AntennaInputs,
    FrequencyInputs,
    Group,
    Shape,
    with_frequencies,
)
from stations.exposure.panel_offer import panel_in_words, possible_panel
from stations.models import Antenna
from stations.service.histories import antenna_history, input_label, last_rearrangement
from stations.typed.values import write_value

from .antenna_sections import IDENTITY, folded_sections, main_inputs
from .typed import BandField, TypedForm, explain_while_typing

explain_while_typing(AntennaInputs, FrequencyInputs)
_LATER_HELP = {
    "power_w": "Empty: from an amplifier power or EIRP given here, or else as the first frequency.",
    "efficiency": "Empty: derived from this frequency's gain, not taken from the first.",
}
_OUTLINE = ("shape", "diameter_m", "major_m", "minor_m")
_REMOVE = Input("Remove this frequency", Kind.FLAG, default=False)
_RANGE_WOULD_ADD = (
    "The two edges of a range would be added as two bands. For a band that transmits simultaneously, "
    "enter one frequency."
)


def _name(name: str, index: int | None) -> str:
    return f"{name}_{index + 1}" if index else name


def _at_upper_edge(antenna: AntennaInputs, index: int, upper_edge_mhz: float | None) -> FrequencyInputs:
    """The first frequency's power is taken over rather than copied, so that a later change to it reaches both edges."""
    lower = antenna.frequencies[index]
    if index:
        return replace(lower, frequency_mhz=upper_edge_mhz)
    return FrequencyInputs(upper_edge_mhz, gain_dbi=lower.gain_dbi, efficiency=lower.efficiency)


class AntennaForm(TypedForm):
    """An antenna with its frequencies, and room for one more."""

    def __init__(self, data: Any, antenna: Antenna | None = None, start: AntennaInputs | None = None) -> None:
        self.antenna = antenna
        inputs = antenna.entered if antenna else start or AntennaInputs(frequencies=(FrequencyInputs(),))
        self.known = len(inputs.frequencies)
        frequencies = (*inputs.frequencies, FrequencyInputs())[:MAX_FREQUENCIES]
        self.indexes = range(len(frequencies))
        specs, values = dict(ANTENNA_INPUTS), values_of(inputs)
        for index, frequency in enumerate(frequencies):
            for name, spec in FREQUENCY_INPUTS.items():
                specs[_name(name, index)] = replace(spec, help=_LATER_HELP.get(name, spec.help)) if index else spec
                values[_name(name, index)] = getattr(frequency, name)
            if self.known > 1 and index < self.known:
                specs[_name("remove", index)] = _REMOVE if index else replace(_REMOVE, label="Remove frequency 1")
        layout = {"frequency_layout": antenna.frequency_layout} if antenna else {}
        super().__init__(data, specs, {**values, **layout} if antenna else {})
        self.initial.update(values)
        self.history = antenna_history(antenna) if antenna else None
        self._panel: AntennaInputs | None = None
        self._bands = {index: BandField(FREQUENCY_INPUTS["frequency_mhz"]) for index in self.indexes}
        self.fields.update({_name("frequency_mhz", index): field for index, field in self._bands.items()})

    @classmethod
    def as_typed(cls, data: Any) -> "AntennaForm":
        """The form with as many frequencies as were sent, whatever is stored."""
        sent = sum(_name("frequency_mhz", index) in data for index in range(MAX_FREQUENCIES))
        known = sent if _name("remove", sent - 1) in data else sent - 1
        return cls(data, start=AntennaInputs(frequencies=(FrequencyInputs(),) * max(known, 1)))

    def _frequency(self, index: int) -> FrequencyInputs:
        return FrequencyInputs(**{name: self.value(_name(name, index)) for name in FREQUENCY_INPUTS})

    def _kept(self) -> list[int]:
        return [
            index
            for index in self.indexes
            if not self.cleaned_data.get(_name("remove", index))
            and (index == 0 or self._frequency(index) != FrequencyInputs())
        ]

    def _ranged(self) -> list[int]:
        """The frequencies that were typed as ranges."""
        return [index for index in self._kept() if self._bands[index].upper_edge_mhz]

    @property
    def rearranged(self) -> bool:
        return self._kept()[: self.known] != list(range(self.known))

    def inputs(self) -> AntennaInputs:
        values = {name: self.value(name) for name in ANTENNA_INPUTS}
        frequencies = tuple(self._frequency(index) for index in self.indexes)
        typed = AntennaInputs(**{**values, "shape": Shape(values["shape"])}, frequencies=frequencies)
        kept = with_frequencies(typed, self._kept())
        # The upper edges go last, so that the stored frequencies keep their places.
        upper_edges = (
            _at_upper_edge(kept, self._kept().index(index), self._bands[index].upper_edge_mhz)
            for index in self._ranged()
        )
        return replace(kept, frequencies=(*kept.frequencies, *upper_edges))

    def history_label(self, name: str) -> str:
        spec = self.specs[name]
        return input_label(spec, next((index for index in self.indexes if _name(spec.name, index) == name), None))

    def field_of(self, finding: Finding) -> str | None:
        index = finding.frequency_index
        name = _name(finding.field, None if index is None else [*self._kept(), *self._ranged()][index])
        return name if name in self.fields else None

    def clean(self) -> dict[str, Any]:
        base = self.cleaned_data.get("based_on")
        if self.antenna and isinstance(base, dict) and base.get("frequency_layout") != self.antenna.frequency_layout:
            self.rebase({**base, **{n: v for n, v in self.stored.items() if n not in ANTENNA_INPUTS}})
            event = last_rearrangement(antenna_history(self.antenna))
            raise forms.ValidationError(
                f"{who(event)} removed or reordered this antenna's frequencies{when(event)}, while you were editing. "
                "Compare with the station's page; saving again keeps the frequencies as they are shown here."
            )
        values = super().clean()
        for index in self._ranged():
            if self._frequency(index).simultaneous:
                self.add_error(_name("simultaneous", index), _RANGE_WOULD_ADD)
        # Reporting an error takes its field's value away, so the inputs are gathered first.
        inputs = self.inputs()
        try:
            validate_antenna(inputs)
        except RefusedInputError as refusal:
            # A value that could not be read would make every check across values misleading.
            unread = bool(self.errors)
            self.report(each for each in refusal.findings if not unread or each.code == "missing")
            if not unread and any(each.code == "impossible_gain" for each in refusal.findings):
                self._panel = possible_panel(inputs)
        return values

    def layout(self) -> Any:
        def of_frequency(index: int) -> list[str]:
            return [name for key in (*FREQUENCY_INPUTS, "remove") if (name := _name(key, index)) in self.fields]

        more = (
            self.collapsible(
                f"Frequency {index + 1}" if index < self.known else "Another frequency", *of_frequency(index)
            )
            for index in self.indexes[1:]
        )
        removal = ["remove"] if "remove" in self.fields else []
        return Layout(
            *self._panel_offer(),
            self.grid(*IDENTITY),
            self.grid(*main_inputs()),
            *removal,
            *more,
            *(self._section(title, parts) for title, parts in folded_sections().items()),
        )

    def _section(self, title: str, parts: dict[str, list[str]]) -> Layout:
        headed = (
            Layout(HTML(format_html('<h3 class="part">{}</h3>', heading)), self.grid(*names))
            for heading, names in parts.items()
        )
        return self.collapsible(title, *chain(*parts.values()), contents=Layout(*headed))

    def _panel_offer(self) -> list[HTML]:
        """A button that enters the panel which a refusal offers."""
        if self._panel is None:
            return []
        values = {
            name: write_value(spec, getattr(self._panel, name))
            for name, spec in ANTENNA_INPUTS.items()
            if name in _OUTLINE
        }
        context = {"values": urlencode(values), "panel": panel_in_words(self._panel)}
        return [HTML(render_to_string("stations/_panel_offer.html", context))]

    def layout_of(self, main: Group, *folded: Group) -> Layout:
        """These groups alone, of the antenna's own inputs and those of its first frequency."""
        first = ANTENNA_INPUTS | FREQUENCY_INPUTS
        groups: dict[Group, list[str]] = {group: [] for group in Group}
        for name, spec in first.items():
            groups[Group(spec.group or Group.MAIN)].append(name)
        return Layout(
            *self._panel_offer(),
            self.grid(*groups[main]),
            *(self.collapsible(group, *groups[group]) for group in folded),
        )
