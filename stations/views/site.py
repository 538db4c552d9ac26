"""The site: its plan, pointing, points of interest, drawings, and the values for the application."""

from dataclasses import replace

from django.http import HttpResponse
from django.shortcuts import render

from radhaz_site.accounts.access import SignedInRequest, engineers
from stations.exposure.inputs import ANTENNA_INPUTS, Group
from stations.exposure.limits import Category, Tier
from stations.presentation import application, site
from stations.presentation.drawings.motion_diagram import antennas_needing_label
from stations.presentation.drawings.site_figures import motion_figure, plans, side_views
from stations.presentation.table.figures import DISTANCES
from stations.study import Study

from .plan.state import page_context
from .results import may_edit, station_or_404

_DRAWING_WIDTH = 560
_MOST_ANTENNAS_SHOWN_WHOLE = 30
_APPLICATION_INPUTS = [name for name, spec in ANTENNA_INPUTS.items() if spec.group == Group.APPLICATION]


def _rows_without_keep_out(study: Study) -> list[site.PointingRow]:
    return [replace(site.pointing_row(each), keep_out=["…" for _ in Tier]) for each in study.antennas]


@engineers
def site_page(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    study = station.study()
    # The summed keep-out distances of many antennas take seconds, and the plan must not wait for them.
    is_abridged = len(study.antennas) > _MOST_ANTENNAS_SHOWN_WHOLE and "whole" not in request.GET
    label_diagrams = [motion_figure(each, f"Antenna {each.name}") for each in antennas_needing_label(study)]
    context = {
        **page_context(request, station, study),
        "is_abridged": is_abridged,
        "still_plan": site.has_plan(study) and not is_abridged and next(plans(study, _DRAWING_WIDTH)),
        "pointings": _rows_without_keep_out(study) if is_abridged else site.pointing_rows(study),
        "points": [site.point_row(study, each) for each in study.points],
        "assumed": site.assumed_heights(study),
        "figures": [*label_diagrams, *side_views(study, _DRAWING_WIDTH)],
        "distances": [
            (each.name, [(figure.label, text) for figure in DISTANCES.values() if (text := figure.text(each))])
            for each in study.antennas
        ],
        "categories": (categories := site.places_by_category(study)),
        "has_category_four": Category.FOUR in dict(categories),
    }
    return render(request, "stations/site.html", context)


@engineers
def application_page(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    study = station.study()
    antennas = [
        {
            "study": each,
            "values": application.antenna_values(each),
            "carriers": application.carrier_values(each),
            "findings": [f for f in each.result.findings if f.field in _APPLICATION_INPUTS],
            "entered": any(getattr(each.inputs, name) not in (None, "") for name in _APPLICATION_INPUTS),
        }
        for each in study.antennas
    ]
    context = {"station": station, "editable": may_edit(request, station), "antennas": antennas}
    return render(
        request, "stations/application.html", {**context, "values": application.station_values(study.details)}
    )
