"""Reading and writing the value of any described input."""

import re
import unicodedata
from decimal import Decimal

from stations.exposure import display
from stations.exposure.description import Input, Kind, Value
from stations.exposure.errors import value_problem

from .coordinates import hemisphere_named, read_coordinate
from .numbers import Exact, UnreadableError, quoted, tidy
from .quantities import read_quantity

_NOTHING = {"", "-", "--", "n/a", "na", "n.a.", "none", "nil", "not applicable"}
_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "on", "✓"}
_NO = {"no", "n", "false", "f", "0", "0.0", "off"}
_HEMISPHERES = {Kind.LATITUDE: "NS", Kind.LONGITUDE: "EW"}
_LONGEST_NUMBER = 100
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\u00ad]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


def means_nothing(spec: Input, text: str) -> bool:
    return not text.strip() if spec.is_text else tidy(text).lower() in _NOTHING


def read_value(spec: Input, text: str, unit: str | None = None, decimal_mark: str | None = None) -> Value:
    """What the text means for this input: its default if blank. Raises UnreadableError.

    A file passes the `unit` of the text's column and the `decimal_mark` that it uses elsewhere.
    """
    value: Value
    if spec.is_text:
        value = clean_text(text, keep_lines=spec.kind is Kind.PARAGRAPH) or spec.default
    elif len(text) > _LONGEST_NUMBER and len(text.strip()) > _LONGEST_NUMBER:
        raise UnreadableError(f"{quoted(text)} is too long for {spec.label.lower()}.")
    elif (tidied := tidy(text)).lower() in _NOTHING:
        return spec.default
    elif spec.kind is Kind.FLAG:
        value = _flag(tidied)
    elif spec.kind is Kind.CHOICE:
        value = _choice(spec, tidied)
    elif spec.kind in _HEMISPHERES:
        value = read_coordinate(tidied, _HEMISPHERES[spec.kind], hemisphere_named(unit or ""))
    else:
        value = read_quantity(spec, tidied, unit, "." if isinstance(text, Exact) else decimal_mark) + 0.0
    if problem := value_problem(spec, value):
        raise UnreadableError(problem)
    if spec.zero_means_none and value == 0:
        return None
    return int(value) if spec.kind is Kind.COUNT and isinstance(value, float) else value


def clean_text(text: str, *, keep_lines: bool = False) -> str:
    """Text with its spacing evened out. Control characters are refused: no page or PDF can show them."""
    if found := _CONTROL.search(text):
        raise UnreadableError(f"The text holds a control character (U+{ord(found[0]):04X}). Type it again.")
    composed = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    if keep_lines:
        return "\n".join(" ".join(line.split()) for line in composed.splitlines()).strip()
    return " ".join(composed.split())


def write_value(spec: Input, value: Value) -> str:
    """Text that reads back as exactly this value."""
    if value is None:
        return ""
    if spec.kind is Kind.FLAG:
        return "yes" if value else "no"
    if isinstance(value, float):
        in_full = f"{Decimal(repr(value)).normalize():f}"
        return in_full if len(in_full) <= _LONGEST_NUMBER else repr(value)
    return str(value)


def show_value(spec: Input, value: Value) -> str:
    """The value for a reader, with its unit."""
    if value is None or isinstance(value, bool) or spec.is_text:
        return write_value(spec, value)
    if spec.kind is Kind.CHOICE or isinstance(value, str):
        return next((choice.label for choice in spec.choices if choice.value == value), str(value))
    if spec.kind in _HEMISPHERES:
        return display.coordinate(value, _HEMISPHERES[spec.kind])
    if spec.kind is Kind.FRACTION:
        return f"{display.plain(value * 100)}%"
    return display.plain(value, 9) + (spec.unit if spec.unit in ("", "°") else f" {spec.unit}")


def explain_reading(spec: Input, text: str, value: Value) -> str:
    """Such as "20 dBW = 100 W"; empty where the text already says just that."""
    if not spec.is_numeric or value is None or text.strip() in ("", write_value(spec, value)):
        return ""
    shown = show_value(spec, value)
    return "" if shown.replace(" ", "") == text.replace(" ", "") else f"{text.strip()} = {shown}"


def _flag(text: str) -> bool:
    if text.lower() not in _YES | _NO:
        raise UnreadableError(f"{quoted(text)} is neither yes nor no.")
    return text.lower() in _YES


def _choice(spec: Input, text: str) -> str | int:
    def bare(spelling: object) -> str:
        return re.sub(r"[\s_-]", "", str(spelling).lower())

    typed = bare(re.sub(r"(?<=\d)[.,]0+$", "", text))
    for choice in spec.choices:
        if typed in map(bare, (choice.value, choice.label, *choice.spellings)):
            return choice.value
    options = display.listed([str(choice.value) for choice in spec.choices], "or")
    raise UnreadableError(f"{quoted(text)} is not known here: {spec.label.lower()} is {options}.")
