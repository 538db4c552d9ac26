"""What an evaluation yields. Stored as JSON under these field names: add fields only with defaults."""

from dataclasses import dataclass
from enum import StrEnum

from .beam import Beam
from .findings import Finding
from .limits import ByTier, Category, Tier, category_of
from .pointing import Pointing
from .regions import REGIONS, Concession, RegionDefinition


class Verdict(StrEnum):
    WITHIN = "within"
    EXCEEDS = "exceeds"


@dataclass(frozen=True)
class OffAxisLevel:
    angle_deg: float
    gain_dbi: float
    density_w_m2: float


@dataclass(frozen=True)
class FrequencyResult:
    """A conservative figure, stored as `cautious`, takes 4P/A and the higher of the two efficiencies."""

    beam: Beam
    limit_w_m2: ByTier
    density_w_m2: dict[str, float]
    cautious_density_w_m2: dict[str, float]
    transition_end_w_m2: float | None
    off_axis_peak_range_m: float | None
    off_axis: tuple[OffAxisLevel, ...]
    safe_distance_m: ByTier
    point_source_distance_m: ByTier
    # Empty with no nearest approach, as no power is then within the limit everywhere.
    max_flange_power_w: ByTier

    def verdict(self, region: str, tier: Tier) -> Verdict:
        return Verdict.EXCEEDS if self.density_w_m2[region] > self.limit_w_m2[tier] else Verdict.WITHIN


@dataclass(frozen=True)
class Level:
    """A density and its shares of the limits, summed over the frequencies named by their index."""

    density_w_m2: float
    share: ByTier
    frequencies: tuple[int, ...]


@dataclass(frozen=True)
class RegionResult:
    """The worst case of one region. A conceded region has no level and exceeds both limits."""

    key: str
    level: Level | None
    cautious: Level | None

    @property
    def region(self) -> RegionDefinition:
        return REGIONS[self.key]

    @property
    def concession(self) -> Concession | None:
        return self.region.concession if self.level is None else None

    def exceeds(self, tier: Tier) -> bool:
        return self.level is None or self.level.share[tier] > 1

    def needs_measure(self, tier: Tier) -> bool:
        return self.cautious is None or self.cautious.share[tier] > 1

    def exceeds_only_conservatively(self, tier: Tier) -> bool:
        """Whether only the conservative figure is over the limit."""
        return self.needs_measure(tier) and not self.exceeds(tier)

    # Released under this name.
    turns = exceeds_only_conservatively

    @property
    def category(self) -> Category:
        return Category.FOUR if self.cautious is None else category_of(self.cautious.share)


@dataclass(frozen=True)
class Clearance:
    """Clear distances in front of the antenna, as (elevation in degrees, meters)."""

    centerline_height_m: float
    height_assumed: bool
    min_elevation_deg: float
    distance_m: float
    person_distance_m: float
    table: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class AntennaResult:
    frequencies: tuple[FrequencyResult, ...]
    # Indexes of the frequencies that transmit simultaneously; every frequency is in exactly one set.
    operating_sets: tuple[tuple[int, ...], ...]
    regions: tuple[RegionResult, ...]
    safe_distance_m: ByTier
    # From the antenna's position, so it includes the length of one that has no aperture.
    cautious_safe_distance_m: ByTier
    off_axis_safe_distance_m: ByTier
    clearance: Clearance | None
    findings: tuple[Finding, ...]
    pointing: Pointing
    exemption_distance_m: float
    # For each frequency, the highest flange power on the conservative figures. Simultaneous bands scale alike.
    cautious_max_flange_power_w: tuple[ByTier, ...]
    # Its nearest approach is inside λ/2π, where the formula cannot show that a limit is met.
    is_approached_too_near: bool = False

    def region(self, key: str) -> RegionResult | None:
        return next((region for region in self.regions if region.key == key), None)

    def beam_sets(self, *, cautious: bool = False) -> list[list[Beam]]:
        beams = [each.beam.cautious() if cautious else each.beam for each in self.frequencies]
        return [[beams[index] for index in indexes] for indexes in self.operating_sets]

    @property
    def category(self) -> Category:
        return max(region.category for region in self.regions)
