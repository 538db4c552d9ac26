"""Recognizing a column by its heading, however that is spelled."""

import difflib
import re
from collections.abc import Mapping
from functools import lru_cache

from stations.exposure.description import Input, Kind
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.study import STATION_INPUTS
from stations.typed.coordinates import hemisphere_named
from stations.typed.units import is_unit, unit_named

from .measure_columns import MEASURE_COLUMNS

INPUT_COLUMNS: dict[str, Input] = {
    "applicant": STATION_INPUTS["applicant"],
    **STATION_INPUTS,
    **ANTENNA_INPUTS,
    **FREQUENCY_INPUTS,
}
COLUMNS = INPUT_COLUMNS | MEASURE_COLUMNS
RESULT_PREFIX = "result_"

_ABBREVIATIONS = {
    "dia": "diameter",
    "diam": "diameter",
    "freq": "frequency",
    "pwr": "power",
    "ant": "antenna",
    "min": "minimum",
    "max": "maximum",
    "eff": "efficiency",
    "elev": "elevation",
    "ht": "height",
    "centreline": "centerline",
}
_FILLER = {
    "antenna",
    "tx",
    "transmit",
    "uplink",
    "the",
    "of",
    "at",
    "to",
    "into",
    "number",
    "no",
    "nominal",
    "rf",
    "actual",
}
_STRENGTHENERS = {"maximum", "total"}
_REMARKS = {
    "count",
    "qty",
    "y/n",
    "yes/no",
    "0-1",
    "fraction",
    "decimal",
    "optional",
    "required",
    "-",
    "#",
    "mw/cm2",
    "mw/cm²",
    "dms",
    "dd",
}
_BRACKETED = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_LONGEST = 120
_AT_TRANSMIT_FREQUENCY = re.compile(r"^((?:tx|transmit)\b.*?)\s*(?:@|\bat)\s*[\d.,]+ ?[GM]Hz", re.IGNORECASE)


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)
    return re.findall(r"[^\W_]+|[%°]", spaced)


def _keys(words: list[str]) -> list[str]:
    """From the most literal reading to the loosest."""
    full = [_ABBREVIATIONS.get(word.lower(), word.lower()) for word in words]
    noise = _FILLER | (_STRENGTHENERS if {"power", "gain"} & set(full) else set())
    core = [word for word in full if word not in noise]
    return [key for key in ("".join(full), "".join(core), " ".join(sorted(core))) if key]


def _coordinate(heading: str) -> tuple[str, str] | None:
    """The input and the hemisphere of a heading such as "West Longitude" or "Lat (deg N)"."""
    words = [word.lower() for word in _words(heading) if word.lower() not in ("deg", "degrees", "°", "site")]
    letters = [letter for word in words if (letter := hemisphere_named(word))]
    names = [name for word in words for name in ("latitude", "longitude") if word in (name, name[:3], name[:4])]
    return (names[0], letters[0]) if len(words) == 2 and letters and names else None


class Headings:
    def __init__(self, columns: Mapping[str, Input]) -> None:
        self.columns = dict(columns)
        self._by_key: dict[str, Input] = {}
        spelled = [(spec, _keys(_words(text))) for spec in columns.values() for text in self._spellings(spec)]
        for looseness in range(3):
            for spec, keys in spelled:
                if looseness < len(keys):
                    self._by_key.setdefault(keys[looseness], spec)
        self.match = lru_cache(maxsize=4096)(self._match)

    @staticmethod
    def _spellings(spec: Input) -> tuple[str, ...]:
        bare = re.sub(r"_(m|cm|mhz|dbi|dbw|db|w|deg)$", "", spec.name)
        return (bare, spec.label, *spec.spellings)

    def _match(self, heading: str) -> tuple[Input, str] | None:
        """The input that a heading names, and the unit that it gives, if any."""
        text = heading.strip()
        if len(text) > _LONGEST or text.startswith(RESULT_PREFIX):
            return None
        if spec := self.columns.get(text.lower()):
            return spec, spec.unit
        if found := _coordinate(text):
            return (self.columns[found[0]], found[1]) if found[0] in self.columns else None
        unit, text = "", _AT_TRANSMIT_FREQUENCY.sub(r"\1", text)
        for bracketed in list(_BRACKETED.finditer(text)):
            inside = bracketed[1].strip()
            if is_unit(inside) or inside.lower() in _REMARKS or inside == "dBW/4 kHz":
                text, unit = text.replace(bracketed[0], " "), inside if is_unit(inside) else unit
        words = _words(text)
        readings = [(words, unit)]
        if not unit:
            # A trailing unit may have been split at its capitals, as in FrequencyGHz.
            for length in (1, 2):
                if len(words) > length and is_unit(last := "".join(words[-length:])):
                    rest = words[:-length]
                    readings.append((rest[:-1] if rest[-1].lower() == "in" else rest, last))
        for words, unit in readings:
            keys = _keys(words)
            if keys[:1] == ["elevation"] and unit:
                keys = ["minimumelevation" if unit_named(Kind.ANGLE, unit) else "groundelevation"]
            for key in keys:
                if spec := self._by_key.get(key):
                    return spec, unit
        return None

    def near_miss(self, heading: str) -> str:
        """The column that an unrecognized heading may have been meant for."""
        key = "".join(_keys(_words(_BRACKETED.sub(" ", heading[:_LONGEST])))[:1])
        literal = {**self._by_key, **{name.replace("_", ""): spec for name, spec in self.columns.items()}}
        close = [] if re.match("rx|receive", key) else difflib.get_close_matches(key, literal, 1, 0.86)
        return literal[close[0]].name if close else ""


ANTENNA_HEADINGS = Headings(COLUMNS)
