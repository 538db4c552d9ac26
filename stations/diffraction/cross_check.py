"""An antenna's estimate beside the Bulletin's conservative figures."""

from dataclasses import dataclass

import numpy as np

from stations.exposure import distances
from stations.exposure.beam import Beam
from stations.exposure.limits import TIERS, ByTier, Tier
from stations.exposure.results import AntennaResult

from .axis import AxisEstimate, band_on_axis, estimate_on_axis
from .sources import Source, Sources, limit_share

# A safe distance that is longer by less is within what the choice of taper moves it.
MATERIALLY_LONGER = 1.05
_BAND_RANGES = 140


@dataclass(frozen=True)
class CheckedSet:
    """One frequency, or several that transmit at once."""

    beams: tuple[Beam, ...]

    @property
    def sources(self) -> Sources:
        return tuple(map(Source.of, self.beams))

    @property
    def estimate(self) -> AxisEstimate:
        return estimate_on_axis(self.sources)

    @property
    def by_bulletin(self) -> AxisEstimate:
        distances_m = {tier: distances.safe_distance_m(self.beams, tier) for tier in TIERS}
        return AxisEstimate(distances.peak_share(self.beams, Tier.PUBLIC, None), distances_m)

    def may_exceed_beyond(self, range_m: float, tier: Tier) -> bool:
        sources = self.sources
        return sum(each.share_bound(range_m) for each in sources) > limit_share(sources, tier)


@dataclass(frozen=True)
class CrossCheck:
    """Making one computes nothing. Equal ones have the same figures, which are remembered once asked for."""

    # A set is left out if the aperture is too small at every one of its frequencies.
    sets: tuple[CheckedSet, ...]
    too_small: Sources
    bulletin_distances_m: tuple[float, ...]

    @classmethod
    def of(cls, result: AntennaResult) -> "CrossCheck":
        every_set = [CheckedSet(tuple(beams)) for beams in result.beam_sets(cautious=True) if beams[0].aperture]
        return cls(
            tuple(each for each in every_set if not all(source.is_too_small for source in each.sources)),
            tuple(source for each in every_set for source in each.sources if source.is_too_small),
            tuple(result.cautious_safe_distance_m[tier] for tier in TIERS),
        )

    @property
    def bulletin_distance_m(self) -> ByTier:
        return dict(zip(TIERS, self.bulletin_distances_m, strict=True))

    @property
    def safe_distance_m(self) -> ByTier:
        """Empty if nothing is checked."""
        estimates = [each.estimate for each in self.sets]
        return {tier: max(each.safe_distance_m[tier] for each in estimates) for tier in TIERS if estimates}

    @property
    def highest(self) -> CheckedSet:
        return max(self.sets, key=lambda each: each.estimate.peak_share)

    @property
    def farthest(self) -> CheckedSet:
        return max(self.sets, key=lambda each: (each.estimate.safe_distance_m[Tier.PUBLIC], each.estimate.peak_share))

    @property
    def may_pass_a_limit(self) -> bool:
        """By a bound that costs nothing. If not, `passed_limits` is surely empty."""
        return any(
            each.may_exceed_beyond(MATERIALLY_LONGER * distance_m, tier)
            for tier, distance_m in self.bulletin_distance_m.items()
            for each in self.sets
        )

    def passed_limits(self) -> list[Tier]:
        """Those that the estimate exceeds somewhere on the axis where the Bulletin's figure meets them."""
        if not self.may_pass_a_limit:
            return []
        estimated_m, bulletin_m = self.safe_distance_m, self.bulletin_distance_m
        return [tier for tier in TIERS if estimated_m[tier] > MATERIALLY_LONGER * bulletin_m[tier]]

    def band(self, nearest_m: float, farthest_m: float) -> list[tuple[float, float, float]]:
        """Ranges on the axis, each with the lowest and highest share of any taper and set."""
        nearest_m = max(nearest_m, self.sets[0].sources[0].face.nearest_range_m)
        ranges_m = np.geomspace(nearest_m, farthest_m, _BAND_RANGES)
        bands = np.array([band_on_axis(each.sources, ranges_m) for each in self.sets])
        return list(
            zip(ranges_m.tolist(), bands[:, 0].min(axis=0).tolist(), bands[:, 1].max(axis=0).tolist(), strict=True)
        )
