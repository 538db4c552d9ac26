"""Forms for submitting many exhibits at once."""

from collections.abc import Mapping
from typing import Any

from django import forms

from stations.exposure.description import Input, Kind
from stations.forms.typed import TypedForm

from .notes import NoteForm


class SubmitManyForm(NoteForm):
    certify = forms.BooleanField(
        label=(
            "I prepared each selected exhibit, am qualified to, "
            "and certify it as accurate and complete so far as I know"
        ),
        error_messages={"required": "Check this box to certify the exhibits in your name."},
    )

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields["note"].label = "Note to the reviewer"
        self.fields["note"].widget.attrs["rows"] = 2


class SharedReasonsForm(TypedForm):
    """One reason for each warning, for every station that has it in the same words."""

    def __init__(self, data: Any, stations_by_warning: Mapping[tuple[str, str], str]) -> None:
        """Keyed by each warning's key and message."""
        specs = {key: Input("Reason", Kind.TEXT, default="", max_length=1000) for key, _ in stations_by_warning}
        super().__init__(data, specs, {})
        self.rows = [(message, stations, self[key]) for (key, message), stations in stations_by_warning.items()]
