"""What the plan's script asks for: saving a drag, the map, and the shares at one place."""

from dataclasses import asdict, dataclass
from typing import Annotated, TypeVar

import msgspec
from django.core.exceptions import BadRequest
from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.refusals import NotFoundError, RefusedError
from stations.exposure.description import Input, Kind
from stations.exposure.findings import RefusedInputError
from stations.presentation.plan_editor.readout import readout_at
from stations.presentation.plan_editor.share_map import traced_map, window_over
from stations.service.editor import editing
from stations.service.plan_editing.moves import Move, apply_move, with_unsaved_moves
from stations.service.plan_editing.undo import PlanUndoPoint, undo_plan_change
from stations.typed.formulas import read_typed
from stations.typed.numbers import UnreadableError

from ..results import station_or_404
from .state import state_response

Asked = TypeVar("Asked")
_Meters = Annotated[float, msgspec.Meta(ge=-1e7, le=1e7)]
_Extent = Annotated[float, msgspec.Meta(gt=0, le=1e7)]
_MAP_HEIGHT = Input("The map's height", Kind.LENGTH, "m", low=-1000, high=5000)
_MOST_NOTICES = 3


@dataclass(frozen=True)
class _Change:
    moves: tuple[Move, ...] = ()
    undo: str = ""


@dataclass(frozen=True)
class _MapRequest:
    # West, south, width and depth.
    view_m: tuple[_Meters, _Meters, _Extent, _Extent]
    # As typed. With none, it is head height.
    height: str = ""
    moves: tuple[Move, ...] = ()


@dataclass(frozen=True)
class _PlaceRequest:
    place_m: tuple[_Meters, _Meters]
    height: str = ""
    moves: tuple[Move, ...] = ()


def _asked(request: SignedInRequest, request_type: type[Asked]) -> Asked:
    try:
        return msgspec.json.decode(request.body, type=request_type)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise BadRequest from error


def _height_m(text: str) -> float | None:
    try:
        height_m = read_typed(_MAP_HEIGHT, text)
    except UnreadableError as error:
        raise RefusedError(str(error)) from None
    return None if height_m is None else float(height_m)


@engineers
def plan_state(request: SignedInRequest, pk: int) -> HttpResponse:
    return state_response(request, pk)


@consultants
@require_POST
def plan_changes(request: SignedInRequest, pk: int) -> HttpResponse:
    """All of the moves are saved, or none. Either way, the answer is the plan as it now stands."""
    asked = _asked(request, _Change)
    try:
        with editing(pk, request.user) as editor:
            undo_point = PlanUndoPoint(editor)
            if asked.undo:
                undo_plan_change(editor, asked.undo)
            notices = [notice for move in asked.moves if (notice := apply_move(editor, move))]
    except (RefusedError, RefusedInputError, NotFoundError) as refusal:
        return state_response(request, pk, refusal=str(refusal))
    if more := len(notices[_MOST_NOTICES:]):
        notices[_MOST_NOTICES:] = [f"So it is for {more} more."]
    return state_response(request, pk, undo=undo_point.token(), notice=" ".join(notices))


@engineers
@require_POST
def plan_map(request: SignedInRequest, pk: int) -> HttpResponse:
    """Nothing is saved. The station's version tells the browser if someone else has changed it."""
    asked, station = _asked(request, _MapRequest), station_or_404(pk)
    study = with_unsaved_moves(station.study(), asked.moves)
    traced = traced_map(study, window_over(*asked.view_m, len(study.antennas)), _height_m(asked.height))
    return HttpResponse(msgspec.json.encode({**vars(traced), "version": station.version}), "application/json")


@engineers
@require_POST
def plan_place(request: SignedInRequest, pk: int) -> HttpResponse:
    asked = _asked(request, _PlaceRequest)
    study = with_unsaved_moves(station_or_404(pk).study(), asked.moves)
    if not study.antennas:
        raise RefusedError("The station has no antenna.")
    return JsonResponse(asdict(readout_at(study, *asked.place_m, _height_m(asked.height))))
