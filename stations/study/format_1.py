"""Reading the measures of format 1, which were selected region by region and never tested.

A migration and the loading of old snapshots both use this, on plain JSON, so what it writes must never change.
"""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

_KEYS = (
    "signs",
    "fence",
    "locked_roof",
    "height",
    "radome",
    "beam_clear",
    "mute_zones",
    "access_control",
    "training",
    "power_off",
    "lockout",
    "time_limits",
    "auto_shutoff",
)
Json = dict[str, Any]
# The keys that were selected, by region and tier, as in "feed-uncontrolled".
Selections = dict[str, list[str]]


def _standard_keys(selected: Sequence[str], own_measures: Sequence[Json]) -> list[str]:
    keys = {*selected, *(own["stands_for"] for own in own_measures if own["key"] in selected)}
    return [key for key in _KEYS if key in keys]


def _undertaken(selections: Sequence[Selections], own_measures: Sequence[Json]) -> Json:
    selected = [key for each in selections for keys in each.values() for key in keys]
    wordings: dict[str, str] = {}
    for own in own_measures:
        if own["key"] in selected:
            wordings[own["stands_for"]] = f"{wordings.get(own['stands_for'], '')} {own['text']}".strip()
    return {"keys": _standard_keys(selected, own_measures), "measures_basis": "undertaken", "wordings": wordings}


def converted(
    antennas: Sequence[Selections], points: Sequence[Selections], own_measures: Sequence[Json]
) -> tuple[Json, list[Json | None], list[Json]]:
    """The station's measures, those of each antenna that differs, and the wordings that nothing used.

    An antenna undertakes whatever was selected for any of its regions, or for any point.
    """
    each_antenna = [_undertaken([selections, *points], own_measures) for selections in antennas]
    shared = max(each_antenna, key=each_antenna.count, default=_undertaken(points, own_measures))
    used = {key for each in (*antennas, *points) for keys in each.values() for key in keys}
    unused = [own for own in own_measures if own["key"] not in used]
    return shared, [None if each == shared else each for each in each_antenna], unused


def _as_concluded(
    shares_by_place: dict[str, Json | None], selections: Selections, own_measures: Sequence[Json]
) -> Json:
    """A place's assessment. Only a study with enough measures could be submitted, so each requirement was met."""
    coverage: list[Json] = [
        {
            "region": region,
            "tier": tier,
            "measures": _standard_keys(selections[f"{region}-{tier}"], own_measures),
            "is_met": True,
        }
        for region, share in shares_by_place.items()
        for tier in ("uncontrolled", "controlled")
        if (share is None or share[tier] > 1) and selections.get(f"{region}-{tier}")
    ]
    keys = _standard_keys([key for each in coverage for key in each["measures"]], [])
    return {"coverage": coverage, "outcomes": [{"measure": key} for key in keys]}


def upgraded_study(stored: Json) -> Json:
    """A snapshot's study in format 2, still concluding what it concluded when it was submitted."""
    study = deepcopy(stored)
    own_measures = study["own_measures"]
    of_antennas = [antenna.pop("protection") for antenna in study["antennas"]]
    of_points = [point.pop("protection") for point in study["points"]]
    study["measures"], each_antenna, study["own_measures"] = converted(of_antennas, of_points, own_measures)

    antennas = []
    for antenna, selections, measures in zip(study["antennas"], of_antennas, each_antenna, strict=True):
        antenna["measures"] = measures
        shares = {each["key"]: each["cautious"] and each["cautious"]["share"] for each in antenna["result"]["regions"]}
        antennas.append(_as_concluded(shares, selections, own_measures))
    points = [
        _as_concluded({"point": point["result"]["share"]}, selections, own_measures)
        for point, selections in zip(study["points"], of_points, strict=True)
    ]
    status = "protected" if any(place["coverage"] for place in (*antennas, *points)) else "within"
    study["assessment"] = {"status": status, "antennas": antennas, "points": points, "is_tested": False}
    return study
