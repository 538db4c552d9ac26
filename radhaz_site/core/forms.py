"""Forms that render through crispy, and forms that never overwrite another person's change."""

import json
from collections.abc import Mapping
from typing import Any

from crispy_forms.helper import FormHelper
from django import forms

from .authorship import RecordHistory, when, who
from .storable import storable_json


class CrispyFormMixin:
    """The page supplies the form tag and the buttons."""

    @property
    def helper(self) -> FormHelper:
        helper = FormHelper()
        helper.form_tag = helper.include_media = False
        helper.disable_csrf = helper.render_hidden_fields = True
        helper.layout = self.layout()
        return helper

    def layout(self) -> Any:
        return None


class _OpenedWithField(forms.JSONField):
    """What cannot be read counts as missing, so the page is taken to be out of date."""

    def to_python(self, value: Any) -> Any:
        try:
            return storable_json(json.loads(value))
        except (ValueError, TypeError, RecursionError):
            return None

    def bound_data(self, data: Any, initial: Any) -> Any:
        return self.to_python(data)


class MergingForm(CrispyFormMixin, forms.Form):
    """Carries the values that it was opened with, and saves only what its user changed.

    Build it from the stored values and validate it under the lock that guards them. Where someone else
    changed the same field meanwhile, the field shows both values, and saving again chooses.
    """

    based_on = _OpenedWithField(widget=forms.HiddenInput, required=False)
    # Where a conflict looks for the other person.
    history: RecordHistory | None = None

    def __init__(self, data: Mapping[str, Any] | None, stored: Mapping[str, Any]) -> None:
        super().__init__(data)
        self.stored = dict(stored)
        self.initial = {**self.stored, "based_on": self.stored}
        if not stored:
            del self.fields["based_on"]

    def show(self, name: str, value: Any) -> str:
        return ("yes" if value else "no") if isinstance(value, bool) else str(value or "")

    def history_label(self, name: str) -> str:
        """What the history calls this field."""
        return str(self[name].label)

    def _conflict(self, name: str, mine: Any, theirs: Any) -> str:
        event = self.history.last_change_of(self.history_label(name)) if self.history else None
        return (
            f"{who(event)} changed this to “{self.show(name, theirs) or 'nothing'}” while you were editing"
            f"{',' if event else ''}{when(event)}. Yours is “{self.show(name, mine) or 'nothing'}”. "
            "Save again to keep what is entered here."
        )

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        base = values.pop("based_on", None) or {}
        if not isinstance(base, dict) or (self.stored and not base):
            self.rebase(self.stored)
            raise forms.ValidationError("This page was out of date. Check the values, then save again.")
        for name in [name for name in self.stored if name in values]:
            mine, theirs = values[name], self.stored[name]
            if (name not in base and not self[name].data) or (name in base and mine == base[name]):
                values[name] = theirs
            elif theirs not in (mine, base.get(name)):
                self.add_error(name, self._conflict(name, mine, theirs))
                base[name] = theirs
                self.rebase(base)
        return values

    def rebase(self, base: Mapping[str, Any]) -> None:
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data["based_on"] = json.dumps(base)
