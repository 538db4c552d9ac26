"""The findings: a few sentences and a summary, and the limits that they rest on."""

from collections.abc import Iterator, Sequence

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.study import AntennaStudy, Study

from . import exceedances, prose
from .blocks import (
    Block,
    Cell,
    Column,
    Row,
    Strong,
    Table,
    cell,
    header,
    note,
    paragraph,
    row,
)
from .groups import AntennaGroup
from .summary_of_several import MOST_SIDE_BY_SIDE, one_to_a_row, side_by_side
from .summary_rows import RegionSummary, density_lines, protection_cell, region_summaries, sole_frequency, verdict_cell
from .terms import EXCEEDS, MEETS, full_term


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
        yield from one_to_a_row(study, groups)
    elif groups:
        yield from side_by_side(study, groups)


def _tier_heading(tier: Tier) -> Cell:
    return Cell([[f"{tier.rule_term.capitalize()}/"], [tier.value]], span=2)


def regions_of_one(study: Study, group: AntennaGroup, heading: str = "Region") -> Iterator[Block]:
    summaries = list(region_summaries(group.first).values())
    names_frequencies = not sole_frequency(summaries) or any(_longer_extents(group.first, summaries))
    rows = []
    for each in summaries:
        cells = [cell(each.region.region.label), cell(each.extent)]
        cells.append(Cell(density_lines(each, with_frequency=names_frequencies)))
        for tier in Tier:
            exceeds = tier in each.exceeded
            cells += [
                cell(each.shares[tier], is_shaded=exceeds),
                verdict_cell(EXCEEDS if exceeds else MEETS, exceeds=exceeds),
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
