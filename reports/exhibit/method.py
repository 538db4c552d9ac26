"""Each region's equations. One antenna is worked under them, and several each get a section afterward."""

from collections.abc import Iterator, Sequence

from stations.exposure import citations
from stations.exposure.display import length
from stations.exposure.inputs import Shape
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS, RegionDefinition
from stations.exposure.results import RegionResult
from stations.exposure.steps import Step
from stations.presentation.drawings.beam_regions import beam_regions
from stations.presentation.drawings.density_plot import density_plot
from stations.study import AntennaStudy, Study

from . import calculations, summary
from .blocks import (
    FIGURE_WIDTH,
    Block,
    Equation,
    Equations,
    Figure,
    Formula,
    Paragraph,
    Run,
    Section,
    Subsection,
    Together,
    lead_in,
    note,
    paragraph,
)
from .calculations import DISTANCES, Steps, calculation_tables, steps_of
from .groups import AntennaGroup
from .summary_of_several import MOST_SIDE_BY_SIDE
from .terms import conservative_basis, is_turned, limits_named, tiers_exceeded


def _distinct_formulas(every_steps: Sequence[Steps], key: str) -> list[Step]:
    steps = (step for of_antenna in every_steps for at_frequency in of_antenna for step in at_frequency[key])
    return list({(step.symbol, step.formula): step for step in steps if step.formula}.values())


def displayed(steps: Sequence[Step]) -> list[Block]:
    equations = [Equation(step.definition, step.equation and f"(eq. {step.equation})") for step in steps]
    return [Equations(equations)] if equations else []


def formulas_in_a_note(groups: Sequence[AntennaGroup]) -> Iterator[Paragraph]:
    """For the short form."""
    every_steps = [steps_of(group.first) for group in groups]
    runs: list[Run] = []
    for step in (step for key in REGIONS for step in _distinct_formulas(every_steps, key)):
        runs += [Formula(step.definition), f" ({step.equation})" if step.equation else "", "; "]
    if runs:
        yield note(
            "The formulas, in meters, watts and W/m² and with the Bulletin's equation numbers, are ", *runs[:-1], "."
        )


def _description(region: RegionDefinition, results: Sequence[RegionResult], shapes: set[Shape]) -> str:
    # The general description is of an aperture antenna.
    sentences = [] if shapes == {Shape.NON_APERTURE} else [region.description]
    sentences += dict.fromkeys(text for shape, text in region.shape_notes.items() if shape in shapes)
    if conceded := [result.concession for result in results if result.concession]:
        missing, limits = conceded[0].missing_input, conceded[0].limits_exceeded
        why = f"No {missing} is given, so" if len(conceded) == len(results) else f"Where no {missing} is given,"
        sentences.append(f"{why} the region is not calculated and is taken to exceed {limits}.")
    return " ".join(sentences)


def _verdict_sentence(antenna: AntennaStudy, region: RegionResult) -> str:
    exceeded = tiers_exceeded([region])
    if exceeded == [Tier.PUBLIC]:
        verdict = f"exceeds {limits_named(exceeded)} and meets {limits_named([Tier.OCCUPATIONAL])}"
    else:
        verdict = f"{'exceeds' if exceeded else 'meets'} both limits"
    subject = "This region"
    if region.level and len(region.level.frequencies) > 1:
        subject = "With the bands added, this region"
    elif exceeded and len(antenna.result.frequencies) > 1:
        subject = "At its highest, this region"
    basis = f" The verdict rests on {conservative_basis(region)}." if is_turned(region) else ""
    return f"{subject} {verdict}.{basis}"


def _distances_explained(antennas: Sequence[AntennaStudy], symbols: set[str]) -> Iterator[Run]:
    yield from ("Beyond the safe distance ", Formula("R_{s}"), " the beam meets the limit ", Formula("L"), ".")
    if any(each.inputs.has_aperture for each in antennas):
        yield " The far-field formula gives it where the far field begins above the limit, and the transition formula"
        yield " gives it otherwise."
    if "R_{s,min}" in symbols:
        yield " Close to an antenna with no aperture the far-field formula can understate the level, so the safe"
        yield from (" distance is at least ", Formula("R_{s,min}"), ".")
    yield from (" The point-source figure ", Formula("R_{p}"), " applies the far-field formula at every range, and is")
    yield " given only for comparison with studies that quote it."
    for symbol, what in (("P_{max}", "flange power"), ("EIRP_{max}", "EIRP")):
        if symbol in symbols:
            yield from (" ", Formula(symbol), f" is the {what} at which the beam's highest level, ")
            yield from (Formula("S_{peak}"), ", reaches the limit.")
    if symbols & {"P_{max}", "EIRP_{max}"} and any(len(each.result.operating_sets[0]) > 1 for each in antennas):
        yield " That level includes every band that transmits at once."
    if any(map(calculations.uses_implied_efficiency, antennas)):
        yield from (" Safe distances and powers use the efficiency that the gain implies, ", Formula("η_{g}"))
        yield ", where it is higher than the one stated."
    yield from (" A source is exempt from routine evaluation beyond ", Formula("R_{e}"), ", where the EIRP is in watts")
    yield from (" and ", Formula("k"), f" is the threshold in {citations.EXEMPTION}.")


