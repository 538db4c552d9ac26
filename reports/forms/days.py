"""A field for a calendar date."""

from django import forms

from reports.service.library import DATE_FORMATS


class DayField(forms.DateField):
    """Takes no two-digit year, whose century would be a guess."""

    def __init__(self, label: str, help_text: str = "") -> None:
        super().__init__(
            label=label,
            help_text=help_text,
            required=False,
            input_formats=DATE_FORMATS,
            widget=forms.DateInput({"type": "date", "max": "9999-12-31"}, format="%Y-%m-%d"),
            error_messages={"invalid": "That is not a date. Give it as 2026-03-04 or 3/4/2026."},
        )
