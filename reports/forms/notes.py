"""The note that goes with a step of the review, and the place that it may be pinned to."""

import json
from dataclasses import fields
from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from reports.service.comments import Place
from stations.exposure.description import Input, Kind
from stations.forms.typed import TypedField

NOTE_INPUT = Input("Comment", Kind.PARAGRAPH, default="", max_length=5000)
_MAX_PLACE_CHARACTERS = 1000
_MAX_PLACE_NUMBER = 2**31 - 1


class NoteForm(CrispyFormMixin, forms.Form):
    note = TypedField(NOTE_INPUT)


def _fits(value: Any, declared: Any) -> bool:
    if not isinstance(value, declared):
        return False
    if isinstance(value, str):
        return len(value) <= _MAX_PLACE_CHARACTERS and not any(c == "\0" or "\ud800" <= c <= "\udfff" for c in value)
    return declared is bool or value is None or (not isinstance(value, bool) and 0 <= value <= _MAX_PLACE_NUMBER)


class PinnedNoteForm(NoteForm):
    """The page's script writes the chosen place as JSON."""

    place = forms.CharField(required=False, widget=forms.HiddenInput)

    def clean_place(self) -> Place | None:
        if not (text := self.cleaned_data["place"]):
            return None
        try:
            place = Place(**json.loads(text))
        except (ValueError, TypeError, RecursionError):
            place = Place("")
        if not place.part or not all(_fits(getattr(place, each.name), each.type) for each in fields(Place)):
            self.add_error("note", "The place for this comment could not be read. Choose it again.")
            self.data = {**self.data.dict(), "place": ""}  # type: ignore[attr-defined]
            return None
        return place
