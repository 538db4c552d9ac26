"""Saving a station's measures, and confirming them."""

from collections.abc import Collection
from dataclasses import replace

from django.utils import timezone

from radhaz_site.core.history import changes_between
from stations.exposure.findings import raise_if_errors
from stations.presentation.history import confirmation_changes, describe_protection
from stations.study import Study
from stations.study.confirmation import duty_cycle_confirmation, pending_confirmations, with_confirmations
from stations.study.geometry import with_applied_measures
from stations.study.measures import Measures, measures_errors
from stations.study.serialization import digest_of, to_json

from .editor import StationEditor


def figures_digest(study: Study) -> str:
    """Changes with anything that a person who confirms measures relies on having seen."""
    antennas = [(each.id, each.inputs, study.measures_of(each)) for each in study.antennas]
    points = [point.inputs for point in study.points]
    return digest_of([study.details, antennas, points, study.plan.fences, study.plan.buildings])


def save_measures(
    editor: StationEditor, measures: Measures, antenna_ids: Collection[int], *, confirm: bool = True
) -> None:
    """Give these antennas exactly these measures. With `confirm`, the user affirms them for the figures now."""
    raise_if_errors(measures_errors(measures))
    before = editor.study()
    unconfirmed = with_applied_measures(before, measures, antenna_ids)
    indexes = [index for index, antenna in enumerate(before.antennas) if confirm and antenna.id in antenna_ids]
    study = with_confirmations(unconfirmed, indexes, editor.user_name, timezone.now())
    editor.store_protection(study)
    editor.record("Changed the protection", changes_between(describe_protection(before), describe_protection(study)))
    editor.record("Confirmed the measures", confirmation_changes(before, study))


def confirm_duty_cycle(editor: StationEditor, antenna_id: int) -> None:
    before = editor.study()
    pending = [each.antenna for each in pending_confirmations(before) if each.is_duty_cycle]
    antennas = tuple(
        replace(each, duty_cycle_confirmation=duty_cycle_confirmation(each.inputs, editor.user_name, timezone.now()))
        if each.id == antenna_id and each in pending
        else each
        for each in before.antennas
    )
    study = replace(before, antennas=antennas)
    editor.store_protection(study)
    editor.record("Confirmed a duty cycle's basis", confirmation_changes(before, study))


def remove_unused_wording(editor: StationEditor, key: str) -> None:
    before = editor.study()
    editor.station.own_measures = to_json([own for own in before.own_measures if own.key != key])
    changes = changes_between(describe_protection(before), describe_protection(editor.study()))
    editor.record("Changed the protection", changes)
