"""Antennas named in sentences and headings, however many there are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.display import listed
from stations.presentation.names import name_runs
from stations.presentation.verdicts import upper_first

_MOST_NAMED_IN_A_FINDING = 8
_UNITS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_TEENS = ("ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen")
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")


def in_words(count: int) -> str:
    return _UNITS[count] if count < len(_UNITS) else str(count)


def _spelled_out(count: int) -> str:
    """A number under 100, for the start of a sentence.

    >>> [_spelled_out(each) for each in (9, 17, 20, 99)]
    ['nine', 'seventeen', 'twenty', 'ninety-nine']
    """
    if count < 20:
        return (*_UNITS, *_TEENS)[count]
    tens, units = divmod(count, 10)
    return _TENS[tens - 2] + (f"-{_UNITS[units]}" if units else "")


def names_alone(names: Sequence[str]) -> str:
    """A name that would read as a list of its own is quoted."""
    quoted = [
        f"“{each}”" if len(names) > 1 and re.search("[,;]| and | through | to ", each) else each for each in names
    ]
    return listed(name_runs(quoted))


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
            return f"{_spelled_out(len(names)).capitalize()} antennas"
        return upper_first(self.of(names))

    def for_(self, names: Sequence[str], *, comma: bool = False) -> str:
        """Such as " for antenna B". Empty where the study has no other."""
        return "" if self.total == 1 else f"{',' if comma else ''} for {self.of(names)}"
