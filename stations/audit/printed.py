"""The figures that a study can print, and reading one with the precision that it shows."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from stations.exposure.description import Input, Kind
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS
from stations.typed.numbers import UnreadableError, quoted, split_number, tidy
from stations.typed.units import unit_named

PREFIX = "printed_"
AGREEMENT = 0.015

SAFE_DISTANCES = {f"safe_distance_{tier}_m": tier for tier in Tier}
LABELS = {
    "near_field_extent_m": "Near field ends",
    "far_field_start_m": "Far field starts",
    **{key: region.label for key, region in REGIONS.items()},
    **{name: f"Safe distance, {tier.label}" for name, tier in SAFE_DISTANCES.items()},
}
PRINTED_INPUTS = {
    PREFIX + name: Input(f"Printed {label.lower()}", Kind.TEXT, name=PREFIX + name, default="", max_length=40)
    for name, label in LABELS.items()
}
_DENSITY_UNITS = {"": 1.0, "mw/cm2": 1.0, "w/m2": 0.1}
_NOTHING = {"", "-", "n/a", "na"}


def unit_of(name: str) -> str:
    return "mW/cm²" if name in REGIONS else "m"


@dataclass(frozen=True)
class Printed:
    """`value` and `half_unit`, half of the last digit shown, are in meters or mW/cm²."""

    text: str
    value: float
    half_unit: float

    def agrees(self, computed: float) -> bool:
        return abs(self.value - computed) <= max(AGREEMENT * computed, self.half_unit * (1 + 1e-9))

    def rounds_from(self, computed: float, slack: float) -> bool:
        """Whether a calculation that is off by this fraction at most could have printed it."""
        return abs(self.value - computed) <= math.hypot(self.half_unit, slack * computed)


def read_printed(name: str, text: str, column_unit: str = "", decimal_mark: str | None = None) -> Printed | None:
    """
    >>> read_printed("far_field", "0,10")
    Printed(text='0,10', value=0.1, half_unit=0.005)
    """
    tidied = tidy(re.sub(r"(?<=m)(²|\^2)", "2", text))
    if tidied.lower() in _NOTHING:
        return None
    numbers, unit = split_number(tidied, decimal_mark)
    if len(numbers) == 2:
        raise UnreadableError(f"Does {quoted(text)} mean {numbers[1]} or {numbers[0]}? Type it with no thousands mark.")
    scale = _scale(name, unit or column_unit)
    if not numbers or scale is None or not 0 <= numbers[0] < 1e30 or numbers[0].adjusted() < -30:
        raise UnreadableError(f"{quoted(text)} is not a figure in {unit_of(name)}. Type it as the study prints it.")
    half_unit = 0.5 * 10.0 ** int(numbers[0].as_tuple().exponent)
    shown = f"{text.strip()} {column_unit}" if not unit and scale != 1 else text.strip()
    return Printed(shown, float(numbers[0]) * scale, half_unit * scale)


def _scale(name: str, unit: str) -> float | None:
    if name in REGIONS:
        return _DENSITY_UNITS.get(unit.replace(" ", "").lower())
    length = unit_named(Kind.LENGTH, unit or "m")
    return float(length.to_base(Decimal(1))) if length else None
