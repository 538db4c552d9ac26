"""The summary of a few antennas side by side, or of many with a row each."""

from collections.abc import Iterator, Sequence

from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS, Zone
from stations.study import AntennaStudy, Study

from .blocks import (
    Block,
    Cell,
    Column,
    Minor,
    Strong,
    Table,
    TableStyle,
    cell,
    header,
    lead_in,
    note,
    row,
)
from .groups import AntennaGroup
from .summary_rows import (
    RegionSummary,
    density_lines,
    protection_cell,
    region_summaries,
    safe_distance,
    sole_frequency,
    verdict_cell,
)
from .terms import MARKS_EXPLAINED, full_term, mark_of, tiers_exceeded, verdict_on_both

MOST_SIDE_BY_SIDE = 3
_ZONE_HEADINGS = {Zone.STRUCTURE: "At the antenna", Zone.BEAM: "On the beam axis", Zone.OFF_AXIS: "Off axis"}
_UNCONTROLLED_EXPLAINED = (
    f"“{verdict_on_both([Tier.PUBLIC])}” means that the {full_term(Tier.PUBLIC)} limit is exceeded and the "
    f"{full_term(Tier.OCCUPATIONAL)} limit is met."
)


def side_by_side(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    summaries = [region_summaries(group.first) for group in groups]
    sole_frequencies = [sole_frequency(of_group.values()) for of_group in summaries]
    rows = []
    for key, region in REGIONS.items():
        if any(key in of_group for of_group in summaries):
            pairs = zip(summaries, sole_frequencies, strict=True)
            cells = (
                each for own, sole in pairs for each in _density_and_verdict(own.get(key), with_frequency=not sole)
            )
            rows.append(row(region.label, *cells))
    for tier in Tier:
        distances = (cell(safe_distance(group.first, tier), span=2) for group in groups)
        rows.append(row(f"Safe distance, {tier.rule_term}", *distances, has_rule_above=tier is Tier.PUBLIC))
    rows.append(row("Protection", *(Cell(protection_cell(study, group).lines, span=2) for group in groups)))
    titles = (", ".join(filter(None, (each.title, sole))) for each, sole in zip(groups, sole_frequencies, strict=True))
    region_percent = 16.5 if len(groups) == MOST_SIDE_BY_SIDE else 28
    each_percent = (100 - region_percent) / len(groups)
    pair = [Column(each_percent * 0.36, is_numeric=True), Column(each_percent * 0.64)]
    yield Table(
        [Column(region_percent), *pair * len(groups)],
        header("Region, mW/cm²", *(cell(title, span=2) for title in titles)),
        rows,
        TableStyle.DENSE if len(groups) == MOST_SIDE_BY_SIDE else TableStyle.PLAIN,
    )
    if any(each.exceeded == [Tier.PUBLIC] for of_group in summaries for each in of_group.values()):
        yield note(_UNCONTROLLED_EXPLAINED)


def _density_and_verdict(summary: RegionSummary | None, *, with_frequency: bool) -> list[Cell]:
    if summary is None:
        return [cell("–"), cell()]
    exceeds = bool(summary.exceeded)
    return [
        Cell(density_lines(summary, with_frequency=with_frequency), is_shaded=exceeds),
        verdict_cell(verdict_on_both(summary.exceeded), exceeds=exceeds),
    ]


def _zone_verdict(antenna: AntennaStudy, zone: Zone) -> Cell:
    regions = [each for each in antenna.result.regions if each.region.zone is zone]
    exceeded = tiers_exceeded(regions)
    return verdict_cell(verdict_on_both(exceeded), exceeds=bool(exceeded)) if regions else cell("–")


def one_to_a_row(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    yield Table(
        [Column(10, holds="antenna"), *[Column(17.7)] * 3, *[Column(11.6)] * 2, Column(13.7)],
        header("Antenna", *_ZONE_HEADINGS.values(), *(f"Safe distance, {t.rule_term}" for t in Tier), "Protection"),
        [
            row(
                group.label,
                *(_zone_verdict(group.first, zone) for zone in _ZONE_HEADINGS),
                *(safe_distance(group.first, tier, is_brief=True) for tier in Tier),
                protection_cell(study, group, is_brief=True),
            )
            for group in groups
        ],
        TableStyle.DENSE,
    )
    yield note(f"Each verdict is that of the highest region in its column. {_UNCONTROLLED_EXPLAINED}")
    yield from _densities(groups)


def _marked_density(summary: RegionSummary | None) -> Cell:
    if summary is None:
        return cell("–")
    text = Strong(summary.density + mark_of(summary.exceeded)) if summary.exceeded else summary.density
    return Cell(
        [[text], *([[Minor(summary.as_entered)]] if summary.as_entered else [])], is_shaded=bool(summary.exceeded)
    )


def _densities(groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    summaries = [region_summaries(group.first) for group in groups]
    keys = [key for key in REGIONS if any(key in of_group for of_group in summaries)]
    has_frequencies = any(len(group.first.result.frequencies) > 1 for group in groups)
    yield lead_in(
        "The highest density in each region, in mW/cm², is as follows.",
        " Each is at the frequency, or the sum of bands, that gives the most." if has_frequencies else "",
    )
    yield Table(
        [Column(10, holds="antenna"), *[Column(90 / len(keys), is_numeric=True)] * len(keys)],
        header("Antenna", *(REGIONS[key].label for key in keys)),
        [
            row(group.label, *(_marked_density(of_group.get(key)) for key in keys))
            for group, of_group in zip(groups, summaries, strict=True)
        ],
        TableStyle.DENSE,
    )
    if any(each.exceeded for of_group in summaries for each in of_group.values()):
        yield note(MARKS_EXPLAINED)
