"""The summary tables, as text ready for a template."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS, Zone
from stations.exposure.results import FrequencyResult, RegionResult
from stations.presentation.verdicts import density_text, safe_distance_text, upper_first
from stations.study import AntennaStudy, Study
from stations.study.compliance import ProtectionRequirement, antenna_requirements, measure_labels

Item = TypeVar("Item")
ANTENNAS_PER_TABLE = 3


def chunks(items: Sequence[Item], size: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + size] for start in range(0, len(items), size))


@dataclass(frozen=True)
class TierVerdict:
    tier: Tier
    share: str
    exceeds: bool
    # Such as "101% EXCEEDS with 4P/A", where only the conservative figure is over.
    conservative: str = ""

    @property
    def needs_measure(self) -> bool:
        return self.exceeds or bool(self.conservative)


@dataclass(frozen=True)
class RegionCell:
    extent: str
    density: str
    frequency: str
    verdicts: list[TierVerdict]
    conservative: str
    protection: str
    lacks_measure: bool

    @property
    def details(self) -> list[str]:
        return [text for text in (self.extent, self.frequency, self.conservative) if text]

    @property
    def is_over_a_limit(self) -> bool:
        return any(verdict.needs_measure for verdict in self.verdicts)


def _extent(antenna: AntennaStudy, region: RegionResult) -> str:
    apertures = [each.beam.aperture for each in antenna.result.frequencies if each.beam.aperture]
    return region.region.extent(antenna.inputs, apertures)


def _public_share(result: FrequencyResult, key: str) -> float:
    return result.density_w_m2[key] / result.limit_w_m2[Tier.PUBLIC]


def _short_basis(region: RegionResult) -> str:
    return "4P/A" if region.region.zone is Zone.STRUCTURE else "implied η"


def _verdict(region: RegionResult, tier: Tier) -> TierVerdict:
    if region.level is None or region.cautious is None:
        return TierVerdict(tier, "", exceeds=True)
    conservative = ""
    if region.exceeds_only_conservatively(tier):
        conservative = f"{display.percent(region.cautious.share[tier])} EXCEEDS with {_short_basis(region)}"
    return TierVerdict(tier, display.percent(region.level.share[tier]), region.exceeds(tier), conservative)


def _cell(antenna: AntennaStudy, region: RegionResult, requirements: list[ProtectionRequirement]) -> RegionCell:
    result, level = antenna.result, region.level
    frequency = conservative = ""
    if level and (
        len(level.frequencies) > 1 or len({_public_share(each, region.key) for each in result.frequencies}) > 1
    ):
        frequency = (
            " + ".join(display.plain(result.frequencies[i].beam.frequency_mhz, 9) for i in level.frequencies) + " MHz"
        )
    changes_verdict = any(map(region.exceeds_only_conservatively, Tier))
    if region.cautious and (changes_verdict or (region.cautious != level and region.region.zone is Zone.STRUCTURE)):
        conservative = f"{density_text(result, region.cautious)} with {_short_basis(region)}"
    return RegionCell(
        extent=_extent(antenna, region),
        density=density_text(result, level) if level else "Conceded",
        frequency=frequency,
        verdicts=[_verdict(region, tier) for tier in Tier],
        conservative=conservative,
        protection=upper_first(measure_labels(requirements)),
        lacks_measure=any(requirement.unmet for requirement in requirements),
    )


def region_cells(study: Study, antenna: AntennaStudy) -> dict[str, RegionCell]:
    requirements = list(antenna_requirements(study, antenna))
    return {
        region.key: _cell(
            antenna, region, [requirement for requirement in requirements if requirement.region.key == region.key]
        )
        for region in antenna.result.regions
    }


@dataclass(frozen=True)
class SummaryTable:
    antennas: Sequence[AntennaStudy]
    rows: list[tuple[str, list[RegionCell | None]]]
    distances: list[tuple[str, list[str]]]


def summary_tables(study: Study) -> Iterator[SummaryTable]:
    for antennas in chunks(study.antennas, ANTENNAS_PER_TABLE):
        cells = [region_cells(study, antenna) for antenna in antennas]
        yield SummaryTable(
            antennas,
            [
                (r.label, [each.get(key) for each in cells])
                for key, r in REGIONS.items()
                if any(key in c for c in cells)
            ],
            [(f"Safe distance, {t.label}", [safe_distance_text(antenna, t) for antenna in antennas]) for t in Tier],
        )


def overview(study: Study) -> list[tuple[str, list[str]]]:
    """One line for each antenna, so that the first page has every verdict when the tables run on."""

    def over(antenna: AntennaStudy, tier: Tier) -> str:
        labels = [
            each.region.label.lower().replace(",", "") for each in antenna.result.regions if each.needs_measure(tier)
        ]
        return upper_first(", ".join(labels)) or "None"

    names_by_verdict: dict[tuple[str, ...], list[str]] = {}
    for antenna in study.antennas:
        names_by_verdict.setdefault(tuple(over(antenna, tier) for tier in Tier), []).append(antenna.name)
    return [(", ".join(names), list(verdict)) for verdict, names in names_by_verdict.items()]


def limit_rows(study: Study) -> list[tuple[str, list[str]]]:
    """Each distinct pair of limits, with the frequencies at which it holds."""
    by_limits: dict[tuple[float, ...], set[float]] = {}
    for antenna in study.antennas:
        for each in antenna.result.frequencies:
            by_limits.setdefault(tuple(each.limit_w_m2[tier] for tier in Tier), set()).add(each.beam.frequency_mhz)
    return [
        (
            display.listed([display.plain(each, 9) for each in sorted(frequencies)]) + " MHz",
            [f"{display.limit_mw_cm2(limit)} mW/cm² ({display.plain(limit, 6)} W/m²)" for limit in limits],
        )
        for limits, frequencies in sorted(by_limits.items())
    ]
