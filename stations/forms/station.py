from typing import Any

from crispy_forms.layout import Layout
from django import forms

from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.forms import CrispyFormMixin
from stations.exposure.description import Input, Kind
from stations.exposure.findings import RefusedInputError
from stations.exposure.points import PointInputs
from stations.models import Applicant, ReviewStatus
from stations.service.editor import validate_details
from stations.study import KIND_LABELS, STATION_INPUTS, StationDetails, name_key
from stations.study.assessment import ComplianceStatus

from .typed import RecordForm, TypedForm, explain_while_typing

explain_while_typing(StationDetails, PointInputs)


class StationForm(RecordForm):
    def __init__(self, data: Any, details: StationDetails, pk: int | None = None) -> None:
        super().__init__(data, details, new=pk is None)
        self.pk = pk
        self.fields["applicant"].widget.attrs["list"] = "applicants"

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        try:
            validate_details(self.record(), self.pk)
        except RefusedInputError as refusal:
            self.report(refusal.findings)
        return values

    def layout(self) -> Any:
        first, rest = list(self.specs)[:2], list(self.specs)[2:]
        return Layout(
            self.grid(*first), self.grid(*rest) if self.pk else self.collapsible("Call sign, kind and location", *rest)
        )


class ApplicantForm(TypedForm):
    def __init__(self, data: Any, applicant: Applicant) -> None:
        specs = {
            "name": Input("Name", Kind.TEXT, default="", max_length=STATION_INPUTS["applicant"].max_length),
            "address": Input("Address", Kind.TEXT, default="", max_length=300),
            "frn": Input("FCC registration number", Kind.TEXT, default="", max_length=30),
        }
        super().__init__(data, specs, {name: getattr(applicant, name) for name in specs})
        self.applicant = applicant
        self.history = RecordHistory(RecentEvents(), ["Changed the applicant {}"], applicant.name, "Applicant's name")

    def history_label(self, name: str) -> str:
        return f"Applicant's {self.specs[name].label}"

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if not name:
            raise forms.ValidationError("Give the applicant a name.")
        if Applicant.objects.filter(name_key=name_key(name)).exclude(pk=self.applicant.pk).exists():
            raise forms.ValidationError("Another applicant has this name.")
        return name


class StationFilterForm(CrispyFormMixin, forms.Form):
    q = forms.CharField(
        label="Search",
        required=False,
        widget=forms.SearchInput({"placeholder": "Name, applicant, call sign, location"}),
    )
    status = forms.ChoiceField(
        label="Exhibit", required=False, choices=[("", "Any"), *ReviewStatus.choices, ("archived", "Archived")]
    )
    standing = forms.ChoiceField(
        label="Verdict", required=False, choices=[("", "Any"), *((each.value, each.label) for each in ComplianceStatus)]
    )
    kind = forms.ChoiceField(required=False, choices=[("", "Any"), *KIND_LABELS.items()])


class PointForm(RecordForm):
    def clean(self) -> dict[str, Any]:
        values = super().clean()
        self.require("name", "distance_m", "bearing_deg")
        return values
