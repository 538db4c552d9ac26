"""Giving a study to be read: files, a folder, or pasted text."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from radhaz_site.core.uploads import MAX_REQUEST_MB, size_limit
from stations.documents.bundles import MAX_STUDIES, shown_name, zipped
from stations.documents.text.lines import LIMITS, MAX_BYTES, TOO_LARGE

PASTED_NAME = "Pasted text.txt"
_CONTROL = {"class": "form-control", **size_limit(MAX_BYTES, TOO_LARGE)}
_FILES_CONTROL = {**_CONTROL, "data-bundle-suffix": ".zip"}


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class StudyUploadForm(forms.Form):
    """The files are checked as they are read, so that a bad one among several does not stop the rest."""

    file = forms.Field(label="Files", required=False, widget=_FilesInput(_FILES_CONTROL))
    folder = forms.Field(
        label="Or a folder", required=False, widget=_FilesInput({**_FILES_CONTROL, "webkitdirectory": True})
    )
    text = forms.CharField(
        label="Or paste the study's text",
        required=False,
        strip=False,
        widget=forms.Textarea({**_CONTROL, "rows": 5}),
    )
    limits = f"{LIMITS} Up to {MAX_STUDIES} files can be sent at once, {MAX_REQUEST_MB} MB in all."

    def _files(self) -> "list[UploadedFile[bytes]]":
        return [*(self.cleaned_data.get("file") or []), *(self.cleaned_data.get("folder") or [])]

    def clean(self) -> dict[str, Any]:
        has_text = bool(self.cleaned_data.get("text", "").strip())
        if self._files() and has_text:
            raise forms.ValidationError("Give files or pasted text, not both.")
        if not (self._files() or has_text or self.errors):
            raise forms.ValidationError("Choose a file, or paste the text of a study.")
        return self.cleaned_data

    def upload(self) -> tuple[str, bytes]:
        """Several files become one ZIP."""
        files = [(shown_name(each.name or "Study"), each.read()) for each in self._files()]
        if len(files) > 1:
            return f"{len(files)} files", zipped(files)
        return files[0] if files else (PASTED_NAME, self.cleaned_data["text"].encode(errors="replace"))
