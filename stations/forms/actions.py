"""The small forms of an antenna's Actions dialog."""

from dataclasses import replace
from typing import Any

from stations.exposure.description import Choice, Input, Kind
from stations.exposure.inputs import FREQUENCY_INPUTS, AntennaInputs
from stations.presentation.history import frequency_names

from .typed import TypedForm


class AddFrequencyForm(TypedForm):
    def __init__(self, data: Any, inputs: AntennaInputs) -> None:
        copies = (Choice(index, f"A copy of {name}") for index, name in enumerate(frequency_names(inputs)))
        choices = (Choice("new", "The same power"), *copies)
        specs = {name: replace(FREQUENCY_INPUTS[name], help="") for name in ("frequency_mhz", "gain_dbi")}
        super().__init__(data, {**specs, "start": Input("Start from", Kind.CHOICE, choices=choices, default="new")}, {})

    def layout(self) -> Any:
        return self.grouped_layout()


class SaveModelForm(TypedForm):
    def __init__(self, data: Any, inputs: AntennaInputs) -> None:
        specs = {
            "name": Input("Name of the model", Kind.TEXT, default="", max_length=120),
            "replacing": Input("Replace a model of this name", Kind.FLAG, default=False),
        }
        super().__init__(data, specs, {})
        self.initial["name"] = f"{inputs.make} {inputs.model}".strip()

    def clean(self) -> dict[str, Any]:
        self.require("name")
        return super().clean()
