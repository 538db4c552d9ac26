"""Recomputing working results after the method has changed. Approved revisions hold their own, and stay as they are."""

from collections.abc import Iterator

from django.db import transaction

from radhaz_site.core.history import Change, changes_between
from stations.exposure import METHOD_VERSION
from stations.exposure.display import counted
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.models import Station, VerdictMove
from stations.presentation.history import describe_verdicts

from . import rows
from .editor import StationEditor, locked_station


def recompute_stale() -> Iterator[VerdictMove]:
    """One transaction a station, so an interrupted run goes on from where it stopped."""
    for pk in list(Station.objects.filter(method_version__lt=METHOD_VERSION).values_list("pk", flat=True)):
        if move := _recompute(pk):
            yield move


@transaction.atomic
def _recompute(pk: int) -> VerdictMove | None:
    editor = StationEditor(locked_station(pk), None)
    station, before, refusals = editor.station, describe_verdicts(editor.study()), []
    old_version, changed = station.method_version, False
    for antenna in (each for each in editor.antennas if each.method_version != METHOD_VERSION):
        try:
            rows.set_inputs(antenna, antenna.entered, evaluate(antenna.entered, station.details.place))
        except RefusedInputError as refusal:
            refusals.append(f"Antenna {antenna} cannot be recomputed: {refusal}")
            continue
        antenna.version, changed = antenna.version + 1, True
        antenna.save()
    moved = changes_between(before, describe_verdicts(rows.set_summary(station, editor.study(), editor.antennas)))
    if changed or not refusals:
        version = Change("Version of the method", str(old_version), str(METHOD_VERSION))
        editor.record("Recomputed with a new method", [version, *moved], alters_exhibit=False)
        editor.finish()
    if not (moved or refusals):
        return None
    sentences = [f"{counted(len(moved), 'verdict')} changed."] if moved else []
    summary = " ".join([*sentences, *refusals])
    return VerdictMove.objects.get_or_create(
        station=station, method_version=METHOD_VERSION, defaults={"summary": summary, "changes": moved}
    )[0]
