"""What changed between two snapshots, old beside new."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum

from radhaz_site.core.history import Change, changes_between
from reports.exhibit.snapshot import Snapshot
from stations.exposure.measures import MEASURES
from stations.presentation.history import (
    NOT_TESTED,
    LabeledValues,
    describe_figures,
    describe_inputs,
    describe_protection,
    describe_reasons,
    describe_verdicts,
)

from .drafts import describe_contents

_MAX_CHANGES_IN_A_SHORT_TOPIC = 12
_VERDICTS = "Verdicts"
_WITHIN = "within"
_BEST_TO_WORST = (_WITHIN, "counts as over", "exceeds")


def _describe_text(snapshot: Snapshot) -> LabeledValues:
    return {
        "Applicant's address": snapshot.applicant_address,
        "Applicant's FRN": snapshot.applicant_frn,
        **describe_contents(snapshot.contents),
        "Firm": " · ".join(filter(None, (snapshot.firm.name, snapshot.firm.address))),
        **{
            f"Firm's wording for {MEASURES[key].label.lower()}": text
            for key, text in snapshot.firm.measure_wording.items()
        },
        "Version of the method": str(snapshot.method_version),
    }


TOPICS: dict[str, Callable[[Snapshot], LabeledValues]] = {
    _VERDICTS: lambda snapshot: describe_verdicts(snapshot.study),
    "Inputs": lambda snapshot: describe_inputs(snapshot.study),
    "Figures": lambda snapshot: describe_figures(snapshot.study),
    "Measures and reasons": lambda snapshot: describe_protection(snapshot.study) | describe_reasons(snapshot.study),
    "Text and options": _describe_text,
}


def compare(old: Snapshot, new: Snapshot) -> dict[str, list[Change]]:
    """Changes by topic. A renamed antenna is compared with itself."""
    new_names = {antenna.id: antenna.name for antenna in new.study.antennas}
    names = [new_names.get(antenna.id, antenna.name) for antenna in old.study.antennas]
    renamed = []
    if len(set(names)) == len(names):
        pairs = list(zip(old.study.antennas, names, strict=True))
        renamed = [Change("Antenna ID", antenna.name, name) for antenna, name in pairs if antenna.name != name]
        antennas = tuple(replace(antenna, inputs=replace(antenna.inputs, antenna=name)) for antenna, name in pairs)
        old = replace(old, study=replace(old.study, antennas=antennas))
    changes = {topic: changes_between(facts_of(old), facts_of(new)) for topic, facts_of in TOPICS.items()}
    changes["Inputs"][:0] = renamed
    return {topic: found for topic, found in changes.items() if found}


class Direction(StrEnum):
    """How a verdict moved, in the order in which a reviewer should read them."""

    WORSE = "Worse"
    NEW = "New, over the limit"
    UNTESTED = "Not tested"
    BETTER = "Better"
    REMOVED = "Removed"

    @property
    def is_worse(self) -> bool:
        return self in (Direction.WORSE, Direction.NEW, Direction.UNTESTED)


def _direction(change: Change) -> Direction | None:
    """None for a place that is within its limit and was only added or removed."""
    if change.after == NOT_TESTED:
        return Direction.UNTESTED
    if change.before == NOT_TESTED:
        return _direction(change._replace(before="")) if change.after else Direction.REMOVED
    if change.before and change.after:
        is_worse = _BEST_TO_WORST.index(change.after) > _BEST_TO_WORST.index(change.before)
        return Direction.WORSE if is_worse else Direction.BETTER
    if _WITHIN in (change.before, change.after):
        return None
    return Direction.NEW if change.after else Direction.REMOVED


@dataclass(frozen=True)
class TopicChanges:
    title: str
    changes: list[Change]

    @property
    def is_verdicts(self) -> bool:
        return self.title == _VERDICTS

    @property
    def moved_verdicts(self) -> list[tuple[Direction, Change]]:
        """The worst first."""
        moved = [(way, each) for each in self.changes if self.is_verdicts and (way := _direction(each))]
        return sorted(moved, key=lambda pair: list(Direction).index(pair[0]))

    @property
    def worse_count(self) -> int:
        return sum(way.is_worse for way, _ in self.moved_verdicts)

    @property
    def other_changes(self) -> list[Change]:
        return [each for each in self.changes if not (self.is_verdicts and _direction(each))]

    @property
    def is_short(self) -> bool:
        return len(self.other_changes) <= _MAX_CHANGES_IN_A_SHORT_TOPIC


def compare_by_topic(old: Snapshot, new: Snapshot) -> list[TopicChanges]:
    return [TopicChanges(title, changes) for title, changes in compare(old, new).items()]
