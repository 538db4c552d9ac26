"""What a file says of a feature's height. Every height comes with a sentence that gives its source."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from stations.exposure.description import Input, Kind
from stations.exposure.display import METERS_PER_FOOT, entered_length, listed, shortened
from stations.exposure.evaluate import PERSON_HEIGHT_M
from stations.typed.numbers import UnreadableError
from stations.typed.units import unit_named
from stations.typed.values import read_value

from ..terms import AltitudeMode, Mark, altitude_mark
from .pieces import Piece

_LENGTH = Input("Height", Kind.LENGTH, "m", low=-5000, high=20_000)
_HEIGHT_KEY = re.compile(
    r"(?:b|bld|bldg|building|roof|ridge|structure|max|total|est|measured|agl)*(?:height|hgt|hght|ht)"
    r"(?:roof|max|agl|aboveground)*(?:in)?(?P<unit>m|met(?:er|re)s?|ft|feet)?(?:agl)?"
)
_OSM_KEY = re.compile(r"building|building[:_]levels|roof[:_]shape|osm_\w+|@id")
_UNIT_KEY = re.compile(r"(?:height|hgt|ht)(?:units?|uom)|units?")
_RELATED_KEY = re.compile(r"height|hgt|elev|altitude(?!mode)|floors|levels|stor(?:ie|ey)s", re.IGNORECASE)
_ABOVE_GROUND = re.compile(r"\s*\(?(?:agl|above ground|high|tall)\)?\.?$", re.IGNORECASE)
_MAX_QUOTED = 4


@dataclass(frozen=True)
class Ground:
    # Above the reference point: of the ground under the feature, and of the ground at the station's coordinates.
    foot_m: float
    level_m: float
    # Of the latter, above sea level.
    elevation_m: float | None


@dataclass(frozen=True)
class Height:
    # Above the reference point.
    height_m: float | None = None
    # A height above the ground that the file gives with no unit.
    bare_number: float | None = None
    notes: tuple[str, ...] = ()


def marked_length_m(piece: Piece, mark: Mark) -> float | None:
    try:
        length_m = float(piece.placemark.mark(mark))
    except ValueError:
        return None
    return length_m if _LENGTH.admits(length_m) else None


def could_mean(bare_number: float, length_m: float) -> bool:
    return any(math.isclose(bare_number * unit_m, length_m, abs_tol=0.05) for unit_m in (1, METERS_PER_FOOT))


def height_of(piece: Piece, ground: Ground, *, is_place: bool) -> Height:
    altitude = piece.altitude
    as_written = altitude_mark(altitude.mode, altitude.highest_m) == piece.placemark.mark(Mark.ALTITUDE)
    exported_m = marked_length_m(piece, Mark.HEIGHT)
    if exported_m is not None and (as_written or altitude.mode is AltitudeMode.CLAMPED):
        return Height(exported_m, notes=("The height is the one that RadHaz exported.",))
    known, bare, unused = _stated(piece, ground)
    drawn_m, source = _drawn(piece, ground, is_place=is_place)
    if drawn_m is not None:
        known[source] = drawn_m
    elif source:
        unused.append(source)
    notes = [f"Not used as a height: {listed(unused[:_MAX_QUOTED])}."] if unused else []
    highest_m = max(known.values(), default=None)
    if bare and (highest_m is None or not could_mean(max(bare.values()), highest_m - ground.foot_m)):
        also = f" It also gives {listed(list(known))}." if known else ""
        return Height(None, max(bare.values()), (f"The file gives {listed(list(bare))}, with no unit.{also}", *notes))
    if highest_m is None:
        return Height(notes=tuple(notes))
    which = "the highest of " if highest_m - min(known.values()) > 0.05 else ""
    return Height(round(highest_m, 3), None, (f"The height is from {which}{listed(list(known))}.", *notes))


def _compact(key: str) -> str:
    return re.sub("[^a-z]", "", key.lower())


def _height_attributes(piece: Piece) -> Iterator[tuple[str, str]]:
    for key, value in piece.placemark.attributes.items():
        if not key.startswith("radhaz_") and (_HEIGHT_KEY.fullmatch(_compact(key)) or _RELATED_KEY.search(key)):
            yield key, value


def _is_of_the_roof_alone(key: str, piece: Piece) -> bool:
    """In OpenStreetMap's tags, roof:height runs from the eaves to the ridge. Some programs change its colon."""
    is_from_osm = ":" in key or any(_OSM_KEY.fullmatch(each) for each in piece.placemark.attributes)
    return _compact(key) == "roofheight" and is_from_osm


def _stated(piece: Piece, ground: Ground) -> tuple[dict[str, float], dict[str, float], list[str]]:
    """The attributes, quoted: heights above the reference point, numbers with no unit, and the rest."""
    units = (value for key, value in piece.placemark.attributes.items() if _UNIT_KEY.fullmatch(_compact(key)))
    shared_unit = next((each for each in units if unit_named(Kind.LENGTH, each)), None)
    known, bare, unused = {}, {}, []
    for key, value in _height_attributes(piece):
        quoted, text = f"“{shortened(key, 40)}: {shortened(value, 40)}”", _ABOVE_GROUND.sub("", value)
        found = None if _is_of_the_roof_alone(key, piece) else _HEIGHT_KEY.fullmatch(_compact(key))
        unit = (found["unit"] if found else None) or shared_unit
        try:
            number = read_value(_LENGTH, text, unit) if found else None
        except UnreadableError:
            number = None
        if not isinstance(number, float) or number <= 0:
            unused.append(quoted)
        elif unit or not re.fullmatch(r"[\d\s.,+eE]+", text):
            known[quoted] = ground.foot_m + number
        else:
            bare[quoted] = number
    return known, bare, unused


def _drawn(piece: Piece, ground: Ground, *, is_place: bool) -> tuple[float | None, str]:
    """The height that its altitude gives, if any, and that altitude in words."""
    altitude = piece.altitude
    if altitude.mode is AltitudeMode.CLAMPED or not altitude.highest_m:
        return None, ""
    length = entered_length(round(altitude.highest_m, 2))
    if altitude.mode is AltitudeMode.RELATIVE:
        height_m = ground.foot_m + altitude.highest_m if altitude.highest_m > 0 else None
        return height_m, f"its altitude of {length} above the ground"
    source = f"its altitude of {length} above sea level"
    if ground.elevation_m is None:
        return None, f"{source}, as the station has no ground elevation"
    above_m = altitude.highest_m - ground.elevation_m
    source += f", which is {entered_length(round(abs(above_m), 2))} {'under' if above_m < 0 else 'over'} the station's"
    source += " ground elevation"
    # Survey apps and Google Earth on the web give a shape the altitude of the ground that it lies on.
    is_raised = above_m > PERSON_HEIGHT_M if is_place else altitude.is_solid and above_m > 0
    return ground.level_m + above_m if is_raised else None, source
