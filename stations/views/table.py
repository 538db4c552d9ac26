"""The summary table's requests: cell edits, undo, and each antenna's Actions dialog."""

from dataclasses import asdict, dataclass, field

import msgspec
from django.core.exceptions import BadRequest
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.authorship import when, who
from stations.forms.actions import AddFrequencyForm, SaveModelForm
from stations.models import Antenna
from stations.presentation.history import frequency_names
from stations.service import antenna_actions, catalog
from stations.service.cell_edits import CellSaver, Edit
from stations.service.editor import StationEditor, editing
from stations.service.histories import antenna_history
from stations.service.pasted_antennas import add_pasted_antennas, are_added_already, read_pasted_antennas
from stations.service.undo import UndoPoint, undo

from .editing import try_save
from .workbench import Workbench


@dataclass(frozen=True)
class _CellsRequest:
    edits: list[Edit] = field(default_factory=list)
    undo: str = ""
    # The inputs whose rows are to show, and the plots that the browser has.
    rows: set[str] = field(default_factory=set)
    plots: set[str] = field(default_factory=set)
    # The keys of all else that it has. Without them, the answer is whole.
    known: set[str] | None = None
    # The columns of a paste that lie past the last antenna, and the highest antenna id that the browser had then.
    new_antennas: list[dict[str, str]] = field(default_factory=list)
    newest_antenna: int = 0


@consultants
@require_POST
def cells(request: SignedInRequest, pk: int) -> HttpResponse:
    """Save edits, add pasted antennas or undo a change, and answer with what follows from the inputs."""
    try:
        asked = msgspec.json.decode(request.body, type=_CellsRequest)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise BadRequest from error
    pasted = read_pasted_antennas(asked.new_antennas)
    with editing(pk, request.user) as editor:
        undo_point, saver = UndoPoint(editor), CellSaver(editor)
        if asked.undo:
            undo(editor, asked.undo)
        saver.save(asked.edits)
        if pasted and not are_added_already(editor, pasted, asked.newest_antenna):
            add_pasted_antennas(editor, pasted)
    rows = asked.rows | saver.wanted_inputs
    workbench = Workbench(request, editor.station, editor.antennas, editable=True, extra_rows=rows)
    return JsonResponse(
        {
            "cells": {cell: asdict(outcome) for cell, outcome in saver.outcomes.items()},
            "undo": undo_point.token(),
            **(
                workbench.whole_answer(asked.plots)
                if asked.known is None
                else workbench.changes(asked.known, asked.plots)
            ),
        }
    )


def _arrange(editor: StationEditor, antenna: Antenna, action: str) -> bool:
    place, count = editor.antennas.index(antenna), len(antenna.entered.frequencies)
    movable = range(count) if count > 1 else ()
    frequency_moves = {
        f"{verb}-{index}": (index, target)
        for index in movable
        for verb, target in (("up", index - 1), ("down", index + 1), ("remove", None))
    }
    if action == "copy":
        antenna_actions.copy_antenna(editor, antenna)
    elif action == "remove":
        editor.remove_antenna(antenna)
    elif action in ("left", "right"):
        antenna_actions.move_antenna(editor, antenna, place + (1 if action == "right" else -1))
    elif action in frequency_moves:
        antenna_actions.move_frequency(editor, antenna, *frequency_moves[action])
    else:
        return False
    return True


def _changed_meanwhile(antenna: Antenna) -> str:
    event = antenna_history(antenna).last()
    author = f" {who(event)} last edited it{when(event)}." if event else ""
    return f"Nothing was done: this antenna changed after you opened the dialog.{author} Check it and try again."


@consultants
def antenna_dialog(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    action, notice = request.POST.get("action", ""), ""
    antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk)
    frequency_form = AddFrequencyForm(request.POST if action == "add-frequency" else None, antenna.entered)
    model_form = SaveModelForm(request.POST if action == "save-model" else None, antenna.entered)

    def add_frequency() -> None:
        mhz, gain_dbi, start = (frequency_form.value(name) for name in frequency_form.specs)
        antenna_actions.add_frequency(editor, antenna, mhz, gain_dbi, None if start == "new" else start)

    def save_model() -> None:
        name, replacing = model_form.value("name"), model_form.value("replacing")
        catalog.save_model(name, antenna, request.user, replacing=replacing)

    if action:
        with editing(pk, request.user) as editor:
            seen = {str(antenna.version), request.POST.get("version")}
            antenna, undo_point = editor.antenna(antenna_pk), UndoPoint(editor)
            if seen != {str(antenna.version)}:
                notice = _changed_meanwhile(antenna)
            elif try_save(model_form, save_model):
                return JsonResponse({"undo": "", "message": f"{model_form.value('name')} is in the catalog."})
            elif try_save(frequency_form, add_frequency) or _arrange(editor, antenna, action):
                return JsonResponse({"undo": undo_point.token()})
    context = {
        "title": f"Antenna {antenna}",
        "antenna": antenna,
        "notice": notice,
        "frequencies": frequency_names(antenna.entered),
        "has_several_frequencies": len(antenna.entered.frequencies) > 1,
        "frequency_form": frequency_form,
        "model_form": model_form,
    }
    return render(request, "stations/_actions.html", context)
