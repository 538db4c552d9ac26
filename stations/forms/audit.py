from typing import Any

from crispy_forms.layout import Layout
from django import forms

from stations.audit.printed import LABELS, PREFIX, Printed, read_printed, unit_of
from stations.exposure.inputs import Group
from stations.exposure.regions import REGIONS
from stations.study import STATION_INPUTS, StationDetails
from stations.typed.numbers import UnreadableError

from .antenna import AntennaForm
from .typed import TypedForm


class FiledStationForm(TypedForm):
    def __init__(self, data: Any) -> None:
        super().__init__(
            data, {name: STATION_INPUTS[name] for name in ("station", "applicant", "call_sign", "file_number")}, {}
        )
        self.fields["applicant"].help_text = ""

    def details(self) -> StationDetails:
        return StationDetails(**{name: self.value(name) for name in self.specs})

    def layout(self) -> Any:
        return Layout(self.collapsible("Station and applicant", *self.specs))


class FiledAntennaForm(AntennaForm):
    """One frequency, and only the inputs that move a figure."""

    def layout(self) -> Any:
        return self.layout_of(Group.MAIN, Group.POWER, Group.FEED, Group.CONVENTION, Group.SHAPE, Group.OPERATION)


class PrintedForm(forms.Form):
    def __init__(self, data: Any) -> None:
        super().__init__(data)
        verdicts = [("", "–"), (0, "Within"), (1, "Over public"), (2, "Over both")]
        for name, label in LABELS.items():
            attributes = {"class": "form-control form-control-sm", "autocomplete": "off"}
            self.fields[PREFIX + name] = forms.CharField(
                label=f"{label} ({unit_of(name)})", required=False, max_length=40, widget=forms.TextInput(attributes)
            )
            if name in REGIONS:
                select = forms.Select(
                    {"class": "form-select form-select-sm", "aria-label": f"Verdict on {label.lower()}"}
                )
                self.fields[f"verdict_{name}"] = forms.ChoiceField(choices=verdicts, required=False, widget=select)
        self.printed: dict[str, Printed] = {}
        self.verdicts: dict[str, int] = {}

    def clean(self) -> dict[str, Any]:
        for name in LABELS:
            try:
                if figure := read_printed(name, self.cleaned_data.get(PREFIX + name, "")):
                    self.printed[name] = figure
            except UnreadableError as error:
                self.add_error(PREFIX + name, str(error))
            if said := self.cleaned_data.get(f"verdict_{name}"):
                self.verdicts[name] = int(said)
        if not (self.errors or self.printed or self.verdicts):
            raise forms.ValidationError("Give at least one printed figure or verdict.")
        return self.cleaned_data

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField | None]]:
        return [(self[PREFIX + name], self[f"verdict_{name}"] if name in REGIONS else None) for name in LABELS]
