"""Restoring a revision's inputs, after showing what would change."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.changes import paired
from reports.models import Revision
from reports.service.comparison import compare_by_topic
from reports.service.restoring import present_snapshot, restore_inputs, restored_snapshot, would_change
from stations.exposure import METHOD_VERSION
from stations.exposure.display import listed
from stations.models import Station
from stations.presentation.measures import pending_groups
from stations.service.editor import editing
from stations.study import Study
from stations.study.serialization import digest_of
from stations.views.results import station_or_404


def _removed(present: Study, restored: Study) -> str:
    antennas = [f"antenna {old.name}" for old, new in paired(present.antennas, restored.antennas) if old and not new]
    points = [f"the point “{old.name}”" for old, new in paired(present.points, restored.points) if old and not new]
    kept = {each.id for each in restored.plan.shapes}
    shapes = [f"the {type(each).__name__.lower()} “{each.name}”" for each in present.plan.shapes if each.id not in kept]
    return listed([*antennas, *points, *shapes])


def _preview(station: Station, revision: Revision) -> dict[str, Any]:
    if station.archived:
        return {"obstacle": "This station is archived, so its inputs cannot be changed."}
    present = present_snapshot(station)
    try:
        restored = restored_snapshot(station, present, revision)
    except RefusedError as refusal:
        return {"obstacle": str(refusal)}
    if not would_change(present, restored):
        return {"obstacle": "The station already has this revision's inputs."}
    return {
        "seen": digest_of(present),
        "topics": compare_by_topic(present, restored),
        "removed": _removed(present.study, restored.study),
        "to_confirm": pending_groups(restored.study),
        "method_differs": revision.snapshot["method_version"] != METHOD_VERSION,
    }


@consultants
def restore(request: SignedInRequest, pk: int, revision_pk: int) -> HttpResponse:
    revision = get_object_or_404(Revision, pk=revision_pk, station=pk)
    if request.method == "POST":
        try:
            with editing(pk, request.user) as editor:
                restore_inputs(editor, revision, request.POST.get("seen", ""))
        except RefusedError as refusal:
            messages.error(request, str(refusal))
            return redirect("reports:restore", pk, revision_pk)
        messages.success(request, f"The inputs of revision {revision.number} are restored.")
        return redirect("reports:exhibit", pk)
    station = station_or_404(pk)
    context = {"station": station, "revision": revision, **_preview(station, revision)}
    return render(request, "reports/restore.html", context)
