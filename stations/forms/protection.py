"""Forms for what a person affirms: measures, and reasons for warnings."""

from collections.abc import Sequence
from typing import Any

from django import forms

from radhaz_site.core.forms import Crispy, MergingForm
from stations.exposure.description import Input, Kind
from stations.exposure.measures import MEASURES, needs_in_words
from stations.study import StudyWarning
from stations.study.compliance import Duty

from .typed import TypedField, TypedForm


class ProtectionForm(MergingForm):
    spread = forms.BooleanField(
        label="Use these measures too for like regions that are still open, on every antenna", required=False
    )

    def __init__(self, data: Any, duties: Sequence[Duty]) -> None:
        super().__init__(data, {duty.field_name: list(duty.chosen) for duty in duties})
        self.duties = {duty.field_name: duty for duty in duties}
        for name, duty in self.duties.items():
            choices = [(key, duty.label_of(key)) for key in duty.offered]
            self.fields[name] = forms.MultipleChoiceField(choices=choices, required=False)

    def show(self, name: str, value: Any) -> str:
        return "; ".join(self.duties[name].label_of(key) for key in value)

    def places(self) -> list[list[dict[str, Any]]]:
        """The duties of each region, with what the page shows for them."""
        by_place: dict[str, list[dict[str, Any]]] = {}
        for name, duty in self.duties.items():
            ticked = self[name].value() or ()
            options = [(key, duty.label_of(key), key in ticked, key in duty.suggested) for key in duty.offered]
            entry = {"duty": duty, "errors": self[name].errors, "needs": needs_in_words(duty.needs), "options": options}
            by_place.setdefault(duty.subject, []).append(entry)
        return list(by_place.values())

    def chosen(self, every_duty: Sequence[Duty]) -> dict[str, list[str]]:
        chosen: dict[str, list[str]] = {name: self.cleaned_data[name] for name in self.duties}
        for other in every_duty if self.cleaned_data["spread"] else ():
            like = [name for name, duty in self.duties.items() if duty.needs == other.needs and chosen[name]]
            if like and other.unmet and not (other.field_name in self.duties and chosen[other.field_name]):
                chosen[other.field_name] = [*other.chosen, *chosen[like[0]]]
        return chosen


class OwnMeasureForm(Crispy, forms.Form):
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
