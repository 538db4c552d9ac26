"""A station's own page, the calculations behind its figures, and its history."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.models import Event
from radhaz_site.core.paging import page_of
from stations.exposure.display import megahertz
from stations.exposure.regions import REGIONS
from stations.models import Antenna, Station
from stations.presentation.calculations.regions import region_steps
from stations.presentation.table.figures import FIGURES

from .workbench import Workbench, column_for


def station_or_404(pk: int) -> Station:
    return get_object_or_404(Station.objects.select_related("applicant"), pk=pk)


def may_edit(request: SignedInRequest, station: Station) -> bool:
    return request.user.is_consultant and not station.archived


def results_context(request: SignedInRequest, station: Station, antennas: list[Antenna]) -> dict[str, Any]:
    return Workbench(request, station, antennas, editable=may_edit(request, station)).page_context()


@engineers
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    return render(request, "stations/detail.html", results_context(request, station, list(station.antennas.all())))


@engineers
def plot(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk)
    return HttpResponse(column_for(antenna, antenna.study()).plot)


@engineers
def calculation(request: SignedInRequest, pk: int, antenna_pk: int, key: str) -> HttpResponse:
    antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk).study()
    if key not in FIGURES and not antenna.result.region(key):
        raise Http404
    frequencies = [
        (
            megahertz(each.beam.frequency_mhz),
            FIGURES[key].steps(antenna, index) if key in FIGURES else region_steps(antenna, index, key),
        )
        for index, each in enumerate(antenna.result.frequencies)
    ]
    calculated = [(frequency, steps) for frequency, steps in frequencies if steps]
    context = {
        "title": f"{(FIGURES[key] if key in FIGURES else REGIONS[key]).label}: antenna {antenna.name}",
        "region": antenna.result.region(key),
        "frequencies": calculated,
        "has_several_frequencies": len(calculated) > 1,
        "has_simultaneous_bands": len(antenna.result.operating_sets) < len(frequencies),
    }
    return render(request, "stations/_calculation.html", context)


@engineers
def history(request: SignedInRequest, pk: int) -> HttpResponse:
    events = Event.objects.filter(station_id=pk).order_by("-id")
    return render(request, "stations/history.html", {"station": station_or_404(pk), "page": page_of(request, events)})
