"""What a feature is to become on the plan."""

from dataclasses import dataclass
from enum import StrEnum

from stations.exposure.limits import Tier
from stations.study.plan.records import Access, Corner

from .features import Feature
from .outlines import Fitted, Outline


class Role(StrEnum):
    UNANSWERED = ""
    LEFT_OUT = "left_out"
    FENCE = "fence"
    FILLED_FENCE = "filled_fence"
    BUILDING = "building"
    POINT = "point"
    ANTENNA = "antenna"

    @property
    def kind(self) -> "Role":
        """Both sorts of fence are fences on the plan."""
        return Role.FENCE if self is Role.FILLED_FENCE else self


@dataclass(frozen=True)
class Choice:
    feature: Feature
    role: Role
    name: str
    # Above the reference point. A point with none is at head height over whatever is underfoot.
    height_m: float | None = None
    foot_m: float = 0.0
    roof_access: Access = Access.PUBLIC
    inside_access: Access = Access.PUBLIC
    tier: Tier = Tier.PUBLIC
    # The name of the building on whose roof a fence stands.
    stands_on: str = ""
    antenna_id: int | None = None

    @property
    def corners(self) -> tuple[Corner, ...]:
        """Empty for a place."""
        outline = self.feature.outline
        return outline_fits(outline)[self.role].corners if outline else ()


def outline_fits(outline: Outline) -> dict[Role, Fitted]:
    """The roles that an outline can have, each with its corners."""
    filled = {Role.FILLED_FENCE: outline.as_filled_fence} if outline.as_filled_fence else {}
    return {Role.FENCE: outline.as_fence, **filled, Role.BUILDING: outline.as_building}
