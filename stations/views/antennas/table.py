"""The table's page, its cell edits, and cells pasted as new sites."""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass, field
from typing import Annotated, Any

import msgspec
from django.core.exceptions import BadRequest
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.paging import page_number, page_of
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.outcomes import report_of
from stations.exposure.description import Input
from stations.forms.bulk import AntennaFilterForm
from stations.forms.importing import UploadForm, first_options
from stations.models import Antenna
from stations.presentation.antenna_rows import (
    COLUMNS,
    address_of,
    derived_text,
    other_frequencies_note,
    row_figures,
    shown_columns,
)
from stations.presentation.table.input_cells import entry_cell, fixed_cell
from stations.service.bulk.cells import save_cells
from stations.service.cell_edits import Edit
from stations.service.filtering import sorted_antennas
from stations.service.importing.jobs import start_import
from stations.sheets.headings import ANTENNA_HEADINGS
from stations.study import AntennaStudy
from stations.views.finding import Sort, Sorting
from stations.views.results import may_edit

from .selection import found_antennas

PAGE_SIZE = 50
_FEWEST_PASTED_CELLS = 6
_WITHIN_A_STATION = ("position", "id")
_SORTS = {
    "name": Sort("Station", ("station__sort_key", "station__id", *_WITHIN_A_STATION)),
    "added": Sort("Order of entry", ("station__id", *_WITHIN_A_STATION)),
    "diameter_m": Sort(COLUMNS["diameter_m"].heading, ("size_m", "id")),
    "frequency_mhz": Sort(COLUMNS["frequency_mhz"].heading, ("frequency_mhz", "id")),
    "power_w": Sort(COLUMNS["power_w"].heading, ("flange_power_w", "id")),
    "worst": Sort("Worst region, against the public limit", ("worst_share", "id")),
    "distance": Sort("Public safe distance, in the beam", ("safe_distance_m", "id")),
    "verdict": Sort("Verdict", ("station__standing", "station__updated_at", "station__id", *_WITHIN_A_STATION)),
    "status": Sort("Exhibit", ("station__review_status", "station__updated_at", "station__id", *_WITHIN_A_STATION)),
}


def _sorting(request: SignedInRequest) -> Sorting:
    """Imported rows keep their sheet's order, so that another column of that sheet can be pasted beside them."""
    return Sorting.asked(request, _SORTS, "added" if "only" in request.GET else "name")


def _input_cells(antenna: Antenna, study: AntennaStudy, columns: Sequence[Input], editable: bool) -> SafeString:
    inputs, cells = study.inputs, []
    for spec in columns:
        address, note = address_of(spec, antenna.pk, antenna.frequency_layout), other_frequencies_note(inputs, spec)
        if editable:
            cells.append(entry_cell(address, inputs, derived_text(study, spec), note, f"{antenna.station}, {antenna}"))
        else:
            cells.append(fixed_cell(address, inputs, derived_text(study, spec), note))
    return mark_safe("".join(cells))


def _table_context(request: SignedInRequest, ids: Sequence[int], asked_columns: Collection[str]) -> dict[str, Any]:
    stored = (
        Antenna.objects.select_related("station__applicant")
        .defer(*(f"station__{name}" for name in ("points", "derived", "measures", "findings")))
        .in_bulk(ids)
    )
    antennas = [(stored[pk], stored[pk].study()) for pk in ids if pk in stored]
    columns = shown_columns([study.inputs for _, study in antennas], asked_columns)
    headings = _sorting(request).headings()
    rows = [
        {
            "antenna": antenna,
            "station": antenna.station,
            "cells": _input_cells(antenna, study, columns, may_edit(request, antenna.station)),
            "figures": row_figures(study.result),
        }
        for antenna, study in antennas
    ]
    return {"rows": rows, "columns": [(spec, headings.get(spec.name)) for spec in columns], "headings": headings}


@engineers
def table_page(request: SignedInRequest) -> HttpResponse:
    form, sorting = AntennaFilterForm(request.GET), _sorting(request)
    form.is_valid()
    antennas = sorted_antennas(found_antennas(request.GET), sorting.columns, page_number(request) * PAGE_SIZE + 1)
    page = page_of(request, antennas.values_list("pk", flat=True), PAGE_SIZE)
    added = [name for name in request.GET.getlist("column") if name in COLUMNS]
    context = _table_context(request, page.rows, added)
    shown = {spec.name for spec, _ in context["columns"]}
    context |= {
        "form": form,
        "page": page,
        "sort": sorting.key,
        "only": request.GET.get("only", ""),
        "is_filtered": form.has_changed(),
        "has_several_pages": page.has_next or page.has_previous,
        "added_columns": [COLUMNS[name] for name in dict.fromkeys(added)],
        "other_columns": [spec for name, spec in COLUMNS.items() if name not in shown],
        "report": report_of(request.user, request.GET.get("done", "")),
    }
    return render(request, "stations/antennas/table.html", context)


@dataclass(frozen=True)
class _CellsRequest:
    edits: list[Edit] = field(default_factory=list)
    undo: str = ""
    # The rows and columns on the page. They keep their places, whatever the edit does to the order.
    antennas: list[Annotated[int, msgspec.Meta(ge=0, le=2**62)]] = field(default_factory=list)
    columns: set[str] = field(default_factory=set)


@consultants
@require_POST
def cells(request: SignedInRequest) -> HttpResponse:
    try:
        asked = msgspec.json.decode(request.body, type=_CellsRequest)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise BadRequest from error
    saved = save_cells(asked.edits, asked.undo, request.user)
    context = _table_context(request, asked.antennas[:PAGE_SIZE], asked.columns | saved.wanted_inputs)
    return JsonResponse(
        {
            "cells": {cell: asdict(outcome) for cell, outcome in saved.outcomes.items()},
            "undo": saved.undo_token,
            "parts": {"summary": render_to_string("stations/antennas/_table.html", context, request)},
        }
    )


def _with_headings(text: str, columns: Sequence[str]) -> str:
    """Rows with no headings are read in the table's own order, if they reach at least to the power."""
    first_row = text.lstrip("\r\n").partition("\n")[0].split("\t")
    names = ["station", "antenna", *(spec.name for spec in shown_columns([], columns))]
    if not _FEWEST_PASTED_CELLS <= len(first_row) <= len(names) or any(map(ANTENNA_HEADINGS.match, first_row[2:])):
        return text
    return "\t".join(names[: len(first_row)]) + "\n" + text


@consultants
@require_POST
def paste_sites(request: SignedInRequest) -> HttpResponse:
    """New sites go through the import's preview, so that nothing is saved unseen."""
    pasted = _with_headings(request.POST.get("pasted", ""), request.POST.getlist("column"))
    form = UploadForm({"pasted": pasted})
    if not form.is_valid():
        cause = next(iter(form.errors.values()))[0] if pasted.strip() else "Paste some rows first."
        raise RefusedError(str(cause), reverse("stations:antennas"))
    upload = form.upload()
    return redirect(start_import(request.user, upload, first_options(upload[0])))
