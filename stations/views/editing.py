"""Entering stations and antennas through forms."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.storable import read_id
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.forms.antenna import AntennaForm
from stations.forms.station import StationForm
from stations.forms.typed import TypedForm, explain_typed
from stations.models import Antenna, Applicant, CatalogueModel
from stations.presentation import verdicts
from stations.presentation.drawings.density_plot import density_plot
from stations.service import actions
from stations.service.authors import started_from
from stations.service.editor import create_station, editing
from stations.service.histories import details_history
from stations.study import AntennaStudy, StationDetails
from stations.typed.numbers import UnreadableError

from .results import station_or_404

_MAX_APPLICANTS_OFFERED = 500
_COPIED = (
    "Copied, with its antennas, its points and its exhibit's setup. Now name it and say where it is. "
    "Measures, reasons, notes, precautions, environmental answers and FAA facts are not copied: "
    "give those for this site."
)


def try_save(form: TypedForm, save: Callable[[], object]) -> bool:
    """Call `save` if the form is valid, and return whether that worked. A refusal is added to the form."""
    try:
        if form.is_valid():
            save()
    except RefusedInputError as refusal:
        form.report(refusal.findings)
    return form.is_valid()


def _applicant_names() -> Any:
    return Applicant.objects.order_by("-id").values_list("name", flat=True)[:_MAX_APPLICANTS_OFFERED]


def _starting_model(request: SignedInRequest) -> CatalogueModel | None:
    """A form is sent to the address that it was opened at. Its model may have been removed meanwhile."""
    if (asked := read_id(request.GET.get("model", ""))) is None:
        return None
    if request.method == "POST":
        return CatalogueModel.objects.filter(pk=asked).first()
    return get_object_or_404(CatalogueModel, pk=asked)


def _new_antenna_form(request: SignedInRequest) -> AntennaForm:
    if request.method == "POST":
        return AntennaForm.as_typed(request.POST)
    model = _starting_model(request)
    return AntennaForm(None, start=model.entered if model else None)


def _model_options(request: SignedInRequest) -> list[tuple[CatalogueModel, bool]]:
    """Each catalog model, and whether the form started from it."""
    models = CatalogueModel.objects.order_by("name_key").only("name")
    return [(model, str(model.pk) == request.GET.get("model")) for model in models]


@consultants
def new_station(request: SignedInRequest) -> HttpResponse:
    form = StationForm(request.POST or None, StationDetails())
    antenna_form = _new_antenna_form(request)
    if all([form.is_valid(), antenna_form.is_valid()]):
        try:
            antennas = [antenna_form.inputs()]
            return redirect(create_station(form.record(), antennas, request.user, _starting_model(request)))
        except RefusedInputError as refusal:
            form.report(each for each in refusal.findings if each.field in form.fields)
            antenna_form.report(each for each in refusal.findings if each.field not in form.fields)
    context = {
        "title": "New station",
        "form": form,
        "antenna_form": antenna_form,
        "applicants": _applicant_names(),
        "models": _model_options(request),
    }
    return render(request, "stations/antenna_form.html", context)


@consultants
def edit_station(request: SignedInRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        with editing(pk, request.user) as editor:
            form = StationForm(request.POST, editor.station.details, pk)
            form.history = details_history(pk)
            if try_save(form, lambda: editor.set_details(form.record())):
                return redirect(editor.station)
    else:
        form = StationForm(None, station_or_404(pk).details, pk)
    context = {"station": station_or_404(pk), "form": form, "applicants": _applicant_names()}
    return render(request, "stations/station_form.html", context)


@consultants
def new_antenna(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    form = _new_antenna_form(request)
    if form.is_valid():
        with editing(pk, request.user) as editor:
            if try_save(form, lambda: editor.add_antenna(form.inputs(), started_from(_starting_model(request)))):
                return redirect(station)
    context = {"title": "New antenna", "station": station, "antenna_form": form, "models": _model_options(request)}
    return render(request, "stations/antenna_form.html", context)


@consultants
def edit_antenna(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    station = station_or_404(pk)
    if request.method == "POST":
        with editing(pk, request.user) as editor:
            antenna = editor.antenna(antenna_pk)
            form = AntennaForm(request.POST, antenna)
            if try_save(form, lambda: editor.change_antenna(antenna, form.inputs(), rearranged=form.rearranged)):
                return redirect(station)
    else:
        form = AntennaForm(None, get_object_or_404(Antenna, station=pk, pk=antenna_pk))
    context = {"title": f"Antenna {form.antenna}", "station": station, "antenna_form": form}
    return render(request, "stations/antenna_form.html", context)


@consultants
@require_POST
def preview(request: SignedInRequest) -> HttpResponse:
    """The results of an antenna form as it stands. Nothing is saved."""
    form = AntennaForm.as_typed(request.POST)
    if not form.is_valid():
        return JsonResponse({"html": ""})
    # The form does not hold the station's place, and the preview shows nothing that depends on pointing.
    typed = form.inputs()
    inputs = replace(typed, antenna=typed.antenna or "A1", satellite_longitude_deg=None, satellite_arc_end_deg=None)
    antenna = AntennaStudy(inputs, evaluate(inputs))
    context = {
        "antenna": antenna,
        "sentences": verdicts.all_sentences(antenna),
        "plot": density_plot(antenna, 420, 260, is_brief=True),
    }
    return JsonResponse({"html": render_to_string("stations/_preview.html", context)})


@engineers
def explain_value(request: SignedInRequest) -> HttpResponse:
    """How one typed value would be read."""
    key, text = request.GET.get("input", ""), request.GET.get("text", "")
    try:
        return JsonResponse({"note": explain_typed(key, text), "question": False})
    except UnreadableError as error:
        return JsonResponse({"note": str(error), "question": True})


@consultants
@require_POST
def copy_station(request: SignedInRequest, pk: int) -> HttpResponse:
    station = actions.copy_station(pk, request.user)
    messages.success(request, _COPIED)
    return redirect("stations:edit", station.pk)


@consultants
@require_POST
def archive_station(request: SignedInRequest, pk: int) -> HttpResponse:
    actions.set_archived(pk, request.user, archived="restore" not in request.POST)
    return redirect("stations:detail", pk)
