"""Writing a plan in bulk, so that a large import holds the lock for seconds."""

import json
from collections.abc import Sequence
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from stations.models import Antenna, Applicant, ReviewStatus, Station
from stations.service import rows, search
from stations.service.signals import applicant_given, station_changed
from stations.study import name_key

from .plan import BATCH, StationPlan

CHANGED_MEANWHILE = "Nothing was imported: someone changed one of these stations meanwhile. Import the file again."


def write(plans: Sequence[StationPlan], user: User, source: str) -> None:
    try:
        with transaction.atomic():
            for start in range(0, len(plans), BATCH):
                _write_batch(plans[start : start + BATCH], user, source)
    except IntegrityError as error:
        raise RefusedError(CHANGED_MEANWHILE) from error


def _save_all(model: Any, records: Sequence[Any]) -> None:
    stored, new = [each for each in records if each.pk], [each for each in records if not each.pk]
    columns = [field.name for field in model._meta.concrete_fields if not field.primary_key]
    model.objects.bulk_create(stored, BATCH, update_conflicts=True, unique_fields=["id"], update_fields=columns)
    model.objects.bulk_create(new, BATCH)
    if new and not connection.features.can_return_rows_from_bulk_insert:
        # SQLite before 3.35. Its keys only rise, and this transaction is its only writer.
        newest = model.objects.order_by("-pk").values_list("pk", flat=True)[: len(new)]
        for record, pk in zip(new, sorted(newest), strict=True):
            record.pk = pk


def _lock(stations: Sequence[Station]) -> None:
    found = Station.objects.select_for_update().filter(pk__in=[each.pk for each in stations], archived=False)
    now = {each.pk: each for each in found.order_by("pk").only("version", "review_status")}
    for station in stations:
        if station.pk not in now or now[station.pk].version != station.version:
            raise RefusedError(CHANGED_MEANWHILE)
        station.version, station.review_status = station.version + 1, now[station.pk].review_status


def _applicants(names: Sequence[str], user: User) -> dict[str, Applicant]:
    by_key = {name_key(name): name for name in reversed(names) if name}
    new = [Applicant(name=name, name_key=key, authors=[user.pk]) for key, name in by_key.items()]
    Applicant.objects.bulk_create(new, ignore_conflicts=True)
    return Applicant.objects.in_bulk(by_key, field_name="name_key")


def _write_batch(plans: Sequence[StationPlan], user: User, source: str) -> None:
    stations, stored = [plan.row for plan in plans], [plan.row for plan in plans if plan.row.pk]
    _lock(stored)
    applicant_ids = [each.applicant_id for each in stations]
    applicants = _applicants([plan.details.applicant for plan in plans], user)
    for plan in plans:
        rows.set_details(plan.row, plan.details, applicants.get(name_key(plan.details.applicant)))
        plan.row.updated_at, plan.row.updated_by = timezone.now(), user
    _save_all(Station, stations)
    search.reindex(*stations)

    antennas = [(plan.row, each) for plan in plans for each in plan.antennas]
    for start in range(0, len(antennas), BATCH):
        batch = antennas[start : start + BATCH]
        for station, each in batch:
            each.row.station, each.row.results = station, json.loads(each.results)
        _save_all(Antenna, [each.row for _, each in batch])
        for _, each in batch:
            each.row.results = None
    Antenna.objects.bulk_update([row for plan in plans for row in plan.protection_rows], rows.PROTECTION_COLUMNS, BATCH)

    Event.objects.bulk_create(
        (
            history.event(user, summary, changes, station_id=plan.row.pk, note=f"From {source}", alters_exhibit=True)
            for plan in plans
            for summary, changes in plan.events
        ),
        BATCH,
    )
    for station in stored:
        if station.review_status in (ReviewStatus.APPROVED, ReviewStatus.CHANGED):
            station_changed.send(Station, station=station, study=station.study())
            station.save(update_fields=["review_status"])
    given = [each for each, before in zip(stations, applicant_ids, strict=True) if each.applicant_id != before]
    applicant_given.send(Station, stations=given, user=user)
