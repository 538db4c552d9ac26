"""Finding and verifying approved exhibits."""

from typing import Any

from crispy_forms.layout import Div, Layout
from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from radhaz_site.core.uploads import size_limit
from reports.exhibit.purposes import PURPOSE_CHOICES
from reports.service.library import LibrarySearch
from stations.exposure.description import Input, Kind
from stations.forms.typed import TypedField
from stations.presentation.headline_figures import BANDS_MHZ

from .days import DayField

MAX_PDF_BYTES = 50 * 1024 * 1024
_TOO_LARGE = "That file is over 50 MB, which no exhibit is."
_ANY = ("", "Any")
_STAGES = {
    "unfiled": "Not recorded as filed",
    "pending": "Filed, not yet granted",
    "granted": "Granted",
    "expiring": "Expires within a year",
}
_DATES = {"": "Approval", "filed": "Filing", "granted": "Grant", "expires": "Expiration"}


class LibraryForm(CrispyFormMixin, forms.Form):
    """The page draws the search box itself, and the filters from here."""

    q = forms.CharField(required=False)
    antenna = forms.CharField(label="Antenna ID, make or model", required=False)
    band = forms.ChoiceField(required=False, choices=[_ANY, *((name, name) for name in BANDS_MHZ)])
    size_from_m = TypedField(Input("Size from", Kind.LENGTH, "m", low=0))
    size_to_m = TypedField(Input("Size up to", Kind.LENGTH, "m", low=0))
    purpose = forms.ChoiceField(required=False, choices=[_ANY, *PURPOSE_CHOICES])
    stage = forms.ChoiceField(label="Filing", required=False, choices=[_ANY, *_STAGES.items()])
    date_of = forms.ChoiceField(label="Date of", required=False, choices=list(_DATES.items()))
    date_from = DayField("On or after")
    date_to = DayField("On or before")

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        for start, end in (("size_from_m", "size_to_m"), ("date_from", "date_to")):
            if values.get(start) is not None and values.get(end) is not None and values[start] > values[end]:
                self.add_error(end, "The range ends before it starts.")
        return values

    def has_filters(self) -> bool:
        return any(self[name].data for name in self.fields if name != "q")

    def search(self) -> LibrarySearch:
        return LibrarySearch(**self.cleaned_data)

    def layout(self) -> Any:
        return Layout(Div(*(name for name in self.fields if name != "q"), css_class="field-grid"))


class VerifyForm(CrispyFormMixin, forms.Form):
    pdf = forms.FileField(
        label="PDF", widget=forms.FileInput({"accept": ".pdf", **size_limit(MAX_PDF_BYTES, _TOO_LARGE)})
    )

    def clean_pdf(self) -> Any:
        if self.cleaned_data["pdf"].size > MAX_PDF_BYTES:
            raise forms.ValidationError(_TOO_LARGE)
        return self.cleaned_data["pdf"]
