"""A fence, a building, and an antenna's position."""

from dataclasses import replace
from typing import Any

from crispy_forms.layout import Layout
from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from stations.exposure.description import Choice, Input, Kind, inputs_of, values_of
from stations.exposure.display import listed, shortened
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs
from stations.service.plan_editing.levels import roof_around
from stations.study.plan.records import Building, Corner, Fence, SitePlan
from stations.typed.corners import read_corners, write_corners
from stations.typed.numbers import UnreadableError

from ..typed import TypedForm, explain_while_typing
from .seen import remember_seen

explain_while_typing(Building)

GROUND, UNDERFOOT = "ground", "underfoot"
_LONGEST_LIST = 20_000
_LONGEST_SHOWN = 200
_CORNERS_HELP = (
    "One to a line, in order around the outline: east of the reference point, then north, such as 12.5, -8. "
    "West and south are negative. Two columns of a spreadsheet can be pasted."
)


class _ShapeForm(TypedForm):
    """Its corners are kept, and merged, as the text that `write_corners` gives."""

    def __init__(self, data: Any, shape: Fence | Building, specs: dict[str, Input], values: dict[str, Any]) -> None:
        values = {**values, "corners": write_corners(shape.corners)}
        super().__init__(data, specs, values if shape.id else {})
        self.shape = shape
        self.initial.update(values)
        self.fields["unit"] = forms.ChoiceField(
            label="Numbers without a unit are in", choices=[("m", "Meters"), ("ft", "Feet")]
        )
        self.fields["corners"] = forms.CharField(
            required=False, max_length=_LONGEST_LIST, help_text=_CORNERS_HELP, widget=forms.Textarea({"rows": 6})
        )
        remember_seen(self, shape)

    def clean_corners(self) -> str:
        try:
            return write_corners(read_corners(self.cleaned_data["corners"], self.cleaned_data.get("unit", "m")))
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None

    def corners(self) -> tuple[Corner, ...]:
        return tuple(read_corners(self.cleaned_data["corners"]))

    def show(self, name: str, value: Any) -> str:
        if name == "corners":
            return shortened(str(value).replace("\n", "; "), _LONGEST_SHOWN)
        return super().show(name, value)

    def history_label(self, name: str) -> str:
        label = "corners (m east, north)" if name == "corners" else self.specs[name].label
        return f"{type(self.shape).__name__} {self.shape.name}, {label}"

    def layout(self) -> Any:
        return Layout(self.grid(*self.specs), "corners", self.grid("unit"))


def surface_choice(building_id: int | None) -> str:
    return GROUND if building_id is None else str(building_id)


class FenceForm(_ShapeForm):
    def __init__(self, data: Any, fence: Fence, plan: SitePlan) -> None:
        choices = [
            *([] if fence.id else [Choice(UNDERFOOT, "The roof that it lies on, or else the ground")]),
            Choice(GROUND, "The ground"),
            *(Choice(surface_choice(each.id), f"The roof of {each.name}") for each in plan.buildings),
        ]
        stands_on = Input(
            "Stands on",
            Kind.CHOICE,
            help="A fence closes only the surface that it stands on.",
            choices=tuple(choices),
            name="stands_on",
            default=choices[0].value,
        )
        values = {**values_of(fence), "stands_on": surface_choice(fence.building_id) if fence.id else UNDERFOOT}
        super().__init__(data, fence, {**inputs_of(Fence), "stands_on": stands_on}, values)
        self.plan = plan

    def record(self) -> Fence:
        corners, stands_on = self.corners(), self.value("stands_on")
        if stands_on == UNDERFOOT:
            roof = roof_around(self.plan, corners)
            stands_on = surface_choice(roof.id if roof else None)
        return Fence(self.value("name"), corners, None if stands_on == GROUND else int(stands_on), self.shape.id)


class BuildingForm(_ShapeForm):
    def __init__(self, data: Any, building: Building) -> None:
        super().__init__(data, building, inputs_of(Building), values_of(building))

    def record(self) -> Building:
        return Building(**{name: self.value(name) for name in self.specs}, corners=self.corners(), id=self.shape.id)


class PositionForm(TypedForm):
    def __init__(self, data: Any, inputs: AntennaInputs) -> None:
        specs = {name: ANTENNA_INPUTS[name] for name in ("east_m", "north_m", "base_height_m")}
        super().__init__(data, specs, {name: getattr(inputs, name) for name in specs})
        self.before = inputs

    def inputs(self) -> AntennaInputs:
        return replace(self.before, **{name: self.value(name) for name in self.specs})

    def layout(self) -> Any:
        return self.grid(*self.specs)


class SmallestFenceForm(CrispyFormMixin, forms.Form):
    """It asks only where a drawn fence fails."""

    def __init__(self, data: Any, failing: list[Fence]) -> None:
        super().__init__(data)
        names = listed([f"“{each.name}”" for each in failing]) if failing else ""
        remember_seen(self, failing)
        if failing:
            self.fields["action"] = forms.ChoiceField(
                label=f"The smallest fence that would do reaches outside {names}",
                choices=[
                    ("replace", f"Replace {names} with the smallest fence"),
                    ("add", "Add it, and replace nothing"),
                ],
                initial="replace",
                widget=forms.RadioSelect,
            )

    @property
    def replacing(self) -> bool:
        return self.cleaned_data.get("action") == "replace"
