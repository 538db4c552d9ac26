"""What a label says that its value is.

A meaning is a tuple of names, the likeliest first. They are those of inputs and of printed figures, and a few of
this package's own. An empty one says that the label does not tell, and IGNORED that the value is something else.
"""

import re
from collections.abc import Callable

from . import vocabulary as v
from .units import Dimension
from .vocabulary import simplified, words

Meaning = tuple[str, ...]

IGNORED: Meaning = ("ignored",)
PUBLIC_DISTANCE, OCCUPATIONAL_DISTANCE = "safe_distance_uncontrolled_m", "safe_distance_controlled_m"
# A power whose label does not say where it is measured, and a density whose label names no region.
ANY_POWER, ANY_DENSITY = "any_power_w", "any_density"

_BETWEEN = words("between|btwn")
_BOUNDED = words(r"(?:reflector|surface|feed|subreflector) (?:to|and) ")
_FAR_END = words(r"(?:at (?:its|the) )?(?:far )?end\b(?! of (?:the )?near)|minimum|min\b")
_ANGLE = re.compile(r"(\d+(?:\.\d+)?) ?(?:°|deg)")
_ANGLE_OFF = re.compile(r"\d ?(?:°|deg\w*) (?:off|from)")
_SAFE = words(r"safe|keep (?:out|away)|compliance|exclusion|separation|stand ?off|hazard (?:dist|zone)|min\w* dist")
_REACHES_LIMIT = words(r"limit|mpe\b|[15](?:\.0+)? ?mw/|[15]0 ?w/")
_OTHER_LENGTH = words(
    r"point source|exempt|elevation|clear|height|altitude|amsl|agl\b|object|obstacle|fence|focal|cable|occupancy|above"
)
_SIZE = words(r"diam|dia\b|(?:ant)?size|dimension|aperture\b(?! (?:area|eff))")
_OTHER_POWER = words(
    r"densit|highest|allow|permi|limit(?!ed)|beam power|average and|margin|threshold|"
    r"erp\b|noise|effective|consum|dc\b|supply"
)
_AT_FLANGE = words(
    r"feed(?! ?line)|flange|horn|omt\b|(?:(?:in)?to|at|reach\w*) (?:the )?ant|antenna (?:input|port|power)|input power|"
    r"fed (?:with|at)|power input|deliver|net\b|after"
)
_AMPLIFIER = words(r"hpa|sspa|sspb|buc\b|twta?\b|klystron|amplifier|transmitter|transceiver|pa\b|carrier")


def regions_named(text: str, *, last_first: bool = False) -> Meaning:
    if v.OFF_AXIS.search(text) or _ANGLE_OFF.search(text):
        return _off_axis(text)
    found = {
        name: matches[-1 if last_first else 0].start()
        for name, pattern in (
            ("near_field", v.NEAR_FIELD),
            ("far_field", v.FAR_FIELD),
            ("transition", v.TRANSITION),
            ("ground", v.GROUND),
            ("feed", v.FEED),
            ("subreflector", v.SUBREFLECTOR),
            ("reflector_surface", v.SURFACE),
        )
        if (matches := list(pattern.finditer(text)))
    }
    names = sorted(found, key=found.__getitem__, reverse=last_first)
    if names == ["transition"] and _FAR_END.search(text):
        return IGNORED
    if names in ([], ["reflector_surface"]) and _BETWEEN.search(text):
        # The label is cut short.
        return ("ground", "feed", "subreflector") if names else ()
    # These regions are named by the reflector that bounds them.
    if {"ground", "feed", "subreflector"} & set(names) and "reflector_surface" in names:
        names.remove("reflector_surface")
        names += [] if _BETWEEN.search(text) or _BOUNDED.search(text) else ["reflector_surface"]
    # Authors mix the two up, and the size that is given tells which is meant.
    if {"feed", "subreflector"} & set(names):
        names += ["feed", "subreflector"]
    return tuple(dict.fromkeys(names))


def _off_axis(text: str) -> Meaning:
    angle = _ANGLE.search(text)
    if angle:
        return ("far_field_off_axis",) if float(angle[1]) == 1 else IGNORED
    if v.NEAR_FIELD.search(text) or re.search("diameter|nf", text):
        return ("near_field_off_axis",)
    if v.FAR_FIELD.search(text) or "ff" in text.replace("off", ""):
        return ("far_field_off_axis",)
    return ("near_field_off_axis", "far_field_off_axis")


def tiers_named(text: str) -> Meaning:
    public = v.PUBLIC.search(text) or re.search(r"\b(?:1(?:\.0+)? ?mw|10 ?w)/", text)
    occupational = v.OCCUPATIONAL.search(text) or re.search(r"\b(?:5(?:\.0+)? ?mw|50 ?w)/", text)
    named = {PUBLIC_DISTANCE: public, OCCUPATIONAL_DISTANCE: occupational}
    starts = {name: found.start() for name, found in named.items() if found}
    return tuple(sorted(starts, key=starts.__getitem__, reverse=True))


