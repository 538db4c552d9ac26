"""Importing outlines and places from KML or KMZ, and exporting the site as either."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.downloads import download, file_name
from radhaz_site.core.refusals import RefusedError
from stations.exposure.display import coordinate, counted, listed
from stations.exposure.pointing import Place
from stations.forms.kml_file import KmlFile, KmlFileForm, ReferenceForm, place_value
from stations.forms.kml_preview import PreviewForm
from stations.kml.placing import remarks, sketches
from stations.kml.placing.choices import Role
from stations.kml.placing.features import Offer, offer_of
from stations.kml.placing.guesses import guesses_for
from stations.kml.reading.archive import packed
from stations.kml.writing.site import site_kml
from stations.models import Station
from stations.service.kml_import import Outcome, RefusedChoicesError, import_choices
from stations.study import Study

from .results import station_or_404

_MAX_VERSION_DIGITS = 18


@engineers
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    study = station_or_404(pk).study()
    if (place := study.details.place) is None:
        message = "The station has no coordinates, so it cannot be put on a map. Enter them under Details."
        raise RefusedError(message, reverse("stations:site", args=[pk]))
    content, extension = site_kml(study, place), "kml"
    if request.GET.get("format") == "kmz":
        content, extension = packed({"doc.kml": content}), "kmz"
    return download(content, file_name(study.details.applicant, study.details.station, "Site", extension=extension))


@consultants
def import_page(request: SignedInRequest, pk: int) -> HttpResponse:
    """The file, then a reference point if the station has none, then the preview."""
    station = station_or_404(pk)
    file_form = KmlFileForm(request.POST, request.FILES) if request.method == "POST" else KmlFileForm()
    if not file_form.is_valid():
        return render(request, "stations/kml/upload.html", {"station": station, "form": file_form})
    file: KmlFile = file_form.cleaned_data["file"]
    if (reference := station.details.place) is None:
        form = ReferenceForm(request.POST if "reference" in request.POST else None, file.contents)
        if not form.is_valid():
            skipped = _skipped(Offer(skipped=file.contents.skipped))
            context = {"station": station, "file": file, "form": form, "skipped": skipped}
            return render(request, "stations/kml/reference.html", context)
        reference = form.place(station.details)
    return _preview(request, station, file, reference)


def _preview(request: SignedInRequest, station: Station, file: KmlFile, reference: Place) -> HttpResponse:
    study, offer = station.study(), offer_of(file.contents, reference)
    version = request.POST.get("version", "")
    is_answered = version.isdecimal() and len(version) < _MAX_VERSION_DIGITS
    # Other coordinates may bring other shapes within reach, so the answers would not match them.
    if is_answered and request.POST.get("reference") != place_value(reference.latitude, reference.longitude):
        messages.error(request, "The station's coordinates changed after your preview, so this is a new one.")
        is_answered = False
    form = PreviewForm(request.POST if is_answered else None, guesses_for(offer.features, study), study)
    if form.is_valid():
        try:
            outcome = import_choices(station.pk, request.user, int(version), file.name, reference, form.choices)
        except RefusedChoicesError as refusal:
            form.report(refusal.findings)
        else:
            left_out = len(offer.features) - len(form.choices) + len(offer.skipped)
            messages.success(request, _outcome_text(file, outcome, left_out))
            for caution in outcome.cautions:
                messages.warning(request, caution)
            return redirect("stations:site", station.pk)
    context = {
        "station": station,
        "file": file,
        "form": form,
        "reference": place_value(reference.latitude, reference.longitude),
        "coordinates": f"{coordinate(reference.latitude, 'NS')}, {coordinate(reference.longitude, 'EW')}",
        "skipped": _skipped(offer),
        **_drawn_rows(form, offer, study),
    }
    return render(request, "stations/kml/preview.html", context)


def _drawn_rows(form: PreviewForm, offer: Offer, study: Study) -> dict[str, Any]:
    antennas = remarks.antenna_places(study, [row.guess for row in form.rows])
    rows = [
        {
            "form": row,
            "drawing": sketches.thumbnail(row.feature, antennas),
            "summary": remarks.summary_of(row.feature),
            "remarks": list(remarks.remarks_on(row.guess, study, antennas)),
        }
        for row in form.rows
    ]
    return {"rows": rows, "overview": sketches.overview(offer.features, study.plan, antennas)}


def _skipped(offer: Offer) -> list[tuple[str, str]]:
    return [(reason, remarks.names_text(names)) for reason, names in offer.skipped_by_reason.items()]


def _counts_text(counts: Counter[Role]) -> str:
    return listed([counted(count, role) for role, count in counts.items()])


def _outcome_text(file: KmlFile, outcome: Outcome, left_out: int) -> str:
    parts = {
        f"added {_counts_text(outcome.added)}": bool(outcome.added),
        f"updated {_counts_text(outcome.updated)}": bool(outcome.updated),
        f"{outcome.unchanged:,} unchanged": outcome.unchanged,
        f"{left_out:,} left out": left_out,
    }
    return f"From {file.name}: {'; '.join(text for text, count in parts.items() if count)}."
