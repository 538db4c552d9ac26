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
from .memo import Memo, remembered, trim
from .points import SHARED_DUTY_SHARE

# Rings end at every distance of seven significant digits, from 0.1 m up. An area that ends at the clear distance or
# at one diameter then prints as that same figure, in meters and in feet.
_RINGS_PER_DECADE = 9_000_000
_RING_COUNT = 11 * _RINGS_PER_DECADE
_NARROWEST_DEG = 1.0
# The rest limit the work of adding antennas. Each can only make an area larger.
# A search splits patches by bearing this many times, divided by the number of antennas that each patch must ask.
_BEARING_SPLIT_BUDGET = 200
# Where only the sum is over the limit, a ring this thin, against its radius, ends the search.
_RING_WIDTH_TOGETHER = 0.0002
_RING_WIDTH_APART = 0.01
_FARTHEST_M = Memo[float](4096)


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


class _View(NamedTuple):
    """All that a cell's bounds depend on, besides the antenna that gives each."""

    east_m: float
    north_m: float
    low_m: float
    high_m: float
    tier: Tier


class _Bounds(NamedTuple):
    """What antennas give at most in a patch, by their keys. The searches fill these as they need them."""

    patch: Patch
    anywhere: dict[bytes, float]
    beside_front: dict[bytes, float]


@remembered(16_384)
def _bounds_in(view: _View, cell: _Cell) -> _Bounds:
    """After an edit a search visits much the same cells, and has only the changed antenna to ask again."""
    near_m, far_m = _radius_m(-cell.minus_inner_ring), _radius_m(-cell.minus_outer_ring)
    half_deg = cell.span_deg / 2
    return _Bounds(Patch(near_m, far_m, cell.start_deg + half_deg, half_deg, view.low_m, view.high_m), {}, {})


def _radius_m(ring: int) -> float:
    if ring == 0:
        return 0.0
    decade, step = divmod(ring - 1, _RINGS_PER_DECADE)
    return float((1_000_000 + step) * 10**decade / 10_000_000)


def reach_of(emitter: Emitter, others: Sequence[Emitter], tier: Tier) -> Reach:
    """The part of the keep-out area that falls to this antenna. The parts of a site's antennas cover all of it."""
    front_m = front_reach_m(emitter, others, tier)
    if not emitter.has_front or front_m == _structure_m(emitter, tier):
        return Reach(front_m, front_m)
    around_m = _farthest_m(emitter, others, tier, beside_front=True)
    return Reach(min(max(around_m, _structure_m(emitter, tier)), front_m), front_m)


def front_reach_m(emitter: Emitter, others: Sequence[Emitter], tier: Tier) -> float:
    return max(_farthest_m(emitter, others, tier, beside_front=False), _structure_m(emitter, tier))


def _farthest_m(emitter: Emitter, others: Sequence[Emitter], tier: Tier, *, beside_front: bool) -> float:
    """The measures, the plan, the tables and the signs all ask for the same areas."""
    key = (emitter.key, tuple([each.key for each in others]), tier, beside_front)
    return _FARTHEST_M.get(key, lambda: _Search(emitter, others, tier, beside_front=beside_front).farthest_m())


def _structure_m(emitter: Emitter, tier: Tier) -> float:
    return emitter.size_m if tier in emitter.reachable_structure else 0.0


