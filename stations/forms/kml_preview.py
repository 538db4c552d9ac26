"""The answers to a whole KML file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from shapely import Polygon

from radhaz_site.core.forms import CrispyFormMixin
from stations.exposure.display import METERS_PER_FOOT, counted
from stations.exposure.findings import Finding
from stations.kml.placing.choices import Choice, Role
from stations.kml.placing.guesses import Guess
from stations.study import Study, name_key

from .kml_feature import FeatureForm

_UNITS_M = {"m": 1.0, "ft": METERS_PER_FOOT}


def _roofs_for(guess: Guess, guesses: Sequence[Guess], study: Study) -> list[str]:
    """The names of what an outline could stand on, on the plan or in the file."""
    shape = guess.choice.feature.shape
    names = [each.name for each in study.plan.buildings if Polygon(each.corners).intersects(shape)]
    others = (each.choice for each in guesses if each is not guess and each.choice.feature.outline)
    names += [each.name for each in others if each.role.kind is not Role.FENCE and each.feature.shape.intersects(shape)]
    return list(dict.fromkeys(filter(None, [*names, guess.choice.stands_on])))


class PreviewForm(CrispyFormMixin, forms.Form):
    bare_unit = forms.ChoiceField(
        label="The file gives heights with no unit. They are in",
        choices=[("", "Not answered"), ("m", "Meters"), ("ft", "Feet")],
        required=False,
    )
    leaves_out_the_rest = forms.BooleanField(label="Leave out whatever I have not answered", required=False)

    def __init__(self, data: Mapping[str, Any] | None, guesses: Sequence[Guess], study: Study) -> None:
        super().__init__(data)
        self.rows = [
            FeatureForm(
                data, each, study.antennas, _roofs_for(each, guesses, study) if each.choice.feature.outline else ()
            )
            for each in guesses
        ]
        self.choices: list[Choice] = []
        if not any(each.height.bare_number for each in guesses):
            del self.fields["bare_unit"]
        if all(each.choice.role for each in guesses):
            del self.fields["leaves_out_the_rest"]

    def clean(self) -> dict[str, Any]:
        taken: dict[tuple[Role, object], int] = {}
        for row in self.rows:
            row.is_valid()
            choice = row.choice(_UNITS_M.get(self.cleaned_data.get("bare_unit", "")))
            if not choice.role and not row.errors and not self.cleaned_data.get("leaves_out_the_rest"):
                row.add_error("role", "Say what this is, or leave it out.")
            if choice.role in (Role.UNANSWERED, Role.LEFT_OUT):
                continue
            self.choices.append(choice)
            first = taken.setdefault((choice.role.kind, choice.antenna_id or name_key(choice.name)), row.feature.number)
            if first != row.feature.number and choice.role is Role.ANTENNA:
                row.add_error("role", f"Number {first} is the position of this antenna too.")
            elif first != row.feature.number:
                row.add_error("name", f"Number {first} has this name too. Give each its own.")
        self._follow_renamed_roofs()
        self._count_errors()
        return self.cleaned_data

    def _follow_renamed_roofs(self) -> None:
        offered = {row.feature: name_key(row.guess.choice.name) for row in self.rows}
        renamed = {offered[each.feature]: each.name for each in self.choices if each.role is Role.BUILDING}
        self.choices = [
            replace(each, stands_on=renamed.get(name_key(each.stands_on), each.stands_on)) for each in self.choices
        ]

    def _count_errors(self) -> None:
        if count := sum(1 for row in self.rows if row.errors):
            self.add_error(None, f"Nothing was imported. Fix the {counted(count, 'answer')} marked below.")

    def report(self, findings: Mapping[int | None, Sequence[Finding]]) -> None:
        for finding in findings.get(None, ()):
            self.add_error(None, finding.message)
        for row in self.rows:
            row.report(findings.get(row.feature.number, ()))
        self._count_errors()
