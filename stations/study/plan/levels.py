"""The worst place on each surface of a drawn site."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from stations.exposure.limits import Tier
from stations.exposure.points import SHARED_DUTY_SHARE

from ..assessment import WorstPlace
from .field import OCCUPATIONAL_MULTIPLE
from .search import covering, is_in_beam, is_within_public_limit, own_copy, peak_on, touching
from .site import DrawnSite, Placed
from .surfaces import Surface

# With more antennas than this, each one whose area reaches past the barrier is named, without a search of its own.
_MOST_ANTENNAS_SEARCHED = 12
_BOXES_ACROSS_FOR_SHARING = 24


@dataclass(frozen=True)
class Level:
    surface: Surface
    worst: WorstPlace

    @property
    def exceeds(self) -> bool:
        return self.worst.share[self.surface.tier] > 1

    @property
    def is_over_in_public(self) -> bool:
        return self.exceeds and self.surface.tier is Tier.PUBLIC


class Levels:
    def __init__(self, site: DrawnSite, behind_barriers: Sequence[Placed]) -> None:
        """`behind_barriers` are the antennas that rely on a drawn barrier."""
        self.site, self._behind_barriers = site, behind_barriers

    def _level(self, surface: Surface) -> Level:
        peak = peak_on(self.site.field, surface, (1.0, OCCUPATIONAL_MULTIPLE))
        return Level(surface, self.site.place_at(peak.position, peak.share))

    @cached_property
    def of_buildings(self) -> list[Level]:
        return [self._level(each) for each in self.site.surfaces]

    @cached_property
    def _exceeding(self) -> list[Level]:
        return [each for each in self.of_buildings if each.exceeds]

    @cached_property
    def open_ground(self) -> list[Surface]:
        return self.site.open_ground_near(self._behind_barriers)

    @cached_property
    def of_open_ground(self) -> Level | None:
        """The worst place outside the drawn barriers, if it is over the limit."""
        over = [each for each in map(self._level, self.open_ground) if each.exceeds]
        return max(over, key=lambda each: each.worst.share[Tier.PUBLIC], default=None)

    @cached_property
    def spilling_onto_ground(self) -> set[str]:
        """The antennas whose part of the keep-out area is not contained."""
        if self.of_open_ground is None:
            return set()
        outside = {each.name: self.site.open_ground_near([each]) for each in self._behind_barriers}
        reaching = {name for name, surfaces in outside.items() if surfaces}
        if not 1 < len(reaching) <= _MOST_ANTENNAS_SEARCHED:
            return reaching
        over = {name for name in reaching for s in outside[name] if not is_within_public_limit(self.site.field, s)}
        return over or reaching

    def exceeding_in_beam_of(self, antenna: Placed) -> list[Level]:
        """Every surface for workers, but only the first public one, as each of those is reported anyway.

        The roof that it stands on is its ground, where workers are protected by other measures.
        """

        def in_beam(tier: Tier) -> Iterator[Level]:
            for level in self._exceeding:
                surface = level.surface
                if (
                    surface.tier is tier
                    and not surface.is_roof_of(antenna.roof)
                    and is_in_beam(antenna.emitter, surface)
                ):
                    yield level

        return [*islice(in_beam(Tier.PUBLIC), 1), *in_beam(Tier.OCCUPATIONAL)]

    def spills_onto_its_roof(self, antenna: Placed) -> bool:
        return any(each.is_over_in_public and each.surface.is_roof_of(antenna.roof) for each in self.of_buildings)

    def is_uncontained(self, antenna: Placed) -> bool:
        return antenna.name in self.spilling_onto_ground or self.spills_onto_its_roof(antenna)

    def sharing(self, level: Level) -> set[str]:
        """The antennas that may give over 5% of the public limit somewhere on the surface."""
        boxes = touching(covering(level.surface, _BOXES_ACROSS_FOR_SHARING), own_copy(level.surface.outline))
        highest = zip(self.site.antennas, self.site.field.shares(boxes).max(axis=1), strict=True)
        return {each.name for each, share in highest if share > SHARED_DUTY_SHARE} | {
            name for name, _ in level.worst.public_share_by_antenna
        }
