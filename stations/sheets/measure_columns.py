"""The columns for measures: reading them, and writing them so that they read back the same."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from stations.exposure.description import Input, Kind, Value, values_of
from stations.exposure.measures import MEASURES
from stations.study.measures import AS_BUILT, MEASURE_INPUTS, UNDERTAKEN, Measures, in_standard_order

KEYS_COLUMN, _BASIS = "measures", "measures_basis"
MEASURE_COLUMNS = {
    KEYS_COLUMN: Input(
        "Measures",
        Kind.TEXT,
        name=KEYS_COLUMN,
        default="",
        max_length=1000,
        help=f"Separated by semicolons: {', '.join(MEASURES)}.",
    ),
    **MEASURE_INPUTS,
}
_NO_MEASURE = ("", "none", "na")


def _bare(text: str) -> str:
    return re.sub(r"[\s_./-]", "", text.casefold())


_KEY_BY_SPELLING = {_bare(spelling): key for key, each in MEASURES.items() for spelling in (key, each.label)}


def read_keys(text: str) -> tuple[tuple[str, ...], list[str]]:
    """The measures that a cell names, and its other text. Commas separate only a list that is wholly of keys.

    >>> read_keys("Fence; signs, training; no radome, signs")
    (('signs', 'fence', 'training'), ['no radome, signs'])
    """
    keys, other_texts = set(), []
    for part in re.split(r"[;\n]", text):
        spellings = [bare for each in part.split(",") if (bare := _bare(each)) not in _NO_MEASURE]
        if all(each in _KEY_BY_SPELLING for each in spellings):
            keys |= {_KEY_BY_SPELLING[each] for each in spellings}
        else:
            other_texts.append(" ".join(part.split()))
    return in_standard_order(keys), other_texts


def with_stated_measures(stored: Measures, stated: Mapping[str, Any], columns: Collection[str]) -> Measures:
    """An absent column changes nothing, and a blank cell clears."""
    values = {name: stated.get(name, spec.default) for name, spec in MEASURE_INPUTS.items() if name in columns}
    measures = replace(stored, **values)
    if KEYS_COLUMN in columns:
        measures = replace(measures, keys=read_keys(stated.get(KEYS_COLUMN, ""))[0])
    if _BASIS not in stated and (_BASIS in columns or measures.public_distance_m != stored.public_distance_m):
        measures = replace(measures, measures_basis=UNDERTAKEN if measures.public_distance_m is None else AS_BUILT)
    return measures


def measure_cells(measures: Measures) -> list[Value]:
    values = {KEYS_COLUMN: ";".join(measures.keys), **values_of(measures)}
    return [None if measures == Measures() else values[name] for name in MEASURE_COLUMNS]
