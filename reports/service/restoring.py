"""Putting a revision's inputs back into its station."""

from dataclasses import replace

from django.db.models import Max

from radhaz_site.core.history import Change, changes_between
from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.changes import paired
from reports.exhibit.snapshot import Snapshot
from reports.models import Restoration, Revision
from stations.exposure import METHOD_VERSION
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.models import Antenna, Applicant, Station
from stations.presentation.history import antenna_changes, describe_protection, describe_reasons
from stations.service import rows
from stations.service.editor import StationEditor, validate_details
from stations.service.points import remove_point, save_point
from stations.service.site_plan import set_plan
from stations.study import AntennaStudy, StationDetails, Study, name_key
from stations.study.details_checks import station_warnings
from stations.study.geometry import with_evaluated_points
from stations.study.serialization import digest_of, to_json

from .drafts import set_contents, station_snapshot


def present_snapshot(station: Station) -> Snapshot:
    return station_snapshot(station, station.study())


def restored_snapshot(station: Station, present: Snapshot, revision: Revision) -> Snapshot:
    """The station as restoring would leave it, computed with the present method. Nothing is written."""
    frozen = revision.frozen()
    old, now = frozen.study, present.study
    details = _restored_details(station, old.details)
    antennas = tuple(
        _restored_antenna(old, earlier, now, current, details)
        for current, earlier in paired(now.antennas, old.antennas)
        if earlier
    )
    study = replace(
        old,
        details=details,
        antennas=antennas,
        own_measures=now.own_measures,
        assessment=None,
    )
    applicant = Applicant.objects.filter(name_key=name_key(details.applicant)).first() or Applicant()
    return replace(
        present,
        study=with_evaluated_points(replace(study, findings=station_warnings(study))),
        contents=replace(
            frozen.contents, purpose=present.contents.purpose, lists_changes=present.contents.lists_changes
        ),
        applicant_address=applicant.address,
        applicant_frn=applicant.frn,
        method_version=METHOD_VERSION,
    )


def _restored_details(station: Station, details: StationDetails) -> StationDetails:
    """A name that no applicant has now belongs to one that was renamed. Restoring it would make a second record."""
    applicant = Applicant.objects.filter(name_key=name_key(details.applicant)).first() or station.applicant
    details = replace(details, applicant=applicant.name if applicant else details.applicant)
    try:
        validate_details(details, station.pk)
    except RefusedInputError as refusal:
        raise RefusedError(f"The details of “{details.station}” cannot be restored. {refusal}") from refusal
    return details


def _restored_antenna(
    old: Study, earlier: AntennaStudy, now: Study, current: AntennaStudy | None, details: StationDetails
) -> AntennaStudy:
    """No confirmation comes from the revision. One that the antenna has now stays, if its measures stay."""
    try:
        result = evaluate(earlier.inputs, details.place)
    except RefusedInputError as refusal:
        raise RefusedError(f"The present method refuses the inputs of antenna {earlier.name}. {refusal}") from refusal
    restored = replace(earlier, result=result, id=0, confirmation=None, duty_cycle_confirmation=None)
    if current is None:
        return restored
    return replace(
        restored,
        id=current.id,
        confirmation=current.confirmation if now.measures_of(current) == old.measures_of(earlier) else None,
        duty_cycle_confirmation=current.duty_cycle_confirmation,
    )


def would_change(present: Snapshot, restored: Snapshot) -> bool:
    if present.study.plan.backdrop != restored.study.plan.backdrop:
        return True
    return present.substance() != restored.substance() or present.contents != restored.contents


def restore_inputs(editor: StationEditor, revision: Revision, seen_digest: str) -> None:
    """`seen_digest` is that of the `present_snapshot` which the user saw compared with the revision."""
    station = editor.station
    if revision.station_id != station.pk:
        raise RefusedError("That revision belongs to another station.")
    present = present_snapshot(station)
    if digest_of(present) != seen_digest:
        raise RefusedError(
            "Nothing was restored: the station changed after you opened this page. Read what would change now."
        )
    restored = restored_snapshot(station, present, revision)
    if not would_change(present, restored):
        raise RefusedError("The station already has this revision's inputs.")
    last_event_id = Event.objects.filter(station_id=station.pk).aggregate(last=Max("id"))["last"]
    Restoration.objects.create(revision=revision, after_event_id=last_event_id)
    source = f"Revision {revision.number}, {revision.get_state_display().lower()}, by {revision.preparer_name}"
    editor.record(f"Restored the inputs of revision {revision.number}", [Change("Restored from", "", source)])
    _restore_details_and_antennas(editor, restored.study)
    _restore_points(editor, present.study, restored.study)
    set_plan(editor, restored.study.plan, "Restored the plan")
    _restore_measures_and_reasons(editor, present.study, restored.study)
    set_contents(editor, restored.contents)


def _restore_details_and_antennas(editor: StationEditor, study: Study) -> None:
    """The rows that stay are written directly.

    The editor would check each against names and coordinates that are half restored, and would take a duty cycle's
    basis as newly affirmed by the person who restores it.
    """
    staying = {each.id: each for each in study.antennas}
    for row in list(editor.antennas):
        if (antenna := staying.get(row.pk)) is None:
            editor.remove_antenna(row)
            continue
        if row.entered != antenna.inputs:
            editor.record(f"Changed antenna {antenna.name}", antenna_changes(row.entered, antenna.inputs))
            row.frequency_layout += 1
        rows.set_inputs(row, antenna.inputs, antenna.result)
        row.version += 1
        row.save()
    editor.set_details(study.details)
    editor.order_antennas(
        [
            editor.antenna(each.id)
            if each.id
            else editor.add_antenna(each.inputs, Antenna(inputs=to_json(each.inputs)))
            for each in study.antennas
        ]
    )


def _restore_points(editor: StationEditor, before: Study, study: Study) -> None:
    wanted, present = ([each.inputs for each in points] for points in (study.points, before.points))
    for point in (each for each in before.points if each.inputs not in wanted):
        remove_point(editor, point)
    for inputs in (each for each in wanted if each not in present):
        save_point(editor, inputs)
    editor.station.points = to_json(study.points)


def _restore_measures_and_reasons(editor: StationEditor, before: Study, study: Study) -> None:
    editor.store_protection(study)
    editor.station.reasons = study.reasons
    for row, antenna in zip(editor.antennas, study.antennas, strict=True):
        row.reasons = antenna.reasons
    Antenna.objects.bulk_update(editor.antennas, ["reasons"])
    editor.record("Changed the protection", changes_between(describe_protection(before), describe_protection(study)))
    editor.record("Restored reasons for warnings", changes_between(describe_reasons(before), describe_reasons(study)))


def restored_authors(station: Station, after_event_id: int) -> set[int]:
    """Everyone who had edited the station by the time of a revision that was restored after this event."""
    restorations = Restoration.objects.filter(revision__station=station, after_event_id__gte=after_event_id)
    restored = list(restorations.values_list("revision__contributors", "revision__last_event_id"))
    if not restored:
        return set()
    until = max(last_event_id for _, last_event_id in restored)
    edits = Event.objects.filter(station_id=station.pk, alters_exhibit=True, id__lte=until)
    return {
        *filter(None, edits.values_list("actor_id", flat=True).distinct()),
        *station.inherited_editors,
        *(author for contributors, _ in restored for author in contributors),
    }
