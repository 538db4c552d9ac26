"""Choosing measures, and giving reasons for warnings."""

import secrets
from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from stations.exposure.measures import MEASURES
from stations.forms.protection import OwnMeasureForm, ProtectionForm, ReasonsForm
from stations.service.editor import editing
from stations.service.undo import UndoPoint
from stations.study import OwnMeasure
from stations.study.compliance import ProtectionRequirement, requirements_of

from .results import results_context, station_or_404

_MAX_OWN_MEASURES = 30


def _save_measures(
    request: SignedInRequest, pk: int, wanted: Callable[[ProtectionRequirement], bool]
) -> tuple[ProtectionForm, str]:
    """The form for these requirements, saved if it was sent and is valid, and the token that undoes that."""
    if request.method != "POST":
        return ProtectionForm(None, list(filter(wanted, requirements_of(station_or_404(pk).study())))), ""
    with editing(pk, request.user) as editor:
        requirements, undo_point = requirements_of(editor.study()), UndoPoint(editor)
        form = ProtectionForm(request.POST, list(filter(wanted, requirements)))
        if form.is_valid():
            editor.set_protection(form.chosen(requirements))
        return form, undo_point.token()


@consultants
def protection(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    study = station.study()
    requirements = requirements_of(study)
    owners = {requirement.owner_key: requirement.owner_label for requirement in requirements}
    open_owners = [requirement.owner_key for requirement in requirements if requirement.unmet]
    shown = request.GET.get("of", "")
    shown = shown if shown in owners else next(iter(open_owners or owners), "")
    own_form = OwnMeasureForm(request.POST if "stands_for" in request.POST else None)
    if own_form.is_bound:
        form = ProtectionForm(None, [requirement for requirement in requirements if requirement.owner_key == shown])
        if own_form.is_valid():
            return _add_own_measure(request, pk, OwnMeasure(f"own-{secrets.token_hex(4)}", **own_form.cleaned_data))
    else:
        form, _ = _save_measures(request, pk, lambda requirement: requirement.owner_key == shown)
    if form.is_valid():
        still_open = next(
            (requirement for requirement in requirements_of(station_or_404(pk).study()) if requirement.unmet), None
        )
        if still_open is None:
            return redirect(station)
        messages.info(request, "Saved. These regions still need a measure.")
        return redirect(f"{request.path}?of={still_open.owner_key}")
    context = {
        "station": station,
        "form": form,
        "own_form": own_form,
        "shown": shown,
        "owners": [
            {"key": key, "label": label, "is_shown": key == shown, "lacks_measure": key in open_owners}
            for key, label in owners.items()
        ],
        "has_several_owners": len(owners) > 1,
        "own_measures": [(own, MEASURES[own.stands_for].label) for own in study.own_measures],
    }
    return render(request, "stations/protection.html", context)


def _add_own_measure(request: SignedInRequest, pk: int, own: OwnMeasure) -> HttpResponse:
    with editing(pk, request.user) as editor:
        existing = editor.study().own_measures
        if len(existing) >= _MAX_OWN_MEASURES:
            messages.error(request, f"A station holds at most {_MAX_OWN_MEASURES} measures of your own.")
        elif own.text not in (each.text for each in existing):
            editor.set_own_measures([*existing, own])
            messages.success(request, "Added. Select it for each region that it protects.")
    return redirect(request.get_full_path())


@consultants
@require_POST
def remove_own_measure(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        editor.set_own_measures([own for own in editor.study().own_measures if own.key != request.POST.get("key")])
    return redirect("stations:protection", pk)


@consultants
def region_protection(request: SignedInRequest, pk: int, antenna_pk: int, key: str) -> HttpResponse:
    """The dialog of one cell of the summary table."""
    form, token = _save_measures(
        request,
        pk,
        lambda requirement: (requirement.owner_key, requirement.region.key) == (f"antenna-{antenna_pk}", key),
    )
    if form.is_valid():
        return JsonResponse({"undo": token})
    return render(request, "stations/_region_protection.html", {"form": form})


@consultants
@require_POST
def reasons(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        form = ReasonsForm(request.POST, list(editor.study().warnings()))
        if form.is_valid():
            editor.set_reasons(form.cleaned_data)
    if not form.is_valid():
        context = results_context(request, editor.station, editor.antennas)
        return render(request, "stations/detail.html", {**context, "reasons": form})
    for name, text in request.POST.items():
        if name.startswith("reason-") and name not in form.fields and text:
            messages.warning(request, f"A warning changed or went away meanwhile, so this was not saved: “{text}”")
    return redirect(reverse("stations:detail", args=[pk]) + "#warnings")
