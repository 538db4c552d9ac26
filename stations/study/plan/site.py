"""A station's antennas among its drawn fences and buildings."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter, person_height_m
from stations.exposure.limits import Tier
from stations.exposure.memo import Memo, fingerprint, key_of
from stations.exposure.points import SHARED_DUTY_SHARE
from stations.exposure.site_keep_out import reach_of

from ..assessment import WorstPlace
from ..geometry import emitter_of
from ..measures import Measures
from ..records import AntennaStudy, Study
from .field import Field, by_tier
from .outlines import part_of, polygons_in, shrunk
from .places import lowest_foot_m, roof_under
from .records import FARTHEST_CORNER_M, Building, SitePlan
from .search import Position
from .sight import Boxes
from .surfaces import Surface, building_surfaces, fenced_on, footprints

# A greater object height stands for something other than a person.
_TALLEST_PERSON_M = 2.5
_SITES = Memo["DrawnSite"](32)


@dataclass(frozen=True)
class Placed:
    name: str
    emitter: Emitter
    # The same antenna, with the heights of people on the ground where it stands on a drawn roof.
    over_ground: Emitter
    roof: Building | None


def _placed(plan: SitePlan, antenna: AntennaStudy, measures: Measures) -> Placed:
    inputs, emitter = antenna.inputs, emitter_of(antenna, measures)
    if (roof := roof_under(plan, inputs)) is None:
        return Placed(antenna.name, emitter, emitter, None)
    drop_m = inputs.base_height_m - (lowest_foot_m(plan, (inputs.east_m, inputs.north_m)) or 0.0)
    # A ground offset that was entered still counts, where it puts people higher.
    offset_m = max(-drop_m, inputs.ground_offset_m or -drop_m)
    over_ground = emitter_of(replace(antenna, inputs=replace(inputs, ground_offset_m=offset_m)), measures)
    return Placed(antenna.name, emitter, replace(over_ground, floor_m=inputs.base_height_m - drop_m), roof)


def _is_conceded(emitter: Emitter, position: Position) -> bool:
    center = (emitter.east_m, emitter.north_m, position[2] if emitter.center_m is None else emitter.center_m)
    return max(math.dist(center, position) - emitter.extent_m, 0.0) < emitter.conceded_within_m


class DrawnSite:
    """It has at least one antenna. Its plan may be empty."""

    def __init__(self, study: Study) -> None:
        self.plan = study.plan
        self.antennas = [_placed(study.plan, each, study.measures_of(each)) for each in study.antennas]
        self.field = Field((each.emitter for each in self.antennas), separate=not study.antennas_add)
        self.person_m = min(max(person_height_m(each.inputs) for each in study.antennas), _TALLEST_PERSON_M)
        self.floor_m = min(each.over_ground.floor_m for each in self.antennas)
        self._parts: dict[tuple[str, Tier], BaseGeometry] = {}

    @cached_property
    def surfaces(self) -> list[Surface]:
        """Of the buildings."""
        positions = [(each.emitter.east_m, each.emitter.north_m) for each in self.antennas]
        return building_surfaces(self.plan, positions, self.person_m)

    @cached_property
    def fenced_ground(self) -> BaseGeometry:
        return fenced_on(self.plan, None)

    @cached_property
    def built_ground(self) -> BaseGeometry:
        return footprints(self.plan.buildings)

    @cached_property
    def open_ground(self) -> BaseGeometry:
        """Where the public can walk."""
        edge_m = 100 * FARTHEST_CORNER_M
        everywhere = shapely.box(-edge_m, -edge_m, edge_m, edge_m)
        return everywhere.difference(self.fenced_ground.union(self.built_ground))

    def ground_part(self, antenna: Placed, tier: Tier) -> BaseGeometry:
        """The antenna's part of the keep-out area on the ground, as its two distances give it. It errs large."""
        if (antenna.name, tier) not in self._parts:
            others = [] if self.field.separate else [e.over_ground for e in self.antennas if e is not antenna]
            reach = reach_of(antenna.over_ground, others, tier)
            self._parts[antenna.name, tier] = part_of(antenna.emitter, reach)
        return self._parts[antenna.name, tier]

    def ground_near(self, antennas: Iterable[Placed], tier: Tier) -> list[Surface]:
        """The ground on which these antennas can put someone over the limit, for each height of a head."""
        parts_by_head_m: dict[float, list[BaseGeometry]] = {}
        for antenna in antennas:
            parts_by_head_m.setdefault(antenna.over_ground.head_m, []).append(self.ground_part(antenna, tier))
        areas = ((head_m, shapely.union_all(parts)) for head_m, parts in parts_by_head_m.items())
        return [Surface(area, self.floor_m, head_m) for head_m, area in areas if not area.is_empty]

    def open_ground_near(self, antennas: Iterable[Placed]) -> list[Surface]:
        """What is left of that outside the barriers."""
        surfaces = []
        for ground in self.ground_near(antennas, Tier.PUBLIC):
            outside = polygons_in(shrunk(ground.outline).intersection(self.open_ground))
            if not outside.is_empty:
                surfaces.append(replace(ground, outline=outside))
        return surfaces

    def place_at(self, position: Position, public_share: float | None = None) -> WorstPlace:
        """`public_share` is a bound that stands for the level there."""
        east_m, north_m, height_m = position
        shares = self.field.shares(Boxes.of(east_m, north_m, 0.0, height_m, height_m))
        parts = sorted(
            zip((each.name for each in self.antennas), shares[:, 0].tolist(), strict=True), key=lambda part: -part[1]
        )
        others = [] if self.field.separate else [part for part in parts[1:] if part[1] > SHARED_DUTY_SHARE]
        share = float(self.field.summed(shares)[0]) if public_share is None else public_share
        conceded_to = tuple(each.name for each in self.antennas if _is_conceded(each.emitter, position))
        return WorstPlace(east_m, north_m, height_m, by_tier(share), (parts[0], *others), conceded_to)


def drawn_site(study: Study) -> DrawnSite:
    antennas = [tuple(map(fingerprint, (e.inputs, e.result, study.measures_of(e)))) for e in study.antennas]
    key = key_of(antennas, study.antennas_add, study.plan.fences, study.plan.buildings)
    return _SITES.get(key, lambda: DrawnSite(study))
