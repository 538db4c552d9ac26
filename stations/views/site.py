"""The site: pointing, points of interest, drawings, and the values for the application."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from stations.exposure.inputs import ANTENNA_INPUTS, Group
from stations.exposure.limits import Category
from stations.exposure.points import PointInputs
from stations.forms.station import PointForm
from stations.presentation import application, site
from stations.presentation.drawings.site_figures import plans, side_views
from stations.presentation.table.figures import DISTANCES
from stations.service.editor import editing
from stations.service.histories import point_history
from stations.service.points import point_in, remove_point, save_point

from .editing import try_save
from .results import may_edit, station_or_404

_DRAWING_WIDTH = 560
_APPLICATION_INPUTS = [name for name, spec in ANTENNA_INPUTS.items() if spec.group == Group.APPLICATION]


@engineers
def site_page(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    study = station.study()
    context = {
        "station": station,
        "editable": may_edit(request, station),
        "pointings": site.pointing_rows(study),
        "points": [site.point_row(study, each) for each in study.points],
        "assumed": site.assumed_heights(study),
        "figures": [*plans(study, _DRAWING_WIDTH), *side_views(study, _DRAWING_WIDTH)],
        "distances": [
            (each.name, [(figure.label, text) for figure in DISTANCES.values() if (text := figure.text(each))])
            for each in study.antennas
        ],
        "categories": (categories := site.places_by_category(study)),
        "has_category_four": Category.FOUR in dict(categories),
    }
    return render(request, "stations/site.html", context)


@consultants
def edit_point(request: SignedInRequest, pk: int, point_id: int | None = None) -> HttpResponse:
    station, back = station_or_404(pk), reverse("stations:site", args=[pk])
    if request.method == "POST":
        with editing(pk, request.user) as editor:
            old = None if point_id is None else point_in(editor.study(), point_id)
            form = PointForm(request.POST, old.inputs if old else PointInputs(), new=not old)
            form.history = point_history(pk, old.name) if old else None
            if old and "remove" in request.POST:
                remove_point(editor, old)
                return redirect(back)
            if try_save(form, lambda: save_point(editor, form.record(), old)):
                return redirect(back)
    else:
        old = None if point_id is None else point_in(station.study(), point_id)
        form = PointForm(None, old.inputs if old else PointInputs(), new=not old)
    title = f"Point {old.name}" if old else "New point of interest"
    context = {"station": station, "title": title, "form": form, "removable": old and "point", "cancel_url": back}
    return render(request, "stations/record_form.html", context)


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
