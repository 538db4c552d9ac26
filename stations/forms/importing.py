import zlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from stations.presentation.verdicts import upper_first
from stations.service.importing.jobs import Check, ImportOptions
from stations.sheets.delimited import CODE_PAGES
from stations.sheets.grid import LIMITS, MAX_BYTES
from stations.sheets.headings import COLUMNS
from stations.study import STATION_INPUTS

from .typed import TypedField


class UploadForm(CrispyFormMixin, forms.Form):
    file = forms.FileField(label="CSV, TSV, XLSX or XLS file", required=False, help_text=LIMITS)
    pasted = forms.CharField(
        label="Or paste cells, with their headings", required=False, strip=False, widget=forms.Textarea({"rows": 4})
    )

    def clean(self) -> dict[str, Any]:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if not self.errors and bool(file) == bool(pasted.strip()):
            raise forms.ValidationError("Choose a file or paste cells, one or the other.")
        if (file.size if file else len(pasted.encode())) > MAX_BYTES:
            raise forms.ValidationError("That is larger than 10 MB. Split it.")
        return self.cleaned_data

    def upload(self) -> tuple[str, bytes]:
        """The name and content. Pasted cells are named by a checksum, since the name is the default station name."""
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"].encode()
        return (file.name, file.read()) if file else (f"pasted cells {zlib.crc32(pasted):08x}", pasted)


def first_options(file_name: str) -> ImportOptions:
    return ImportOptions(station=upper_first(" ".join(PurePath(file_name).stem.split())[:160]))


class RemapForm(CrispyFormMixin, forms.Form):
    """How the file is to be read. Only what the user changes overrides what was recognized."""

    def __init__(self, data: Mapping[str, Any] | None, check: Check, options: ImportOptions) -> None:
        super().__init__(data)
        self.check, self.options = check, options
        if len(check.sheets) > 1:
            self.fields["sheet"] = forms.ChoiceField(
                choices=[(each, each) for each in check.sheets], initial=check.sheet
            )
        if options.encoding or any("UTF-8" in note for note in check.notes):
            choices = [("", "Detect"), *CODE_PAGES.items()]
            self.fields["encoding"] = forms.ChoiceField(choices=choices, required=False, initial=options.encoding)
        if not check.names_stations:
            self.fields["station"] = TypedField(replace(STATION_INPUTS["station"], help="The file names none."))
            self.initial["station"] = options.station
        self.general = [self[name] for name in self.fields]
        inputs = [("", "Ignore"), *((name, spec.label) for name, spec in COLUMNS.items())]
        for column in check.columns:
            select = forms.Select({"class": "form-select form-select-sm", "aria-label": f"Read {column.place} as"})
            unit = forms.TextInput(
                {"class": "form-control form-control-sm", "aria-label": f"Unit of {column.place}", "size": 5}
            )
            spec = COLUMNS.get(column.name)
            unit.attrs["placeholder"] = spec.unit if spec else ""
            self.fields[f"input_{column.index}"] = forms.ChoiceField(
                choices=inputs, required=False, initial=column.name, widget=select
            )
            self.fields[f"unit_{column.index}"] = forms.CharField(
                max_length=20, required=False, initial=column.unit, widget=unit
            )

    def rows(self) -> list[tuple[Any, forms.BoundField, forms.BoundField]]:
        return [(each, self[f"input_{each.index}"], self[f"unit_{each.index}"]) for each in self.check.columns]

    def new_options(self) -> ImportOptions:
        values, old = self.cleaned_data, self.options
        remap = dict(old.remap)
        for column in self.check.columns:
            chosen = (values[f"input_{column.index}"], values[f"unit_{column.index}"])
            if chosen != (column.name, column.unit):
                remap[column.index] = chosen
        # Another sheet has other columns.
        sheet = values.get("sheet", self.check.sheet)
        return ImportOptions(
            sheet,
            values.get("encoding", ""),
            remap if sheet == self.check.sheet else {},
            values.get("station") or old.station,
        )
