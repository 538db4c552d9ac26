"""The description of an input, which forms, tables, sheets and the exhibit all read."""

import dataclasses
import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any

Value = float | int | bool | str | None


class Kind(StrEnum):
    TEXT = "text"
    PARAGRAPH = "paragraph"
    LENGTH = "length"
    FREQUENCY = "frequency"
    GAIN = "gain"
    POWER = "power"
    LEVEL = "level"
    LOSS = "loss"
    FRACTION = "fraction"
    COUNT = "count"
    ANGLE = "angle"
    LATITUDE = "latitude"
    LONGITUDE = "longitude"
    CHOICE = "choice"
    FLAG = "flag"


class Printed(StrEnum):
    """Where the exhibit prints an input, when it differs from its default."""

    AS_ROW = "as_row"
    AS_NOTE = "as_note"
    ELSEWHERE = "elsewhere"
    NEVER = "never"


@dataclass(frozen=True)
class Choice:
    value: str | int
    label: str
    spellings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Input:
    label: str
    kind: Kind
    unit: str = ""
    help: str = ""
    symbol: str = ""
    group: str = ""
    low: float = -math.inf
    high: float = math.inf
    low_excluded: bool = False
    zero_means_none: bool = False
    max_length: int = 200
    choices: tuple[Choice, ...] = ()
    spellings: tuple[str, ...] = ()
    name: str = ""
    default: Value = None
    printed: Printed = Printed.AS_ROW
    # Among the notes beneath the table of inputs, lowest first.
    note_position: int = 0
    # A few words on which quantity is wanted, where the wrong one would understate. For places too small for `help`.
    hint: str = ""

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def is_text(self) -> bool:
        return self.kind in (Kind.TEXT, Kind.PARAGRAPH)

    @property
    def is_numeric(self) -> bool:
        return not self.is_text and self.kind not in (Kind.CHOICE, Kind.FLAG)

    def admits(self, number: float) -> bool:
        above_low = number > self.low if self.low_excluded else number >= self.low
        return math.isfinite(number) and above_low and number <= self.high


def described(default: Value, label: str, kind: Kind, unit: str = "", **details: Any) -> Any:
    """A dataclass field that carries its own description."""
    return dataclasses.field(default=default, metadata={"input": Input(label, kind, unit, **details)})


@cache
def inputs_of(record_type: type) -> dict[str, Input]:
    """The described fields of a dataclass, by name, in their declared order."""
    return {
        field.name: dataclasses.replace(field.metadata["input"], name=field.name, default=field.default)
        for field in dataclasses.fields(record_type)
        if "input" in field.metadata
    }


def values_of(record: Any) -> dict[str, Any]:
    return {name: getattr(record, name) for name in inputs_of(record.__class__)}
