"""The fences that a sheet sets out: their corners' numbers, and the antenna from which they are measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import shapely

from stations.exposure.display import METERS_PER_FOOT, NBSP, shortened
from stations.study import AntennaStudy, Study
from stations.study.plan.records import Corner, Fence

from .rounding import Rounded, bearings_from, offsets_from, rounded_outward, rounded_up_to

# Out to here, a tenth of a degree is no more than about a tenth of a foot.
_FARTHEST_FOR_TENTHS_M = 20
_LONGEST_NAME = 40


@dataclass(frozen=True)
class Unit:
    symbol: str
    plural: str
    meters: float
    places: int

    def up(self, length_m: float) -> str:
        return rounded_up_to(length_m / self.meters, self.places)


FEET, METERS = Unit("ft", "feet", METERS_PER_FOOT, 1), Unit("m", "meters", 1.0, 2)
UNITS = (FEET, METERS)


@dataclass(frozen=True)
class SheetFence:
    fence: Fence
    # What it stands on, such as "the ground".
    level: str
    # Corners are numbered through all of a site's fences, so that a number means one corner on every sheet.
    first_number: int
    origin: Corner

    @property
    def numbers(self) -> range:
        return range(self.first_number, self.first_number + len(self.fence.corners))

    @cached_property
    def offsets(self) -> dict[Unit, Rounded]:
        return {u: rounded_outward(self.fence.corners, offsets_from(self.origin, u.meters, u.places)) for u in UNITS}

    @cached_property
    def bearings(self) -> dict[Unit, Rounded]:
        farthest_m = shapely.Point(self.origin).hausdorff_distance(shapely.MultiPoint(self.fence.corners))
        places = 1 if farthest_m <= _FARTHEST_FOR_TENTHS_M else 2
        notations = {unit: bearings_from(self.origin, unit.meters, (unit.places, places)) for unit in UNITS}
        return {unit: rounded_outward(self.fence.corners, notation) for unit, notation in notations.items()}

    @property
    def side_lengths(self) -> list[tuple[str, ...]]:
        """In each unit, between the corners as that unit prints them."""
        by_unit = ([f"{unit.up(side_m)}{NBSP}{unit.symbol}" for side_m in self.offsets[unit].sides_m] for unit in UNITS)
        return list(zip(*by_unit, strict=True))

    @property
    def summary(self) -> str:
        feet, meters = (f"{unit.up(sum(self.offsets[unit].sides_m))}{NBSP}{unit.symbol}" for unit in UNITS)
        return (
            f"{quoted(self.fence.name)}, on {self.level}: corners {self.numbers[0]} to {self.numbers[-1]}, "
            f"{feet} ({meters}) in all."
        )


def quoted(name: str) -> str:
    return f"“{shortened(name, _LONGEST_NAME)}”"


def origin_antenna(study: Study, fences: Sequence[Fence]) -> AntennaStudy:
    """The first that is inside the first fence, or else the nearest to it."""
    if not fences:
        return study.antennas[0]
    outline = shapely.Polygon(fences[0].corners)
    return min(study.antennas, key=lambda a: outline.distance(shapely.Point(a.inputs.east_m, a.inputs.north_m)))


def _level(study: Study, fence: Fence) -> str:
    if roof := study.plan.building_of(fence):
        return f"the roof of {quoted(roof.name)}"
    # With no building drawn, raised antennas may be on a roof.
    is_raised = not study.plan.buildings and all(each.inputs.base_height_m for each in study.antennas)
    return "the level where the antennas stand" if is_raised else "the ground"


def sheet_fences(study: Study, fences: Sequence[Fence], origin: AntennaStudy) -> list[SheetFence]:
    firsts = accumulate((len(each.corners) for each in fences), initial=1)
    place = (origin.inputs.east_m, origin.inputs.north_m)
    return [SheetFence(each, _level(study, each), n, place) for each, n in zip(fences, firsts, strict=False)]
