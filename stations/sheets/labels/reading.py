"""From a label's text to its meaning."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from stations.exposure.description import Input, Kind
from stations.typed.units import is_unit, unit_named

from ..cell_kinds import is_symbol
from ..headings import RESULT_PREFIX, Headings
from . import vocabulary
from .meaning import AIDS, FREQUENCIES, GAINS, MULTIPLIERS, OFFSETS, POWERS, RATIO, Meaning, Role, Trait
from .wording import Wording, wording_of

_LONGEST = 160
_UNKNOWN = Meaning(Role.UNKNOWN)
# Items of Form 312, Schedule B, for headings that give little but the number.
_SCHEDULE_B = {
    1: "station",
    28: "antenna",
    29: "units",
    30: "make",
    31: "model",
    32: "diameter_m",
    33: "axes_m",
    34: "axes_m",
    38: "power_w",
    40: "eirp_dbw",
    41: "gain_dbi",
    42: "gain_dbi",
    43: "band_mhz",
    44: "band_mhz",
    45: "direction",
}
_SCHEDULE_B_TRAITS = frozenset({Trait.SCHEDULE_B, Trait.TOTAL, Trait.AT_FLANGE})
# Emissions, heights and coordination: none of them is an input here.
_OTHER_SCHEDULE_B_ITEMS = frozenset({35, 36, 37, 39, *range(46, 61)})
_BY_SYMBOL = (
    (re.compile(r"D(a|ant)?"), Kind.LENGTH, "diameter_m"),
    (re.compile(r"[fF](tx)?"), Kind.FREQUENCY, "frequency_mhz"),
    (re.compile(r"G(t|tx|es|ant)?"), Kind.GAIN, "gain_dbi"),
    (re.compile(r"P(t|tx|f|in)?"), Kind.POWER, "power_w"),
)
_TAGGED = FREQUENCIES | GAINS | POWERS | {"eirp_dbw", "carriers", "line_loss_db", "wavelength_m"}
_MEASURING_WORDS = {"diameter", "size", "power", "output", "loss", "rating", "frequency", "dimensions"}
_MAY_DESCRIBE = {"diameter_m", "feed_diameter_cm", "subreflector_diameter_cm", "amplifier_power_w", "radome_loss_db"}
_TWO_UNITS = re.compile(
    r"[(\[]?\b(dB[Wm]|k?W|watts|[cm]?m|meters|ft|feet|in)(?: ?[/,] ?| or )(\w+)\.?[)\]]?$", re.IGNORECASE
)
_COUNTING_WORDS = {"each", "x", "per", "two", "three", "four", "dual", "times", "both", "count", "half"}


class Labels:
    def __init__(self, headings: Headings) -> None:
        self.headings = headings
        self.specs: dict[str, Input] = AIDS | headings.columns
        self.meaning = lru_cache(maxsize=8192)(self._meaning)

    def _meaning(self, label: str) -> Meaning:
        text = " ".join(label.split())
        if not text or len(text) > _LONGEST:
            return _UNKNOWN
        if text.startswith(RESULT_PREFIX):
            return Meaning(Role.DERIVED)
        if spec := self.headings.columns.get(text.lower()):
            is_key = "_" in text or text.islower()
            return Meaning(Role.INPUT, spec, spec.unit, frozenset({Trait.KEY} if is_key else ()))
        # A text column keeps its meaning beside any unit, as a printed density does.
        if "/" in text and (found := self.headings.match(text)) and found[0].is_text:
            return Meaning(Role.INPUT, *found)
        wording = wording_of(text)
        if wording.schedule_b_item in _OTHER_SCHEDULE_B_ITEMS:
            return Meaning(Role.UNRELATED)
        if name := _SCHEDULE_B.get(wording.schedule_b_item or 0):
            return self._of_schedule_b(name, wording)
        return self._of_two_units(text) or self._of_wording(text, wording)

    def _of_two_units(self, text: str) -> Meaning | None:
        """As in "Power (W or dBW)" and "Size (m/ft)", where each cell must say which it is in."""
        if not (found := _TWO_UNITS.search(text)):
            return None
        with_first = f"{text[: found.start()]} ({found[1]}) {text[found.end() :]}"
        meaning = self._of_wording(with_first, wording_of(with_first))
        units = [unit_named(meaning.spec.kind, each) for each in found.groups()] if meaning.spec else [None]
        if not all(units) or units[0] == units[1]:
            return None
        return replace(meaning, unit="", either_unit=found.groups())

    def _of_schedule_b(self, name: str, wording: Wording) -> Meaning:
        words = {*wording.words, *wording.asides}
        # An antenna or a site may be called E1 or E28.
        if not words and not wording.unit:
            return _UNKNOWN
        if name == "axes_m" and len(axes := words & {"major", "minor"}) == 1:
            name = f"{axes.pop()}_m"
        if "receive" in words and "transmit" not in words:
            return Meaning(Role.RECEIVE)
        spec, tags = self.specs[name], vocabulary.tags_of(wording.words, name) if name in _TAGGED else frozenset()
        return Meaning(Role.INPUT, spec, wording.unit if spec.is_numeric else "", _SCHEDULE_B_TRAITS, tags)

    def _of_wording(self, text: str, wording: Wording) -> Meaning:
        words = [*wording.words, *wording.asides]
        if "receive" in words and "transmit" not in words:
            return Meaning(Role.RECEIVE, unit=wording.unit)
        if "receive" in words:
            return self._of_both_directions(words, wording)
        if "/" not in wording.unit and (meaning := self._of_input(text, wording)):
            return meaning
        role = vocabulary.role_of_other(words, wording.unit)
        perhaps = vocabulary.hinted_input(words, wording.unit) if role is Role.UNKNOWN else ""
        return Meaning(role, unit=wording.unit, perhaps=perhaps)

    def _of_both_directions(self, words: list[str], wording: Wording) -> Meaning:
        others = [word for word in words if word not in ("receive", "transmit", "or", "and")]
        name = vocabulary.input_named(others, wording.unit) if others else "direction"
        if not name:
            return Meaning(Role.UNKNOWN, unit=wording.unit, perhaps=vocabulary.hinted_input(words, wording.unit))
        order = Trait.TRANSMIT_FIRST if words.index("transmit") < words.index("receive") else Trait.RECEIVE_FIRST
        meaning = self._input(name, others, wording)
        return replace(meaning, traits=meaning.traits | {order})

    def _of_input(self, text: str, wording: Wording) -> Meaning | None:
        words = [*wording.words, *wording.asides]
        found = self.headings.match(text) or self.headings.match(wording.bare)
        is_spelled = found is not None and (not wording.asides or self.headings.match(text) is not None)
        by_words = vocabulary.input_named(words, wording.unit) or self._without_symbols(words, wording)
        if found and is_spelled and not self._is_better_by_words(found[0], by_words, wording):
            spec, unit = found
            if spec.name in _TAGGED or spec.name in _MAY_DESCRIBE:
                return self._input(spec.name, words, replace(wording, unit=wording.unit or unit))
            unit = unit or (wording.unit if spec.is_numeric else "")
            may_be_a_name = spec.name in OFFSETS and not unit
            return Meaning(Role.INPUT, spec, unit, frozenset({Trait.LOOSE} if may_be_a_name else ()))
        if by_words in self.specs:
            return self._input(by_words, words, wording)
        if wording.asides and self._asides_are_idle(wording):
            without = self._of_input(wording.bare, replace(wording, asides=()))
            is_delicate = without and without.name in POWERS | MULTIPLIERS | {"eirp_dbw"}
            return None if is_delicate and set(wording.asides) & _COUNTING_WORDS else without
        return self._of_symbol(wording)

    @staticmethod
    def _is_better_by_words(spelled: Input, by_words: str, wording: Wording) -> bool:
        """So "Transmitter (W)" is no description, "Antenna type" need not be a shape, and "Length" may be a side."""
        return bool(by_words) and (by_words in ("antenna_type", "side_m") or (spelled.is_text and bool(wording.unit)))

    @staticmethod
    def _without_symbols(words: Sequence[str], wording: Wording) -> str:
        """As in "Antenna diameter D"."""
        last = wording.bare.rpartition(" ")[2]
        if len(wording.words) > 1 and is_symbol(last) and last.lower() not in vocabulary.KNOWN_WORDS:
            return vocabulary.input_named([word for word in words if word != last.lower()], wording.unit)
        return ""

    @staticmethod
    def _asides_are_idle(wording: Wording) -> bool:
        """A number in brackets may be a count, and a lone word there may be a unit that is not known."""
        if any(char.isdigit() for word in wording.asides for char in word):
            return False
        if vocabulary.OTHER_POWERS & set(wording.asides):
            return False
        return bool(wording.unit) or len(wording.asides) > 1 or wording.asides[0] in vocabulary.KNOWN_WORDS

    def _of_symbol(self, wording: Wording) -> Meaning | None:
        """A symbol names an input only beside a unit of its kind."""
        for pattern, kind, name in _BY_SYMBOL:
            if pattern.fullmatch(wording.bare.replace("_", "")) and unit_named(kind, wording.unit):
                return Meaning(Role.INPUT, self.specs[name], wording.unit)
        return None

    def _input(self, name: str, words: Sequence[str], wording: Wording) -> Meaning:
        unit, traits = wording.unit, set(vocabulary.traits_of(words))
        if name == "gain_dbi" and vocabulary.is_gain_ratio(words, unit):
            unit = RATIO
        elif unit == RATIO:
            unit = ""
        if name == "diameter_m" and unit and not is_unit(unit):
            name = "area_m2"
        if name == "band_mhz" or (name in _MAY_DESCRIBE and not unit and not _MEASURING_WORDS & set(words)):
            traits.add(Trait.LOOSE)
        tags = vocabulary.tags_of(words, name) if name in _TAGGED else frozenset()
        at_mhz = wording.at_mhz if name in _TAGGED else None
        return Meaning(Role.INPUT, self.specs[name], unit, frozenset(traits), tags, at_mhz)

    def fallback(self, label: str) -> Meaning | None:
        """What a label such as "Location" or "Name" means in a table that names its antennas in no other way."""
        words = wording_of(label[:_LONGEST]).words
        name = vocabulary.FALLBACK_NAMES.get(words[0]) if 0 < len(words) <= 2 else None
        return (
            Meaning(Role.INPUT, self.specs[name])
            if name and words[1:] in ((), ("id",), ("name",), ("count",))
            else None
        )
