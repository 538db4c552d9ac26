"""Finding statements of a result in typed text. These are patterns, so they flag text for a person to read."""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

_LIMIT = (
    r"(?:limits?|MPEs?|maximum permissible|guidelines?|standards?|thresholds?|criteria|1\.13(?:07|10)|OET|Bulletin)"
)
_NEARBY = r"(?:\W+\w+){0,6}?\W+"
_COMPLIES = r"(?:non-?)?compl(?:y|ies|ied|ying|iant|iance)|conform\w*"
_MEETS = r"(?:within|below|under|above|over|less than|lower than|meets?|met|satisf\w+|pass\w*|fraction of|% of)"
_CLAIM = re.compile(
    rf"\b(?:{_COMPLIES}|exceed\w*|(?:un)?safe(?:ly)?|harm\w*|(?:non-?)?hazardous|negligible|insignificant"
    r"|categorically excluded|exempt)\b"
    rf"|\b{_MEETS}{_NEARBY}{_LIMIT}|\b{_LIMIT}{_NEARBY}(?:met|satisfied)\b"
    rf"|\b(?:no|not|never|without|free of){_NEARBY}(?:hazards?|risks?|dangers?|threats?|(?:over)?expos\w+)\b"
    r"|\d ?(?:k?W|watts?|dBW|dBm)\b(?! ?(?:/|per\b))",
    re.IGNORECASE,
)
_CONCLUSION = re.compile(
    rf"\b(?:{_COMPLIES}){_NEARBY}(?:limits?|MPEs?|1\.1310)\b"
    r"|\b(?:antenna|station|site|facility)s? (?:\w+ ){0,3}compl[yi]\w*"
    r"|\b(?:full|fully) compli\w+",
    re.IGNORECASE,
)
_DENSITY = re.compile(
    r"(?P<number>(?:\d[\d,]*\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?)\s*"
    r"(?P<prefix>milli|micro|kilo|m|μ|u|k)?\s?W(?:atts?)?\s*(?:/|per\b|[·.]|(?=c?m\^?[-−]2))\s*(?:sq(?:uare|\.)?\s*)?"
    r"(?P<area>centimet(?:er|re)s?|cm|met(?:er|re)s?|m)(?:\s?\^?[-−]?2|\s?sq(?:uared)?|\b)",
    re.IGNORECASE,
)
_WATTS = {"": 1.0, "m": 1e-3, "milli": 1e-3, "μ": 1e-6, "u": 1e-6, "micro": 1e-6, "k": 1e3, "kilo": 1e3}
_MEASURE_NOUNS = {
    "signs": "signs?|signage|placards?",
    "fence": "fence|fences|fencing|barriers?|enclosure",
    "access_control": "access control|controlled access|barriers?",
    "locked_roof": "locks?",
    "radome": "radome",
    "mute_zones": "mute zones?|muting",
    "training": "training",
    "lockout": "lock-?out",
    "time_limits": "time limits?",
    "auto_shutoff": "shut-?off",
}
_LACKING = {"fence": "unfenced", "locked_roof": "(?:is|left|stays) unlocked(?! only)", "training": "are untrained"}
_ABSENT = r"(?:installed|built|posted|provided|present|used|needed|required|necessary|planned|in place)"


@dataclass(frozen=True)
class TypedDensity:
    text: str
    density_w_m2: float
    # Half a unit of the last digit that was typed.
    precision_w_m2: float


def _normalized(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


def claims_in(text: str, *, with_powers: bool = True) -> Iterator[str]:
    """Each sentence that seems to state a verdict or a power.

    >>> list(claims_in("The site is on a hill. It is in full compliance."))
    ['It is in full compliance.']
    """
    for sentence in re.split(r"(?<=[.!?])\s+(?=[^a-z\d])|\n\s*\n", text):
        found = [each[0] for each in _CLAIM.finditer(_normalized(sentence))]
        if any(with_powers or not each[0].isdigit() for each in found):
            yield " ".join(sentence.split())


def densities_in(text: str) -> Iterator[TypedDensity]:
    """
    >>> [each.density_w_m2 for each in densities_in("0.1 mW/cm2, or 2 watts per square meter")]
    [1.0, 2.0]
    """
    for found in _DENSITY.finditer(_normalized(text)):
        digits = found["number"].rstrip(",")
        has_decimal_comma = re.fullmatch(r"0,\d+|\d+,(?:\d{1,2}|\d{4,})", digits)
        number = Decimal(digits.replace(",", "." if has_decimal_comma else ""))
        per_m2 = 1e4 if found["area"].lower().startswith("c") else 1.0
        unit_w_m2 = _WATTS[(found["prefix"] or "").lower()] * per_m2
        half_unit = 0.5 * 10.0 ** max(int(number.as_tuple().exponent), -300)
        yield TypedDensity(found[0], float(number) * unit_w_m2, half_unit * unit_w_m2)


def contradicts_duty_cycle(basis: str, duty_cycle: float) -> bool:
    """Whether it gives percentages, none of which is the time on or the time off.

    >>> contradicts_duty_cycle("50% of the time", 0.05), contradicts_duty_cycle("Idle for 95 percent", 0.05)
    (True, False)
    """
    shares = [float(each) / 100 for each in re.findall(r"(\d*\.?\d+) ?(?:%|per ?cent)", _normalized(basis))]
    return bool(shares) and not any(math.isclose(duty_cycle, on) for each in shares for on in (each, 1 - each))


def wording_problem(measure: str, text: str) -> str:
    """Why these words cannot stand for a measure, or an empty string."""
    words = _normalized(text)
    nouns = _MEASURE_NOUNS.get(measure, "measures?")
    denial = re.search(
        rf"\b(?:no|without(?: an?| any)?|not(?: \w+)? (?:an?|any)) (?:\w+ )?(?:{nouns})\b"
        rf"|\b(?:{nouns}) (?:is|are|was|were|will|has|have)(?: not| never|n['’]t) (?:be |been |yet )*{_ABSENT}"
        rf"|\b(?:{nouns}) (?:is|are|was|were|has been|have been) (?:unnecessary|removed|taken down|missing|absent)"
        rf"|\b(?:{_LACKING.get(measure, 'unprotected')})\b"
        r"|^(?:none|no|n/?a|not applicable|not needed|not required|tbd)\W*$",
        words,
        re.IGNORECASE,
    )
    if denial:
        return f"The wording says that this measure is absent (“{denial[0]}”). Describe the measure, or clear it."
    if conclusion := _CONCLUSION.search(words):
        return (
            f"The wording states a result (“{conclusion[0]}”). Describe only the measure: "
            "conclusions come from the figures."
        )
    return ""
