"""What the members of a batch share, and where each differs from the rest."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from reports.exhibit.snapshot import Snapshot
from stations.presentation.history import LabeledValues
from stations.study import STATION_INPUTS

from .comparison import TOPICS

_INPUTS, _VERDICTS, _FIGURES = "Inputs", "Verdicts", "Figures"
_WITHIN = "within"
_NAME = STATION_INPUTS["station"].label
_MAX_COLUMNS = 6


@dataclass(frozen=True)
class Difference:
    what: str
    own: str
    # What over half of the members have. None where no value is that common.
    usual: str | None

    @property
    def has_usual(self) -> bool:
        return self.usual is not None


@dataclass
class MemberDifferences:
    # Its value for each of the batch's columns.
    cells: dict[str, str] = field(default_factory=dict)
    verdicts: list[Difference] = field(default_factory=list)
    entered: list[Difference] = field(default_factory=list)
    figures: list[Difference] = field(default_factory=list)

    def in_reading_order(self) -> "MemberDifferences":
        """What departs from a usual value comes before what the others simply lack."""
        verdicts, entered = (sorted(each, key=lambda found: not found.usual) for each in (self.verdicts, self.entered))
        return replace(self, verdicts=verdicts, entered=entered)


@dataclass
class BatchDifferences:
    # Inputs in which the members differ throughout, such as their addresses.
    columns: list[str] = field(default_factory=list)
    members: list[MemberDifferences] = field(default_factory=list)
    # By topic: the values that over half have, each with whether all do.
    shared: dict[str, list[tuple[str, str, bool]]] = field(default_factory=dict)


def _describe(snapshot: Snapshot) -> dict[str, LabeledValues]:
    """Antennas are matched by their order, since like sites may call theirs by different IDs."""
    study = snapshot.study
    numbered = tuple(
        replace(each, inputs=replace(each.inputs, antenna=str(number))) for number, each in enumerate(study.antennas, 1)
    )
    anonymous = replace(snapshot, study=replace(study, antennas=numbered))
    described = {topic: describe(anonymous) for topic, describe in TOPICS.items()}
    inputs = described[_INPUTS]
    for label in (_NAME, *(f"Antenna {each.name}, antenna ID" for each in numbered)):
        inputs.pop(label, None)
    inputs["Antennas, in order"] = ", ".join(each.name for each in study.antennas)
    return described


def differences_between(snapshots: Sequence[Snapshot]) -> BatchDifferences:
    described = [_describe(each) for each in snapshots]
    batch = BatchDifferences(members=[MemberDifferences() for _ in snapshots])
    for topic in TOPICS:
        for label in dict.fromkeys(label for each in described for label in each[topic]):
            _compare(batch, topic, label, [each[topic].get(label, "") for each in described])
    return replace(batch, members=[each.in_reading_order() for each in batch.members])


def _compare(batch: BatchDifferences, topic: str, label: str, values: list[str]) -> None:
    commonest, count = Counter(values).most_common(1)[0]
    usual = commonest if 2 * count > len(values) else None
    if usual:
        batch.shared.setdefault(topic, []).append((label, usual, count == len(values)))
    is_column = usual is None and topic == _INPUTS and len(batch.columns) < _MAX_COLUMNS
    if is_column:
        batch.columns.append(label)
    for member, value in zip(batch.members, values, strict=True):
        if is_column:
            member.cells[label] = value
        elif topic == _VERDICTS and value == _WITHIN and not usual:
            continue
        elif value != usual and (value or usual):
            found = {_VERDICTS: member.verdicts, _FIGURES: member.figures}.get(topic, member.entered)
            found.append(Difference(label, value, usual))
