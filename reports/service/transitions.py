"""The one table of allowed moves, and who may make them."""

from enum import StrEnum

from radhaz_site.accounts.models import Role, User
from reports.models import State


class Move(StrEnum):
    SUBMIT = "submit"
    APPROVE = "approve"
    REQUEST_CHANGES = "request_changes"
    WITHDRAW = "withdraw"
    SUPERSEDE = "supersede"


MOVES: dict[tuple[State, Move], tuple[State, Role]] = {
    (State.DRAFT, Move.SUBMIT): (State.IN_REVIEW, Role.CONSULTANT),
    (State.IN_REVIEW, Move.APPROVE): (State.APPROVED, Role.REVIEWER),
    (State.IN_REVIEW, Move.REQUEST_CHANGES): (State.CHANGES_REQUESTED, Role.REVIEWER),
    (State.IN_REVIEW, Move.WITHDRAW): (State.WITHDRAWN, Role.CONSULTANT),
    (State.CHANGES_REQUESTED, Move.WITHDRAW): (State.WITHDRAWN, Role.CONSULTANT),
    (State.APPROVED, Move.WITHDRAW): (State.WITHDRAWN, Role.REVIEWER),
    # Made only by approving the next revision.
    (State.APPROVED, Move.SUPERSEDE): (State.SUPERSEDED, Role.REVIEWER),
}


def may(user: User, state: str, move: Move) -> bool:
    allowed = MOVES.get((State(state), move))
    return allowed is not None and user.is_active and allowed[1] in user.roles
