"""Latitudes and longitudes, in decimal degrees or degrees, minutes and seconds."""

import re

from .numbers import UnreadableError, quoted

_HEMISPHERE = r"north|south|east|west|[nsew]"
_PART = r"\d+(?:[.,]\d+)?"
_GAP = r"[\s:\-]*"
_PATTERN = re.compile(
    rf"(?P<before>{_HEMISPHERE})?\.?\s*(?P<sign>[+-])?\s*"
    rf"(?P<degrees>{_PART})(?!\d)\s*(?:°|degrees?|deg|d)?"
    rf"(?:{_GAP}(?P<minutes>{_PART})(?!\d)\s*(?:'|minutes?|min|(?P<m>m))?"
    rf"(?:{_GAP}(?P<seconds>{_PART})\s*(?:\"|seconds?|sec|(?(m)(?P<s>s(?!outh))|))?)?)?"
    rf"[\s,\-]*(?P<after>{_HEMISPHERE})?\.?(?:\s*(?:latitude|longitude|lat|long?|l)\.?)?",
    re.IGNORECASE | re.ASCII,
)
_PACKED = re.compile(r"(\d{2,3})(\d\d)(\d\d(?:\.\d+)?) ?([nsew])", re.IGNORECASE)
_DOTTED = re.compile(r"(?<![\d.])(\d{1,3})\.(\d\d)\.(\d\d(?:\.\d+)?)(?![\d.])")


def hemisphere_named(text: str) -> str:
    """The letter of a heading such as "W" or "deg north"; empty for anything else."""
    found = re.fullmatch(rf"(?:°|deg(?:rees)?\.?)? ?({_HEMISPHERE})", text.strip(), re.IGNORECASE)
    return found[1][0].upper() if found else ""


def read_coordinate(text: str, hemispheres: str, column_letter: str = "") -> float:
    """Signed degrees. `hemispheres` is "NS" for a latitude and "EW" for a longitude; a heading may name one."""
    name, bound = ("latitude", 90) if hemispheres == "NS" else ("longitude", 180)
    spaced = _DOTTED.sub(r"\1 \2 \3", text)
    if packed := _PACKED.fullmatch(spaced):
        spaced = " ".join(packed.groups())
    match = _PATTERN.fullmatch(spaced)
    if not match or (match["before"] and match["after"]):
        example = "38.8156 or 38° 48' 56\" N" if hemispheres == "NS" else "-121.278 or 121° 16' 41\" W"
        raise UnreadableError(f"{quoted(text)} is not a {name}. Type it like {example}.")
    letter = (match["before"] or match["after"] or "")[:1].upper()
    seconds_or_south = (not letter and match["s"]) or (match["seconds"] and re.search(r"\ds$", spaced))
    if seconds_or_south and hemispheres == "NS" and not match["sign"]:
        raise UnreadableError(f"Does the last letter of {quoted(text)} mean seconds or south? Add N or South.")
    letter = letter or column_letter
    if letter and letter not in hemispheres:
        raise UnreadableError(f"A {name} is {' or '.join(hemispheres)}, not {letter}. Are the two swapped?")
    if letter and match["sign"] and (match["sign"] == "-") != (letter == hemispheres[1]):
        raise UnreadableError(f"The sign and the letter of {quoted(text)} disagree. Keep one of them.")
    parts = [float(each.replace(",", ".")) for each in match.group("degrees", "minutes", "seconds") if each]
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise UnreadableError(
            f"In {quoted(text)}, minutes and seconds must be under 60, and only the last part may have decimals."
        )
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    if len(parts) > 1:
        degrees = round(degrees, 8)
    if degrees > bound:
        raise UnreadableError(f"A {name} is at most {bound}°, not {quoted(text)}.")
    return float(-degrees if match["sign"] == "-" or letter == hemispheres[1] else degrees)
