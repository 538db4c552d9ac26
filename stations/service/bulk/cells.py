"""Cell edits that span stations. One paste is one transaction, and one step of undo."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import msgspec
from django.db import transaction

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import RefusedError
from stations.models import Antenna
from stations.presentation.table.cells import Address
from stations.service.cell_edits import CellSaver, Edit, Outcome
from stations.service.editor import StationEditor, editing
from stations.service.undo import UndoPoint, undo

from .values import POWER_INPUTS

_GONE = Outcome("refused", "Someone removed this antenna, or archived its station.")


@dataclass
class Saved:
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    # Inputs that a refusal points at, whose columns the table must show.
    wanted_inputs: set[str] = field(default_factory=set)
    # Takes back what this request did, an undo included.
    undo_token: str = ""


@transaction.atomic
def save_cells(edits: Sequence[Edit], undo_token: str, user: User) -> Saved:
    """Stations are locked in order of id, so that two people's pastes cannot deadlock."""
    saved, undoing, tokens = Saved(), _tokens_in(undo_token), {}
    by_station = _by_station(edits)
    saved.outcomes = {edit.cell: _GONE for edit in edits}
    for pk in sorted({*undoing, *by_station}):
        with editing(pk, user) as editor:
            undo_point, saver = UndoPoint(editor), CellSaver(editor)
            if pk in undoing:
                undo(editor, undoing[pk])
            own = by_station.get(pk, [])
            saver.save([each for edit in own for each in _at_like_frequencies(editor, edit)])
            tokens[pk] = undo_point.token()
        saved.outcomes |= {edit.cell: saver.outcomes[edit.cell] for edit in own}
        saved.wanted_inputs |= saver.wanted_inputs
    if changed := {pk: token for pk, token in tokens.items() if token}:
        saved.undo_token = msgspec.json.encode(changed).decode()
    return saved


def _tokens_in(undo_token: str) -> dict[int, str]:
    """Each station's own token is signed, so the list of them need not be."""
    try:
        return msgspec.json.decode(undo_token or "{}", type=dict[int, str])
    except msgspec.DecodeError:
        raise RefusedError("That change is not yours to undo.") from None


def _by_station(edits: Sequence[Edit]) -> dict[int, list[Edit]]:
    addresses = [(edit, address) for edit in edits if (address := Address.parse(edit.cell))]
    antennas = Antenna.objects.filter(pk__in={address.antenna_id for _, address in addresses}, station__archived=False)
    station_ids = dict(antennas.values_list("pk", "station_id"))
    by_station: dict[int, list[Edit]] = {}
    for edit, address in addresses:
        if address.antenna_id in station_ids:
            by_station.setdefault(station_ids[address.antenna_id], []).append(edit)
    return by_station


def _at_like_frequencies(editor: StationEditor, edit: Edit) -> Iterator[Edit]:
    """A row shows one power where all its frequencies have the same, so an edit of it must reach them all."""
    yield edit
    address = Address.parse(edit.cell)
    if address is None or address.frequency_index != 0 or address.name not in POWER_INPUTS:
        return
    for inputs in (each.entered for each in editor.antennas if each.pk == address.antenna_id):
        for index, other in enumerate(inputs.frequencies[1:], 1):
            value = getattr(other, address.name)
            if value is not None and value == address.value_in(inputs):
                yield replace(edit, cell=str(replace(address, frequency_index=index)))
