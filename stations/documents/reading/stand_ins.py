"""A size that a study calls its housing's, and a gain that it calls scanned. Either would understate."""

from collections.abc import Callable
from dataclasses import replace

from stations.typed.stand_ins import names_housing, names_scan, speaks_of_scan

from .mentions import Mention, Strength

_SIZES = ("diameter_m", "major_m", "minor_m")
_NEARBY_LINES = 8
_HOUSING = "This seems to be a housing's size, which understates the exposure. Give the transmitting aperture's."
_SCANNED = "This seems to be a scanned gain, which understates the exposure. Give the broadside gain."


def with_stand_ins_marked(mentions: list[Mention]) -> list[Mention]:
    """Each is doubted, unless the right quantity stands near it. That one is then taken, and names the other."""
    mentions = _marked(mentions, _SIZES, names_housing, names_housing, _HOUSING)
    return _marked(mentions, ("gain_dbi",), names_scan, speaks_of_scan, _SCANNED)


def _marked(
    mentions: list[Mention],
    names: tuple[str, ...],
    in_label: Callable[[str], bool],
    in_line: Callable[[str], bool],
    doubt: str,
) -> list[Mention]:
    alike = [each for each in mentions if each.name in names]
    labeled = [each for each in alike if each.strength is Strength.LABELED and in_label(f"{each.label} {each.heading}")]
    # The rest of its line marks a value too, unless those words are another value's label.
    labeled_lines = {each.line_index for each in labeled}
    doubts = {each: doubt for each in alike if each.line_index not in labeled_lines and in_line(each.words)}
    marked = {*labeled, *doubts}
    plain = [each for each in alike if each.strength > Strength.QUALIFIER and each not in marked]
    dropped = set()
    for stand_in in labeled:
        if nearby := [each for each in plain if abs(each.line_index - stand_in.line_index) <= _NEARBY_LINES]:
            dropped.add(stand_in)
            doubts |= dict.fromkeys(nearby, f"The study also gives “{stand_in.words}”, which was not used.")
        else:
            doubts[stand_in] = doubt
    return [
        replace(each, doubt=f"{each.doubt} {doubts[each]}".strip()) if each in doubts else each
        for each in mentions
        if each not in dropped
    ]
