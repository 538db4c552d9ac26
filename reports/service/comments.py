"""Comments on a revision: making them, pinning them to a place, and resolving them."""

from dataclasses import dataclass

from django.db import transaction

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.refusals import RefusedError
from reports.models import Comment, Pin, Resolution, Revision
from stations.exposure.display import counted, shortened
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.service.editor import locked_station

from . import workflow
from .open_comments import pins_of
from .transitions import Move

_MAX_QUOTED = 3
_MAX_QUOTED_CHARACTERS = 100
_INPUT_BY_LABEL = {spec.label: name for name, spec in (ANTENNA_INPUTS | FREQUENCY_INPUTS).items()}


@dataclass(frozen=True)
class Place:
    """A heading or a cell of the exhibit, as the review page read it. See `Pin` for the fields."""

    part: str
    section: str = ""
    row: str = ""
    column: str = ""
    antenna_id: int | None = None
    occurrence: int = 0
    value: str = ""
    is_parameter: bool = False


def unsaved_pin(revision: Revision, place: Place) -> Pin:
    names = {each.id: each.name for each in revision.frozen().study.antennas}
    if place.antenna_id is not None and place.antenna_id not in names:
        raise RefusedError("That place names an antenna which is not in this revision. Choose the place again.")
    is_input = place.is_parameter and place.antenna_id is not None
    return Pin(
        part=place.part,
        section=place.section,
        row=place.row,
        column=place.column,
        antenna_id=place.antenna_id,
        antenna_name="" if place.antenna_id is None else names[place.antenna_id],
        occurrence=place.occurrence,
        seen_value=place.value,
        input_name=_INPUT_BY_LABEL.get(place.row, "") if is_input else "",
    )


def _with_place(pin: Pin, text: str) -> str:
    return f"{pin} ({pin.seen_value}): {text}" if pin.seen_value else f"{pin}: {text}"


def note_about(revision: Revision, text: str, place: Place | None) -> str:
    """For a decision that ends the review, where a pin would stay open with no one to answer it."""
    return _with_place(unsaved_pin(revision, place), text) if place and text else text


@transaction.atomic
def add_comment(revision: Revision, user: User, text: str, place: Place | None = None) -> Comment:
    if not text:
        raise RefusedError("Type a comment first.")
    comment = Comment.objects.create(revision=revision, author_name=user.full_name, text=text)
    summary, note = f"Commented on revision {revision.number}", text
    if place:
        pin = unsaved_pin(revision, place)
        pin.comment = comment
        pin.save(force_insert=True)
        summary, note = f"Pinned a comment to revision {revision.number}", _with_place(pin, text)
    history.event(user, summary, station_id=revision.station_id, note=note).save()
    return comment


def _note_from_open_comments(station_id: int) -> str:
    """It quotes the first few, since Home and the mail show only the note."""
    texts = list(pins_of(station_id).open().values_list("comment__text", flat=True))
    quoted = [f"“{shortened(' '.join(text.split()), _MAX_QUOTED_CHARACTERS)}”" for text in texts[:_MAX_QUOTED]]
    more = f" and {len(texts) - len(quoted)} more." if len(texts) > len(quoted) else ""
    return f"See the {counted(len(texts), 'pinned comment')}: {' '.join(quoted)}{more}" if texts else ""


@transaction.atomic
def send_back(revision: Revision, user: User, seen_state: str, text: str, place: Place | None = None) -> None:
    """Text that has a place is pinned there. Open comments say what should change, so they need no further note."""
    locked_station(revision.station_id)
    if place and text:
        add_comment(revision, user, text, place)
        text = ""
    note = text or _note_from_open_comments(revision.station_id)
    workflow.send_back_or_withdraw(revision.pk, user, Move.REQUEST_CHANGES, seen_state, note)


@transaction.atomic
def set_resolved(pin: Pin, user: User, *, is_resolved: bool) -> None:
    """Does nothing where someone else has just done the same."""
    revision = pin.comment.revision
    locked_station(revision.station_id)
    if Pin.objects.open().filter(pk=pin.pk).exists() != is_resolved:
        return
    Resolution.objects.create(pin=pin, is_resolved=is_resolved, author_name=user.full_name)
    summary = f"{'Resolved' if is_resolved else 'Reopened'} a comment on revision {revision.number}"
    history.event(user, summary, station_id=revision.station_id, note=_with_place(pin, pin.comment.text)).save()
