"""The outcome of testing a station's measures. Snapshots store it under these field names."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from stations.exposure.limits import Tier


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
class Assessment:
    status: ComplianceStatus
    # In the order of the study's antennas and points.
    antennas: tuple[PlaceAssessment, ...] = ()
    points: tuple[PlaceAssessment, ...] = ()
    # False for a snapshot of format 1, whose measures were selected but never tested.
    is_tested: bool = True

    @property
    def problems(self) -> list[Problem]:
        """Points first, as no measure makes up for one that is over the limit."""
        return [problem for each in (*self.points, *self.antennas) for problem in each.problems]


@dataclass(frozen=True)
class Confirmation:
    """Who affirmed something and when, with the facts and figures that they saw."""

    by: str
    at: datetime
    facts: dict[str, str] = field(default_factory=dict)
    figures: dict[str, float] = field(default_factory=dict)
