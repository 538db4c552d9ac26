"""How far from each antenna a person can be over a limit, with the antennas of a site added.

The search bounds the exposure in patches of ground, outermost first, and splits a patch until it is clear or very
small. A bound covers its whole patch, so no narrow beam can pass between samples.
"""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .emitter import Emitter, Patch
from .limits import Tier
from .points import SHARED_DUTY_SHARE

# Rings end at every distance of four significant digits, from 0.1 m up, so that a result prints exactly.
_RINGS_PER_DECADE = 9000
_RING_COUNT = 11 * _RINGS_PER_DECADE
_NARROWEST_DEG = 1.0
# Past this many, patches are no longer split by bearing. That can only make the area larger.
_MAX_BEARING_SPLITS = 150


@dataclass(frozen=True)
class Reach:
    """Level distances from an antenna. The front is its swept azimuths and one diameter to each side of them."""

    around_m: float
    front_m: float


class _Cell(NamedTuple):
    """Ordered so that the outermost comes first, and the smallest of those."""

    minus_outer_ring: int
    minus_inner_ring: int
    span_deg: float
    start_deg: float


def _radius_m(ring: int) -> float:
    if ring == 0:
        return 0.0
    decade, step = divmod(ring - 1, _RINGS_PER_DECADE)
    return float((1000 + step) * 10**decade / 10_000)


def reach_of(emitter: Emitter, others: Sequence[Emitter], tier: Tier) -> Reach:
    """The part of the keep-out area that falls to this antenna. The parts of a site's antennas cover all of it."""
    front_m = front_reach_m(emitter, others, tier)
    if not emitter.has_front or front_m == _structure_m(emitter, tier):
        return Reach(front_m, front_m)
    around_m = _Search(emitter, others, tier, beside_front=True).farthest_m()
    return Reach(min(max(around_m, _structure_m(emitter, tier)), front_m), front_m)


def front_reach_m(emitter: Emitter, others: Sequence[Emitter], tier: Tier) -> float:
    return max(_Search(emitter, others, tier, beside_front=False).farthest_m(), _structure_m(emitter, tier))


def _structure_m(emitter: Emitter, tier: Tier) -> float:
    return emitter.size_m if tier in emitter.reachable_structure else 0.0


class _Search:
    """A place that is over the limit falls to the antenna that gives the most there.

    So here no other antenna counts for more than this one. The exception is an antenna on lower ground, whose own
    area does not reach this high: it counts in full wherever this one gives over 5% of the limit.
    """

    def __init__(self, emitter: Emitter, others: Sequence[Emitter], tier: Tier, *, beside_front: bool) -> None:
        self.emitter, self.others, self.tier, self.beside_front = emitter, others, tier, beside_front
        self.low_m = min(each.floor_m for each in (emitter, *others))
        self.has_lower_ground = any(other.head_m < emitter.head_m for other in others)
        self.varies_with_bearing = any(
            (other.east_m, other.north_m) != (emitter.east_m, emitter.north_m) or other.pointing != emitter.pointing
            for other in others
        )

    def farthest_m(self) -> float:
        cells, bearing_splits = [_Cell(-_RING_COUNT, 0, 360.0, 0.0)], 0
        while cells:
            cell = heapq.heappop(cells)
            outer, inner, half_deg = -cell.minus_outer_ring, -cell.minus_inner_ring, cell.span_deg / 2
            patch = Patch(
                _radius_m(inner), _radius_m(outer), cell.start_deg + half_deg, half_deg, self.low_m, self.emitter.head_m
            )
            own_share = self.emitter.share_bound(patch, self.tier, beside_front=self.beside_front)
            if own_share <= 1 and not self._may_sum_over_the_limit(patch, own_share):
                continue
            is_wide = patch.far_m * math.radians(cell.span_deg) > patch.far_m - patch.near_m or outer - inner == 1
            may_split_bearing = own_share <= 1 and self.varies_with_bearing and bearing_splits < _MAX_BEARING_SPLITS
            if may_split_bearing and is_wide and cell.span_deg > _NARROWEST_DEG and 2 * patch.near_m >= patch.far_m:
                bearing_splits += 1
                heapq.heappush(cells, cell._replace(span_deg=half_deg))
                heapq.heappush(cells, cell._replace(span_deg=half_deg, start_deg=cell.start_deg + half_deg))
            elif outer - inner > 1:
                middle = (inner + outer) // 2
                heapq.heappush(cells, cell._replace(minus_inner_ring=-middle))
                heapq.heappush(cells, cell._replace(minus_outer_ring=-middle))
            else:
                return patch.far_m
        return 0.0

    def _may_sum_over_the_limit(self, patch: Patch, own_share: float) -> bool:
        counts_lower_in_full = self.has_lower_ground and own_share > SHARED_DUTY_SHARE
        if own_share * (1 + len(self.others)) <= 1 and not counts_lower_in_full:
            return False
        total = own_share
        for other in self.others:
            share = other.share_bound(self._seen_from(other, patch), self.tier)
            total += share if counts_lower_in_full and other.head_m < self.emitter.head_m else min(share, own_share)
            if total > 1:
                return True
        return False

    def _seen_from(self, other: Emitter, patch: Patch) -> Patch:
        """A patch around the other antenna that contains this one."""
        east_m, north_m = self.emitter.east_m - other.east_m, self.emitter.north_m - other.north_m
        apart_m = math.hypot(east_m, north_m)
        if not apart_m:
            return patch
        middle_m, bearing = (patch.near_m + patch.far_m) / 2, math.radians(patch.bearing_deg)
        east_m, north_m = east_m + middle_m * math.sin(bearing), north_m + middle_m * math.cos(bearing)
        distance_m = math.hypot(east_m, north_m)
        radius_m = patch.far_m - middle_m + middle_m * math.radians(patch.half_width_deg)
        return patch._replace(
            near_m=max(distance_m - radius_m, patch.near_m - apart_m, apart_m - patch.far_m, 0.0),
            far_m=min(distance_m + radius_m, patch.far_m + apart_m),
            bearing_deg=math.degrees(math.atan2(east_m, north_m)),
            half_width_deg=math.degrees(math.asin(radius_m / distance_m)) if radius_m < distance_m else 180.0,
        )
