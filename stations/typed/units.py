"""The units that each kind of value may come in."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from stations.exposure.description import Kind


@dataclass(frozen=True)
class Unit:
    symbol: str
    to_base: Callable[[Decimal], Decimal]
    spellings: tuple[str, ...] = ()


def _scaled(symbol: str, factor: str, *spellings: str) -> Unit:
    return Unit(symbol, lambda number: number * Decimal(factor), spellings)


def _shifted(symbol: str, offset: str, *spellings: str) -> Unit:
    return Unit(symbol, lambda number: number + Decimal(offset), spellings)


def _watts_from(symbol: str, offset_db: int) -> Unit:
    # The bound keeps the power finite; anything near it is refused as out of range.
    return Unit(symbol, lambda level: 10 ** ((level + offset_db).min(999).max(-999) / 10))


def _level_from(symbol: str, watts: int) -> Unit:
    return Unit(symbol, lambda power: 10 * (power * watts).log10() if power > 0 else Decimal(-math.inf))


_UNITS = {
    Kind.LENGTH: (
        _scaled("m", "1", "meter", "meters", "metre", "metres", "mtr", "mtrs"),
        _scaled("cm", "0.01", "centimeter", "centimeters", "centimetre", "centimetres"),
        _scaled("mm", "0.001", "millimeter", "millimeters", "millimetre", "millimetres"),
        _scaled("km", "1000", "kilometer", "kilometers", "kilometre", "kilometres"),
        _scaled("ft", "0.3048", "'", "foot", "feet"),
        _scaled("in", "0.0254", '"', "inch", "inches"),
        _scaled("yd", "0.9144", "yard", "yards"),
        _scaled("mi", "1609.344", "mile", "miles"),
        _scaled("nmi", "1852"),
    ),
    Kind.FREQUENCY: (
        _scaled("MHz", "1", "megahertz"),
        _scaled("GHz", "1000", "gigahertz"),
        _scaled("kHz", "0.001", "kilohertz"),
        _scaled("Hz", "0.000001", "hertz"),
    ),
    Kind.POWER: (
        _scaled("W", "1", "watt", "watts"),
        _scaled("kW", "1000", "kilowatt", "kilowatts"),
        _scaled("mW", "0.001", "milliwatt", "milliwatts"),
        _scaled("MW", "1000000", "megawatt", "megawatts"),
        _scaled("μW", "0.000001", "uw", "microwatt", "microwatts"),
        _watts_from("dBW", 0),
        _watts_from("dBm", -30),
    ),
    Kind.GAIN: (_shifted("dBi", "0", "db", "dbic"), _shifted("dBd", "2.15")),
    Kind.LEVEL: (_shifted("dBW", "0"), _shifted("dBm", "-30"), _level_from("W", 1), _level_from("kW", 1000)),
    Kind.LOSS: (_scaled("dB", "1"),),
    Kind.FRACTION: (_scaled("%", "0.01", "percent", "pct", "pc"),),
    Kind.ANGLE: (_scaled("°", "1", "deg", "degs", "degree", "degrees"),),
}
# Milliwatts and megawatts differ only in case, so those two match exactly and "mw" means the small one.
_BY_SYMBOL = {(kind, unit.symbol): unit for kind, units in _UNITS.items() for unit in units}
_BY_SPELLING = {
    (kind, spelling.lower()): unit
    for kind, units in _UNITS.items()
    for unit in units
    for spelling in (unit.symbol, *unit.spellings)
    if spelling != "MW"
}


def unit_named(kind: Kind, text: str) -> Unit | None:
    name = text.replace(" ", "").rstrip(".")
    if name == "Mw":
        return None
    return _BY_SYMBOL.get((kind, name)) or _BY_SPELLING.get((kind, name.lower()))


def symbols_for(kind: Kind) -> list[str]:
    return [unit.symbol for unit in _UNITS.get(kind, ())]


def is_unit(text: str) -> bool:
    return any(unit_named(kind, text) for kind in _UNITS)
