"""Whether the FAA must be notified, decided from heights and the nearest runways."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from stations.exposure import citations
from stations.exposure.description import Kind, described
from stations.exposure.display import entered_length, listed, plain
from stations.exposure.findings import Finding, error

from .options import YES_NO

EXEMPT_HEIGHT_M = 6.10
NOTICE_HEIGHT_M = 60.96
_AIRFIELDS = "Runways and heliports, for a structure over 6.10 m"
_EXEMPTION = "Shielding and registration"
# The name, the run for each meter of rise, and how far out the slope reaches in km.
_SLOPES = {
    "long_runway": ("long runway", 100, 6.10),
    "short_runway": ("short runway", 50, 3.05),
    "heliport": ("heliport", 25, 1.52),
}


def _distance(name: str, hint: str = "") -> Any:
    return described(None, f"Nearest {name}", Kind.LENGTH, "km", group=_AIRFIELDS, low=0, high=1000, help=hint)


def _elevation(name: str) -> Any:
    return described(None, f"Elevation of that {name}", Kind.LENGTH, "m", group=_AIRFIELDS, low=-500, high=9000)


@dataclass(frozen=True)
class FaaFacts:
    included: bool = described(False, "Include the FAA statement", Kind.FLAG)
    label: str = described("Exhibit C", "Exhibit label", Kind.TEXT, max_length=30)
    structure_height_m: float | None = described(
        None,
        "Height of the antenna structure",
        Kind.LENGTH,
        "m",
        low=0.01,
        high=1000,
        help="The tallest antenna with its mount, from its own base.",
    )
    top_height_m: float | None = described(
        None,
        "Height of its top above ground",
        Kind.LENGTH,
        "m",
        low=0.01,
        high=1000,
        help="With any building or tower that it stands on.",
    )
    raises_structure: str | None = described(
        None, "Does it raise another antenna structure?", Kind.CHOICE, choices=YES_NO
    )
    long_runway_km: float | None = _distance("long runway", "At an airport with a runway over 0.98 km.")
    long_runway_elevation_m: float | None = _elevation("long runway")
    short_runway_km: float | None = _distance("short runway", "At an airport with none over 0.98 km.")
    short_runway_elevation_m: float | None = _elevation("short runway")
    heliport_km: float | None = _distance("heliport")
    heliport_elevation_m: float | None = _elevation("heliport")
    no_other_airfield: bool = described(
        False,
        "No other runway or heliport is in range",
        Kind.FLAG,
        group=_AIRFIELDS,
        help="That is within 6.10, 3.05 and 1.52 km in turn.",
    )
    shielding: str = described(
        "",
        "Shielded by",
        Kind.TEXT,
        group=_EXEMPTION,
        max_length=400,
        help="Only in a congested built-up area: the permanent structures or terrain that are at least as tall.",
    )
    registration_number: str = described(
        "", "Antenna structure registration number", Kind.TEXT, group=_EXEMPTION, max_length=30
    )


class Notice(StrEnum):
    REQUIRED = "Notice to the FAA is required"
    NOT_REQUIRED = "Notice to the FAA is not required"
    UNDETERMINED = "Whether notice to the FAA is required is undetermined"


@dataclass(frozen=True)
class Decision:
    notice: Notice
    reasons: tuple[str, ...]

    @property
    def sentence(self) -> str:
        return f"{self.notice} under {citations.FAA_NOTICE}."


def faa_errors(facts: FaaFacts) -> Iterator[Finding]:
    if facts.top_height_m and facts.structure_height_m and facts.top_height_m < facts.structure_height_m:
        yield error("top_below_structure", "top_height_m", "The top cannot be lower than the structure is tall.")


def decide(facts: FaaFacts, ground_elevation_m: float | None) -> Decision:
    own_m, top_m = facts.structure_height_m or facts.top_height_m, facts.top_height_m
    low = own_m is not None and own_m <= EXEMPT_HEIGHT_M
    if own_m and low and facts.raises_structure == "no":
        reason = (
            f"The antenna structure is no more than {entered_length(own_m)} tall, which is within 6.10 m (20 ft), "
            "and it does not raise another antenna structure."
        )
        return Decision(Notice.NOT_REQUIRED, (reason,))
    if facts.shielding:
        reason = (
            "The structure stands in a congested built-up area, shielded by permanent structures or terrain "
            f"at least as tall: {facts.shielding}"
        )
        return Decision(Notice.NOT_REQUIRED, (reason,))
    # While the low-structure exemption may still apply, a failed height test settles nothing.
    exemption_gaps = [
        gap
        for gap, missing in (
            ("the height of the antenna structure", facts.structure_height_m is None and not low),
            ("whether it raises another antenna structure", low and facts.raises_structure is None),
        )
        if missing and facts.raises_structure != "yes"
    ]
    if top_m is None:
        return _undetermined(exemption_gaps or ["the height of its top above ground"])
    tests, gaps = _height_tests(facts, top_m, ground_elevation_m)
    if failures := tuple(text for failed, text in tests if failed):
        return _undetermined(exemption_gaps) if exemption_gaps else Decision(Notice.REQUIRED, failures)
    if gaps:
        return _undetermined(exemption_gaps if low and exemption_gaps else gaps)
    return Decision(Notice.NOT_REQUIRED, tuple(text for _, text in tests))


def _undetermined(gaps: list[str]) -> Decision:
    return Decision(Notice.UNDETERMINED, (f"Not given: {listed(list(dict.fromkeys(gaps)))}.",))


def _height_tests(facts: FaaFacts, top_m: float, ground_m: float | None) -> tuple[list[tuple[bool, str]], list[str]]:
    """Each test that can be made, as (failed, sentence), and the facts that the others lack."""
    tall = top_m > NOTICE_HEIGHT_M
    tests = [
        (tall, f"The top is {entered_length(top_m)} above ground, {'over' if tall else 'within'} 60.96 m (200 ft).")
    ]
    gaps = []
    for key, (name, run, reach_km) in _SLOPES.items():
        distance_km, airfield_m = getattr(facts, f"{key}_km"), getattr(facts, f"{key}_elevation_m")
        if distance_km is None and not facts.no_other_airfield:
            gaps.append(f"the distance to the nearest {name}")
        elif distance_km is None or distance_km > reach_km:
            tests.append((False, f"No {name} lies within {reach_km:.2f} km."))
        elif airfield_m is None or ground_m is None:
            gaps.append(f"the elevation of the {name}" if airfield_m is None else "the station's ground elevation")
        else:
            slope_m, tip_m = round(airfield_m + distance_km * 1000 / run, 6), round(ground_m + top_m, 6)
            sentence = (
                f"The {run}:1 slope from the {name}, {plain(distance_km, 4)} km away, passes the site at "
                f"{plain(slope_m)} m above sea level. The top, at {plain(tip_m)} m, "
                f"{'rises' if tip_m > slope_m else 'does not rise'} above it."
            )
            tests.append((tip_m > slope_m, sentence))
    return tests, gaps
