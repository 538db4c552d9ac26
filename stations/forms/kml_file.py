"""The file of a KML import, which its pages carry from step to step so that nothing is stored before the end."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from radhaz_site.core.uploads import size_limit
from stations.exposure.display import shortened
from stations.exposure.pointing import Place
from stations.kml.placing.references import reference_choices
from stations.kml.reading.archive import MAX_UPLOAD_MB, documents_in, packed
from stations.kml.reading.placemarks import read_documents
from stations.kml.reading.records import Contents, KmlError
from stations.kml.reading.texts import plain_text
from stations.study import StationDetails

_MAX_BYTES = MAX_UPLOAD_MB * 1024 * 1024
_TOO_LARGE = f"The file is larger than {MAX_UPLOAD_MB} MB. Save it without its images."


@dataclass(frozen=True)
class KmlFile:
    name: str
    contents: Contents
    # Its KML documents, without their images, as text for a hidden field.
    carried: str


class KmlFileForm(CrispyFormMixin, forms.Form):
    file = forms.FileField(
        label="KML or KMZ file",
        required=False,
        widget=forms.FileInput({"accept": ".kml,.kmz,.zip,.xml", **size_limit(_MAX_BYTES, _TOO_LARGE)}),
    )

    def clean_file(self) -> KmlFile:
        upload = self.cleaned_data["file"]
        if upload and upload.size > _MAX_BYTES:
            raise forms.ValidationError(_TOO_LARGE)
        name, content = (upload.name, upload.read()) if upload else self._carried()
        try:
            documents = documents_in(content)
            contents = read_documents(documents)
        except KmlError as error:
            raise forms.ValidationError(str(error)) from None
        if not contents.placemarks and not contents.skipped:
            raise forms.ValidationError("The file holds no placemarks. Save the folder that has the site's shapes.")
        carried = base64.urlsafe_b64encode(packed(documents)).decode()
        return KmlFile(shortened(plain_text(name), 100), contents, carried)

    def _carried(self) -> tuple[str, bytes]:
        try:
            if content := base64.urlsafe_b64decode(self.data.get("carried", "")):
                return self.data.get("file_name", ""), content
        except ValueError:
            pass
        raise forms.ValidationError("Choose a KML or KMZ file.")


def place_value(latitude: float, longitude: float) -> str:
    return f"{latitude},{longitude}"


class ReferenceForm(CrispyFormMixin, forms.Form):
    """For a station with no coordinates."""

    reference = forms.ChoiceField(
        label="The station is at", error_messages={"required": "Choose the place that gives the station's coordinates."}
    )

    def __init__(self, data: Mapping[str, Any] | None, contents: Contents) -> None:
        super().__init__(data)
        labels = reference_choices(contents)
        self._places = {place_value(*place): place for place in labels}
        options = [(value, labels[place]) for value, place in self._places.items()]
        self.fields["reference"].choices = [("", "Choose a place in the file"), *options]  # type: ignore[attr-defined]

    def place(self, details: StationDetails) -> Place:
        latitude, longitude = self._places[self.cleaned_data["reference"]]
        return Place(latitude, longitude, details.ground_elevation_m or 0.0)
