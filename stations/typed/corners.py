"""The corners of an outline, typed or pasted as east and north, one corner to a line."""

import re
from collections.abc import Sequence

from stations.exposure.description import Input, Kind

from .numbers import UnreadableError, quoted, tidy
from .units import unit_named
from .values import means_nothing, read_value, write_value

_COORDINATE = Input("A coordinate", Kind.LENGTH, "m")
_UNIT = r"(?: ?\(?(?P<{}>[a-z]+)\)?)?"
_HEADING = re.compile(
    rf"(?:east(?:ing)?|x)\b{_UNIT.format('east')}[,; ]+(?:north(?:ing)?|y)\b{_UNIT.format('north')}", re.IGNORECASE
)
_NUMBER_AND_UNIT = r"[+-]?[\d.]+(?: ?[a-z'\"]+)?"
_PARTED_BY_A_SPACE = re.compile(rf"({_NUMBER_AND_UNIT}) ({_NUMBER_AND_UNIT})", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[, ]\d{3}(?:\.\d+)?(?: ?[a-z'\"]+)?", re.IGNORECASE)
_ENDING_UNIT = re.compile(r"[a-z'\"]*$", re.IGNORECASE)
_EXAMPLE = "Give east, a comma and a space, then north, such as 12.5, -8."


def read_corners(text: str, unit: str = "m") -> list[tuple[float, float]]:
    """In meters. `unit` is that of bare numbers, unless a heading names another. Raises UnreadableError.

    >>> read_corners("0, 0; 10 ft, 0; 10 ft, -2.5 m")
    [(0.0, 0.0), (3.048, 0.0), (3.048, -2.5)]
    """
    lines = text.strip().splitlines()
    noun = "Line"
    if len(lines) == 1:
        lines, noun = lines[0].split(";"), "Corner"
    units, corners = (unit, unit), []
    for number, line in enumerate(lines, 1):
        try:
            if number == 1 and (heading := _HEADING.fullmatch(tidy(line))):
                units = _units_of(heading, unit)
            elif line.strip():
                corners.append(_corner(line, units))
        except UnreadableError as error:
            raise UnreadableError(f"{noun} {number}: {error}") from None
    return corners


def write_corners(corners: Sequence[tuple[float, float]]) -> str:
    """Each number has its unit, so the text reads back the same whichever unit is chosen for bare ones."""
    return "\n".join(", ".join(f"{write_value(_COORDINATE, float(each))} m" for each in corner) for corner in corners)


def _units_of(heading: re.Match[str], unit: str) -> tuple[str, str]:
    east, north = heading["east"], heading["north"]
    if unknown := [each for each in (east, north) if each and not unit_named(Kind.LENGTH, each)]:
        raise UnreadableError(f"{quoted(unknown[0])} is not a unit of length. Head the columns East and North.")
    return east or north or unit, north or east or unit


def _corner(line: str, units: tuple[str, str]) -> tuple[float, float]:
    texts = _parts(line)
    if len(texts) != 2 or any(means_nothing(_COORDINATE, each) for each in texts):
        raise UnreadableError(f"{quoted(line)} is not two numbers. {_EXAMPLE}")
    east_m, north_m = (_meters(text, unit) for text, unit in zip(texts, units, strict=True))
    for text, other, unit, value_m in zip(texts, reversed(texts), units, (east_m, north_m), strict=True):
        if value_m and not _unit_in(text) and _unit_in(other) and _meters(text, _unit_in(other)) != value_m:
            raise UnreadableError(
                f"In {quoted(line)}, is {text} in {unit} or in {_unit_in(other)}? Give both numbers a unit."
            )
    return east_m, north_m


def _parts(line: str) -> list[str]:
    if "\t" in line.strip():
        return [tidy(cell) for cell in line.strip().split("\t")]
    text = tidy(line).removesuffix(";").removeprefix("(").removesuffix(")").strip()
    if _MAYBE_THOUSANDS.fullmatch(text):
        raise UnreadableError(f"Is {quoted(text)} one number or two? {_EXAMPLE}")
    if spaced := _PARTED_BY_A_SPACE.fullmatch(text):
        if _unit_in(spaced[1]) and _unit_in(spaced[1]) != _unit_in(spaced[2]):
            raise UnreadableError(f"Is {quoted(text)} one length or two? {_EXAMPLE}")
        return [spaced[1], spaced[2]]
    parts = [each.strip() for each in re.split("[,;]", text)]
    if len(parts) > 2 or any(re.search(r"\d [+-]?\d", each) for each in parts):
        raise UnreadableError(
            f"{quoted(text)} may be more than two numbers. {_EXAMPLE} Use a decimal point, and no thousands mark."
        )
    return parts


def _unit_in(text: str) -> str:
    found = _ENDING_UNIT.search(text)
    return found[0] if found else ""


def _meters(text: str, unit: str) -> float:
    value_m = read_value(_COORDINATE, text, unit)
    assert isinstance(value_m, float)
    return value_m
