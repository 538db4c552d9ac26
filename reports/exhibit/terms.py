"""The words that an exhibit uses for limits, verdicts and measures."""

from collections.abc import Iterable, Sequence

from stations.exposure.display import listed
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.regions import Zone
from stations.exposure.results import RegionResult

MEETS, EXCEEDS = "Meets", "Exceeds"
# These follow a figure where a table has no room for a verdict.
MARKS = {Tier.PUBLIC: "†", Tier.OCCUPATIONAL: "‡"}
_MEASURES_IN_A_SENTENCE = {
    "fence": "a fence or locked area",
    "locked_roof": "a locked roof",
    "height": "mounting out of reach",
    "radome": "an enclosing radome",
    "beam_clear": "a beam kept one diameter clear",
    "power_off": "shutting off the transmitter for work",
}


def full_term(tier: Tier) -> str:
    """
    >>> full_term(Tier.PUBLIC)
    'general population/uncontrolled'
    """
    return f"{tier.rule_term}/{tier}"


def limits_named(tiers: Sequence[Tier]) -> str:
    return "both limits" if len(tiers) == len(Tier) else f"the {tiers[0].rule_term} limit"


def verdict_on_both(exceeded: Sequence[Tier]) -> str:
    """One verdict for a narrow cell. The occupational limit is the higher, so it is never exceeded alone."""
    if not exceeded:
        return f"{MEETS} both"
    return f"{EXCEEDS} both" if Tier.OCCUPATIONAL in exceeded else f"{EXCEEDS} {Tier.PUBLIC}"


def tiers_exceeded(regions: Sequence[RegionResult]) -> list[Tier]:
    return [tier for tier in Tier if any(region.needs_measure(tier) for region in regions)]


def mark_of(exceeded: Sequence[Tier]) -> str:
    return MARKS[exceeded[-1]] if exceeded else ""


MARKS_EXPLAINED = (
    f"{MARKS[Tier.PUBLIC]} Exceeds the {full_term(Tier.PUBLIC)} limit only. "
    f"{MARKS[Tier.OCCUPATIONAL]} Exceeds both limits. Every other figure meets both."
)


def is_turned(region: RegionResult) -> bool:
    """Whether a more conservative figure turns a verdict, and so must be printed."""
    return any(map(region.exceeds_only_conservatively, Tier))


def conservative_basis(region: RegionResult) -> str:
    if region.region.zone is Zone.STRUCTURE:
        return "the Bulletin's formula, 4P/A, in place of the 2P/A entered"
    return "the efficiency that the gain implies, which is higher than the one stated"


def serial(phrases: Sequence[str]) -> str:
    """A list whose items may have an "and" of their own.

    >>> serial(["between the feed and the reflector", "at the antenna surface"])
    'between the feed and the reflector, and at the antenna surface'
    """
    if len(phrases) > 1 and any(" and " in each or " or " in each for each in phrases):
        return f"{', '.join(phrases[:-1])}, and {phrases[-1]}"
    return listed(phrases)


def measures_in_a_sentence(keys: Iterable[str]) -> str:
    used = set(keys)
    return serial(
        [_MEASURES_IN_A_SENTENCE.get(key, each.label.lower()) for key, each in MEASURES.items() if key in used]
    )
