"""All that the plan shows of a station, for its page and again after each save."""

from dataclasses import asdict
from typing import Any

from django.http import JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest
from stations.models import Station
from stations.presentation.plan_editor import scene
from stations.presentation.plan_editor.findings import PlanFindings, plan_findings
from stations.presentation.plan_editor.share_map import BANDS
from stations.presentation.plan_history import corners_text
from stations.study import Study

from ..results import may_edit, station_or_404

_FORM_ROUTES = {
    "antenna": "stations:edit_position",
    "point": "stations:edit_point",
    "fence": "stations:edit_fence",
    "building": "stations:edit_building",
}


def _with_form_url(station: Station, thing: scene.Thing) -> dict[str, Any]:
    return {**vars(thing), "form_url": reverse(_FORM_ROUTES[thing.kind], args=[station.pk, thing.id])}


def _scene(station: Station, study: Study, findings: PlanFindings) -> dict[str, Any]:
    backdrop = study.plan.backdrop
    return {
        "version": station.version,
        "things": [_with_form_url(station, each) for each in scene.things_of(study)],
        "worst_places": [
            {"mark": row.mark, "place": (worst.east_m, worst.north_m), "exceeds": row.surface.exceeds}
            for row in findings.surfaces
            if (worst := row.surface.worst)
        ],
        "backdrop": backdrop
        and {**asdict(backdrop), "url": reverse("stations:plan_image", args=[station.pk, backdrop.sha256])},
    }


def _context(request: SignedInRequest, station: Station, study: Study) -> dict[str, Any]:
    findings, backdrop = plan_findings(study), study.plan.backdrop
    return {
        "station": station,
        "editable": may_edit(request, station),
        "has_antennas": bool(study.antennas),
        "findings": findings,
        "scene": _scene(station, study, findings),
        "backdrop": backdrop,
        "backdrop_text": backdrop and scene.backdrop_text(backdrop),
    }


def page_context(request: SignedInRequest, station: Station, study: Study) -> dict[str, Any]:
    return {
        **_context(request, station, study),
        "bands": BANDS,
        "reach_m": scene.keep_out_reach_m(study),
        "shapes": [
            {**_with_form_url(station, each), "corners_text": corners_text(each.corners)}
            for each in scene.shapes_of(study.plan)
        ],
    }


def state_response(request: SignedInRequest, pk: int, **outcome: str) -> JsonResponse:
    """`outcome` may hold a change's `undo` token and a `notice` about it, or else its `refusal`."""
    station = station_or_404(pk)
    context = _context(request, station, station.study())
    parts = {
        "plan-findings": render_to_string("stations/plan/_findings.html", context, request),
        "review-status": render_to_string("stations/_review_status.html", context),
    }
    return JsonResponse({"scene": context["scene"], "parts": parts, **outcome})
