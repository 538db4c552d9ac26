"""Actions on whole stations and on applicants."""

from dataclasses import replace

from django.db import transaction

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.refusals import RefusedError
from stations.models import Applicant, ReviewStatus, Station
from stations.study import name_key

from . import rows, search
from .antenna_actions import unsaved_copy
from .authors import editors_of
from .editor import StationEditor, begin_station, locked_station
from .points import save_point
from .signals import station_copied
from .site_plan import set_plan


@transaction.atomic
def copy_station(pk: int, user: User) -> Station:
    """Measures and reasons are not copied, because someone affirmed them for the original site."""
    source = locked_station(pk)
    study = source.study()
    taken = Station.objects.filter(applicant_key=source.applicant_key).values_list("name", flat=True)
    name = rows.free_name(f"{source.name[:145]} (copy {{}})", taken)
    details = replace(study.details, station=name, call_sign="", file_number="")
    editor = begin_station(details, user)
    editor.station.inherited_editors = sorted(editors_of(source))
    editor.record("Copied the station", [history.Change("Copied from", "", source.name)])
    for antenna in source.antennas.all():
        editor.add_antenna(antenna.entered, unsaved_copy(antenna))
    for point in study.points:
        save_point(editor, point.inputs)
    set_plan(editor, study.plan, "Copied the plan")
    station_copied.send(Station, source=source, editor=editor)
    editor.finish()
    return editor.station


@transaction.atomic
def set_archived(pk: int, user: User, *, archived: bool) -> None:
    station = locked_station(pk)
    if archived and station.review_status == ReviewStatus.IN_REVIEW:
        raise RefusedError("Its exhibit is in review. Withdraw that first.", station.get_absolute_url())
    if station.archived != archived:
        station.archived = archived
        station.save(update_fields=["archived"])
        history.event(user, f"{'Archived' if archived else 'Restored'} the station", station_id=pk).save()


@transaction.atomic
def change_applicant(applicant: Applicant, values: dict[str, str], user: User) -> None:
    """Every station of the applicant prints these values, so each records the change."""
    changes = [
        history.Change(f"Applicant's {Applicant._meta.get_field(name).verbose_name}", getattr(applicant, name), value)  # type: ignore[union-attr]
        for name, value in values.items()
        if getattr(applicant, name) != value
    ]
    for name, value in values.items():
        setattr(applicant, name, value)
    applicant.name_key = name_key(applicant.name)
    if changes:
        applicant.authors = sorted({*applicant.authors, user.pk})
    applicant.save()
    history.event(user, f"Changed the applicant {applicant}", changes).save()
    for station in applicant.stations.select_for_update().order_by("pk") if changes else ():
        rows.set_details(station, station.details, applicant)
        search.reindex(station)
        editor = StationEditor(station, user)
        editor.record("Changed the applicant", changes)
        editor.finish()
