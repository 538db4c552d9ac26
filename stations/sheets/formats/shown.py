"""A cell's text as a spreadsheet shows it: a percentage is a percentage, and a superscript is no digit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from stations.typed.numbers import Exact
from stations.typed.units import is_unit

from ..grid import Unusable

# With more, a value that is nearly zero would be too long to read.
_MOST_PLACES_IN_FULL = 60
DATE = Unusable("The cell holds a date or time, which Excel may have made of a number. Type the value again.")
UNCALCULATED = Unusable("The formula has no stored result. Open the workbook in Excel, save it, and try again.")
_RAISED_DIGITS = str.maketrans("0123456789-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_SHOWN_NUMBER = re.compile(r"[-+−]?(?P<whole>\d+(?:[,\s]\d{3})*)(?:[.,](?P<decimals>\d+))?\s*(?P<suffix>\D*)")
_is_date_format = lru_cache(maxsize=256)(is_date_format)


@dataclass(frozen=True)
class Font:
    struck: bool = False
    raised: bool = False


@dataclass(frozen=True)
class Style:
    number_format: str = ""
    struck: bool = False


@dataclass(frozen=True)
class Shown:
    text: str
    # None where the text has no fonts of its own, so that the cell's style decides.
    struck: bool | None = None

    def is_struck(self, style: Style) -> bool:
        return style.struck if self.struck is None else self.struck


def number_format_of(format_id: int, own_formats: dict[int, str]) -> str:
    return own_formats.get(format_id) or BUILTIN_FORMATS.get(format_id, "")


def joined_runs(runs: Iterable[tuple[str, Font | None]]) -> Shown:
    """Text in several fonts. Struck words are dropped, unless nothing else is left."""
    runs = list(runs)
    worded = [font for text, font in runs if text.strip()]
    all_struck = bool(worded) and all(font and font.struck for font in worded)
    parts = [
        _raised(text) if font and font.raised else text
        for text, font in runs
        if all_struck or not (font and font.struck)
    ]
    return Shown("".join(parts), all_struck if any(worded) else None)


def _raised(text: str) -> str:
    """Digits keep their height, and other marks get brackets, so neither joins the number before it."""
    mark = text.strip()
    if not mark or mark in ("*", "**", "†", "‡"):
        return text
    if mark in ("o", "°"):
        return "°"
    return text.translate(_RAISED_DIGITS) if re.fullmatch(r"[-−]?[0-9]+", mark) else f"[{mark.strip('()[]')}]"


def error_text(code: object) -> str:
    return Unusable(f"The cell shows the error {code}.")


def flag_text(value: bool) -> str:
    return "yes" if value else "no"


def number_text(value: float | str, number_format: str = "") -> str:
    if _is_date_format(number_format):
        return DATE
    scale, unit = _shown_unit(number_format)
    number = (Decimal(repr(float(value))) * scale).normalize()
    # Zeros that the format shows are kept: they say how precise a printed figure is.
    places = max(_shown_places(number_format), -int(number.as_tuple().exponent) if number.is_finite() else 0)
    return Exact(f"{number:.{places}f}{unit}" if places <= _MOST_PLACES_IN_FULL else f"{number:e}{unit}")


def number_shown_as(value: str, shown: str) -> str:
    """For files that store a number beside its rounded text: the number, with the unit or percent of the text."""
    found = _SHOWN_NUMBER.fullmatch(shown.strip())
    if not found:
        return number_text(value)
    if found["suffix"] == "%":
        return number_text(value, "0%")
    number_format = re.sub(r"\d", "0", f"0.{found['decimals']}") if found["decimals"] else "0"
    rounded = float(re.sub(r"\D", "", found["whole"]) + "." + (found["decimals"] or ""))
    # A format may show watts as kilowatts.
    if rounded and abs(float(value)) > 100 * rounded:
        number_format += ","
    unit = "in" if found["suffix"] == '"' else found["suffix"]
    return number_text(value, f'{number_format}" {unit}"')


@lru_cache(maxsize=256)
def _shown_unit(number_format: str) -> tuple[Decimal, str]:
    """The scale and the unit that a number format shows."""
    positive = number_format.split(";")[0]
    literal = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', positive)).strip()
    digits = re.sub(r'"[^"]*"|\\.|_.', "", positive).strip()
    if "%" in digits:
        return Decimal(100), "%"
    if not (unit := next((word for word in literal.split() if is_unit(word.strip("()"))), "")):
        return Decimal(1), ""
    # Each comma after the digits shows the number in thousands.
    return Decimal("0.001") ** (len(digits) - len(digits.rstrip(","))), f" {unit.strip('()')}"


@lru_cache(maxsize=256)
def _shown_places(number_format: str) -> int:
    found = re.match(r"[#,0]*\.(0+)(?![0Ee])", number_format)
    return len(found[1]) if found else 0
