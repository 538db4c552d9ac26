"""The job that carries one action to each selected station."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from django.urls import reverse

from radhaz_site.accounts.models import User
from radhaz_site.core.id_lists import write_ids
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.outcomes import Outcome, Report, Subject, do_each, finish_with
from stations.exposure.findings import RefusedInputError
from stations.models import Station
from stations.service.editor import StationEditor, editing
from stations.study.serialization import from_json, to_json

CHANGED_MEANWHILE = "It changed after you opened the page, so it was left as it is."
MAX_STATIONS, MAX_ANTENNAS = 200, 600
# A second or two of work. More goes to the queue.
_FEW_STATIONS = 30


@dataclass(frozen=True)
class Order:
    """What a job is to do, by the id of each station."""

    antennas: dict[int, list[int]]
    # What the person saw: a version or a digest, as the action needs. A station with none is left out.
    seen: dict[int, str]
    details: dict[str, Any] = field(default_factory=dict)


def table_url(antenna_ids: Iterable[int]) -> str:
    """The table of antennas, with only these, and selected."""
    return f"{reverse('stations:antennas')}?only={write_ids(antenna_ids)}"


def start(handler: Callable[[running.Run], None], title: str, user: User, order: Order) -> Job:
    return running.start(handler, title, user, to_json(order), at_once=len(order.seen) <= _FEW_STATIONS)


def order_of(run: running.Run) -> Order:
    return from_json(run.job.arguments, Order)


def do_at_each_station(run: running.Run, act: Callable[[int], Outcome]) -> Report:
    if not run.job.user.is_consultant:
        raise RefusedError("The account that started this is no longer a consultant's.")
    stations = Station.objects.filter(pk__in=order_of(run).seen).only("name").order_by("sort_key", "id")
    return do_each(run, [Subject(each.pk, each.name, each.get_absolute_url()) for each in stations], act)


def finish(run: running.Run, report: Report) -> None:
    finish_with(run, report, table_url([pk for ids in order_of(run).antennas.values() for pk in ids]))


def edit_each(run: running.Run, act: Callable[[StationEditor, list[int], str], Outcome]) -> None:
    """`act` is given the selected antennas' ids and what was seen. A station is changed whole or not at all."""
    order = order_of(run)

    def edit(pk: int) -> Outcome:
        try:
            with editing(pk, run.job.user) as editor:
                return act(editor, order.antennas[pk], order.seen[pk])
        except RefusedInputError as refusal:
            raise RefusedError(str(refusal)) from refusal

    finish(run, do_at_each_station(run, edit))


def refuse_if_changed(editor: StationEditor, seen_version: str) -> None:
    if str(editor.station.version) != seen_version:
        raise RefusedError(CHANGED_MEANWHILE)
