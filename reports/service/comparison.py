"""What changed between two snapshots, old beside new."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from radhaz_site.core.history import Change, changes_between
from reports.exhibit.snapshot import Snapshot
from stations.exposure.measures import MEASURES
from stations.presentation.history import (
    LabeledValues,
    describe_figures,
    describe_inputs,
    describe_protection,
    describe_reasons,
    describe_verdicts,
)

from .drafts import describe_contents

_MAX_CHANGES_IN_A_SHORT_TOPIC = 12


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
    "Verdicts": lambda snapshot: describe_verdicts(snapshot.study),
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


@dataclass(frozen=True)
class TopicChanges:
    title: str
    changes: list[Change]

    @property
    def is_short(self) -> bool:
        return len(self.changes) <= _MAX_CHANGES_IN_A_SHORT_TOPIC


def compare_by_topic(old: Snapshot, new: Snapshot) -> list[TopicChanges]:
    return [TopicChanges(title, changes) for title, changes in compare(old, new).items()]
