"""The outcome of testing a station's measures. Snapshots store it under these field names."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from stations.exposure.display import percent
from stations.exposure.limits import ByTier, Tier

# The `measure` of a problem with where an antenna or a building is drawn.
POSITION = "position"


class ComplianceStatus(StrEnum):
    EMPTY = "empty"
    WITHIN = "within"
    PROTECTED = "protected"
    OPEN = "open"

    @property
    def label(self) -> str:
        return {
            ComplianceStatus.EMPTY: "No antennas",
            ComplianceStatus.WITHIN: "Within limits",
            ComplianceStatus.PROTECTED: "Protected",
            ComplianceStatus.OPEN: "Needs protection",
        }[self]


@dataclass(frozen=True)
class Problem:
    """A measure that is missing or does not hold. The message gives the numbers and what would cure it."""

    measure: str
    message: str
    # True where a drawn surface's problem has the place and the cures, so that a list of all problems leaves it out.
    follows_from_a_surface: bool = False


@dataclass(frozen=True)
class MeasureOutcome:
    """One measure at one antenna. `figures` has the numbers that it must keep to, under the keys in `figures.py`."""

    measure: str
    figures: dict[str, float] = field(default_factory=dict)
    # The figures that someone must confirm, because no entered number bears them out.
    promised: tuple[str, ...] = ()
    failures: tuple[str, ...] = ()

    @property
    def holds(self) -> bool:
        return not self.failures


@dataclass(frozen=True)
class Coverage:
    """One over-limit place for one tier, and the measures that hold and protect it."""

    region: str
    tier: Tier
    measures: tuple[str, ...]
    is_met: bool


@dataclass(frozen=True)
class PlaceAssessment:
    """Of one antenna or one point."""

    coverage: tuple[Coverage, ...] = ()
    outcomes: tuple[MeasureOutcome, ...] = ()
    problems: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class WorstPlace:
    """Where a surface gets the most. Its shares are bounds: no place on the surface gets more, at any pointing."""

    east_m: float
    north_m: float
    # Above the reference point.
    height_m: float
    share: ByTier
    # Each antenna's share of the public limit there, by name, largest first. Only the first may be under 5%.
    public_share_by_antenna: tuple[tuple[str, float], ...]
    # The antennas that it lies within λ/2π of. If there are any, its shares are stand-ins and are not shown.
    conceded_to: tuple[str, ...] = ()

    def share_text(self, tier: Tier) -> str:
        return "Conceded" if self.conceded_to else percent(self.share[tier])


class SurfaceKind(StrEnum):
    GROUND = "ground"
    ROOF = "roof"
    WALLS = "walls"


@dataclass(frozen=True)
class SurfaceAssessment(PlaceAssessment):
    """Of a roof, a building's walls, or the ground outside the drawn barriers."""

    kind: SurfaceKind = SurfaceKind.GROUND
    # Empty for the ground.
    building: str = ""
    # Who can be there. A public roof with a fence on it is two surfaces.
    tier: Tier = Tier.PUBLIC
    is_fenced: bool = False
    worst: WorstPlace | None = None
    # For a public surface that is over the limit: the end of its problem's message, where that gives cures.
    advice: str = ""

    @property
    def exceeds(self) -> bool:
        return self.worst is not None and self.worst.share[self.tier] > 1

    @property
    def name(self) -> str:
        return f"{self.phrase[0].upper()}{self.phrase[1:]}"

    @property
    def phrase(self) -> str:
        if self.kind is SurfaceKind.GROUND:
            return "the ground that is open to the public"
        part = f"fenced part of the {self.kind}" if self.is_fenced else self.kind
        return f"the {part} of “{self.building}”"


@dataclass(frozen=True)
class Assessment:
    status: ComplianceStatus
    # In the order of the study's antennas and points.
    antennas: tuple[PlaceAssessment, ...] = ()
    points: tuple[PlaceAssessment, ...] = ()
    # False for a snapshot of format 1, whose measures were selected but never tested.
    is_tested: bool = True
    # Of the drawn plan. The ground is here only where it is over the limit outside a drawn barrier.
    surfaces: tuple[SurfaceAssessment, ...] = ()

    @property
    def places(self) -> tuple[PlaceAssessment, ...]:
        """Points and surfaces first, as no measure makes up for a public one that is over the limit."""
        return (*self.points, *self.surfaces, *self.antennas)

    @property
    def problems(self) -> list[Problem]:
        """What is misplaced on the plan comes first, as that may be the cause of the rest."""
        problems = [each for place in self.places for each in place.problems if not each.follows_from_a_surface]
        return sorted(problems, key=lambda each: each.measure != POSITION)


@dataclass(frozen=True)
class Confirmation:
    """Who affirmed something and when, with the facts and figures that they saw."""

    by: str
    at: datetime
    facts: dict[str, str] = field(default_factory=dict)
    figures: dict[str, float] = field(default_factory=dict)
