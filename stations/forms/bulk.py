"""Forms of the table of antennas: its filters, and what is done to a selection."""

from typing import Any

from crispy_forms.layout import Layout
from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.presentation.headline_figures import BANDS_MHZ
from stations.service.bulk.values import SETTABLE, STATION_VALUES
from stations.typed.formulas import read_typed
from stations.typed.numbers import UnreadableError
from stations.typed.ranges import split_range
from stations.typed.values import read_value

from .protection import MeasureFields
from .station import StationFilterForm

# So that 1.2 m finds a dish that was entered as 47 inches.
_SIZE_TOLERANCE = 0.01


class AntennaFilterForm(StationFilterForm):
    band = forms.ChoiceField(required=False, choices=[("", "Any"), *((name, name) for name in BANDS_MHZ)])
    size = forms.CharField(
        label="Size (m)", required=False, widget=forms.TextInput({"placeholder": "1.2, or 1-2.4", "size": 9})
    )

    def clean_size(self) -> tuple[float, float] | None:
        """The smallest and the largest, in meters."""
        if not (text := self.cleaned_data["size"]):
            return None
        try:
            ends_m = [float(read_value(ANTENNA_INPUTS["diameter_m"], end) or 0) for end in split_range(text) or [text]]
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None
        return min(ends_m) * (1 - _SIZE_TOLERANCE), max(ends_m) * (1 + _SIZE_TOLERANCE)


def _choices(specs: Any) -> list[tuple[str, str]]:
    return [(name, spec.heading) for name, spec in specs.items()]


class SetValueForm(CrispyFormMixin, forms.Form):
    name = forms.ChoiceField(
        label="Input",
        initial="power_w",
        choices=[
            ("Frequency and power", _choices(FREQUENCY_INPUTS)),
            ("Antenna", _choices(ANTENNA_INPUTS)),
            ("Station", _choices(STATION_VALUES)),
        ],
    )
    value = forms.CharField(
        label="New value",
        required=False,
        help_text="Any usual unit works, such as 5 W or 7 dBW.",
        widget=forms.TextInput({"autofocus": True, "autocomplete": "off"}),
    )
    clear = forms.BooleanField(label="Clear this input instead", required=False)
    frequency = forms.TypedChoiceField(
        label="At which frequency",
        coerce=int,
        empty_value=None,
        required=False,
        help_text="This matters only for an input under Frequency and power.",
    )

    def __init__(self, data: Any, frequency_count: int) -> None:
        super().__init__(data)
        numbered = [(str(index), f"Frequency {index + 1}") for index in range(frequency_count)]
        self.fields["frequency"].choices = [("", "Every frequency"), *numbered]  # type: ignore[attr-defined]
        self.has_several_frequencies = frequency_count > 1

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if self.errors:
            return values
        spec = SETTABLE[values["name"]]
        if bool(values["value"]) == values["clear"]:
            self.add_error("value", "Type a value or check the box below, one or the other.")
            return values
        try:
            values["value"] = read_typed(spec, values["value"])
        except UnreadableError as error:
            self.add_error("value", str(error))
        return values

    def layout(self) -> Any:
        return Layout("name", "value", "clear", *(["frequency"] if self.has_several_frequencies else []))


class BulkMeasuresForm(MeasureFields):
    keeps_own = forms.ChoiceField(
        label="These sites have different measures",
        choices={
            "yes": "Keep and confirm each site's own. Any site with none gets those below",
            "no": "Give them all the measures below, in place of their own",
        },
        required=False,
        widget=forms.RadioSelect,
    )
