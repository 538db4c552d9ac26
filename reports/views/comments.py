"""Pinned comments as pages list them, and resolving one."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.accounts.models import User
from reports.models import Pin, Revision
from reports.service.comments import set_resolved
from reports.service.open_comments import open_comment_counts
from stations.exposure.display import counted
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs
from stations.models import Antenna, Station
from stations.presentation.history import frequency_names


@dataclass(frozen=True)
class PinRow:
    pin: Pin
    # Counts through the station's pins, so that a comment keeps its number on every page and revision.
    number: int
    # Its place in the revision that the page is about.
    place_url: str
    is_carried_over: bool
    field_url: str

    @property
    def place_json(self) -> str:
        names = ("part", "section", "row", "column", "antenna_id", "occurrence")
        place = {name: getattr(self.pin, name) for name in names}
        return json.dumps({**place, "value": self.pin.seen_value, "is_parameter": bool(self.pin.input_name)})


def _field_name(pin: Pin, inputs: AntennaInputs) -> str:
    """Empty where the pin's frequency is no longer there, or cannot be told from another."""
    if pin.input_name in ANTENNA_INPUTS or not pin.column:
        return pin.input_name
    indexes = [index for index, name in enumerate(frequency_names(inputs)) if name.split() == pin.column.split()]
    if len(indexes) != 1:
        return ""
    return f"{pin.input_name}_{indexes[0] + 1}" if indexes[0] else pin.input_name


def _field_url(pin: Pin, antenna: Antenna | None) -> str:
    if antenna is None or not pin.input_name:
        return ""
    url, name = (
        reverse("stations:edit_antenna", args=[antenna.station_id, antenna.pk]),
        _field_name(pin, antenna.entered),
    )
    return f"{url}#id_{name}" if name else url


def pin_rows(pins: Sequence[Pin], station: Station, shown: Revision, user: User) -> list[PinRow]:
    """`pins` are the station's, from its first."""
    may_edit = user.is_consultant and not station.archived
    ids = {pin.antenna_id for pin in pins if may_edit and pin.input_name and pin.antenna_id}
    antennas: dict[int | None, Antenna] = {
        each.pk: each for each in station.antennas.filter(pk__in=ids).only("station", "inputs")
    }
    return [
        PinRow(
            pin,
            number,
            place_url=f"{shown.get_absolute_url()}#comment-{pin.pk}",
            is_carried_over=pin.comment.revision_id != shown.pk,
            field_url=_field_url(pin, antennas.get(pin.antenna_id)),
        )
        for number, pin in enumerate(pins, 1)
    ]


def is_current(row: PinRow, shown: Revision) -> bool:
    """Open, or settled on the way to this revision's approval, so that a reviewer may still want to reopen it."""
    return row.pin.is_open or row.pin.comment.revision.number == shown.number


def open_count_words(count: int) -> str:
    return counted(count, "open comment") if count else "No open comments"


@engineers
@require_POST
def resolve_comment(request: SignedInRequest, pk: int) -> HttpResponse:
    pin = get_object_or_404(Pin, pk=pk)
    set_resolved(pin, request.user, is_resolved="reopen" not in request.POST)
    station_id = pin.comment.revision.station_id
    if request.headers.get("Accept") != "application/json":
        latest = Revision.objects.filter(station=station_id).only("id").latest("id")
        return redirect(f"{latest.get_absolute_url()}#comment-{pin.pk}")
    count = open_comment_counts([station_id]).get(station_id, 0)
    state = render_to_string("reports/_pin_state.html", {"pin": pin}, request)
    return JsonResponse({"state": state, "is_open": pin.is_open, "count": count, "words": open_count_words(count)})
