"""What a summary says of each region of an antenna, whichever table prints it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.exposure.regions import Zone
from stations.exposure.results import AntennaResult, Level, RegionResult
from stations.presentation.verdicts import density_text, upper_first
from stations.study import AntennaStudy, Study
from stations.study.compliance import ProtectionRequirement, antenna_requirements, measure_labels

from .blocks import Cell, Line, Minor, Strong, cell
from .groups import AntennaGroup, grouped
from .naming import names_alone
from .terms import is_turned, tiers_exceeded

NONE_NEEDED = "None needed"
# The indexes of frequencies that transmit at once.
OperatingSet = tuple[int, ...]


@dataclass(frozen=True)
class RegionSummary:
    """The figure that decides the verdicts, with an extent at the same frequency."""

    region: RegionResult
    extent: str
    density: str
    shares: dict[Tier, str]
    exceeded: list[Tier]
    # Empty where the antenna has one frequency, or the region is the same at each.
    frequency: str
    # The figure as entered, where a more conservative one turns a verdict.
    as_entered: str


def _worst_sets(result: AntennaResult, region: RegionResult) -> list[OperatingSet]:
    """Those that tie for the highest share. Band edges at one efficiency differ only by rounding error."""
    level = region.cautious if is_turned(region) else region.level
    if level is None:
        return list(result.operating_sets)

    def share(indexes: OperatingSet) -> float:
        frequencies = (result.frequencies[index] for index in indexes)
        return sum(
            (each.cautious_density_w_m2 if is_turned(region) else each.density_w_m2)[region.key]
            / each.limit_w_m2[Tier.PUBLIC]
            for each in frequencies
        )

    limits = result.frequencies[level.frequencies[0]].limit_w_m2
    return [
        indexes
        for indexes in result.operating_sets
        if math.isclose(share(indexes), share(level.frequencies))
        and result.frequencies[indexes[0]].limit_w_m2 == limits
    ]


def _frequency_text(result: AntennaResult, indexes: OperatingSet) -> str:
    *others, last = (result.frequencies[index].beam.frequency_mhz for index in indexes)
    return " + ".join([*(display.plain(each, 9) for each in others), display.megahertz(last)])


def _as_entered(result: AntennaResult, region: RegionResult, indexes: OperatingSet) -> str:
    density_w_m2 = sum(result.frequencies[index].density_w_m2[region.key] for index in indexes)
    basis = "2P/A" if region.region.zone is Zone.STRUCTURE else "stated η"
    return f"{density_text(result, Level(density_w_m2, {}, indexes))} with {basis}"


def region_summaries(antenna: AntennaStudy) -> dict[str, RegionSummary]:
    """Where frequencies tie, a region takes the highest, whose regions reach farthest."""
    result = antenna.result
    worst = {region.key: _worst_sets(result, region) for region in result.regions}
    summaries = {}
    for region in result.regions:
        indexes = max(worst[region.key], key=lambda each: result.frequencies[each[0]].beam.frequency_mhz)
        level = region.cautious if is_turned(region) else region.level
        apertures = [aperture for index in indexes if (aperture := result.frequencies[index].beam.aperture)]
        is_same_at_each = region.region.zone is Zone.STRUCTURE and len(worst[region.key]) == len(result.operating_sets)
        names_frequency = level and (len(indexes) > 1 or (len(result.frequencies) > 1 and not is_same_at_each))
        summaries[region.key] = RegionSummary(
            region=region,
            extent=region.region.extent(antenna.inputs, apertures),
            density=density_text(result, level) if level else "Conceded",
            shares={tier: display.percent(level.share[tier]) if level else "" for tier in Tier},
            exceeded=tiers_exceeded([region]),
            frequency=_frequency_text(result, indexes) if names_frequency else "",
            as_entered=_as_entered(result, region, indexes) if is_turned(region) else "",
        )
    if antenna.result.is_approached_too_near:
        return {key: _conceded(each) for key, each in summaries.items()}
    return summaries


def _conceded(summary: RegionSummary) -> RegionSummary:
    by_formula = f"{summary.density} by the formula"
    return replace(
        summary, density="Conceded", shares=dict.fromkeys(Tier, ""), exceeded=list(Tier), as_entered=by_formula
    )


def density_lines(summary: RegionSummary, *, with_frequency: bool = True) -> list[Line]:
    qualifiers = (summary.frequency if with_frequency else "", summary.as_entered)
    return [[Strong(summary.density)], *([Minor(each)] for each in qualifiers if each)]


def safe_distance(antenna: AntennaStudy, tier: Tier, *, is_brief: bool = False) -> str:
    distance_m = antenna.result.cautious_safe_distance_m[tier]
    if is_brief:
        return f"{display.rounded_up(distance_m)}{display.NBSP}m" if distance_m else "None"
    return display.keep_out(distance_m) if distance_m else NONE_NEEDED


def _protection(requirements: Sequence[ProtectionRequirement], *, is_brief: bool) -> str:
    labels = upper_first(measure_labels(requirements))
    if not requirements:
        return NONE_NEEDED
    if not any(each.unmet for each in requirements):
        return "Measures given" if is_brief else labels
    if not labels:
        return "No sufficient measure"
    return "Not sufficient" if is_brief else f"Not sufficient: {labels.lower()}"


def protection_cell(study: Study, group: AntennaGroup, region_key: str = "", *, is_brief: bool = False) -> Cell:
    """For one region, or else for all. Antennas that are alike may yet have different measures."""

    def protection(antenna: AntennaStudy) -> tuple[str, bool]:
        # The keep-out area stands for the one region of an antenna that is approached too near.
        wanted = "" if antenna.result.is_approached_too_near else region_key
        requirements = [each for each in antenna_requirements(study, antenna) if wanted in ("", each.region.key)]
        return _protection(requirements, is_brief=is_brief), any(each.unmet for each in requirements)

    alike = grouped(group.antennas, protection)
    return Cell(
        [
            [f"{names_alone(some.names)}: " if len(alike) > 1 else "", Strong(text) if falls_short else text]
            for (text, falls_short), some in alike.items()
        ]
    )


def verdict_cell(text: str, *, exceeds: bool) -> Cell:
    return cell(Strong(text) if exceeds else text, is_shaded=exceeds)


def sole_frequency(summaries: Iterable[RegionSummary]) -> str:
    """The frequency of every row that names one, if they agree."""
    frequencies = {each.frequency for each in summaries if each.frequency}
    return frequencies.pop() if len(frequencies) == 1 else ""
