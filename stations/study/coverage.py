"""Which of an over-limit place's needs its measures meet, and the words for one that they do not."""

from stations.exposure.limits import Tier
from stations.exposure.measures import BARRIERS, MEASURES, Needs, unmet

from .assessment import Coverage, Problem
from .measures import in_standard_order

BEHIND_A_BARRIER: Needs = (("signs",), BARRIERS)
KEEP_OUT_NEEDS: dict[Tier, Needs] = {
    Tier.PUBLIC: BEHIND_A_BARRIER,
    Tier.OCCUPATIONAL: (("training",), ("power_off", "lockout")),
}


def coverage_of(region_key: str, tier: Tier, needs: Needs, holding: set[str]) -> Coverage:
    protecting = in_standard_order(holding & {key for need in needs for key in need})
    return Coverage(region_key, tier, protecting, is_met=not unmet(needs, holding))


def missing_measure(need: tuple[str, ...], tier: Tier, places: str) -> Problem:
    labels = [MEASURES[key].label.lower() for key in need]
    wanted = labels[0] if len(labels) == 1 else f"one of these: {', '.join(labels)}"
    return Problem(need[0], f"To protect {tier.people} from {places}, select {wanted}.")
