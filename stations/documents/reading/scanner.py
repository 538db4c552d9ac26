"""Going through the lines, and making a mention of each value whose meaning can be told."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from ..text.lines import TOO_MANY_VALUES, DocumentError, Effort, Line
from . import vocabulary as v
from .amounts import LIST_JOINER, Amount, is_limit
from .bare_numbers import implied_unit, is_gain_ratio
from .labeling import Labeling, Reading
from .meanings import IGNORED, meaning_of_words, tiers_named
from .mentions import EDGES, FIGURES, Mention, Strength
from .phrases import meaning_of_noun, phrase_after
from .respectively import in_their_order
from .sizes import with_sizes_sorted
from .stand_ins import with_stand_ins_marked
from .surroundings import Surroundings
from .symbols import meaning_of_symbol
from .units import DBI, MW_CM2, NO_UNIT, PERCENT, WATT, Dimension, Unit, is_unit, unit_in
from .vocabulary import is_receive_only, simplified, words

_QUALIFIES = re.compile(r"(?:\b(?:at|for|to)|@|\(|,) ?$", re.IGNORECASE)
_SURFACE_FORMULA = re.compile(r"(?<![\d.])([24])(?:\.0)? ?[*·×x]? ?\(?P\w*\)?[\])]? ?/")
_EFFICIENCY_FORMULA = re.compile(r"(?:λ|lambda).*(?:π|pi)|(?:π|pi).*(?:λ|lambda)", re.IGNORECASE)
_OTHER_COLUMN = words(r"(?:eq(?:uation|n)?|ref(?:erence)?|page|notes?|formula|margin|share|percent)\b")
# RadHaz's own exhibits print a second, more conservative figure beside a lenient one.
_OTHER_ASSUMPTION = re.compile(r"\bwith (?:4P/A|the (?:implied efficiency|efficiency that))", re.IGNORECASE)
_BOTH_WAYS = re.compile(r"\b(transmit|receive|[tr]x|(?:up|down)link) ?/ ?(?:transmit|receive|[tr]x|\w+link)\b", re.I)
_AT_LESS_POWER = re.compile(
    r"\b(?:at|with) \d\d?(?:\.\d+)? ?%|duty|time[ -]averaged|average power\b(?! dens)", re.IGNORECASE
)
_LABEL_IN_SAME_CELL = re.compile(r"(?=[^\t]*[^\W\d])[^\t]*[=:]\s*")
_OF_AN_ANTENNA = (Dimension.GAIN, Dimension.POWER)
_TOP_OF_LIMITS_MHZ = 100_000
_PI = re.compile(r"3\.141[56]\d*")
_SETS_AN_EXAMPLE = re.compile(r"example|illustrat|choos|\btake\b|a point|midpoint|halfway|\bat R", re.IGNORECASE)
_MAX_MENTIONS = 8000
_MOST_SHOWN = 240
_MOST_BORROWED_WORDS = 24
_COLUMNS_LOST = "The table has lost its columns, so check that this is the right number of its row."
_STRAY_DASH = "The dash before this is taken as a stray mark, as it cannot be negative."
_TIMES_A_COUNT = re.compile(r" ?\((?:[x×] ?\d|\d+ ?[x×])")
_NOT_MULTIPLIED = "A count stands after this power, and it was not multiplied."
_UNSURE = "The OCR engine was unsure of this number."


def mentions_in(lines: list[Line], decimal_mark: str, effort: Effort) -> list[Mention]:
    around = Surroundings(lines, decimal_mark)
    labeling = Labeling(around)
    for index in range(len(lines)):
        effort.seconds_left()
        if len(labeling.mentions) > _MAX_MENTIONS:
            raise DocumentError(TOO_MANY_VALUES)
        around.enter(index)
        if not around.is_row_of_limits():
            _LineScan(around, labeling).run()
    return with_stand_ins_marked(with_sizes_sorted([each for each in labeling.mentions if each.meaning != IGNORED]))


class _LineScan:
    def __init__(self, around: Surroundings, labeling: Labeling) -> None:
        self.around, self.labeling = around, labeling
        self.line, self.amounts = around.lines[around.index], around.amounts[around.index]
        self.text, self.is_prose = self.line.text, around.is_prose[around.index]
        # Where the words begin that no earlier value has used.
        self.label_start = 0
        # With the wrapped parts of its label.
        self.shown_text = self.text
        self.at_mhz: float | None = None
        self.at_m = around.distance_of_row_m()
        self.previous: Mention | None = None
        self.last_amount: Amount | None = None

    def run(self) -> None:
        first = len(self.labeling.mentions)
        for amount in self.amounts:
            if not (self._is_aside(amount) or self._took_qualifier(amount)):
                self._take(amount)
                self.last_amount = amount
        self.labeling.mentions[first:] = in_their_order(self.text, self.labeling.mentions[first:])
        self.labeling.mentions += self._surface_factors()

    def _is_aside(self, amount: Amount) -> bool:
        """In brackets after a cell's own value, as in "0.92 (0 to 17 m)"."""
        is_in_label = len(self.line.cells) > 1 and amount.end < len(self.line.cells[0].text)
        if is_in_label and amount.unit is PERCENT and self.text[amount.end :].startswith(" of "):
            return True
        if self.is_prose or not self.last_amount:
            return False
        if self.previous and amount.unit and amount.unit.dimension is self.previous.unit.dimension:
            return False
        since = self.text[self.last_amount.end : amount.start]
        is_of_gain = self.previous is not None and self.previous.name == "gain_dbi"
        return since.lstrip(" ").startswith("(") and not re.search(r"[)\t]", since) and not is_of_gain

    def _took_qualifier(self, amount: Amount) -> bool:
        """Whether it is part of a later value's label, as in "Gain at 14 GHz" or "Range to 1 mW/cm²"."""
        if not amount.unit:
            return False
        label, dimension = self.text[self.label_start : amount.start], amount.unit.dimension
        if self._is_size_in_passing(amount, label):
            # With its gain or its power in the same sentence, it describes the antenna.
            is_described = self.is_prose and any(
                each.unit and each.unit.dimension in _OF_AN_ANTENNA for each in self.amounts
            )
            self._add(
                amount,
                amount.unit,
                Reading(("diameter_m",), Strength.PROSE if is_described else Strength.PASSING),
                label,
            )
            return True
        is_last = amount is self.amounts[-1]
        if not is_last and not self.previous and self._is_condition(amount):
            return True
        if not _QUALIFIES.search(label) or (is_last and dimension is not Dimension.FREQUENCY):
            return False
        if dimension is Dimension.FREQUENCY:
            self._take_qualifying_frequency(amount, amount.unit, label)
            return True
        if dimension is Dimension.LENGTH and v.AT.search(label) and v.DENSITY.search(simplified(label)):
            self.at_m = self._add(amount, amount.unit, Reading(("distance_m",), Strength.QUALIFIER), label).value
            return True
        return dimension is Dimension.ANGLE or (
            dimension is Dimension.DENSITY and not self.previous and is_limit(amount)
        )

    def _is_size_in_passing(self, amount: Amount, label: str) -> bool:
        """As in "Gain of the 2.4 m antenna"."""
        if not amount.unit or amount.unit.dimension is not Dimension.LENGTH:
            return False
        if meaning_of_noun(Dimension.LENGTH, phrase_after(self.text, amount.end)) != ("diameter_m",):
            return False
        if self.previous and LIST_JOINER.fullmatch(label):
            return False
        return not meaning_of_words(Dimension.LENGTH, label[-30:]) or bool(re.search(r"\b(?:the|an?|this) $", label))

    def _is_condition(self, amount: Amount) -> bool:
        """As in "Density 5° off axis" or "Density at 10% duty", which stays in the label of the density after it."""
        is_of_its_kind = amount.unit and amount.unit.dimension in (Dimension.ANGLE, Dimension.PERCENT)
        last_unit = self.amounts[-1].unit
        return bool(is_of_its_kind and last_unit and last_unit.dimension is Dimension.DENSITY and not self.is_prose)

    def _take_qualifying_frequency(self, amount: Amount, unit: Unit, label: str) -> None:
        meaning = meaning_of_words(Dimension.FREQUENCY, label)
        follows_gain = self.previous is not None and self.previous.name == "gain_dbi" and len(label) < 8
        if meaning != IGNORED:
            is_of_gain = follows_gain or "gain" in simplified(label) or label.rpartition("\t")[2].strip() in ("at", "@")
            strength = Strength.PROSE if meaning or is_of_gain else Strength.QUALIFIER
            self._add(amount, unit, Reading(("frequency_mhz",), strength), label)
        if follows_gain and self.previous in self.labeling.mentions[-3:] and self.previous:
            position = self.labeling.mentions.index(self.previous)
            self.previous = replace(self.previous, at_mhz=unit.to_base(amount.number))
            self.labeling.mentions[position], self.label_start = self.previous, amount.end
        else:
            self.at_mhz = unit.to_base(amount.number)

    def _take(self, amount: Amount) -> None:
        label = self.text[self.label_start : amount.start]
        if not self.is_prose and not self.label_start:
            own_part, label = label.partition("\t")[0], self.around.whole_label(label)
            whole_part = label.partition("\t")[0]
            self.shown_text = self.text.replace(own_part, whole_part, 1) if whole_part != own_part else self.text
        shares_cell_with_label = _LABEL_IN_SAME_CELL.fullmatch(self.text, 0, amount.start)
        heading = "" if self.is_prose or shares_cell_with_label else self.around.heading_over(*self._place(amount))
        unit, doubt = (amount.unit, "") if amount.unit else self._unit_of_bare(amount, label, heading)
        if unit is None:
            return
        if amount.unit is None and unit in (NO_UNIT, DBI) and is_gain_ratio(self.text[: amount.start], amount.number):
            unit = NO_UNIT
            reading = Reading(("gain_ratio",), Strength.LABELED)
        else:
            reading = self.labeling.read(amount, unit, label, heading, self.previous)
        is_aside = _OTHER_ASSUMPTION.search(
            self.text[: amount.end + 12] if self.is_prose or not self.previous else label
        )
        if reading.meaning and reading.meaning[0] in FIGURES and is_aside:
            reading = replace(reading, meaning=IGNORED)
        if unit.dimension is Dimension.DENSITY and self._is_a_limit(amount, unit, heading, reading):
            self.label_start = amount.end
            return
        doubt = doubt or (_COLUMNS_LOST if self._has_lost_its_column(amount, reading) else "")
        is_for_less_power = unit.dimension in (Dimension.DENSITY, Dimension.POWER) and _AT_LESS_POWER.search(label)
        if is_for_less_power or (doubt and unit.dimension is not Dimension.DENSITY):
            reading = replace(reading, strength=min(reading.strength, Strength.QUALIFIER))
        self.previous = self._add(replace(amount, doubt=amount.doubt or doubt), unit, reading, label, heading)
        self.label_start, self.at_mhz = amount.end + reading.words_used, None

    def _has_lost_its_column(self, amount: Amount, reading: Reading) -> bool:
        is_bare_figure = not amount.unit and bool(reading.meaning) and reading.meaning[0] in FIGURES
        if not is_bare_figure or len(self.line.cells) > 1 or unit_in(self.text[: self.amounts[0].start]):
            return False
        return any(self.text[one.end : other.start] == " " for one, other in pairwise(self.amounts) if not one.unit)

    def _unit_of_bare(self, amount: Amount, label: str, heading: str) -> tuple[Unit | None, str]:
        ends_a_range = len(self.line.cells) == 1 and re.search(r"\d to $", label)
        if (
            ends_a_range
            or _PI.fullmatch(str(amount.number))
            or _OTHER_COLUMN.match(simplified(heading))
            or not self._has_label(amount, label)
        ):
            return None, ""
        if self.previous and meaning_of_symbol(Dimension.NUMBER, label.rpartition(", ")[2]):
            return NO_UNIT, ""
        if self.previous and not self.is_prose and not self.labeling.has_words(label):
            if (label.strip() == "=" or self._unit_cell_was_passed()) and not self._follows_distance():
                return None, ""
            has_rows_unit = self.last_amount and not self.last_amount.unit and len(self.line.cells) > 1
            if has_rows_unit and unit_in(self.line.cells[0].text) is self.previous.unit and not unit_in(label):
                return self.previous.unit, ""
            own_unit = unit_in(label) or unit_in(heading)
            if not own_unit and self.previous.unit.dimension is Dimension.LENGTH and v.DENSITY.search(heading.lower()):
                return self.around.density_unit, ""
            if own_unit or not self._follows_distance():
                return own_unit or self.previous.unit, ""
            return self.around.density_unit, ""
        if not self.labeling.has_words(label) and not re.search(r"[^\W\d]", label):
            is_headed = len(self.line.cells) > 1 and unit_in(heading)
            label = heading if is_headed else self._label_at_the_end() or self.labeling.label_above()
        if unit := None if self.is_prose else unit_in(label):
            return unit, ""
        unit = unit_in(heading)
        if unit and not meaning_of_words(Dimension.NUMBER, label):
            return unit, ""
        if self.is_prose:
            label = " ".join(label.split()[-5:])
            return (NO_UNIT if meaning_of_words(Dimension.NUMBER, label) else None), ""
        return implied_unit(label, amount.number, self.around.density_unit) or (None, "")

    def _label_at_the_end(self) -> str:
        is_value_first = len(self.line.cells) == 2 and len(self.amounts) == 1 and not self.amounts[0].start
        return self.line.cells[1].text if is_value_first and "." in self.line.cells[0].text.rstrip(".") else ""

    def _unit_cell_was_passed(self) -> bool:
        """A column of units comes after the last column of values."""
        return is_unit(self.line.cell_at(self.label_start - 1).text) if len(self.line.cells) > 1 else False

    def _follows_distance(self) -> bool:
        """As the density does in "Far field (from 41 m), 0.39" under a heading that names its unit."""
        is_distance = self.previous and self.previous.is_figure and self.previous.unit.dimension is Dimension.LENGTH
        is_row_of_distances = v.DISTANCE.search(simplified(self.line.cells[0].text))
        return bool(is_distance and self.around.density_unit and not is_row_of_distances)

    def _has_label(self, amount: Amount, label: str) -> bool:
        """A whole number alone on its line is a page's, unless the line above asks for a value."""
        if label.strip() or self.previous or amount.number != amount.number.to_integral_value():
            return True
        above = self.labeling.label_above()
        return len(self.line.cells) == 1 and (above.endswith((":", "=")) or unit_in(above) is not None)

    def _is_a_limit(self, amount: Amount, unit: Unit, heading: str, reading: Reading) -> bool:
        names_tier = tiers_named(simplified(f"{self._words_beside(amount)} {heading}"))
        names_limit = v.LIMIT.search(simplified(heading)) or v.LIMIT.search(simplified(self._words_beside(amount)))
        if not is_limit(replace(amount, unit=unit)):
            is_limit_column = v.LIMIT.search(simplified(heading)) and not v.DENSITY.search(simplified(heading))
            return bool(is_limit_column) or bool(names_limit and not reading.is_own and not self.previous)
        is_round = len(amount.number.as_tuple().digits) <= 2
        if is_round and (names_tier or self.is_prose):
            return True
        return bool(names_limit or amount.bound) or not reading.is_own

    def _words_beside(self, amount: Amount) -> str:
        before = self.text[self.label_start : amount.start]
        return f"{before} {phrase_after(self.text, amount.end)}" if self.is_prose else before

    def _place(self, amount: Amount) -> tuple[float, float]:
        """Its cell, or its share of a cell that holds more."""
        cell = self.line.cell_at(amount.start)
        start = amount.start - (self.text.rfind("\t", 0, amount.start) + 1)
        if len(self.line.cells) > 1 and cell is not self.line.cells[0]:
            return cell.left, cell.right
        width = (cell.right - cell.left) / len(cell.text)
        return cell.left + start * width, cell.left + min(start + amount.end - amount.start, len(cell.text)) * width

    def _add(self, amount: Amount, unit: Unit, reading: Reading, label: str, heading: str = "") -> Mention:
        after = phrase_after(self.text, amount.end)[:14]
        is_receive = any(map(is_receive_only, (label[-45:] if self.is_prose else label, heading, after)))
        is_receive = is_receive or self._is_receive_half(amount)
        is_top_of_limits = unit.dimension is Dimension.FREQUENCY and unit.to_base(amount.number) == _TOP_OF_LIMITS_MHZ
        number = amount.number
        if number < 0 and (unit.dimension is Dimension.DENSITY or unit is WATT):
            number, amount = -number, replace(amount, doubt=_STRAY_DASH)
        if unit.dimension is Dimension.POWER and _TIMES_A_COUNT.match(self.text, amount.end):
            amount = replace(amount, doubt=_NOT_MULTIPLIED)
        if reading.meaning in (("efficiency",), ("duty_cycle",)) and unit is NO_UNIT and number > 1:
            unit = PERCENT
        if reading.meaning[:1] in (("diameter_m",), ("feed_diameter_cm",)) and "radius" in simplified(label):
            number *= 2
        is_unsure = any(
            word.strip(".,") in self.text[max(amount.start - 1, 0) : amount.end + 1] for word in self.line.unsure
        )
        mention = Mention(
            reading.meaning or IGNORED,
            number,
            unit,
            reading.strength,
            self.around.index,
            self.line.page,
            self._shown(amount, reading),
            *self._place(amount),
            label=label,
            heading=heading,
            section=self.around.section,
            bound=amount.bound if unit.dimension is Dimension.DENSITY else "",
            range_from=amount.range_from,
            at_mhz=self.at_mhz if reading.meaning == ("gain_dbi",) else None,
            at_m=self._distance_of(amount, reading) if unit.dimension is Dimension.DENSITY else None,
            is_derived=bool(v.DERIVED.search(simplified(label)) or _EFFICIENCY_FORMULA.search(self.text)),
            is_scanned=self.line.is_scanned,
            doubt=amount.doubt or reading.doubt or (_UNSURE if is_unsure else ""),
        )
        is_inner_edge = mention.name in EDGES and not number
        kept = replace(mention, meaning=IGNORED) if is_receive or is_top_of_limits or is_inner_edge else mention
        self.labeling.mentions += _as_axes(kept, amount.by) if amount.by else [kept]
        return mention

    def _distance_of(self, density: Amount, reading: Reading) -> float | None:
        """As in "Far field, at 100 m: 0.4" or "0.4 mW/cm² at 100 m"."""
        for amount in self.amounts:
            if amount.unit and amount.unit.dimension is Dimension.LENGTH and v.AT.search(self.text[: amount.start]):
                is_in_label = amount.end < density.start and not self.is_prose and amount is self.amounts[0]
                if is_in_label or self.text[density.end : amount.start] == " at ":
                    return amount.unit.to_base(amount.number)
        example_m = self._distance_of_example() if reading.meaning[:1] == ("transition",) else None
        return example_m or self.at_m

    def _distance_of_example(self) -> float | None:
        """The one distance that the line above chooses for a worked example."""
        above = max(self.around.index - 1, 0)
        units = ((each.unit, each.number) for each in self.around.amounts[above])
        lengths_m = [unit.to_base(number) for unit, number in units if unit and unit.dimension is Dimension.LENGTH]
        is_example = _SETS_AN_EXAMPLE.search(self.around.lines[above].text)
        return lengths_m[0] if is_example and len(lengths_m) == 1 else None

    def _is_receive_half(self, amount: Amount) -> bool:
        """As one value is in "Gain, Tx/Rx: 43.2 / 41.7 dBi"."""
        pair = _BOTH_WAYS.search(self.text[: self.amounts[0].start])
        if not pair or len(self.amounts) != 2:
            return False
        return amount is self.amounts[0 if is_receive_only(pair[1]) else 1]

    def _shown(self, amount: Amount, reading: Reading) -> str:
        start = max(min(amount.start - _MOST_SHOWN * 2 // 3, len(self.shown_text) - _MOST_SHOWN), 0)
        shown = " ".join(self.shown_text[start : start + _MOST_SHOWN].split())
        shown = f"{'…' if start else ''}{shown}{'…' if start + _MOST_SHOWN < len(self.shown_text) else ''}"
        borrowed = " ".join(reading.borrowed_words.split()[-_MOST_BORROWED_WORDS:])[-_MOST_SHOWN:]
        return f"{borrowed} … {shown}" if borrowed else shown

    def _surface_factors(self) -> Iterator[Mention]:
        for found in _SURFACE_FORMULA.finditer(self.text):
            label, amount = (
                self.text[: found.start()].rpartition(";")[2],
                Amount(*found.span(), Decimal(found[1]), NO_UNIT),
            )
            regions = meaning_of_words(Dimension.DENSITY, label) or meaning_of_symbol(Dimension.DENSITY, label)
            reading = Reading(regions) if regions else self.labeling.from_above(MW_CM2, passes_values=True)
            name = {"reflector_surface": "surface_factor", "feed": "feed_factor", "subreflector": "feed_factor"}
            if reading.meaning and reading.meaning[0] in name:
                factor = (name[reading.meaning[0]],)
                place = self.around.index, self.line.page, self._shown(amount, reading)
                yield Mention(factor, amount.number, NO_UNIT, Strength.LABELED, *place)


def _as_axes(mention: Mention, first: Decimal) -> list[Mention]:
    if mention.name not in ("diameter_m", "major_m", "minor_m"):
        return []
    major, minor = sorted((first, mention.number), reverse=True)
    return [replace(mention, meaning=("major_m",), number=major), replace(mention, meaning=("minor_m",), number=minor)]
