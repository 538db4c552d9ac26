"""Antennas that have the same parameters, which an exhibit works once."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from stations.exposure.description import Printed
from stations.exposure.display import counted
from stations.exposure.inputs import ANTENNA_INPUTS
from stations.presentation.verdicts import upper_first
from stations.study import AntennaStudy, Study

from .naming import Naming, antennas_named, names_alone

Key = TypeVar("Key", bound=Hashable)
_MAX_LABEL_CHARACTERS = 32
# The ID, the position and the pointing, on which no region depends, and what never prints.
_NOT_COMPARED: dict[str, Any] = {
    name: spec.default for name, spec in ANTENNA_INPUTS.items() if spec.printed in (Printed.ELSEWHERE, Printed.NEVER)
}


@dataclass(frozen=True)
class AntennaGroup:
    antennas: tuple[AntennaStudy, ...]

    @property
    def first(self) -> AntennaStudy:
        return self.antennas[0]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.antennas]

    @property
    def label(self) -> str:
        """Short enough to head a column."""
        whole, others = names_alone(self.names), len(self.antennas) - 1
        if len(whole) <= _MAX_LABEL_CHARACTERS or others < 2:
            return whole
        return f"{self.first.name} and {counted(others, 'other')}"

    @property
    def title(self) -> str:
        return f"{'Antenna' if len(self.antennas) == 1 else 'Antennas'} {self.label}"

    @property
    def whole_title(self) -> str:
        return upper_first(antennas_named(self.names))

    def title_among(self, total: int) -> str:
        """With every name, unless they are all of a study's several antennas."""
        return upper_first(Naming(total).of(self.names)) if total > 1 else self.title


def grouped(antennas: Iterable[AntennaStudy], key_of: Callable[[AntennaStudy], Key]) -> dict[Key, AntennaGroup]:
    members: dict[Key, list[AntennaStudy]] = {}
    for antenna in antennas:
        members.setdefault(key_of(antenna), []).append(antenna)
    return {key: AntennaGroup(tuple(alike)) for key, alike in members.items()}


def antenna_groups(study: Study) -> list[AntennaGroup]:
    return list(grouped(study.antennas, lambda each: replace(each.inputs, **_NOT_COMPARED)).values())
