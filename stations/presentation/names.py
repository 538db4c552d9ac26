"""Long lists of names, cut to fit a sentence."""

from collections.abc import Sequence

from stations.exposure.display import counted, listed


def some_names(names: Sequence[str], other: str, most: int = 8) -> str:
    """`other` is the noun for those that are left out.

    >>> some_names(["Elko", "Ely", "Reno", "Wells"], "other site", 3)
    'Elko, Ely and 2 other sites'
    """
    if len(names) <= most:
        return listed(names)
    return listed([*names[: most - 1], counted(len(names) - most + 1, other)])
