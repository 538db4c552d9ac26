"""Evaluating a site's points, with each antenna's contribution at each place computed once."""

import math
from collections.abc import Iterable, Sequence

from .limits import Tier
from .memo import key_of, remembered, trim
from .points import Contribution, PointInputs, PointResult, Source, sum_of


@remembered(400)
def _contributions_at(_place: bytes) -> dict[bytes, Contribution]:
    """By the key of the source. The callers fill it."""
    return {}


@remembered(2000)
def _public_shares_at(_place: bytes, _elevation_deg: float) -> dict[bytes, float]:
    return {}


def _place_of(point: PointInputs) -> bytes:
    return key_of(point.distance_m, point.bearing_deg, point.height_m)


def recall_contributions(point: PointInputs, by_source_key: Iterable[tuple[bytes, Contribution]]) -> None:
    known, recalled = _contributions_at(_place_of(point)), dict(by_source_key)
    known.update(recalled)
    trim(known, recalled)


class SiteSources:
    """Antennas add, unless they are `separate` installations: then the worst one counts."""

    def __init__(self, sources: Sequence[Source], *, separate: bool) -> None:
        self._sources, self._separate = sources, separate
        self.keys = [each.key for each in sources]

    def result_at(self, point: PointInputs) -> PointResult:
        known, contributions = _contributions_at(_place_of(point)), []
        for key, source in zip(self.keys, self._sources, strict=True):
            if (contribution := known.get(key)) is None:
                contribution = known[key] = source.worst_at(point)
            contributions.append(contribution)
        trim(known, self.keys)
        return sum_of(contributions, separate=self._separate)

    def public_share_above(self, point: PointInputs, elevation_deg: float) -> float:
        """The share of the public limit, if no antenna transmitted below this elevation."""
        known = _public_shares_at(_place_of(point), elevation_deg)
        shares = []
        for key, source in zip(self.keys, self._sources, strict=True):
            if (share := known.get(key)) is None:
                share = known[key] = source.raised_to(elevation_deg).worst_at(point).share[Tier.PUBLIC]
            shares.append(share)
        trim(known, self.keys)
        return max(shares) if self._separate else math.fsum(shares)
