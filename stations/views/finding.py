"""Filtering and sorting, for the list of stations and the table of antennas alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest

from stations.forms.station import StationFilterForm
from stations.models import Station
from stations.service import search
from stations.service.filtering import Rows, narrowed

_FILTERED_COLUMNS = {"status": "review_status", "standing": "standing", "kind": "kind"}


def filtered_by_station(rows: Rows, form: StationFilterForm, path: str = "") -> Rows:
    """`path` leads to the station from rows that are not stations."""
    form.is_valid()
    asked = form.cleaned_data
    rows = rows.filter(**{f"{path}archived": asked.get("status") == "archived"})
    for name, column in _FILTERED_COLUMNS.items():
        if asked.get(name) and asked[name] != "archived":
            rows = narrowed(rows, Station, column, "exact", asked[name], path)
    return search.matching(rows, asked.get("q", ""), path)


@dataclass(frozen=True)
class Sort:
    label: str
    # An index must have them in this order.
    columns: tuple[str, ...]


@dataclass(frozen=True)
class Sorting:
    sorts: Mapping[str, Sort]
    # With a minus sign before it for descending order.
    key: str

    @classmethod
    def asked(cls, request: HttpRequest, sorts: Mapping[str, Sort], default: str) -> "Sorting":
        key = request.GET.get("sort", "")
        return cls(sorts, key if key.removeprefix("-") in sorts else default)

    @property
    def columns(self) -> list[str]:
        sign = "-" if self.key.startswith("-") else ""
        return [sign + column for column in self.sorts[self.key.removeprefix("-")].columns]

    def headings(self) -> dict[str, dict[str, Any]]:
        return {
            key: {
                "label": sort.label,
                "next": f"-{key}" if self.key == key else key,
                "order": {key: "ascending", f"-{key}": "descending"}.get(self.key),
                "arrow": {key: "↑", f"-{key}": "↓"}.get(self.key, ""),
            }
            for key, sort in self.sorts.items()
        }
