"""An antenna's numbers put into the equations. Distances and powers take the conservative figure alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stations.exposure import display
from stations.exposure.distances import least_safe_distance_m, safe_distance_m, share_on_axis
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS
from stations.exposure.regions.definition import in_both_units
from stations.exposure.results import FrequencyResult
from stations.exposure.steps import Step, format_operand
from stations.presentation.calculations.distances import (
    exemption_step,
    from_mount_step,
    highest_power_steps,
    point_source_step,
    reactive_range_step,
    safe_distance_step,
)
from stations.presentation.calculations.regions import region_steps
from stations.study import AntennaStudy

from .blocks import Cell, Column, Formula, Line, Row, Run, Strong, Table, TableStyle, cell, chunks, header, row
from .terms import is_turned

DISTANCES = "distances"
FREQUENCIES_PER_TABLE = 2
_MAX_RESULT_BESIDE_NUMBERS = 12
# For each frequency of an antenna, the steps of each region and of DISTANCES.
Steps = list[dict[str, list[Step]]]


def conservative(antenna: AntennaStudy) -> AntennaStudy:
    """The antenna with its conservative distances and powers as its only ones."""
    result = antenna.result
    frequencies = tuple(
        replace(
            each,
            beam=each.beam.cautious(),
            safe_distance_m={tier: safe_distance_m([each.beam.cautious()], tier) for tier in Tier},
            max_flange_power_w=highest_w,
        )
        for each, highest_w in zip(result.frequencies, result.cautious_max_flange_power_w, strict=True)
    )
    return replace(
        antenna, result=replace(result, frequencies=frequencies, safe_distance_m=result.cautious_safe_distance_m)
    )


def uses_implied_efficiency(antenna: AntennaStudy) -> bool:
    return any(each.beam.cautious() is not each.beam for each in antenna.result.frequencies)


def _fraction(above: Sequence[float], below: Sequence[float]) -> str:
    return f"[{' × '.join(map(format_operand, above))} / {' × '.join(map(format_operand, below))}]"


def _safe_distance_step(stated: FrequencyResult, antenna: AntennaStudy, index: int, tier: Tier) -> Step:
    result, aperture = antenna.result.frequencies[index], stated.beam.aperture
    step = safe_distance_step(result, tier)
    if extent_m := antenna.inputs.extent_m:
        return replace(from_mount_step(result, tier, extent_m), key=step.key, label=step.label)
    # A snapshot from an earlier method has a conservative distance that can be shorter than λ/2π.
    if result.safe_distance_m[tier] < least_safe_distance_m([result.beam]) <= antenna.result.safe_distance_m[tier]:
        return replace(reactive_range_step(result, tier), key=step.key, label=step.label)
    if not step.formula:
        return replace(step, result="None needed")
    if aperture is None or result.beam is stated.beam or step.equation != "17":
        return step
    above = (aperture.near_field_w_m2, aperture.near_field_extent_m, aperture.implied_efficiency)
    fraction = _fraction(above, (result.limit_w_m2[tier], aperture.efficiency))
    return replace(
        step,
        formula="min([S_{nf} R_{nf} η_{g} / L η], R_{ff})",
        numbers=f"min({fraction}, {format_operand(aperture.far_field_start_m)})",
    )


def _is_simultaneous(antenna: AntennaStudy, index: int) -> bool:
    return any(len(indexes) > 1 and index in indexes for indexes in antenna.result.operating_sets)


def _of_one_band(step: Step, antenna: AntennaStudy, index: int) -> Step:
    if not _is_simultaneous(antenna, index):
        return step
    return replace(step, key=f"{step.key}_alone", label=f"{step.label}, for one band alone")


def _highest_power_steps(stated: FrequencyResult, antenna: AntennaStudy, index: int, tier: Tier) -> list[Step]:
    """Where the implied efficiency sets the power, the formula shows it, so that no density appears from nowhere."""
    steps, aperture = highest_power_steps(antenna, index, tier), stated.beam.aperture
    if aperture is None or stated.beam.cautious() is stated.beam or _is_simultaneous(antenna, index):
        return steps
    if stated.cautious_density_w_m2["near_field"] < stated.density_w_m2["far_field"]:
        return steps
    above = (stated.beam.flange_power_w, stated.limit_w_m2[tier], aperture.efficiency)
    numbers = _fraction(above, (aperture.near_field_w_m2, aperture.implied_efficiency))
    return [replace(steps[0], formula="[P_{f} L η / S_{nf} η_{g}]", numbers=numbers), *steps[1:]]


def _region_steps(antenna: AntennaStudy, index: int, key: str) -> list[Step]:
    steps, region, result = (
        region_steps(antenna, index, key),
        antenna.result.region(key),
        antenna.result.frequencies[index],
    )
    conservative_key = f"{key}_conservative"
    if not (region and is_turned(region)):
        return [step for step in steps if step.key != conservative_key]
    if all(step.key != conservative_key for step in steps):
        density = in_both_units(result.cautious_density_w_m2[key], result)
        steps.append(Step(conservative_key, "With the implied efficiency", "", "", "", density))
    return steps


def steps_of(antenna: AntennaStudy) -> Steps:
    careful = conservative(antenna)
    return [
        {
            **{key: _region_steps(antenna, index, key) for key in REGIONS},
            DISTANCES: [
                *(_of_one_band(_safe_distance_step(result, careful, index, tier), antenna, index) for tier in Tier),
                *(point_source_step(result, tier) for tier in Tier),
                *(step for tier in Tier for step in _highest_power_steps(result, careful, index, tier)),
                exemption_step(antenna, index),
            ],
        }
        for index, result in enumerate(antenna.result.frequencies)
    ]


def worked_lines(step: Step, *, is_narrow: bool = False) -> list[Line]:
    if not step.numbers:
        return [[Strong(step.result)]]
    if is_narrow and len(step.result) > _MAX_RESULT_BESIDE_NUMBERS:
        return [[Formula(step.numbers)], ["= ", Strong(step.result)]]
    return [[Formula(step.numbers), " = ", Strong(step.result)]]


def _shares(result: FrequencyResult, key: str, step: Step) -> list[Run]:
    densities = {key: result.density_w_m2, f"{key}_conservative": result.cautious_density_w_m2}.get(step.key, {})
    if key not in densities:
        return []
    public, occupational = (display.percent(densities[key] / result.limit_w_m2[tier]) for tier in Tier)
    return [f" ({public},{display.NBSP}{occupational})"]


def _label_in_region(key: str, step: Step) -> str:
    detail = step.label.removeprefix("Density").strip()
    return f"{REGIONS[key].label}, {detail[0].lower()}{detail[1:]}" if detail else REGIONS[key].label


def calculation_tables(
    antenna: AntennaStudy, steps: Steps, keys: Sequence[str], title: str = "", *, with_shares: bool = False
) -> Iterator[Table]:
    """The steps under these keys, with a column for each frequency. A `title` heads the labels."""
    frequencies = antenna.result.frequencies
    for indexes in chunks(range(len(frequencies)), FREQUENCIES_PER_TABLE):
        rows: dict[str, list[Cell]] = {}
        for key in keys:
            for place, index in enumerate(indexes, 1):
                # The table of off-axis levels gives that gain for every antenna.
                for step in (each for each in steps[index][key] if not title or each.key != "off_axis_gain"):
                    label = step.label if len(keys) == 1 or key == DISTANCES else _label_in_region(key, step)
                    *lines, last = worked_lines(step, is_narrow=len(indexes) > 1)
                    shares = _shares(frequencies[index], key, step) if with_shares else []
                    cells = rows.setdefault(step.key, [cell(label), *[cell()] * len(indexes)])
                    cells[place] = Cell([*lines, [*last, *shares]])
        headings = [display.megahertz(frequencies[i].beam.frequency_mhz) for i in indexes if len(frequencies) > 1]
        label_percent = 22 if len(indexes) > 1 else 33
        if rows:
            yield Table(
                [Column(label_percent), *[Column((100 - label_percent) / len(indexes))] * len(indexes)],
                header(title or "Frequency", *(headings or ["Calculation"])) if title or headings else [],
                [Row(cells) for cells in rows.values()],
                TableStyle.DENSE if title else TableStyle.PLAIN,
            )


def frequency_note(antenna: AntennaStudy) -> str:
    """How the frequencies combine in the summary, where there are several."""
    result = antenna.result
    together = [display.megahertz(result.frequencies[i].beam.frequency_mhz) for i in result.operating_sets[0]]
    if len(together) > 1:
        return (
            f"The bands at {display.listed(together)} transmit at once, and each is calculated alone here. "
            "The summary adds each band's highest share of the limit in a region, wherever in that region it lies. "
            f"Together they are exempt from evaluation beyond {display.keep_out(result.exemption_distance_m)}."
        )
    if len(result.frequencies) > 1:
        return "The summary takes the highest of the frequencies in each region, and the longest safe distance."
    return ""


def sum_table(antenna: AntennaStudy) -> Iterator[Table]:
    """For the bands that transmit at once."""
    result = antenna.result
    bands = [result.frequencies[index] for index in result.operating_sets[0]]
    if len(bands) == 1:
        return

    def added(what: str, shares: list[float]) -> Row:
        return row(what, cell(" + ".join(map(display.percent, shares)), " = ", Strong(display.percent(sum(shares)))))

    rows = []
    for region in result.regions:
        if region.level:
            shares = [
                (each.cautious_density_w_m2 if is_turned(region) else each.density_w_m2)[region.key]
                / each.limit_w_m2[Tier.PUBLIC]
                for each in bands
            ]
            rows.append(added(f"{region.region.label}, {Tier.PUBLIC.rule_term} limit", shares))
    beams = [each.beam.cautious() for each in bands]
    for tier in Tier:
        if (range_m := safe_distance_m(beams, tier)) >= least_safe_distance_m(beams) and range_m:
            shares = [share_on_axis([beam], tier, range_m * (1 + 1e-9)) for beam in beams]
            distance = display.keep_out(range_m + antenna.inputs.extent_m)
            rows.append(added(f"At the {tier.rule_term} safe distance, {distance}", shares))
    yield Table([Column(54), Column(46)], header("Simultaneous bands", "Shares added"), rows, stays_whole=True)
