"""Choosing measures, and giving reasons for warnings."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.authorship import RecentEvents, RecordHistory
from stations.exposure.measures import MEASURES
from stations.forms.protection import OUT_OF_DATE, MeasuresForm, ReasonsForm
from stations.models import Station
from stations.presentation import verdicts
from stations.presentation.measures import (
    measure_groups,
    measure_notes,
    names_of,
    pending_groups,
    standing_confirmations,
)
from stations.service.editor import editing
from stations.service.protection import confirm_duty_cycle, figures_digest, remove_unused_wording, save_measures
from stations.study import Study
from stations.study.assessment import ComplianceStatus
from stations.study.compliance import (
    antenna_requirements,
    assessment_of,
    measure_labels,
    requirements_of,
    usual_measures,
)
from stations.study.confirmation import pending_confirmations
from stations.study.geometry import with_applied_measures
from stations.study.installation import installations_of

from .results import results_context, station_or_404

_MAX_PROBLEMS_SHOWN = 12


def _form(request: SignedInRequest, study: Study) -> MeasuresForm:
    """For the antennas whose measures were asked for, or else the first that need attention."""
    places = zip(study.antennas, assessment_of(study).antennas, strict=True)
    wanted = [each for each in study.antennas if f"antenna-{each.id}" == request.GET.get("of")]
    wanted += [antenna for antenna, place in places if place.problems]
    wanted += [each.antenna for each in pending_confirmations(study) if not each.is_duty_cycle]
    measures = study.measures_of(wanted[0]) if wanted else study.measures
    antennas = [each for each in study.antennas if study.measures_of(each) == measures]
    return MeasuresForm(request.POST if request.method == "POST" else None, study, measures, antennas)


def _as_typed(form: MeasuresForm) -> tuple[Study, list[int]] | None:
    """The station with the form's measures, and the ids of the antennas that they are for."""
    if not form.is_bound:
        return form.study, form.initial["antennas"]
    if set(form.errors) - {NON_FIELD_ERRORS}:
        return None
    antenna_ids = form.cleaned_data["antennas"]
    return with_applied_measures(form.study, form.record(), antenna_ids), antenna_ids


def _outcome_context(form: MeasuresForm) -> dict[str, Any]:
    if (typed := _as_typed(form)) is None:
        return {"notes": {}, "unreadable": [message for errors in form.errors.values() for message in errors]}
    study, antenna_ids = typed
    assessment = assessment_of(study)
    return {
        "notes": measure_notes(study, antenna_ids),
        "status": ComplianceStatus.OPEN if assessment.problems else assessment.status,
        "headline": verdicts.tested_headline(study),
        "problems": assessment.problems[:_MAX_PROBLEMS_SHOWN],
        "more_problems": len(assessment.problems[_MAX_PROBLEMS_SHOWN:]),
    }


def _protection_page(request: SignedInRequest, station: Station, form: MeasuresForm) -> HttpResponse:
    study, outcome, groups = form.study, _outcome_context(form), measure_groups(form.study)
    drawn = [each.antenna for each in installations_of(study) if each.boundary]
    context = {
        **outcome,
        "station": station,
        "form": form,
        "has_form": bool(requirements_of(study)) or any(measures.keys for measures, _ in groups),
        "drawn_for": names_of(drawn) if drawn else "",
        "has_several_antennas": len(study.antennas) > 1,
        **form.option_groups(usual_measures(study), outcome["notes"]),
        "groups": [
            {"id": antennas[0].id, "names": names_of(antennas), "is_shown": antennas[0].id in form.initial["antennas"]}
            for _, antennas in (groups if len(groups) > 1 else ())
        ],
        "pending": pending_groups(study),
        "confirmations": standing_confirmations(study),
        "unused_wordings": [(own, MEASURES[own.stands_for].label) for own in study.own_measures],
    }
    return render(request, "stations/protection.html", context)


def _after_saving(request: SignedInRequest, station: Station, study: Study) -> HttpResponse:
    if problems := assessment_of(study).problems:
        messages.warning(request, f"Saved, but compliance is not shown yet. {problems[0].message}")
    elif any(pending_confirmations(study)):
        messages.info(request, "Saved. There is more to confirm.")
    else:
        return redirect(station)
    return redirect("stations:protection", station.pk)


@consultants
def protection(request: SignedInRequest, pk: int) -> HttpResponse:
    if request.method != "POST":
        station = station_or_404(pk)
        return _protection_page(request, station, _form(request, station.study()))
    with editing(pk, request.user) as editor:
        form = _form(request, editor.study())
        form.refuse_if_out_of_date()
        if form.is_valid():
            save_measures(editor, form.record(), form.cleaned_data["antennas"])
    if form.is_valid():
        return _after_saving(request, editor.station, editor.study())
    return _protection_page(request, editor.station, form)


@consultants
@require_POST
def preview_protection(request: SignedInRequest, pk: int) -> HttpResponse:
    """How the measures would fare as they are typed. Nothing is saved."""
    context = _outcome_context(_form(request, station_or_404(pk).study()))
    notes = {
        f"note-{key}": render_to_string("stations/_measure_note.html", {"note": note})
        for key, note in context["notes"].items()
    }
    return JsonResponse({"html": render_to_string("stations/_protection_outcome.html", context), "parts": notes})


@consultants
@require_POST
def confirm_basis(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        if request.POST.get("seen") != figures_digest(editor.study()):
            messages.error(request, OUT_OF_DATE)
            return redirect("stations:protection", pk)
        confirm_duty_cycle(editor, editor.antenna(antenna_pk).pk)
    return _after_saving(request, editor.station, editor.study())


@consultants
@require_POST
def remove_own_measure(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        remove_unused_wording(editor, request.POST.get("key", ""))
    return redirect("stations:protection", pk)


@consultants
def region_protection(request: SignedInRequest, pk: int, antenna_pk: int, key: str) -> HttpResponse:
    """The dialog of one cell of the summary table."""
    station = station_or_404(pk)
    study = station.study()
    antenna = next((each for each in study.antennas if each.id == antenna_pk), None)
    if antenna is None:
        raise Http404
    context = {
        "station": station,
        "antenna": antenna,
        "requirements": [
            (each, measure_labels([each])) for each in antenna_requirements(study, antenna) if each.region.key == key
        ],
        "problems": assessment_of(study).antennas[study.antennas.index(antenna)].problems,
        # A dialog that was opened before an upgrade can still send measures for one region.
        "was_sent_measures": request.method == "POST",
    }
    return render(request, "stations/_region_protection.html", context)


@consultants
@require_POST
def reasons(request: SignedInRequest, pk: int) -> HttpResponse:
    with editing(pk, request.user) as editor:
        form = ReasonsForm(request.POST, list(editor.study().warnings()))
        form.history = RecordHistory(RecentEvents(pk))
        if form.is_valid():
            editor.set_reasons(form.cleaned_data)
    if not form.is_valid():
        context = results_context(request, editor.station, editor.antennas)
        return render(request, "stations/detail.html", {**context, "reasons": form})
    for name, text in request.POST.items():
        if name.startswith("reason-") and name not in form.fields and text:
            messages.warning(request, f"A warning changed or went away meanwhile, so this was not saved: “{text}”")
    return redirect(reverse("stations:detail", args=[pk]) + "#warnings")
