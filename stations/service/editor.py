"""Changing one station, under its lock."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from django.db import IntegrityError, transaction
from django.utils import timezone

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.history import Change, changes_between
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import NotFoundError, RefusedError
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError, error, raise_if_errors
from stations.exposure.inputs import AntennaInputs
from stations.exposure.pointing import Place
from stations.exposure.results import AntennaResult
from stations.models import Antenna, CatalogueModel, Station
from stations.presentation.history import (
    antenna_changes,
    describe_entered_inputs,
    describe_reasons,
    describe_record,
)
from stations.study import MAX_ANTENNAS, StationDetails, Study, name_key
from stations.study.confirmation import duty_cycle_confirmation
from stations.study.details_checks import details_errors
from stations.study.serialization import to_json

from . import rows, search
from .authors import started_from
from .signals import applicant_given, station_changed


def locked_station(pk: int) -> Station:
    try:
        return Station.objects.select_for_update().get(pk=pk)
    except Station.DoesNotExist:
        raise NotFoundError(f"There is no station {pk}.") from None


@contextmanager
def editing(pk: int, user: User) -> Iterator["StationEditor"]:
    with transaction.atomic():
        editor = StationEditor(locked_station(pk), user)
        if editor.station.archived:
            raise RefusedError("This station is archived. Restore it before changing it.")
        applicant_id = editor.station.applicant_id
        yield editor
        editor.finish()
        if editor.station.applicant_id != applicant_id:
            applicant_given.send(Station, stations=[editor.station], user=user)


def station_named(details: StationDetails) -> Station | None:
    return Station.objects.filter(name_key=name_key(details.station), applicant_key=name_key(details.applicant)).first()


def validate_details(details: StationDetails, station_pk: int | None = None) -> None:
    problems = list(details_errors(details))
    if not details.station:
        problems.append(error("missing", "station", "Give the station a name."))
    elif (twin := station_named(details)) and twin.pk != station_pk:
        problems.append(error("name_taken", "station", _name_taken(twin.archived)))
    raise_if_errors(problems)


def _name_taken(archived: bool = False) -> str:
    return f"{'An archived' if archived else 'Another'} station of this applicant has this name. Choose another."


def _save_named(station: Station) -> None:
    """The unique constraint catches two people who take the same name at the same moment."""
    try:
        with transaction.atomic():
            station.save()
    except IntegrityError:
        raise RefusedInputError([error("name_taken", "station", _name_taken())]) from None
    search.reindex(station)


@transaction.atomic
def create_station(
    details: StationDetails, antennas: Iterable[AntennaInputs], user: User | None, model: CatalogueModel | None = None
) -> Station:
    """`model` is the catalog model that the antennas were started from."""
    editor = begin_station(details, user)
    for inputs in antennas:
        editor.add_antenna(inputs, started_from(model))
    editor.finish()
    applicant_given.send(Station, stations=[editor.station], user=user)
    return editor.station


def begin_station(details: StationDetails, user: User | None) -> "StationEditor":
    """The editor of a new, empty station. The caller finishes it, in the same transaction."""
    validate_details(details)
    station = Station()
    rows.set_details(station, details, rows.applicant_named(details.applicant, user))
    _save_named(station)
    editor = StationEditor(station, user)
    editor.record("Created the station", changes_between({}, describe_record(details)))
    return editor


class StationEditor:
    """Each method checks before it writes, so a refusal leaves the station as it was."""

    def __init__(self, station: Station, user: User | None) -> None:
        self.station, self.user = station, user
        self.antennas = list(station.antennas.all())
        self._events: list[Event] = []

    @property
    def user_name(self) -> str:
        return str(self.user or "RadHaz")

    def study(self) -> Study:
        return self.station.study(self.antennas)

    def antenna(self, pk: int) -> Antenna:
        for antenna in self.antennas:
            if antenna.pk == pk:
                return antenna
        raise NotFoundError(f"This station has no antenna {pk}.")

    def record(self, summary: str, changes: Sequence[Change], *, alters_exhibit: bool = True) -> None:
        if changes:
            self._events.append(
                history.event(self.user, summary, changes, station_id=self.station.pk, alters_exhibit=alters_exhibit)
            )

    def finish(self) -> None:
        if not self._events:
            return
        study = rows.set_summary(self.station, self.study(), self.antennas)
        self.store_protection(study)
        if self.user:
            self.station.updated_at, self.station.updated_by = timezone.now(), self.user
        self.station.version += 1
        station_changed.send(Station, station=self.station, study=study)
        self.station.save()
        Event.objects.bulk_create(self._events)
        self._events.clear()

    def set_details(self, details: StationDetails) -> None:
        before = self.station.details
        if details == before:
            return
        validate_details(details, self.station.pk)
        moved = self._results_at(details.place) if details.place != before.place else []
        applicant = self.station.applicant
        rows.set_details(self.station, details, rows.applicant_named(details.applicant, self.user))
        try:
            _save_named(self.station)
        except RefusedInputError:
            rows.set_details(self.station, before, applicant)
            raise
        for antenna, result in moved:
            rows.set_inputs(antenna, antenna.entered, result)
            antenna.version += 1
            antenna.save()
        after = describe_record(self.station.details)
        self.record("Changed the station's details", changes_between(describe_record(before), after))

    def _results_at(self, place: Place | None) -> list[tuple[Antenna, AntennaResult]]:
        """New results for the antennas whose look angles depend on the station's coordinates."""
        results = []
        for antenna in self.antennas:
            try:
                if antenna.entered.satellite_longitude_deg is not None:
                    results.append((antenna, evaluate(antenna.entered, place)))
            except RefusedInputError as refusal:
                raise_if_errors([error("pointing", "longitude", f"Antenna {antenna}: {refusal}")])
        return results

    def add_antenna(self, inputs: AntennaInputs, antenna: Antenna | None = None) -> Antenna:
        if len(self.antennas) >= MAX_ANTENNAS:
            raise RefusedError(f"An exhibit holds at most {MAX_ANTENNAS} antennas. Start another station.")
        antenna = antenna or Antenna()
        antenna.station = self.station
        antenna.position = max((each.position for each in self.antennas), default=0) + 1
        inputs = self._store(antenna, inputs)
        self.antennas.append(antenna)
        self.record(f"Added antenna {antenna}", changes_between({}, describe_entered_inputs(inputs)))
        return antenna

    def change_antenna(self, antenna: Antenna, inputs: AntennaInputs, *, rearranged: bool = False) -> None:
        """Pass `rearranged` when frequencies were removed or reordered."""
        before = antenna.entered
        if inputs != before:
            inputs = self._store(antenna, inputs, rearranged=rearranged)
            self.record(f"Changed antenna {antenna}", antenna_changes(before, inputs))

    def _store(self, antenna: Antenna, inputs: AntennaInputs, *, rearranged: bool = False) -> AntennaInputs:
        inputs = rows.with_free_name(inputs, [str(each) for each in self.antennas if each is not antenna])
        result = evaluate(inputs, self.station.details.place)
        # A copied or restored antenna arrives with its inputs, so its basis is not new.
        if inputs.duty_cycle_basis != (antenna.inputs or {}).get("duty_cycle_basis", ""):
            antenna.duty_cycle_confirmation = to_json(duty_cycle_confirmation(inputs, self.user_name, timezone.now()))
        rows.set_inputs(antenna, inputs, result)
        antenna.version += 1
        if rearranged:
            antenna.frequency_layout += 1
        antenna.save()
        return inputs

    def remove_antenna(self, antenna: Antenna) -> None:
        self.record(f"Removed antenna {antenna}", changes_between(describe_entered_inputs(antenna.entered), {}))
        self.antennas.remove(antenna)
        Antenna.objects.filter(pk=antenna.pk).delete()

    def order_antennas(self, ordered: Sequence[Antenna]) -> None:
        before, after = (", ".join(map(str, each)) for each in (self.antennas, ordered))
        if before != after:
            self.antennas = list(ordered)
            for position, antenna in enumerate(self.antennas, 1):
                antenna.position = position
            Antenna.objects.bulk_update(self.antennas, ["position"])
            self.record("Reordered the antennas", [Change("Order", before, after)])

    def store_protection(self, study: Study) -> None:
        """Store the study's measures and confirmations. The caller records the change."""
        Antenna.objects.bulk_update(rows.set_protection(self.station, self.antennas, study), rows.PROTECTION_COLUMNS)

    def set_reasons(self, reasons: Mapping[str, str]) -> None:
        """Set the reason of each warning named by its `field_name`."""
        study = self.study()
        for warning in study.warnings():
            if (reason := reasons.get(warning.field_name, warning.reason)) != warning.reason:
                owner = self.antenna(warning.antenna.id) if warning.antenna else self.station
                owner.reasons = {**owner.reasons, warning.key: reason}
                owner.save(update_fields=["reasons"])
        changes = changes_between(describe_reasons(study), describe_reasons(self.study()))
        self.record("Gave reasons for warnings", changes)
