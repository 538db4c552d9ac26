"""Forms for what a person affirms: measures, and reasons for warnings."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django import forms

from stations.exposure.description import Input, Kind, values_of
from stations.exposure.measures import MEASURES
from stations.presentation.measures import MeasureNote
from stations.service.protection import figures_digest
from stations.study import AntennaStudy, Study, StudyWarning
from stations.study.measures import (
    AS_BUILT,
    LONGEST_WORDING,
    MEASURE_INPUTS,
    PUBLIC_MEASURES,
    UNDERTAKEN,
    WORKER_MEASURES,
    Measures,
    in_standard_order,
    measures_errors,
    wording_errors,
)
from stations.study.records import REASON_INPUT

from .typed import TypedForm, explain_while_typing

_BASIS_LABELS = {
    UNDERTAKEN: "Undertaken: the applicant will keep to the computed distances and heights",
    AS_BUILT: "As built: the site is known, and these are its numbers",
}
OUT_OF_DATE = (
    "Nothing was saved: the station changed after you opened this page. Check its figures here, then save again."
)

explain_while_typing(Measures)


def _wording_name(key: str) -> str:
    return f"wording_{key}"


class MeasureFields(TypedForm):
    """One set of measures. Saving confirms it, so nothing is merged."""

    measures = forms.MultipleChoiceField(choices=[(key, each.label) for key, each in MEASURES.items()], required=False)

    def __init__(self, data: Any, measures: Measures) -> None:
        wordings = {
            _wording_name(key): Input(each.label, Kind.TEXT, default="", max_length=LONGEST_WORDING)
            for key, each in MEASURES.items()
        }
        super().__init__(data, MEASURE_INPUTS | wordings, {})
        self.fields["measures_basis"] = forms.ChoiceField(
            label="These measures are", choices=_BASIS_LABELS, widget=forms.RadioSelect
        )
        self.fields["mute_sectors"].widget.attrs["placeholder"] = "None"
        self.initial.update(
            values_of(measures),
            **{_wording_name(key): text for key, text in measures.wordings.items()},
            measures=list(measures.keys),
        )

    def record(self) -> Measures:
        wordings = {key: text for key in MEASURES if (text := self.value(_wording_name(key)))}
        values = {name: self.value(name) for name in MEASURE_INPUTS}
        return Measures(in_standard_order(set(self.cleaned_data.get("measures", ()))), **values, wordings=wordings)

    def clean(self) -> dict[str, Any]:
        measures = self.record()
        self.report(measures_errors(measures))
        for finding in wording_errors(measures):
            self.add_error(_wording_name(finding.field.removeprefix("wordings.")), finding.message)
        return self.cleaned_data

    def wording_fields(self) -> list[forms.BoundField]:
        return [self[_wording_name(key)] for key in MEASURES]

    @property
    def has_wordings(self) -> bool:
        return any(field.value() for field in self.wording_fields())

    def option_groups(self, suggested: Collection[str], notes: Mapping[str, MeasureNote]) -> dict[str, Any]:
        """What the form's template needs to show each measure."""
        checked = self["measures"].value() or ()
        options = {
            key: {
                "measure": each,
                "is_checked": key in checked,
                "is_suggested": key in suggested,
                "note": notes.get(key),
            }
            for key, each in MEASURES.items()
        }
        return {
            "public_options": [options[key] for key in PUBLIC_MEASURES],
            "worker_options": [options[key] for key in WORKER_MEASURES],
        }


class MeasuresForm(MeasureFields):
    """With the antennas of one station that the measures are for."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, study: Study, measures: Measures, antennas: Sequence[AntennaStudy]) -> None:
        super().__init__(data, measures)
        self.study = study
        self.fields["antennas"] = forms.TypedMultipleChoiceField(
            choices=[(each.id, each.name) for each in study.antennas],
            coerce=int,
            error_messages={"required": "Select at least one antenna.", "invalid_choice": OUT_OF_DATE},
        )
        self.initial.update(seen=figures_digest(study), antennas=[each.id for each in antennas])

    def refuse_if_out_of_date(self) -> None:
        """The page that shows the refusal has the new figures, so saving it again confirms those."""
        if self.data.get("seen") != self.initial["seen"]:
            self.add_error(None, OUT_OF_DATE)
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["seen"] = self.initial["seen"]

    def antenna_options(self) -> list[tuple[AntennaStudy, bool]]:
        checked = {str(each) for each in self["antennas"].value() or ()}
        return [(each, str(each.id) in checked) for each in self.study.antennas]


class ReasonsForm(TypedForm):
    def __init__(self, data: Any, warnings: Sequence[StudyWarning]) -> None:
        self.warnings = warnings
        reasons = {each.field_name: each.reason for each in warnings}
        super().__init__(data, dict.fromkeys(reasons, REASON_INPUT), reasons)

    def history_label(self, name: str) -> str:
        return next(f"Reason for “{each.text}”" for each in self.warnings if each.field_name == name)

    def rows(self) -> list[tuple[StudyWarning, Any, forms.BoundField]]:
        return [(each, self[each.field_name].value() or "", self[each.field_name]) for each in self.warnings]
