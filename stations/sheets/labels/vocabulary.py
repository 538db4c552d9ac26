"""The trade's words for each input.

A label names an input only if every one of its words belongs there: "HPA power" does, and "HPA power draw" does not.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.description import Kind
from stations.typed.units import unit_named

from .meaning import RATIO, Role, Trait


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_NEUTRAL = _set(
    "antenna transmit the of at to into in for and or from on with rf nominal actual earth es main value enter stated "
    "specified spec design system used assumed proposed calculated computed measured installed is by as per if any "
    "what will it your does be are this fed plural"
)
BAND_TAGS = {each: each for each in _set("c ku ka dbs uhf vhf")} | {
    f"{each}band": each for each in _set("l s c x k ku ka")
}
EDGE_TAGS = _set("low mid high")
_TAGS = _set("1 2 3 4 5 6 a b band edge") | EDGE_TAGS | set(BAND_TAGS)
_TRAIT_WORDS = {
    Trait.TOTAL: _set("total aggregate composite all combined overall sum"),
    Trait.MAXIMUM: _set("maximum peak worst"),
    Trait.TYPICAL: _set("typical minimum average normal operating operational clear"),
    Trait.RATING: _set("size rated rating saturated sat psat p1db capacity nameplate"),
    Trait.COMBINED: _set("combined combining active online simultaneous simultaneously parallel operating"),
}
_LEVELS = _TRAIT_WORDS[Trait.TOTAL] | _TRAIT_WORDS[Trait.MAXIMUM] | _TRAIT_WORDS[Trait.TYPICAL] | _set("case sky")
_FLANGE = _set("flange feed horn port input delivered net")
_LINE = _set(
    "line waveguide ifl cable coax feed feeder flange amplifier output insertion switch combiner filter omt diplexer "
    "coupler connector misc miscellaneous other rotary joint circuit between post run flex rigid jumper plumbing "
    "horn coupling"
)


@dataclass(frozen=True)
class _Rule:
    """A label needs a word from each of `needs`, and may have those of `allows`."""

    name: str
    needs: tuple[frozenset[str], ...]
    allows: frozenset[str]

    def fits(self, words: frozenset[str]) -> bool:
        return all(words & each for each in self.needs) and not words.difference(_NEUTRAL, self.allows, *self.needs)


def _rule(name: str, *needs: str, allows: frozenset[str] | str = "") -> _Rule:
    return _Rule(name, tuple(map(_set, needs)), _set(allows) if isinstance(allows, str) else allows)


_POWER_WORDS = _LEVELS | _FLANGE | _TAGS | _TRAIT_WORDS[Trait.RATING]
_POWER_WORDS |= _set("amplifier output carrier each level single one licensed authorized requested after before loss")
_RADIATING = "active radiating projected"
_HOUSING = "housing enclosure overall outer external"
_RULES = (
    _rule("feed_diameter_cm", "feed horn flange", "diameter size", allows="dish mouth opening waveguide"),
    _rule("subreflector_diameter_cm", "subreflector sub", "diameter size"),
    _rule("axes_m", "major", "minor", allows="diameter axis axes dish size x"),
    _rule("major_m", "major", allows="diameter axis dish size dimensions"),
    _rule("minor_m", "minor", allows="diameter axis dish size dimensions"),
    _rule("diameter_m", "diameter size dimensions", allows="dish panel physical station parabolic terminal"),
    _rule("diameter_m", "diameter size dimensions", _RADIATING, allows="dish panel array area"),
    _rule("diameter_m", "dish", allows=_RADIATING),
    _rule("radius_m", "radius", allows="dish"),
    _rule("length_m", "length", "boom yagi helix whip omni axial", allows="overall total"),
    _rule("side_m", "width length", allows=f"dish panel array total {_RADIATING} {_HOUSING}"),
    _rule("side_m", "height", f"dish panel array {_RADIATING} housing enclosure"),
    _rule("band_mhz", "band range", allows=_set("frequency operating operation") | set(BAND_TAGS)),
    _rule("frequency_mhz", "frequency", allows=_TAGS | _LEVELS | _set("carrier operation range limit study")),
    _rule("frequency_mhz", "band edge", "low high mid", allows=_TAGS | _set("limit")),
    _rule(
        "gain_dbi",
        "gain",
        allows=_TAGS
        | _LEVELS
        | {"frequency"}
        | _set("isotropic over beam axis boresight broadside dish factor absolute power station"),
    ),
    _rule("efficiency", "efficiency", allows=_TAGS | _set("dish factor illumination overall")),
    _rule("eirp_dbw", "eirp", allows=_POWER_WORDS | _set("axis resulting station boresight broadside outside radome")),
    _rule(
        "amplifiers", "amplifier", "count combined plural", allows=_TRAIT_WORDS[Trait.COMBINED] | _set("phase total")
    ),
    _rule(
        "carriers",
        "carrier",
        "count plural",
        allows=_TRAIT_WORDS[Trait.COMBINED] | _TAGS | _set("total maximum amplifier"),
    ),
    _rule("carrier_id", "carrier", allows="id name"),
    _rule("adjacent_antennas", "adjacent colocated", allows="count identical"),
    _rule("radome_loss_db", "radome", "loss", allows="insertion"),
    _rule("line_loss_db", "loss", allows=_LINE | _TAGS | _set("total")),
    _rule("backoff_db", "backoff", allows="amplifier output"),
    _rule("power_w", "power output rating psat p1db", allows=_POWER_WORDS),
    _rule("power_w", "amplifier", allows=_POWER_WORDS),
    _rule("duty_cycle", "duty", allows="cycle factor maximum"),
    _rule("wavelength_m", "wavelength lambda λ", allows=_TAGS | _set("frequency operating")),
    _rule("area_m2", "area", allows="dish surface physical"),
    _rule("min_elevation_deg", "elevation look", "minimum low angle", allows="angle operating pointing"),
    _rule("centerline_height_m", "centerline cl", allows="height agl above ground"),
    _rule("antenna_type", "type style", allows="dish feed"),
    _rule("direction", "mode direction function link", allows="operating"),
    _rule("antenna", "antenna dish terminal", "id name count", allows="asset"),
    _rule("station", "site teleport facility station", "id name", allows="location"),
    _rule("model", "model", allows="make manufacturer count dish"),
    _rule("applicant", "applicant licensee client customer", allows="name legal"),
)
# Used only where the table has nothing better.
FALLBACK_NAMES = {
    "terminal": "antenna",
    "id": "antenna",
    "name": "antenna",
    "asset": "antenna",
} | dict.fromkeys(
    _set("location teleport facility remote vessel ship vehicle truck aircraft affiliate rig store"), "station"
)
_DERIVED = _set(
    "density densities pfd flux near far nearfield farfield transition fresnel fraunhofer mpe safe exposure hazard "
    "compliance complies margin beamwidth light pi π region zone sidelobe off occupational uncontrolled controlled "
    "population public averaging extent distance area result results surface constant conversion limit limits"
)
# A power under one of these words is not the station's transmit power.
OTHER_POWERS = _set(
    "consumption supply draw ac dc mains prime ups generator heater deice ice hvac genset electrical voltage breaker "
    "outlet satellite transponder modem drive"
)
POWER_CONTROL = _set("upc aupc ulpc")
_UNRELATED = OTHER_POWERS | _set(
    "serial sn date sat slot orbital path slant spreading mispointing polarization polarity pol modulation bandwidth "
    "bw rate fec weight cost price phone email zip city state county street country temperature noise wind lo "
    "oscillator rain fade atmospheric space pointing merit license expires expiration rev revision page"
)
_REMARKS = _set(
    "note notes comment comments remark remarks description status source formula symbol equation config configuration "
    "redundancy basis details"
)
_COUNTED_SIGNALS = _set("carrier channels uplinks transponders modems polarizations")
_HINTS = (
    ("amplifiers", _set("amplifier"), _set("count combined plural")),
    ("carriers", _COUNTED_SIGNALS, _COUNTED_SIGNALS),
    ("eirp_dbw", _set("eirp erp"), _set("eirp erp")),
    ("amplifier_power_w", _set("amplifier"), _set("power output size rating")),
    ("power_w", _set("power"), _set("power")),
    ("power_w", _set("level"), _set("transmit output input rf amplifier")),
    ("amplifiers", _set("combined combining multiplier chains"), _set("combined combining multiplier chains")),
    ("diameter_m", _set("diameter size"), _set("diameter size")),
    ("frequency_mhz", _set("frequency"), _set("frequency")),
    ("gain_dbi", _set("gain"), _set("gain")),
)
KNOWN_WORDS = _NEUTRAL.union(_DERIVED, {"receive"}, *(each.allows.union(*each.needs) for each in _RULES))


def input_named(words: Sequence[str], unit: str) -> str:
    """The input that these words name, or nothing."""
    said = frozenset(words) | _implied_by(unit, frozenset(words))
    name = next((rule.name for rule in _RULES if rule.fits(said)), "")
    if name == "gain_dbi" and "power" in said and unit_named(Kind.POWER, unit):
        return ""
    if name != "power_w":
        return name
    if "plural" in said and not said & {"power", "output", "rating"}:
        return ""
    # What goes into an amplifier is not what it transmits.
    if {"amplifier", "input"} <= said and not said & {"antenna", "feed", "flange"}:
        return ""
    return power_named(words)


def power_named(words: Sequence[str]) -> str:
    traits = traits_of(words)
    is_amplifier = bool(set(words) & {"amplifier", "output", "before"}) or Trait.RATING in traits
    if Trait.PER_CARRIER in traits or (is_amplifier and Trait.AT_FLANGE not in traits):
        return "amplifier_power_w"
    return "power_w"


def _implied_by(unit: str, words: frozenset[str]) -> frozenset[str]:
    """A unit can stand for the noun, as in "Tx watts" and "Uplink (GHz)"."""
    is_level = unit.lower() in ("dbw", "dbm")
    if unit_named(Kind.POWER, unit) and "eirp" not in words and (words or not is_level):
        return _set("power")
    if words == {"antenna"} and unit_named(Kind.LENGTH, unit):
        return _set("size")
    if unit.lower() in ("mhz", "ghz") and not words & {"band", "range", "gain"}:
        return _set("frequency")
    return _set("gain") if unit.lower() in ("dbi", "dbd") else frozenset()


def traits_of(words: Sequence[str]) -> frozenset[Trait]:
    said, text = set(words), " ".join(words)
    traits = {trait for trait, its_words in _TRAIT_WORDS.items() if said & its_words}
    if "each" in said or any(f"{each} carrier" in text for each in ("per", "single", "one")) or "per amplifier" in text:
        traits.add(Trait.PER_CARRIER)
    if text.startswith("carrier ") and Trait.TOTAL not in traits and said & {"power", "eirp"}:
        traits.add(Trait.PER_CARRIER)
    at_antenna = any(f"{each} antenna" in text.replace(" the ", " ") for each in ("at", "to", "into"))
    # An amplifier has a flange of its own.
    is_amplifiers_flange = said & {"amplifier", "output"} and not said & {"antenna", "feed"} and "at flange" not in text
    if (said & _FLANGE and not is_amplifiers_flange) or at_antenna or "after" in said:
        traits.add(Trait.AT_FLANGE)
    return frozenset(traits)


def tags_of(words: Sequence[str], name: str) -> frozenset[str]:
    if name == "frequency_mhz":
        words = [{"minimum": "low", "from": "low", "maximum": "high", "to": "high"}.get(word, word) for word in words]
    # Elsewhere in a label, "a" is an article.
    words = [word for place, word in enumerate(words) if word != "a" or words[place - 1 : place] != ["of"]]
    return frozenset(BAND_TAGS.get(word, word) for word in words if word in _TAGS - {"band", "edge"})


def is_gain_ratio(words: Sequence[str], unit: str) -> bool:
    return unit == RATIO or (not unit and bool({"factor", "absolute"} & set(words)))


def role_of_other(words: Sequence[str], unit: str) -> Role:
    """For a label that names no input."""
    said = set(words)
    is_power = unit_named(Kind.POWER, unit) is not None
    if "/" in unit or said & {"density", "densities", "pfd", "flux"}:
        return Role.DERIVED
    if said & POWER_CONTROL or {"power", "control"} <= said:
        return Role.UNKNOWN
    is_count = bool(said & {"carrier", "amplifier"} and said & {"count", "plural"}) and not unit
    if (is_power or is_count or ("power" in said and not unit)) and not said & OTHER_POWERS:
        return Role.REMARK if said & _REMARKS and not is_power else Role.UNKNOWN
    if said & _DERIVED and not unit_named(Kind.FREQUENCY, unit):
        return Role.DERIVED
    if said & _UNRELATED:
        return Role.UNRELATED
    return Role.REMARK if said & _REMARKS else Role.UNKNOWN


def hinted_input(words: Sequence[str], unit: str) -> str:
    """The input that an unknown label may have been meant for."""
    said = set(words) | _implied_by(unit, frozenset({*words, ""}))
    is_power = unit_named(Kind.POWER, unit) is not None
    if "loss" in said and unit.lower() in ("", "db") and not said & {"return", "scan"}:
        return "line_loss_db"
    if unit and not is_power and not any(unit_named(kind, unit) for kind in (Kind.LENGTH, Kind.FREQUENCY, Kind.GAIN)):
        return ""
    for name, nouns, others in _HINTS:
        is_count = name in ("amplifiers", "carriers")
        is_level = name in ("eirp_dbw", "amplifier_power_w", "power_w")
        if said & nouns and said & others and not (unit and (is_count or (is_level and not is_power))):
            return name
    return ""
