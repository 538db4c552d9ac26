"""Lists of ids in a query, written as ranges so that a long selection fits in an address."""

import re
from collections.abc import Iterable
from itertools import groupby

from .refusals import RefusedError

_RANGE = re.compile(r"(\d{1,18})(?:-(\d{1,18}))?", re.ASCII)


def write_ids(ids: Iterable[int]) -> str:
    """Such as 1-20,25."""
    runs = groupby(enumerate(sorted(set(ids))), key=lambda pair: pair[1] - pair[0])
    ranges = ([pk for _, pk in run] for _, run in runs)
    return ",".join(f"{each[0]}-{each[-1]}" if each[1:] else str(each[0]) for each in ranges)


def read_ids(texts: Iterable[str], most: int, noun: str) -> list[int]:
    """`noun` names the records, in the plural."""
    ids: set[int] = set()
    for part in filter(None, ",".join(texts).split(",")):
        if not (match := _RANGE.fullmatch(part)):
            raise RefusedError(f"The address does not list {noun}. Go back and select them again.")
        first, last = int(match[1]), int(match[2] or match[1])
        ids.update(range(first, min(last, first + most) + 1))
        if len(ids) > most:
            raise RefusedError(f"Select at most {most:,} {noun} at a time.")
    return sorted(ids)
