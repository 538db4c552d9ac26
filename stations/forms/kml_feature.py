"""One row of a KML import's preview: what a feature is."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms

from stations.exposure.description import Input, inputs_of
from stations.exposure.display import plain
from stations.exposure.findings import Finding
from stations.exposure.points import PointInputs
from stations.kml.placing.choices import Choice, Role, outline_fits
from stations.kml.placing.guesses import Guess
from stations.study import AntennaStudy
from stations.study.plan.records import Building

from .typed import TypedField, explain_while_typing

explain_while_typing(Building)

_BUILDING, _POINT = inputs_of(Building), inputs_of(PointInputs)
_OUTLINE_INPUTS = [_BUILDING[name] for name in ("name", "height_m", "foot_m", "roof_access", "inside_access")]
_PLACE_INPUTS = [_POINT["name"], replace(_POINT["height_m"], default=None), _POINT["tier"]]
_FIELDS_OF_ROLE = {
    Role.FENCE: ("name", "stands_on"),
    Role.FILLED_FENCE: ("name", "stands_on"),
    Role.BUILDING: tuple(spec.name for spec in _OUTLINE_INPUTS),
    Role.POINT: tuple(spec.name for spec in _PLACE_INPUTS),
}
_ROLE_LABELS = {Role.FENCE: "Fence", Role.FILLED_FENCE: "Fence, holes included", Role.BUILDING: "Building"}


def _role_value(role: Role, antenna_id: int | None) -> str:
    return f"{role}-{antenna_id}" if role is Role.ANTENNA else str(role)


class FeatureForm(forms.Form):
    """Only the fields of the chosen role are shown and checked."""

    def __init__(
        self, data: Mapping[str, Any] | None, guess: Guess, antennas: Sequence[AntennaStudy], roofs: Iterable[str]
    ) -> None:
        self.guess, self.feature = guess, guess.choice.feature
        super().__init__(data, prefix=f"feature-{self.feature.number}")
        if outline := self.feature.outline:
            roles = [(str(role), _ROLE_LABELS[role]) for role in outline_fits(outline)]
            self._add_fields(roles, _OUTLINE_INPUTS)
            surfaces = [("", "The ground"), *((name, f"The roof of {name}") for name in roofs)]
            self.fields["stands_on"] = forms.ChoiceField(label="Stands on", choices=surfaces, required=False)
        else:
            positions = [
                (_role_value(Role.ANTENNA, each.id), f"Antenna {each.name}: its position") for each in antennas
            ]
            self._add_fields([(str(Role.POINT), "Point of interest"), *positions], _PLACE_INPUTS)
        self.initial = {name: getattr(guess.choice, name) for name in self.fields}
        self.initial["role"] = _role_value(guess.choice.role, guess.choice.antenna_id)

    def _add_fields(self, roles: list[tuple[str, str]], specs: Sequence[Input]) -> None:
        choices = [(str(Role.UNANSWERED), "Not answered"), *roles, (str(Role.LEFT_OUT), "Leave out")]
        self.fields["role"] = forms.ChoiceField(label="What it is", choices=choices, required=False)
        self.fields.update({spec.name: TypedField(replace(spec, help="")) for spec in specs})
        if bare_number := self.guess.height.bare_number:
            self.fields["height_m"].widget.attrs["placeholder"] = f"{plain(bare_number)}, in the file's unit"

    @property
    def role(self) -> Role:
        return Role(self.cleaned_data.get("role", "").partition("-")[0])

    def clean(self) -> dict[str, Any]:
        asked = _FIELDS_OF_ROLE.get(self.role, ())
        for name in set(self.errors) - {"role", *asked}:
            del self.errors[name]
        if "name" in asked and "name" not in self.errors and not self.cleaned_data["name"]:
            self.add_error("name", "Give it a name.")
        return self.cleaned_data

    def choice(self, bare_unit_m: float | None) -> Choice:
        """Adds an error if a height is still unknown. `bare_unit_m` is the unit of the file's heights that lack one."""
        role, asked = self.role, _FIELDS_OF_ROLE.get(self.role, ())
        values = {name: self.cleaned_data[name] for name in asked if name in self.cleaned_data}
        antenna_id = int(self.cleaned_data["role"].partition("-")[2]) if role is Role.ANTENNA else None
        choice = replace(self.guess.choice, role=role, antenna_id=antenna_id, **values)
        if "height_m" not in values or choice.height_m is not None:
            return choice
        if (bare_number := self.guess.height.bare_number) and bare_unit_m:
            return replace(choice, height_m=round(choice.foot_m + bare_number * bare_unit_m, 3))
        if bare_number:
            self.add_error("height_m", "Type the height, or choose the unit of the file's heights above.")
        elif role is Role.BUILDING:
            self.add_error("height_m", "Give the height of the roof.")
        return choice

    def report(self, findings: Iterable[Finding]) -> None:
        asked = _FIELDS_OF_ROLE.get(self.role, ())
        for finding in findings:
            self.add_error(finding.field if finding.field in asked else "role", finding.message)

    def shown_fields(self) -> list[tuple[forms.BoundField, list[Role]]]:
        """Each field, with the roles for which it shows. The choice of role has none, and always shows."""
        for name, field in self.fields.items():
            kind = "form-select" if isinstance(field.widget, forms.Select) else "form-control"
            field.widget.attrs["class"] = f"{kind} {kind}-sm{' is-invalid' if name in self.errors else ''}"
        return [
            (self[name], [role for role, asked in _FIELDS_OF_ROLE.items() if name in asked]) for name in self.fields
        ]
