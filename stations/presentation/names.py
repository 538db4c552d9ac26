"""Long lists of names, cut to fit a sentence."""

import re
from collections.abc import Sequence

from stations.exposure.display import counted, listed

_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)
_SHORTEST_RUN = 4
_LONGEST_RUN_READ = 1000


def some_names(names: Sequence[str], other: str, most: int = 8) -> str:
    """`other` is the noun for those that are left out.

    >>> some_names(["Elko", "Ely", "Reno", "Wells"], "other site", 3)
    'Elko, Ely and 2 other sites'
    """
    if len(names) <= most:
        return listed(names)
    return listed([*names[: most - 1], counted(len(names) - most + 1, other)])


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


def names_in(text: str) -> list[str]:
    """The names of a list that `name_runs` shortened.

    >>> names_in("A8 through A11, A13 and Hub")
    ['A8', 'A9', 'A10', 'A11', 'A13', 'Hub']
    """
    names = []
    for item in re.split(", | and ", text):
        first, _, last = item.partition(" through ")
        run = [first]
        while last and run[-1] not in (last, "") and len(run) < _LONGEST_RUN_READ:
            run.append(_next_name(run[-1]))
        names += run if run[-1] == last else [item]
    return names
