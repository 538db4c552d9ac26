"""The address of an input cell, and its value."""

import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from stations.exposure.description import Input, Value
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, MAX_FREQUENCIES, AntennaInputs

_ADDRESS = re.compile(r"(\d{1,18})\.(\w+)(?:\.(\d{1,2})\.(\d{1,9}))?", re.ASCII)
_ROW = re.compile(r"(\w+)(?:\.(\d{1,2}))?", re.ASCII)


class InputRow(NamedTuple):
    """One input of every antenna. Its key is such as "diameter_m" or "gain_dbi.0"."""

    name: str
    frequency_index: int | None = None

    def __str__(self) -> str:
        return self.name if self.frequency_index is None else f"{self.name}.{self.frequency_index}"

    @classmethod
    def parse(cls, key: str) -> "InputRow | None":
        match = _ROW.fullmatch(key)
        if not match or match[1] not in (FREQUENCY_INPUTS if match[2] else ANTENNA_INPUTS):
            return None
        index = int(match[2]) if match[2] else None
        return cls(match[1], index) if (index or 0) < MAX_FREQUENCIES else None

    @property
    def spec(self) -> Input:
        return (ANTENNA_INPUTS if self.frequency_index is None else FREQUENCY_INPUTS)[self.name]

    @property
    def label(self) -> str:
        heading = self.spec.heading
        return f"{heading}, frequency {self.frequency_index + 1}" if self.frequency_index else heading


@dataclass(frozen=True)
class Address:
    antenna_id: int
    name: str
    frequency_index: int | None = None
    frequency_layout: int | None = None

    def __str__(self) -> str:
        place = "" if self.frequency_index is None else f".{self.frequency_index}.{self.frequency_layout}"
        return f"{self.antenna_id}.{self.name}{place}"

    @classmethod
    def parse(cls, text: str) -> "Address | None":
        """Only inputs have an address, so no computed cell can be written."""
        match = _ADDRESS.fullmatch(text)
        if not match or match[2] not in (FREQUENCY_INPUTS if match[3] else ANTENNA_INPUTS):
            return None
        return cls(int(match[1]), match[2], *(int(part) for part in match.groups()[2:] if part))

    @property
    def spec(self) -> Input:
        return (ANTENNA_INPUTS if self.frequency_index is None else FREQUENCY_INPUTS)[self.name]

    def value_in(self, inputs: AntennaInputs) -> Value:
        record = inputs if self.frequency_index is None else inputs.frequencies[self.frequency_index]
        value: Value = getattr(record, self.name)
        return value

    def with_value(self, inputs: AntennaInputs, value: Any) -> AntennaInputs:
        if self.frequency_index is None:
            return replace(inputs, **{self.name: value})
        frequencies = list(inputs.frequencies)
        frequencies[self.frequency_index] = replace(frequencies[self.frequency_index], **{self.name: value})
        return replace(inputs, frequencies=tuple(frequencies))
