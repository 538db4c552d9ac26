"""A logarithmic axis, for plots against distance."""

import math
from dataclasses import dataclass

from stations.exposure import display


@dataclass(frozen=True)
class LogAxis:
    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        return self.start + (self.end - self.start) * math.log(value / self.low) / math.log(self.high / self.low)

    def ticks(self, most: int) -> list[float]:
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        for multiples in ((1, 2, 5), (1, 3), (1,)):
            ticks = [m * 10.0**p for p in powers for m in multiples if self.low <= m * 10.0**p <= self.high]
            if len(ticks) <= most:
                return ticks
        return ticks[:: math.ceil(len(ticks) / most)]


def tick_label(value: float) -> str:
    return display.plain(value, 2) if 1e-3 <= value < 1e6 else f"{value:.0e}"
