"""What changed between two snapshots, old beside new."""

from collections.abc import Callable
from dataclasses import replace

from radhaz_site.core.history import Change, changes_between
from reports.exhibit.snapshot import Snapshot
from stations.exposure.measures import MEASURES
from stations.presentation.history import (
    Facts,
    figure_facts,
    input_facts,
    protection_facts,
    reason_facts,
    verdict_facts,
)

from .drafts import contents_facts


def _text_facts(snapshot: Snapshot) -> Facts:
    return {
        "Applicant's address": snapshot.applicant_address,
        "Applicant's FRN": snapshot.applicant_frn,
        **contents_facts(snapshot.contents),
        "Firm": " · ".join(filter(None, (snapshot.firm.name, snapshot.firm.address))),
        **{
            f"Firm's wording for {MEASURES[key].label.lower()}": text
            for key, text in snapshot.firm.measure_wording.items()
        },
        "Version of the method": str(snapshot.method_version),
    }


_TOPICS: dict[str, Callable[[Snapshot], Facts]] = {
    "Verdicts": lambda snapshot: verdict_facts(snapshot.study),
    "Inputs": lambda snapshot: input_facts(snapshot.study),
    "Figures": lambda snapshot: figure_facts(snapshot.study),
    "Measures and reasons": lambda snapshot: protection_facts(snapshot.study) | reason_facts(snapshot.study),
    "Text and options": _text_facts,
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
    changes = {topic: changes_between(facts_of(old), facts_of(new)) for topic, facts_of in _TOPICS.items()}
    changes["Inputs"][:0] = renamed
    return {topic: found for topic, found in changes.items() if found}
