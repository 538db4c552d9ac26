"""Recording a revision's filing."""

from dataclasses import asdict
from datetime import date
from typing import Any

from crispy_forms.layout import Div, Layout
from django import forms

from radhaz_site.core.forms import MergingForm
from reports.service.filings import LABELS, FilingFacts, filing_errors

from .days import DayField

_DATES = ("filed_on", "granted_on", "expires_on")


class IsoDayField(DayField):
    """Cleans to text, as the form carries the values that it was opened with as JSON."""

    def clean(self, value: Any) -> str:
        day = super().clean(value)
        return day.isoformat() if day else ""


class CallSignField(forms.CharField):
    def clean(self, value: Any) -> str:
        return str(super().clean(value)).upper()


class FilingForm(MergingForm):
    filed_on = IsoDayField(LABELS["filed_on"])
    file_number = forms.CharField(
        label=LABELS["file_number"], required=False, max_length=60, help_text="Such as SES-LIC-20260304-00123."
    )
    call_sign = CallSignField(label=LABELS["call_sign"], required=False, max_length=30)
    granted_on = IsoDayField(LABELS["granted_on"])
    expires_on = IsoDayField(LABELS["expires_on"], "As the grant states it.")

    def __init__(self, data: Any, stored: FilingFacts) -> None:
        super().__init__(data, {name: str(value or "") for name, value in asdict(stored).items()})

    def facts(self) -> FilingFacts:
        values = {name: self.cleaned_data[name] for name in LABELS}
        values |= {name: date.fromisoformat(values[name]) if values[name] else None for name in _DATES}
        return FilingFacts(**values)

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if not self.errors:
            for finding in filing_errors(self.facts()):
                self.add_error(finding.field, finding.message)
        return values

    def layout(self) -> Any:
        return Layout(
            Div("filed_on", "file_number", "call_sign", css_class="field-grid"),
            Div("granted_on", "expires_on", css_class="field-grid"),
        )