class _Search:
    """A place that is over the limit falls to the antenna that gives the most there.

    So here no other antenna counts for more than this one. The exception is an antenna on lower ground, whose own
    area does not reach this high: it counts in full wherever this one gives over 5% of the limit.
    """

    def __init__(self, emitter: Emitter, others: Sequence[Emitter], tier: Tier, *, beside_front: bool) -> None:
        self.emitter, self.others, self.tier, self.beside_front = emitter, others, tier, beside_front
        self.other_keys = [each.key for each in others]
        self.keys = [emitter.key, *self.other_keys]
        low_m = min([each.floor_m for each in (emitter, *others)])
        self.view = _View(emitter.east_m, emitter.north_m, low_m, emitter.head_m, tier)
        self.on_lower_ground = [index for index, other in enumerate(others) if other.head_m < emitter.head_m]
        are_apart = any(
            (other.east_m, other.north_m, other.pointing) != (emitter.east_m, emitter.north_m, emitter.pointing)
            for other in others
        )
        self.bearing_splits_left = _BEARING_SPLIT_BUDGET // len(others) if are_apart else 0
        self.summed_ring_width = _RING_WIDTH_APART if are_apart else _RING_WIDTH_TOGETHER

    def farthest_m(self) -> float:
        # Each cell has what each other antenna gives at most in a patch that contains it.
        cells = [(_Cell(-_RING_COUNT, 0, 360.0, 0.0), [math.inf] * len(self.others))]
        while cells:
            cell, other_shares = heapq.heappop(cells)
            bounds = _bounds_in(self.view, cell)
            own_share = self._own_share(bounds)
            if own_share <= 1:
                if (tightened := self._shares_if_over_the_limit(bounds, own_share, other_shares)) is None:
                    continue
                other_shares = tightened
            halves = self._halves(cell, bounds.patch, is_summed=own_share <= 1)
            if not halves:
                return bounds.patch.far_m
            for half in halves:
                heapq.heappush(cells, (half, other_shares))
        return 0.0

    def _own_share(self, bounds: _Bounds) -> float:
        known = bounds.beside_front if self.beside_front else bounds.anywhere
        if (share := known.get(self.emitter.key)) is None:
            share = self.emitter.share_bound(bounds.patch, self.tier, beside_front=self.beside_front)
            trim(known, self.keys)
            known[self.emitter.key] = share
        return share

    def _halves(self, cell: _Cell, patch: Patch, *, is_summed: bool) -> list[_Cell]:
        """The cell split across its longer side, or nothing if it is as small as cells get."""
        outer, inner, depth_m = -cell.minus_outer_ring, -cell.minus_inner_ring, patch.far_m - patch.near_m
        is_thin = outer - inner == 1 or (is_summed and depth_m <= self.summed_ring_width * patch.far_m)
        is_wide = patch.far_m * math.radians(cell.span_deg) > depth_m and depth_m <= patch.near_m
        if is_summed and self.bearing_splits_left and (is_wide or is_thin) and cell.span_deg > _NARROWEST_DEG:
            self.bearing_splits_left -= 1
            half_deg = cell.span_deg / 2
            return [_Cell(-outer, -inner, half_deg, start) for start in (cell.start_deg, cell.start_deg + half_deg)]
        if is_thin:
            return []
        middle = (inner + outer) // 2
        return [
            _Cell(-outer, -middle, cell.span_deg, cell.start_deg),
            _Cell(-middle, -inner, cell.span_deg, cell.start_deg),
        ]

    def _shares_if_over_the_limit(
        self, bounds: _Bounds, own_share: float, known_shares: list[float]
    ) -> list[float] | None:
        """None if the sum is within the limit. Known bounds are tightened, largest first, until that is settled."""
        counted = [share if share < own_share else own_share for share in known_shares]
        in_full = self.on_lower_ground if own_share > SHARED_DUTY_SHARE else ()
        for index in in_full:
            counted[index] = known_shares[index]
        if own_share + sum(counted) <= 1:
            return None
        shares, tightened_sum, known, keys = known_shares.copy(), own_share, bounds.anywhere, self.other_keys
        for index in sorted(range(len(shares)), key=counted.__getitem__, reverse=True):
            if (share := known.get(keys[index])) is None:
                # Tightening only lowers the sum, so this need be tried only before the slow step.
                if own_share + sum(counted) <= 1:
                    return None
                other = self.others[index]
                share = known[keys[index]] = other.share_bound(self._seen_from(other, bounds.patch), self.tier)
                trim(known, self.keys)
            if share < shares[index]:
                shares[index] = share
                if share < counted[index]:
                    counted[index] = share
            tightened_sum += counted[index]
            if tightened_sum > 1:
                break
        return shares if own_share + sum(counted) > 1 else None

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
        return Patch(
            max(distance_m - radius_m, patch.near_m - apart_m, apart_m - patch.far_m, 0.0),
            min(distance_m + radius_m, patch.far_m + apart_m),
            math.degrees(math.atan2(east_m, north_m)),
            math.degrees(math.asin(radius_m / distance_m)) if radius_m < distance_m else 180.0,
            patch.low_m,
            patch.high_m,
        )