def _length(text: str) -> Meaning:
    # The formula for a region's edge holds the wavelength too.
    if words("wavelength|lambda").search(text) and not (v.NEAR_FIELD.search(text) or v.FAR_FIELD.search(text)):
        return ("wavelength_m",)
    if words("cent(?:er|re) ?line").search(text) and not words("from|off|away").search(text):
        return ("centerline_height_m",)
    if v.OFF_AXIS.search(text) or (_OTHER_LENGTH.search(text) and not words("aperture|panel|array").search(text)):
        return IGNORED
    tiers = tiers_named(text)
    is_safe_distance = _SAFE.search(text) and (tiers or v.DISTANCE.search(text) or words("beyond|zone").search(text))
    if is_safe_distance or (tiers and (_REACHES_LIMIT.search(text) or v.DISTANCE.search(text))):
        return tiers or (PUBLIC_DISTANCE, OCCUPATIONAL_DISTANCE)
    edges = {"near_field_extent_m": v.NEAR_FIELD.search(text), "far_field_start_m": v.FAR_FIELD.search(text)}
    if named := tuple(name for name, found in edges.items() if found):
        return named
    return IGNORED if v.TRANSITION.search(text) else _size(text)


def _size(text: str) -> Meaning:
    is_sized = _SIZE.search(text) or words("radius").search(text)
    if v.FEED.search(text) and (is_sized or len(text.split()) <= 3):
        return ("feed_diameter_cm",)
    if v.SUBREFLECTOR.search(text) and (is_sized or len(text.split()) <= 3):
        return ("subreflector_diameter_cm",)
    if words("radome").search(text):
        return IGNORED
    if words("(?:boom|yagi|helix|whip|axial) length").search(text):
        return ("length_m",)
    if words(r"major|long side|(?:aperture|panel|array|antenna) (?:width|length)|^(?:width|length)$").search(text):
        return ("major_m",)
    if words("minor|short side|(?:aperture|panel|array) height").search(text):
        return ("minor_m",)
    if is_sized or re.fullmatch("(?:antennas?|dish|reflector)(?: c?m| ft)?", text):
        return ("diameter_m",)
    if words("dist|range|nearest|closest").search(text):
        return ("distance_m",)
    return ()


def _area(text: str) -> Meaning:
    if v.FEED.search(text):
        return ("feed_area_m2",)
    if v.SUBREFLECTOR.search(text):
        return ("subreflector_area_m2",)
    return ("area_m2",) if words("area|surface").search(text) and "effective" not in text else ()


def _frequency(text: str) -> Meaning:
    if words(r"bandwidth|limit|mpe\b|if\b|spacing|above|emission").search(text):
        return IGNORED
    return ("frequency_mhz",) if words("freq").search(text) else ()


def _power(text: str) -> Meaning:
    if words(r"e\.? ?i\.? ?r\.? ?p|isotropic(?:ally)? radiated").search(text):
        return IGNORED if words("densit|carrier(?!s)|horizon|off axis").search(text) else ("eirp_dbw",)
    if _OTHER_POWER.search(text):
        return IGNORED
    at_flange, amplifier = _AT_FLANGE.search(text), _AMPLIFIER.search(text)
    # An amplifier has a flange of its own.
    is_its_own = at_flange and (at_flange[0] == "flange" or text.endswith("delivers")) and not words("ant").search(text)
    if amplifier and (not at_flange or is_its_own):
        return ("amplifier_power_w",)
    if at_flange:
        return ("power_w",)
    return (ANY_POWER,) if words("power|pwr|output").search(text) else ()


def _gain(text: str) -> Meaning:
    if v.OFF_AXIS.search(text) or words(r"envelope|horizon|toward|scan|goff|goa\b|amplifier|buc\b|hpa").search(text):
        return IGNORED
    return ("gain_dbi",) if words("(?:ant|tx)?gain|directivity").search(text) else ()


def _decibels(text: str) -> Meaning:
    if words("loss|loses|attenuat").search(text):
        if words("radome").search(text):
            return ("radome_loss_db",)
        return IGNORED if words("space|scan|return|pointing|rain|polariz").search(text) else ("line_loss_db",)
    return _gain(text) or (IGNORED if words("power|back ?off").search(text) else ())


def _fraction(text: str) -> Meaning:
    if words("duty").search(text):
        return ("duty_cycle",)
    return ("efficiency",) if re.search(r"ff?icien|\beff\b", text) and "suffici" not in text else ()


def _angle(text: str) -> Meaning:
    return ("min_elevation_deg",) if words(r"(?:min\w*|lowest)\.? (?:\w+ )?elev").search(text) else IGNORED


def _number(text: str) -> Meaning:
    if words(r"(?:number|no\.?|qty) (?:of )?carriers|^carriers?(?: count)?\b(?: \w)?$").search(text):
        return ("carriers",)
    if words("adjacent").search(text):
        return ("adjacent_antennas",)
    return _fraction(text)


_BY_DIMENSION: dict[Dimension, Callable[[str], Meaning]] = {
    Dimension.LENGTH: _length,
    Dimension.AREA: _area,
    Dimension.FREQUENCY: _frequency,
    Dimension.POWER: _power,
    Dimension.GAIN: _gain,
    Dimension.DECIBELS: _decibels,
    Dimension.PERCENT: _fraction,
    Dimension.ANGLE: _angle,
    Dimension.NUMBER: _number,
    Dimension.OTHER: lambda text: IGNORED,
}


def meaning_of_words(dimension: Dimension, label: str, *, is_prose: bool = False) -> Meaning:
    text = simplified(label)
    if dimension is Dimension.DENSITY:
        return regions_named(text, last_first=is_prose)
    return _BY_DIMENSION[dimension](text)
