"""The site: its plan, pointing, points of interest, drawings, and the values for the application."""

from django.http import HttpResponse
from django.shortcuts import render

from radhaz_site.accounts.access import SignedInRequest, engineers
from stations.exposure.inputs import ANTENNA_INPUTS, Group
from stations.exposure.limits import Category
from stations.presentation import application, site
from stations.presentation.drawings.site_figures import plans, side_views
from stations.presentation.table.figures import DISTANCES

from .plan.state import page_context
from .results import may_edit, station_or_404

_DRAWING_WIDTH = 560
_APPLICATION_INPUTS = [name for name, spec in ANTENNA_INPUTS.items() if spec.group == Group.APPLICATION]


@engineers
def site_page(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    study = station.study()
    figures = [*plans(study, _DRAWING_WIDTH), *side_views(study, _DRAWING_WIDTH)]
    still_plan = figures.pop(0) if site.has_plan(study) else None
    context = {
        **page_context(request, station, study),
        "still_plan": still_plan,
        "pointings": site.pointing_rows(study),
        "points": [site.point_row(study, each) for each in study.points],
        "assumed": site.assumed_heights(study),
        "figures": figures,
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
