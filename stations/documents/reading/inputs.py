"""Choosing a case's inputs from its mentions."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

from stations.exposure import equations as eq
from stations.exposure.display import listed
from stations.exposure.inputs import Shape

from ..found import Stated
from .grouping import Case, is_uplink
from .mentions import FIGURES, Mention, Strength, distinct, strongest
from .physics import INPUTS, beam_from, estimated_figures
from .powers import power_options
from .stating import Option, options_of, stated, with_doubt

_PLAIN_INPUTS = ("radome_loss_db", "adjacent_antennas", "centerline_height_m", "min_elevation_deg")
_NO_APERTURE = re.compile(r"\b(?:yagi|heli(?:x|cal)|omni\w*|dipole|whip|monopole|turnstile|quadrifilar)\b", re.I)
_FLAT = re.compile(r"\b(?:flat[ -]panel|panel|phased[ -]array|rectangular|planar|patch)\b", re.IGNORECASE)
_REFLECTION = re.compile(r"ground reflection|reflection factor|\b2\.56\b", re.IGNORECASE)
_DENIED = re.compile(r"\b(?:no|not|without|none|ignor\w+|neglect\w+|omit\w*|exclud\w+)\b", re.IGNORECASE)
_EQUIVALENT = re.compile(r"equivalent|effective", re.IGNORECASE)
_MOST_COMBINATIONS = 100
_USUAL_EFFICIENCY = (0.25, 1.0)


class InputChooser:
    """`texts` are the page and words of each line that may say what kind of antenna it is."""

    def __init__(self, case: Case, texts: list[tuple[int, str]]) -> None:
        self.case, self.texts = case, texts
        self.mentions = case.mentions

    def choose(self) -> Option:
        sizes = self._sizes()
        has_aperture = any("shape" not in each or each["shape"].text != Shape.NON_APERTURE for each in sizes)
        groups = [sizes, self._frequencies(), self._gains(), power_options(self.case), self._duty_cycles()]
        groups += [options_of(name, self.mentions[name]) for name in _PLAIN_INPUTS]
        if has_aperture:
            groups += [self._efficiencies(), self._part("feed"), self._part("subreflector")]
        else:
            groups += [options_of("distance_m", self.mentions["distance_m"]), self._reflections(), self._lengths()]
        combinations = islice(product(*(group or [{}] for group in groups)), _MOST_COMBINATIONS)
        merged = ({name: value for option in options for name, value in option.items()} for options in combinations)
        return self._with_other_values_named(self._without_derived_efficiency(max(merged, key=self._merit)))

    def _merit(self, inputs: Option) -> tuple[bool, bool, int]:
        """Inputs that are possible, and then those that the most printed figures follow from."""
        beam, figures = beam_from(inputs), estimated_figures(inputs)
        low, high = _USUAL_EFFICIENCY
        is_usual = beam is not None and (not beam.aperture or low <= beam.aperture.implied_efficiency <= high)
        printed = {name: strongest(self.mentions[name]) for name in FIGURES} | {"far_field": self._far_fields()}
        agreeing = sum(any(each.is_near(value) for each in printed[name]) for name, value in figures.items())
        if beam:
            agreeing += any(each.is_near(beam.wavelength_m, 0.002) for each in self.mentions["wavelength_m"])
        return beam is not None, is_usual, agreeing

    def _far_fields(self) -> list[Mention]:
        return self.mentions["far_field"] or self.mentions["any_density"]

    def _said(self, pattern: re.Pattern[str], text: str) -> Stated | None:
        for page, line in self.texts:
            if found := pattern.search(line):
                return Stated(text, " ".join(line[max(found.start() - 80, 0) : found.end() + 80].split()), page)
        return None

    def _sizes(self) -> list[Option]:
        diameters = self.mentions["diameter_m"]
        options = options_of("diameter_m", diameters)
        axes = sorted(filter(None, map(self.case.best, ("major_m", "minor_m"))), key=lambda each: -each.value)
        if len(axes) == 2:
            shape = self._said(_FLAT, Shape.RECTANGULAR) or replace(stated(axes[0]), text=Shape.ELLIPTICAL)
            sized = {"shape": shape, "major_m": stated(axes[0]), "minor_m": stated(axes[1])}
            other_shape = Shape.ELLIPTICAL if shape.text == Shape.RECTANGULAR else Shape.RECTANGULAR
            actual = [each for each in diameters if not _EQUIVALENT.search(each.label)]
            is_plainer = not actual or axes[0].strength > strongest(actual)[0].strength
            both = [
                sized,
                sized | {"shape": replace(shape, text=other_shape, doubt="The printed figures fit this shape.")},
            ]
            return both if is_plainer else [*options, *both]
        has_regions = any(self.mentions[name] for name in ("near_field", "reflector_surface", "transition"))
        is_labeled = any(each.strength > Strength.PASSING for each in diameters)
        if not has_regions and not is_labeled and (kind := self._said(_NO_APERTURE, Shape.NON_APERTURE)):
            return [{"shape": kind}]
        source = next(iter(self.mentions["gain_dbi"] + self.mentions["eirp_dbw"]), None)
        if not options and not has_regions and not self.mentions["area_m2"] and source:
            doubt = "The study gives no size, so the antenna is taken as a point source."
            return [{"shape": replace(stated(source), text=Shape.NON_APERTURE, doubt=doubt)}]
        return options or self._from_area("diameter_m", "area_m2") or [{}]

    def _part(self, part: str) -> list[Option]:
        name = f"{part}_diameter_cm"
        sizes = self.mentions[name]
        if sizes:
            return options_of(name, [each for each in sizes if each.value])
        return self._from_area(name, f"{part}_area_m2")

    def _from_area(self, name: str, area_name: str) -> list[Option]:
        area = self.case.best(area_name)
        if not area or area.value <= 0 or len(area.number.as_tuple().digits) < 3:
            return []
        text = f"{2 * math.sqrt(area.value / math.pi):.4g} m"
        return [{name: Stated(text, area.words, area.page, "No diameter was found. This is that of the printed area.")}]

    def _frequencies(self) -> list[Option]:
        mentions = [each for each in self.mentions["frequency_mhz"] if INPUTS["frequency_mhz"].admits(each.value)]
        single = [each for each in mentions if each.range_from is None]
        # The limits' own table has these, and no study is made at them.
        single = [each for each in single if each.strength > Strength.QUALIFIER or each.value not in (300, 1500, 1e5)]
        ranges = [each for each in mentions if each.range_from and each.range_from > each.number * Decimal("0.7")]
        if ranges and all(each.strength is Strength.PASSING and not _lies_in(each, ranges) for each in single):
            return list(_within_range(sorted(strongest(ranges), key=lambda each: not is_uplink(each.value))[0]))
        if single:
            return options_of("frequency_mhz", sorted(single, key=lambda each: not is_uplink(each.value)))
        wavelength = self.case.best("wavelength_m")
        if not wavelength or wavelength.value <= 0:
            return []
        text = f"{eq.SPEED_OF_LIGHT_M_S / wavelength.value / 1e6:.0f} MHz"
        doubt = "No frequency was found. This is that of the printed wavelength."
        return [{"frequency_mhz": Stated(text, wavelength.words, wavelength.page, doubt)}]

    def _gains(self) -> list[Option]:
        gains = self.mentions["gain_dbi"]
        if frequency := self.case.best("frequency_mhz"):
            gains = sorted(gains, key=lambda each: abs((each.at_mhz or frequency.value) - frequency.value))
        ratio = self.case.best("gain_ratio")
        if ratio and all(each.strength is Strength.PASSING and not each.is_near(_dbi(ratio)) for each in gains):
            ratios = distinct(strongest(self.mentions["gain_ratio"]))
            options = [replace(stated(each), text=f"{_dbi(each):.3f} dBi") for each in ratios]
            doubt = "No gain in dBi could be read. This is one of several numbers that may be its ratio."
            return [{"gain_dbi": with_doubt(each, doubt) if len(options) > 1 else each} for each in options]
        return options_of("gain_dbi", gains)

    def _duty_cycles(self) -> list[Option]:
        """A study may give one and still work at full power. One in a sentence counts only if the figures fit it."""
        mentions = self.mentions["duty_cycle"]
        options = options_of("duty_cycle", mentions)
        is_labeled = any(each.strength is Strength.LABELED for each in mentions)
        return [*options, {}] if is_labeled else [{}, *options]

    def _efficiencies(self) -> list[Option]:
        mentions = [each for each in self.mentions["efficiency"] if 0 < each.value <= 1]
        return options_of("efficiency", [each for each in mentions if not each.is_derived] or mentions)

    def _lengths(self) -> list[Option]:
        """With no aperture, "Antenna length" is no panel's side."""
        return options_of("length_m", self.mentions["length_m"] or self.mentions["major_m"])

    def _reflections(self) -> list[Option]:
        said = self._said(_REFLECTION, "yes")
        if said is None:
            return []
        # Which of the two holds is then left to the figures.
        if _DENIED.search(said.words):
            return [{}, {"ground_reflection": with_doubt(said, "The words may deny it, but the figures fit it.")}]
        return [{"ground_reflection": said}, {}]

    def _without_derived_efficiency(self, inputs: Option) -> Option:
        """One that the study works out from the gain is no input, and its rounding would move the near field."""
        beam, mentions = beam_from(inputs), self.mentions["efficiency"]
        if not (beam and beam.aperture and mentions and "gain_dbi" in inputs):
            return inputs
        if all(each.is_derived and each.is_near(beam.aperture.implied_efficiency, 0.005) for each in mentions):
            return {name: value for name, value in inputs.items() if name != "efficiency"}
        return inputs

    def _with_other_values_named(self, inputs: Option) -> Option:
        for name in ("diameter_m", "frequency_mhz", "gain_dbi", "efficiency", "feed_diameter_cm", "line_loss_db"):
            mentions = [each for each in self.mentions[name] if each.strength > Strength.QUALIFIER]
            mentions = [each for each in mentions if not (each.range_from or each.is_derived)]
            chosen = next((each for each in mentions if name in inputs and each.text == inputs[name].text), None)
            others = [each for each in distinct(mentions) if chosen and not each.says_the_same(chosen)]
            if others:
                values = listed([f"{each.text} on page {each.page}" for each in others[:3]])
                inputs[name] = with_doubt(inputs[name], f"The study also gives {values}.")
        return inputs


def _dbi(ratio: Mention) -> float:
    return eq.decibels_of(ratio.value)


def _lies_in(frequency: Mention, ranges: list[Mention]) -> bool:
    return any(each.unit.to_base(each.range_from or each.number) <= frequency.value <= each.value for each in ranges)


def _within_range(band: Mention) -> Iterator[Option]:
    low = band.range_from or band.number
    for number, which in ((low, "lower edge"), ((low + band.number) / 2, "middle"), (band.number, "upper edge")):
        doubt = f"The study gives a range. This is its {which}, and no other part of it fits the figures better."
        yield {"frequency_mhz": stated(replace(band, number=number, doubt=doubt))}
