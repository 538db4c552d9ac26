"""Recomputing working results after the method has changed. Approved revisions hold their own, and stay as they are."""

from collections.abc import Iterator

from django.db import transaction

from radhaz_site.core.history import Change, changes_between
from stations.exposure import METHOD_VERSION
from stations.exposure.display import counted
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.models import Station, VerdictMove
from stations.presentation.history import LabeledValues, describe_verdicts
from stations.study import Study
from stations.study.compliance import assessment_of
from stations.study.serialization import StoredDataError

from . import rows
from .earlier_confirmations import with_earlier_confirmations
from .editor import StationEditor, locked_station

_STATUS = "Status"


def recompute_stale() -> Iterator[VerdictMove]:
    """One transaction a station, so an interrupted run goes on from where it stopped."""
    stale = Station.objects.filter(method_version__lt=METHOD_VERSION).order_by("pk")
    for pk in list(stale.values_list("pk", flat=True)):
        try:
            move = _recompute(pk)
        except StoredDataError as error:
            # One unreadable station must not keep the others from being served.
            move = _listed(pk, f"It cannot be recomputed. {error}", [])
        if move:
            yield move


@transaction.atomic
def _recompute(pk: int) -> VerdictMove | None:
    editor = StationEditor(locked_station(pk), None)
    station, old_study, refusals = editor.station, editor.study(), []
    before, old_warnings = _describe(station, old_study), _warnings(old_study)
    old_version, changed = station.method_version, False
    for antenna in (each for each in editor.antennas if each.method_version != METHOD_VERSION):
        try:
            rows.set_inputs(antenna, antenna.entered, evaluate(antenna.entered, station.details.place))
        except RefusedInputError as refusal:
            refusals.append(f"Antenna {antenna} cannot be recomputed: {refusal}")
            continue
        antenna.version, changed = antenna.version + 1, True
        antenna.save()
    study = rows.set_summary(station, editor.study(), editor.antennas)
    moved = changes_between(before, _describe(station, study))
    if old_version == 1:
        editor.store_protection(with_earlier_confirmations(station, study))
    if changed or not refusals:
        version = Change("Version of the method", str(old_version), str(METHOD_VERSION))
        editor.record("Recomputed with a new method", [version, *moved], alters_exhibit=False)
        editor.finish()
    # A new warning is enough to take a station out of "approved", though no verdict moved.
    added = [text for key, text in _warnings(study).items() if key not in old_warnings]
    if not (moved or refusals or added):
        return None
    return _listed(pk, " ".join([*_moves_in_words(moved, study), *added[:1], *refusals]), moved)


def _warnings(study: Study) -> dict[tuple[str, str], str]:
    """By antenna and code."""
    return {
        (antenna.name, each.code): f"Antenna {antenna.name} has a new warning. {each.message}"
        for antenna in study.antennas
        for each in antenna.result.findings
    }


def _listed(pk: int, summary: str, moved: list[Change]) -> VerdictMove:
    return VerdictMove.objects.get_or_create(
        station_id=pk, method_version=METHOD_VERSION, defaults={"summary": summary, "changes": moved}
    )[0]


def _describe(station: Station, study: Study) -> LabeledValues:
    return {_STATUS: station.standing_label, **describe_verdicts(study)}


def _moves_in_words(moved: list[Change], study: Study) -> Iterator[str]:
    if verdicts := [change for change in moved if change.what != _STATUS]:
        yield f"{counted(len(verdicts), 'verdict')} changed."
    if len(verdicts) < len(moved):
        yield f"Its status moved from “{moved[0].before}” to “{moved[0].after}”."
        yield from (problem.message for problem in assessment_of(study).problems[:1])
