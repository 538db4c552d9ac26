"""The findings: a few sentences, and a summary of one antenna, a few side by side, or many."""

from collections.abc import Iterable, Iterator, Sequence

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS, Zone
from stations.study import AntennaStudy, Study

from . import exceedances, prose
from .blocks import (
    Block,
    Cell,
    Column,
    Minor,
    Row,
    Strong,
    Table,
    TableStyle,
    cell,
    header,
    lead_in,
    note,
    paragraph,
    row,
)
from .groups import AntennaGroup
from .summary_rows import RegionSummary, density_lines, protection_cell, region_summaries, safe_distance
from .terms import EXCEEDS, MARKS_EXPLAINED, MEETS, full_term, mark_of, tiers_exceeded, verdict_on_both

MOST_SIDE_BY_SIDE = 3
_ZONE_HEADINGS = {Zone.STRUCTURE: "At the antenna", Zone.BEAM: "On the beam axis", Zone.OFF_AXIS: "Off axis"}
_UNCONTROLLED_EXPLAINED = (
    f"“{verdict_on_both([Tier.PUBLIC])}” means that the {full_term(Tier.PUBLIC)} limit is exceeded and the "
    f"{full_term(Tier.OCCUPATIONAL)} limit is met."
)


def findings(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    yield paragraph(Strong(prose.overall_finding(study)))
    yield from map(paragraph, exceedances.limit_paragraphs(study))
    distances = [exceedances.safe_distance_sentence(groups[0].first)] if len(groups) == 1 else []
    for sentences in (
        [*exceedances.qualifications(study), *distances, *exceedances.site_sentences(study)],
        list(prose.groups_sentences(study, groups)),
    ):
        if sentences:
            yield paragraph(" ".join(sentences))
    if len(groups) == 1:
        yield from regions_of_one(study, groups[0])
    elif len(groups) > MOST_SIDE_BY_SIDE:
        yield from _one_to_a_row(study, groups)
    elif groups:
        yield from _side_by_side(study, groups)


def _tier_heading(tier: Tier) -> Cell:
    return Cell([[f"{tier.rule_term.capitalize()}/"], [tier.value]], span=2)


def _verdict(text: str, *, exceeds: bool) -> Cell:
    return cell(Strong(text) if exceeds else text, is_shaded=exceeds)


def regions_of_one(study: Study, group: AntennaGroup, heading: str = "Region") -> Iterator[Block]:
    summaries = list(region_summaries(group.first).values())
    names_frequencies = not _sole_frequency(summaries) or any(_longer_extents(group.first, summaries))
    rows = []
    for each in summaries:
        cells = [cell(each.region.region.label), cell(each.extent)]
        cells.append(Cell(density_lines(each, with_frequency=names_frequencies)))
        for tier in Tier:
            exceeds = tier in each.exceeded
            cells += [
                cell(each.shares[tier], is_shaded=exceeds),
                _verdict(EXCEEDS if exceeds else MEETS, exceeds=exceeds),
            ]
        rows.append(Row([*cells, protection_cell(study, group, each.region.key)]))
    shares_and_verdicts = [Column(9.4, is_numeric=True), Column(8.4), Column(7.8, is_numeric=True), Column(8.4)]
    yield Table(
        [Column(17), Column(15.4), Column(11.5, is_numeric=True), *shares_and_verdicts, Column(22.1)],
        header(
            heading,
            "Extent",
            Cell([["Density,"], ["mW/cm²"]]),
            *(_tier_heading(tier) for tier in Tier),
            "Protection",
        ),
        rows,
        stays_whole=True,
    )
    shares = "Beside each verdict is the density as a percentage or a multiple of that limit."
    yield note(" ".join([shares, *_frequency_notes(group.first, summaries)]))


def _frequency_notes(antenna: AntennaStudy, summaries: Sequence[RegionSummary]) -> Iterator[str]:
    frequencies = list({each.frequency for each in summaries if each.frequency})
    if len(frequencies) > 1:
        yield (
            "Each row is for the frequency at which that region is highest. A region's boundaries move with the "
            "frequency, so rows for different frequencies can overlap or leave a gap."
        )
    elif frequencies:
        has_others = len(antenna.result.operating_sets) > 1
        yield f"The table is for {frequencies[0]}.{' No region is higher at another frequency.' if has_others else ''}"
    yield from _longer_extents(antenna, summaries)
    if any(" + " in each for each in frequencies):
        yield "Bands that transmit at once are added. Each has its own boundaries, so their extents overlap."


def _longer_extents(antenna: AntennaStudy, summaries: Sequence[RegionSummary]) -> Iterator[str]:
    """A far field that meets a limit says nothing of another frequency's transition region at that distance."""
    beams = [each.beam for each in antenna.result.frequencies]
    starts_m = {beam.aperture.far_field_start_m: beam.frequency_mhz for beam in beams if beam.aperture}
    far_field = next(each for each in summaries if each.region.key == "far_field")
    if starts_m and far_field.extent != f"from {display.figure(max(starts_m))} m":
        yield (
            f"At {display.megahertz(starts_m[max(starts_m)])} the transition region runs on to "
            f"{display.length(max(starts_m))}, so the far field's row does not cover that frequency at shorter "
            "distances. The safe distances cover every frequency."
        )


def _side_by_side(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    summaries = [region_summaries(group.first) for group in groups]
    sole_frequencies = [_sole_frequency(of_group.values()) for of_group in summaries]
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


def _sole_frequency(summaries: Iterable[RegionSummary]) -> str:
    """The frequency of every row that names one, if they agree."""
    frequencies = {each.frequency for each in summaries if each.frequency}
    return frequencies.pop() if len(frequencies) == 1 else ""


def _density_and_verdict(summary: RegionSummary | None, *, with_frequency: bool) -> list[Cell]:
    if summary is None:
        return [cell("–"), cell()]
    exceeds = bool(summary.exceeded)
    return [
        Cell(density_lines(summary, with_frequency=with_frequency), is_shaded=exceeds),
        _verdict(verdict_on_both(summary.exceeded), exceeds=exceeds),
    ]


def _zone_verdict(antenna: AntennaStudy, zone: Zone) -> Cell:
    regions = [each for each in antenna.result.regions if each.region.zone is zone]
    exceeded = tiers_exceeded(regions)
    return _verdict(verdict_on_both(exceeded), exceeds=bool(exceeded)) if regions else cell("–")


def _one_to_a_row(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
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


def limits_table(study: Study) -> Iterator[Block]:
    """Each distinct pair of limits, with the frequencies at which it holds."""
    by_limits: dict[tuple[float, ...], set[float]] = {}
    for antenna in study.antennas:
        for each in antenna.result.frequencies:
            by_limits.setdefault(tuple(each.limit_w_m2[tier] for tier in Tier), set()).add(each.beam.frequency_mhz)
    rows = [
        row(
            _frequencies_text(sorted(frequencies)),
            *(f"{display.limit_mw_cm2(limit)} mW/cm² ({display.plain(limit, 6)} W/m²)" for limit in limits),
        )
        for limits, frequencies in sorted(by_limits.items())
    ]
    headings = (
        Cell([[f"{full_term(tier).capitalize()},"], [f"averaged over {tier.averaging_minutes} minutes"]])
        for tier in Tier
    )
    if rows:
        yield Table([Column(32), Column(34), Column(34)], header("Frequency", *headings), rows, stays_whole=True)


def _frequencies_text(frequencies_mhz: Sequence[float]) -> str:
    if len(frequencies_mhz) <= 4:
        return prose.frequencies_in_words(frequencies_mhz)
    return f"{display.plain(frequencies_mhz[0], 9)} to {display.megahertz(frequencies_mhz[-1])}"
