"""Antennas named in sentences and headings, however many there are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.display import listed

_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)
_SHORTEST_RUN = 4
_MOST_NAMED_IN_A_FINDING = 8
_NUMBER_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def in_words(count: int) -> str:
    return _NUMBER_WORDS[count] if count < len(_NUMBER_WORDS) else str(count)


def _next_name(name: str) -> str:
    found = _NUMBERED.fullmatch(name)
    return f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}{found[3]}" if found else ""


def name_runs(names: Sequence[str]) -> list[str]:
    """
    >>> name_runs(["A8", "A9", "A10", "A11", "A13", "Hub"])
    ['A8 through A11', 'A13', 'Hub']
    """
    runs: list[list[str]] = []
    for name in names:
        if runs and name == _next_name(runs[-1][-1]):
            runs[-1].append(name)
        else:
            runs.append([name])
    return [each for run in runs for each in ([f"{run[0]} through {run[-1]}"] if len(run) >= _SHORTEST_RUN else run)]


def names_alone(names: Sequence[str]) -> str:
    return listed(name_runs(names))


def antennas_named(names: Sequence[str]) -> str:
    return f"{'antenna' if len(names) == 1 else 'antennas'} {names_alone(names)}"


@dataclass(frozen=True)
class Naming:
    """Names some of a study's antennas."""

    total: int

    def of(self, names: Sequence[str]) -> str:
        if len(names) < self.total:
            return antennas_named(names)
        return {1: "the antenna", 2: "both antennas"}.get(self.total, f"all {in_words(self.total)} antennas")

    def subject(self, names: Sequence[str]) -> str:
        """The start of a finding. A long list is counted, as the summary table names its members."""
        if len(names) < self.total and len(name_runs(names)) > _MOST_NAMED_IN_A_FINDING:
            return f"Of the {self.total} antennas, {in_words(len(names))}"
        named = self.of(names)
        return named[0].upper() + named[1:]

    def for_(self, names: Sequence[str], *, comma: bool = False) -> str:
        """Such as " for antenna B". Empty where the study has no other."""
        return "" if self.total == 1 else f"{',' if comma else ''} for {self.of(names)}"
