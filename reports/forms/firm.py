"""The firm's details, logo and wording."""

from typing import Any

from crispy_forms.layout import Layout
from django import forms

from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.uploads import size_limit
from reports.exhibit.logo import LogoError, stored_logo
from reports.models import Firm
from stations.exposure.description import Input, Kind
from stations.exposure.display import listed
from stations.exposure.measures import MEASURES
from stations.forms.typed import TypedForm
from stations.presentation.drawings.typeface import as_printed, unprintable
from stations.study.claims import wording_problem

MAX_LOGO_BYTES = 2 * 1024 * 1024
_TOO_LARGE = "The logo is over 2 MB."


class FirmForm(TypedForm):
    logo = forms.FileField(
        required=False,
        help_text="PNG or JPEG, up to 2 MB. It prints on cover sheets.",
        widget=forms.FileInput(size_limit(MAX_LOGO_BYTES, _TOO_LARGE)),
    )
    remove_logo = forms.BooleanField(required=False)

    def __init__(self, data: Any, files: Any, firm: Firm) -> None:
        specs = {
            "name": Input("Name of the firm", Kind.TEXT, default=""),
            "address": Input("Address", Kind.TEXT, default="", max_length=300),
            "allows_self_approval": Input(
                "Let people approve exhibits that they prepared or edited",
                Kind.FLAG,
                default=False,
                help="For a one-person firm. The history and the exhibit then say so.",
            ),
        }
        stored = {name: getattr(firm, name) for name in specs}
        for key, measure in MEASURES.items():
            specs[key] = Input(
                measure.label, Kind.PARAGRAPH, default="", help=f"Standard: {measure.wording}", max_length=600
            )
            stored[key] = firm.measure_wording.get(key, "")
        super().__init__(data, specs, stored)
        self.files = files
        self.history = RecordHistory(RecentEvents(), ["Changed the firm's settings"])
        for key in MEASURES:
            self.fields[key].widget.attrs["rows"] = 2
        if not firm.logo_png:
            del self.fields["remove_logo"]

    def history_label(self, name: str) -> str:
        if name in MEASURES:
            return f"Wording for {MEASURES[name].label}"
        return "People may approve their own work" if name == "allows_self_approval" else name

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        for key in MEASURES:
            if problem := wording_problem(key, values.get(key) or ""):
                self.add_error(key, problem)
        for name in ("name", "address", *MEASURES):
            if lacking := sorted(unprintable(as_printed(values.get(name) or ""))):
                self.add_error(name, f"A PDF cannot print {listed(lacking[:5])}. Replace or remove it.")
        return values

    def clean_logo(self) -> bytes:
        upload = self.cleaned_data["logo"]
        if not upload:
            return b""
        if (upload.size or 0) > MAX_LOGO_BYTES:
            raise forms.ValidationError(_TOO_LARGE)
        try:
            return stored_logo(upload)
        except LogoError as error:
            raise forms.ValidationError(str(error)) from None

    def layout(self) -> Any:
        logo = [name for name in ("logo", "remove_logo") if name in self.fields]
        return Layout(
            "name",
            "address",
            *logo,
            "allows_self_approval",
            self.collapsible("Your own wording for measures", *MEASURES),
        )
