"""Forms for what a person affirms: measures, and reasons for warnings."""

from collections.abc import Sequence
from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin, MergingForm
from stations.exposure.description import Input, Kind
from stations.exposure.measures import MEASURES, needs_in_words
from stations.study import StudyWarning
from stations.study.compliance import ProtectionRequirement

from .typed import TypedField, TypedForm


class ProtectionForm(MergingForm):
    spread = forms.BooleanField(
        label="Use these measures too for similar regions that still need a measure, on every antenna", required=False
    )

    def __init__(self, data: Any, requirements: Sequence[ProtectionRequirement]) -> None:
        super().__init__(data, {requirement.field_name: list(requirement.chosen) for requirement in requirements})
        self.requirements = {requirement.field_name: requirement for requirement in requirements}
        for name, requirement in self.requirements.items():
            choices = [(key, requirement.label_of(key)) for key in requirement.offered]
            self.fields[name] = forms.MultipleChoiceField(choices=choices, required=False)

    def show(self, name: str, value: Any) -> str:
        return "; ".join(self.requirements[name].label_of(key) for key in value)

    def places(self) -> list[list[dict[str, Any]]]:
        """The requirements of each region, with what the page shows for them."""
        by_place: dict[str, list[dict[str, Any]]] = {}
        for name, requirement in self.requirements.items():
            checked = self[name].value() or ()
            options = [
                (key, requirement.label_of(key), key in checked, key in requirement.suggested)
                for key in requirement.offered
            ]
            entry = {
                "requirement": requirement,
                "errors": self[name].errors,
                "needs": needs_in_words(requirement.needs),
                "options": options,
            }
            by_place.setdefault(requirement.subject, []).append(entry)
        return list(by_place.values())

    def chosen(self, all_requirements: Sequence[ProtectionRequirement]) -> dict[str, list[str]]:
        chosen: dict[str, list[str]] = {name: self.cleaned_data[name] for name in self.requirements}
        for other in all_requirements if self.cleaned_data["spread"] else ():
            like = [
                name
                for name, requirement in self.requirements.items()
                if requirement.needs == other.needs and chosen[name]
            ]
            if like and other.unmet and not (other.field_name in self.requirements and chosen[other.field_name]):
                chosen[other.field_name] = [*other.chosen, *chosen[like[0]]]
        return chosen


class OwnMeasureForm(CrispyFormMixin, forms.Form):
    text = TypedField(
        Input("In your words", Kind.TEXT, help="One sentence, printed as typed.", default="", max_length=400)
    )
    stands_for = forms.ChoiceField(
        label="It stands for", choices=[("", "Choose one"), *((key, each.label) for key, each in MEASURES.items())]
    )

    def clean_text(self) -> str:
        if not self.cleaned_data["text"]:
            raise forms.ValidationError("Say what the measure is.")
        return str(self.cleaned_data["text"])


class ReasonsForm(TypedForm):
    def __init__(self, data: Any, warnings: Sequence[StudyWarning]) -> None:
        self.warnings = warnings
        spec = Input("Reason", Kind.TEXT, default="", max_length=1000)
        super().__init__(data, {w.field_name: spec for w in warnings}, {w.field_name: w.reason for w in warnings})

    def rows(self) -> list[tuple[StudyWarning, Any, forms.BoundField]]:
        return [(each, self[each.field_name].value() or "", self[each.field_name]) for each in self.warnings]
