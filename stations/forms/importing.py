import zlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from radhaz_site.core.uploads import size_limit
from stations.models import Station
from stations.presentation.verdicts import upper_first
from stations.service.importing.jobs import Check, ImportOptions
from stations.sheets.delimited import CODE_PAGES
from stations.sheets.grid import FORMATS, LIMITS, MAX_BYTES
from stations.sheets.headings import COLUMNS
from stations.sheets.preview import ShownLabel
from stations.study import STATION_INPUTS

from .corrections import INPUT_CHOICES, relabeling_step, with_steps
from .typed import TypedField

# The grid reaches every label. The list beneath it is for the first.
_MAX_LABELS_LISTED = 120
_TOO_LARGE = "That is larger than 10 MB. Split it."
_SIZE_LIMIT = size_limit(MAX_BYTES, _TOO_LARGE)


class UploadForm(CrispyFormMixin, forms.Form):
    file = forms.FileField(
        label=f"{FORMATS} file", required=False, help_text=LIMITS, widget=forms.FileInput(_SIZE_LIMIT)
    )
    pasted = forms.CharField(
        label="Or paste cells, with their headings",
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 4, **_SIZE_LIMIT}),
    )

    def clean(self) -> dict[str, Any]:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if not self.errors and bool(file) == bool(pasted.strip()):
            raise forms.ValidationError("Choose a file or paste cells, one or the other.")
        if (file.size if file else len(pasted.encode())) > MAX_BYTES:
            raise forms.ValidationError(_TOO_LARGE)
        return self.cleaned_data

    def upload(self) -> tuple[str, bytes]:
        """The name and content. Pasted cells are named by a checksum, since the name is the default station name."""
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"].encode()
        return (file.name, file.read()) if file else (f"pasted cells {zlib.crc32(pasted):08x}", pasted)


def first_options(file_name: str, station: Station | None = None) -> ImportOptions:
    if station:
        return ImportOptions(station=station.name, station_id=station.pk)
    return ImportOptions(station=upper_first(" ".join(PurePath(file_name).stem.split())[:160]))


class RemapForm(CrispyFormMixin, forms.Form):
    """How the file is to be read. Only what the user changes overrides what was recognized."""

    def __init__(self, data: Mapping[str, Any] | None, check: Check, options: ImportOptions) -> None:
        super().__init__(data)
        self.labels, self.options = check.labels[:_MAX_LABELS_LISTED], options
        if len(check.sheets) > 1:
            choices = [("", "All that are visible"), *((each, each) for each in check.sheets)]
            self.fields["sheet"] = forms.ChoiceField(choices=choices, required=False, initial=options.sheet)
        if options.encoding or any("UTF-8" in note for note in check.notes):
            choices = [("", "Detect"), *CODE_PAGES.items()]
            self.fields["encoding"] = forms.ChoiceField(choices=choices, required=False, initial=options.encoding)
        if not check.names_stations:
            self.fields["station"] = TypedField(replace(STATION_INPUTS["station"], help="The file names none."))
            self.initial["station"] = options.station
        self.general = [self[name] for name in self.fields]
        for index, label in enumerate(self.labels):
            self._add_label(index, label)

    def _add_label(self, index: int, label: ShownLabel) -> None:
        select = forms.Select({"class": "form-select form-select-sm", "aria-label": f"Read {label.place} as"})
        unit = forms.TextInput(
            {"class": "form-control form-control-sm", "aria-label": f"Unit of {label.place}", "size": 5}
        )
        unit.attrs["placeholder"] = COLUMNS[label.name].unit if label.name in COLUMNS else ""
        self.fields[f"input_{index}"] = forms.ChoiceField(
            choices=INPUT_CHOICES, required=False, initial=label.name, widget=select
        )
        self.fields[f"unit_{index}"] = forms.CharField(max_length=40, required=False, initial=label.unit, widget=unit)

    def rows(self) -> list[tuple[ShownLabel, forms.BoundField, forms.BoundField]]:
        return [(each, self[f"input_{index}"], self[f"unit_{index}"]) for index, each in enumerate(self.labels)]

    def new_options(self) -> ImportOptions:
        values, old = self.cleaned_data, self.options
        station = values.get("station") or old.station
        options = replace(old, encoding=values.get("encoding", ""), station=station)
        # Corrections name cells, and another sheet has other cells.
        if values.get("sheet", old.sheet) != old.sheet:
            return replace(options, sheet=values["sheet"], remap={}, corrections=())
        steps = (
            relabeling_step(label, values[f"input_{index}"], values[f"unit_{index}"])
            for index, label in enumerate(self.labels)
        )
        return with_steps(options, *steps)
