"""Finding and verifying approved exhibits."""

from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin

MAX_PDF_BYTES = 50 * 1024 * 1024


class VerifyForm(CrispyFormMixin, forms.Form):
    pdf = forms.FileField(label="PDF", widget=forms.FileInput({"accept": ".pdf"}))

    def clean_pdf(self) -> Any:
        if self.cleaned_data["pdf"].size > MAX_PDF_BYTES:
            raise forms.ValidationError("That file is over 50 MB, which no exhibit is.")
        return self.cleaned_data["pdf"]
