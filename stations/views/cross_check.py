"""The diffraction cross-check: an antenna's own page, and the parts that other pages fetch."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, engineers
from stations.diffraction.cross_check import CrossCheck
from stations.models import Antenna, Station
from stations.presentation.cross_check import figures, words
from stations.presentation.cross_check.remarks import Remarks, figures_key
from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.table.columns import PLOT_SIZE
from stations.study import AntennaStudy, Study

_DRAWING_WIDTH, _PLOT_HEIGHT = 500, 330


def station_remarks(station: Station, study: Study) -> Remarks:
    return Remarks([(station.pk, study)], reverse("stations:cross_check_remarks", args=[station.pk]))


def remarks_response(request: HttpRequest, remarks: Remarks) -> HttpResponse:
    return render(request, "stations/cross_check/_found.html", {"found": remarks.found()})


@engineers
def remarks(request: SignedInRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    return remarks_response(request, station_remarks(station, station.study()))


@engineers
def banded_plot(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk).study()
    return HttpResponse(density_plot(antenna, *PLOT_SIZE, is_brief=True, cross_check=CrossCheck.of(antenna.result)))


@engineers
def page(request: SignedInRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station.objects.select_related("applicant"), pk=pk)
    antennas = {str(each.id): each for each in station.study().antennas}
    context: dict[str, Any] = {"station": station, "method": words.METHOD, "not_modeled": words.NOT_MODELED}
    chosen = request.GET.get("antenna", "")
    if expected := request.GET.get("figures"):
        context["has_changed"] = (
            chosen not in antennas or figures_key(CrossCheck.of(antennas[chosen].result)) != expected
        )
        chosen = chosen if chosen in antennas else ""
    if chosen := chosen or next(iter(antennas), ""):
        if chosen not in antennas:
            raise Http404
        context |= _antenna_context(antennas[chosen], request.GET.get("frequency", ""))
        context["choices"] = [(each, key == chosen) for key, each in antennas.items()] if len(antennas) > 1 else []
    return render(request, "stations/cross_check/page.html", context)


def _antenna_context(antenna: AntennaStudy, frequency_number: str) -> dict[str, Any]:
    check = CrossCheck.of(antenna.result)
    context = {"antenna": antenna, "validity": list(words.limits_of_validity(check))}
    if not check.sets:
        return context
    by_number = {str(number): each for number, each in enumerate(check.sets, 1)}
    shown = by_number.get(frequency_number) or check.farthest
    frequencies = [(number, words.frequencies_text(each), each == shown) for number, each in by_number.items()]
    return context | {
        "finding": words.finding(check),
        "headings": figures.table_headings(),
        "rows": list(figures.table_rows(check, shown)),
        "frequencies": frequencies if len(frequencies) > 1 else [],
        "plot": density_plot(antenna, _DRAWING_WIDTH, _PLOT_HEIGHT, is_brief=True, cross_check=check),
        "band_explained": figures.BAND_EXPLAINED,
        "side_views": figures.side_views(shown, _DRAWING_WIDTH),
        "body_mean": words.body_mean(shown),
    }
