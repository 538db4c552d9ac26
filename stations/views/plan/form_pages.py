"""Serving one of the plan's forms: as a page of its own, or in the plan's dialog."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import msgspec
from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest
from radhaz_site.core.refusals import RefusedError
from stations.exposure.findings import RefusedInputError
from stations.forms.typed import TypedForm
from stations.models import Station
from stations.service.editor import StationEditor, editing
from stations.service.plan_editing.undo import PlanUndoPoint
from stations.study.plan.records import Corner

from ..results import station_or_404
from .state import state_response

Action = Callable[[StationEditor], object]
FromDrawn = Callable[[list[Corner]], dict[str, Any]]


@dataclass(frozen=True)
class FormPage:
    title: str
    form: forms.Form
    # If it returns text, the user is told that.
    save: Action
    introduction: str = ""
    button: str = "Save"
    remove: Action | None = None
    noun: str = ""
    # The form's first values, for what was just clicked on the plan.
    from_drawn: FromDrawn = lambda drawn: {}


def serve_form(request: SignedInRequest, pk: int, page_for: Callable[[Station, Any], FormPage]) -> HttpResponse:
    """`page_for` takes the station, which is locked if there is something to save, and the data to bind."""
    if request.method != "POST" or "drawn" in request.POST:
        station = station_or_404(pk)
        opened = page_for(station, None)
        if "drawn" in request.POST:
            opened.form.initial.update(opened.from_drawn(_drawn(request)))
        return show_form(request, station, opened)
    page = None
    try:
        with editing(pk, request.user) as editor:
            undo_point, page = PlanUndoPoint(editor), page_for(editor.station, request.POST)
            action = page.remove if "remove" in request.POST else None
            if not action and not page.form.is_valid():
                return show_form(request, editor.station, page)
            told = (action or page.save)(editor)
    except (RefusedInputError, RefusedError) as refusal:
        if page is None:
            raise
        _report(page.form, refusal)
        return show_form(request, station_or_404(pk), page)
    return _saved(request, pk, undo_point.token(), told if isinstance(told, str) else "")


def _saved(request: SignedInRequest, pk: int, undo: str, notice: str) -> HttpResponse:
    if _is_from_the_plan(request):
        return state_response(request, pk, undo=undo, notice=notice)
    if notice:
        messages.info(request, notice)
    return redirect("stations:site", pk)


def show_form(request: SignedInRequest, station: Station, page: FormPage) -> HttpResponse:
    context = {"station": station, "page": page, "form": page.form}
    return render(request, f"stations/plan/{'_dialog' if _is_from_the_plan(request) else 'form'}.html", context)


def _is_from_the_plan(request: SignedInRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def _drawn(request: SignedInRequest) -> list[Corner]:
    try:
        drawn = msgspec.json.decode(request.POST["drawn"], type=list[Corner])
    except (msgspec.DecodeError, UnicodeError) as error:
        raise BadRequest from error
    if not drawn:
        raise BadRequest
    return drawn


def _report(form: forms.Form, refusal: RefusedInputError | RefusedError) -> None:
    form.is_valid()
    if isinstance(refusal, RefusedInputError) and isinstance(form, TypedForm):
        form.report(refusal.findings)
    else:
        form.add_error(None, str(refusal))
