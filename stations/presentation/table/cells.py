"""The address of an input cell, and its value."""

import re
from dataclasses import dataclass, replace
from typing import Any

from stations.exposure.description import Input, Value
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs

_ADDRESS = re.compile(r"(\d{1,18})\.(\w+)(?:\.(\d{1,2})\.(\d{1,9}))?", re.ASCII)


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