def _sketch(antennas: Sequence[AntennaStudy]) -> Iterator[Figure]:
    apertures = [(each, f.beam.aperture) for each in antennas for f in each.result.frequencies if f.beam.aperture]
    if apertures:
        antenna, aperture = apertures[0]
        edges = ("End of the near field", "Start of the far field")
        if len(apertures) == 1:
            edges = (length(aperture.near_field_extent_m), length(aperture.far_field_start_m))
        yield Figure(beam_regions(antenna.inputs, *edges, FIGURE_WIDTH), "Where the regions lie. Not to scale.")


def _plot(group: AntennaGroup, height: float) -> Figure:
    antenna = group.first
    basis = ", with the efficiency that the gain implies" if calculations.uses_implied_efficiency(antenna) else ""
    basis += " from its nearest part" if antenna.inputs.extent_m else ""
    svg = density_plot(calculations.conservative(antenna), FIGURE_WIDTH, height, is_brief=True, in_rule_terms=True)
    return Figure(svg, f"{group.title}: density on the beam axis against distance{basis}.")


def method_and_calculations(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    antennas = [group.first for group in groups]
    every_steps = [steps_of(each) for each in antennas]
    only = antennas[0] if len(antennas) == 1 else None
    yield Section("Exposure by region" if only else "Method")
    units = "The formulas take meters and watts and give W/m², and 10 W/m² is 1 mW/cm²."
    yield lead_in(f"{units} {calculations.frequency_note(only) if only else ''}".strip())
    yield from _sketch(antennas)

    def worked(key: str, opening: Sequence[Block], *closing: Block) -> Iterator[Block]:
        tables = list(calculation_tables(only, every_steps[0], [key])) if only else []
        if key == DISTANCES or len(tables) > 1:
            yield from (Together(opening), *tables, *closing)
        else:
            yield Together([*opening, *tables, *closing])

    shapes = {antenna.inputs.shape for antenna in antennas}
    for key, region in REGIONS.items():
        if results := [result for antenna in antennas if (result := antenna.result.region(key))]:
            opening: list[Block] = [Subsection(region.label), paragraph(_description(region, results, shapes))]
            verdict = [paragraph(_verdict_sentence(only, results[0]))] if only and results[0].level else []
            yield from worked(key, [*opening, *displayed(_distinct_formulas(every_steps, key))], *verdict)
    formulas = _distinct_formulas(every_steps, DISTANCES)
    explained = paragraph(*_distances_explained(antennas, {step.symbol for step in formulas}))
    yield from worked(DISTANCES, [Subsection("Distances and power along the beam"), explained, *displayed(formulas)])
    if only:
        yield from calculations.sum_table(only)
        yield _plot(groups[0], 250)
    else:
        yield from _each_antenna(study, groups, every_steps)


def _each_antenna(study: Study, groups: Sequence[AntennaGroup], every_steps: Sequence[Steps]) -> Iterator[Block]:
    are_many = len(groups) > MOST_SIDE_BY_SIDE
    opening: list[Block] = [Section("Calculations for each antenna")]
    if are_many:
        opening.append(lead_in("After each density are its shares of the general population and occupational limits."))
    for group, steps in zip(groups, every_steps, strict=True):
        # The plot stays under its own heading, so that it never stands over another antenna's figures.
        yield Together([*opening, Subsection(group.title), _plot(group, 200)])
        opening = []
        if not are_many:
            yield from summary.regions_of_one(study, group, group.title)
        if frequency_note := calculations.frequency_note(group.first):
            yield lead_in(frequency_note)
        yield from calculation_tables(group.first, steps, [*REGIONS, DISTANCES], group.title, with_shares=are_many)
        yield from calculations.sum_table(group.first)
