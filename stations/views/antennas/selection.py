"""Which antennas the table's filters find, and which of them a person selected."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest
from radhaz_site.core.id_lists import read_ids, write_ids
from radhaz_site.core.refusals import RefusedError
from stations.exposure.display import counted
from stations.forms.bulk import AntennaFilterForm
from stations.models import Antenna, Station
from stations.presentation.headline_figures import band_range_mhz
from stations.service.bulk.running import MAX_ANTENNAS, MAX_STATIONS, Order, table_url
from stations.service.filtering import narrowed
from stations.views.finding import filtered_by_station


def found_antennas(query: QueryDict) -> QuerySet[Antenna]:
    form, antennas = AntennaFilterForm(query), Antenna.objects.all()
    if only := read_ids(query.getlist("only"), MAX_ANTENNAS, "antennas"):
        antennas = antennas.filter(pk__in=only)
    if not form.is_valid():
        return antennas.none()
    if band := form.cleaned_data["band"]:
        antennas = narrowed(antennas, Antenna, "frequency_mhz", "range", band_range_mhz(band))
    if sizes_m := form.cleaned_data["size"]:
        antennas = narrowed(antennas, Antenna, "size_m", "range", sizes_m)
    return filtered_by_station(antennas, form, "station__")


def is_from_the_table(request: SignedInRequest) -> bool:
    return "table_query" in request.POST


@dataclass(frozen=True)
class Selection:
    # The ids of the selected antennas, by the id of their station.
    by_station: dict[int, list[int]]

    @classmethod
    def of(cls, antennas: QuerySet[Antenna], back_url: str) -> "Selection":
        pairs = list(antennas.order_by().values_list("station_id", "pk")[: MAX_ANTENNAS + 1])
        by_station: dict[int, list[int]] = {}
        for station_id, pk in sorted(pairs):
            by_station.setdefault(station_id, []).append(pk)
        if not pairs:
            raise RefusedError("Select at least one antenna first.", back_url)
        if len(pairs) > MAX_ANTENNAS or len(by_station) > MAX_STATIONS:
            raise RefusedError(f"Select at most {MAX_STATIONS} stations and {MAX_ANTENNAS} antennas.", back_url)
        return cls(by_station)

    @classmethod
    def posted(cls, request: SignedInRequest) -> "Selection":
        """From the table's own form."""
        query = QueryDict(request.POST.get("table_query", ""))
        back_url = f"{reverse('stations:antennas')}?{query.urlencode()}"
        if "everything" in request.POST:
            return cls.of(found_antennas(query), back_url)
        return cls.listed(request.POST.getlist("antenna"), back_url)

    @classmethod
    def listed(cls, texts: Iterable[str], back_url: str) -> "Selection":
        return cls.of(Antenna.objects.filter(pk__in=read_ids(texts, MAX_ANTENNAS, "antennas")), back_url)

    @property
    def antenna_ids(self) -> list[int]:
        return [pk for ids in self.by_station.values() for pk in ids]

    @property
    def query(self) -> str:
        return f"antennas={write_ids(self.antenna_ids)}"

    @property
    def table_url(self) -> str:
        return table_url(self.antenna_ids)

    @property
    def stations_in_words(self) -> str:
        return counted(len(self.by_station), "station")

    @property
    def in_words(self) -> str:
        return f"{counted(len(self.antenna_ids), 'antenna')} at {self.stations_in_words}"

    def stations(self) -> QuerySet[Station]:
        return Station.objects.filter(pk__in=self.by_station).select_related("applicant").order_by("sort_key", "id")

    def versions(self) -> dict[int, str]:
        return {pk: str(version) for pk, version in self.stations().values_list("pk", "version")}

    def seen(self, request: SignedInRequest, field: str = "seen") -> dict[int, str]:
        """What the form says its user saw, by the id of each station that it names."""
        by_key = {key: seen for key, _, seen in (each.partition(":") for each in request.POST.getlist(field))}
        return {pk: by_key[str(pk)] for pk in self.by_station if str(pk) in by_key}

    def order(self, request: SignedInRequest, **details: Any) -> Order:
        if not (seen := self.seen(request)):
            raise RefusedError("Nothing was done, as no station was selected.", request.get_full_path())
        return Order(self.by_station, seen, details)


def on_a_selection(view: Callable[[SignedInRequest, Selection], HttpResponse]) -> Callable[..., HttpResponse]:
    """The table posts its selection, which then goes into the page's address so that it can be reloaded."""

    @wraps(view)
    def with_selection(request: SignedInRequest) -> HttpResponse:
        if is_from_the_table(request):
            return redirect(f"{request.path}?{Selection.posted(request).query}")
        return view(request, Selection.listed(request.GET.getlist("antennas"), reverse("stations:antennas")))

    return with_selection
