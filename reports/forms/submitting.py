"""Certifying and submitting a draft."""

from typing import Any

from django import forms

from .notes import NoteForm

CERTIFICATION = "I prepared this exhibit, am qualified to, and certify it as accurate and complete so far as I know"


class SubmitForm(NoteForm):
    seen = forms.CharField(widget=forms.HiddenInput)
    certify = forms.BooleanField(
        label=CERTIFICATION,
        error_messages={"required": "Check this box to certify the exhibit in your name."},
    )

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["note"].label = "Note to the reviewer"
        self.fields["note"].widget.attrs["rows"] = 2
