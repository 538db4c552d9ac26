"""Finding stations, applicants and catalog models."""

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.paging import page_of
from radhaz_site.core.storable import read_id
from stations.forms.station import ApplicantForm, StationFilterForm
from stations.models import Applicant, CatalogueModel, Station, VerdictMove
from stations.presentation.history import describe_entered_inputs
from stations.service import catalog
from stations.service.actions import change_applicant

from .antennas.selection import Selection, is_from_the_table
from .finding import Sort, Sorting, filtered_by_station

_SORTS = {
    "name": Sort("Station", ("sort_key", "id")),
    "applicant": Sort("Applicant", ("applicant_key", "name_key")),
    "call_sign": Sort("Call sign", ("call_sign", "id")),
    "changed": Sort("Changed", ("updated_at", "id")),
}


def chosen_stations(request: SignedInRequest) -> QuerySet[Station]:
    """Those of the antennas that were selected, the one that the query names, or else all that its filters match."""
    one = request.GET.get("station", "")
    if is_from_the_table(request):
        stations = Station.objects.filter(pk__in=Selection.posted(request).by_station)
    elif one.isdecimal():
        stations = Station.objects.filter(pk=read_id(one) or 0)
    else:
        stations = filtered_by_station(Station.objects.all(), StationFilterForm(request.GET))
    return stations.order_by("applicant_key", "name_key")


@engineers
def station_list(request: SignedInRequest) -> HttpResponse:
    form, sorting = StationFilterForm(request.GET), Sorting.asked(request, _SORTS, "-changed")
    stations = filtered_by_station(Station.objects.all(), form).order_by(*sorting.columns)
    context = {
        "form": form,
        "page": page_of(request, stations.defer("points", "derived").prefetch_related("applicant")),
        "headings": sorting.headings(),
        "sort": sorting.key,
        "filtered": any(form.cleaned_data.values()),
    }
    return render(request, "stations/list.html", context)


@engineers
def applicant_list(request: SignedInRequest) -> HttpResponse:
    return render(
        request, "stations/applicants.html", {"page": page_of(request, Applicant.objects.order_by("name_key"))}
    )


@consultants
def edit_applicant(request: SignedInRequest, pk: int) -> HttpResponse:
    with transaction.atomic():
        applicant = get_object_or_404(Applicant.objects.select_for_update(no_key=True), pk=pk)
        form = ApplicantForm(request.POST or None, applicant)
        if form.is_valid():
            change_applicant(applicant, form.cleaned_data, request.user)
            messages.success(request, f"{applicant} is saved.")
            return redirect("stations:applicants")
    lead = "These print in every new exhibit for this applicant. Approved exhibits stay as they are."
    context = {"title": str(applicant), "lead": lead, "form": form, "cancel_url": reverse("stations:applicants")}
    return render(request, "core/form.html", context)


@consultants
def catalog_list(request: SignedInRequest) -> HttpResponse:
    if removed := read_id(request.POST.get("remove", "")):
        catalog.remove_model(removed, request.user)
        return redirect("stations:catalogue")
    page = page_of(request, CatalogueModel.objects.order_by("name_key"))
    rows = [(model, describe_entered_inputs(model.entered)) for model in page.rows]
    return render(request, "stations/catalog.html", {"page": page, "rows": rows})


@engineers
def method_changes(request: SignedInRequest) -> HttpResponse:
    moves = VerdictMove.objects.select_related("station").order_by("-id")
    return render(request, "stations/method_changes.html", {"page": page_of(request, moves)})
