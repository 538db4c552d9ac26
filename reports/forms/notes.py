"""The note that goes with a step of the review."""

from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from stations.exposure.description import Input, Kind
from stations.forms.typed import TypedField


class NoteForm(CrispyFormMixin, forms.Form):
    note = TypedField(Input("Comment", Kind.PARAGRAPH, default="", max_length=5000))
