"""The diffraction cross-check, printed after the certification when it is chosen.

`stations/documents/reading/own_exhibit/rows.py` knows it by its title and first words, and reads none of its figures.
"""

from collections.abc import Iterator

from stations.diffraction.cross_check import CrossCheck
from stations.presentation.cross_check import figures, words
from stations.presentation.drawings.density_plot import density_plot
from stations.study import Study

from . import calculations
from .blocks import (
    FIGURE_WIDTH,
    Block,
    Column,
    Figure,
    Section,
    Strong,
    Subsection,
    Table,
    Together,
    header,
    lead_in,
    note,
    paragraph,
    row,
)
from .groups import AntennaGroup, grouped

_STANDING = (
    "This appendix is for information. The study's verdicts, distances and conclusion rest on the Bulletin's method, "
    "and nothing here changes them."
)
_COLUMNS = (Column(37), Column(19, is_numeric=True), Column(22, is_numeric=True), Column(22, is_numeric=True))
_PLOT_HEIGHT = 230


def like_antennas(study: Study) -> dict[CrossCheck, AntennaGroup]:
    return grouped(study.antennas, lambda each: CrossCheck.of(each.result))


def diffraction_appendix(study: Study) -> Iterator[Block]:
    groups = like_antennas(study)
    opening: list[Block] = [Section("Appendix: diffraction cross-check"), paragraph(_STANDING)]
    if any(check.sets for check in groups):
        opening += [paragraph(words.METHOD), paragraph(words.NOT_MODELED)]
    yield Together(opening)
    for check, group in groups.items():
        heading = [Subsection(group.title_among(len(study.antennas)))] if len(study.antennas) > 1 else []
        validity = " ".join(words.limits_of_validity(check))
        if check.sets:
            yield from heading
            yield from _checked(check, group, validity)
        else:
            yield Together([*heading, paragraph(validity)])


def _checked(check: CrossCheck, group: AntennaGroup, validity: str) -> Iterator[Block]:
    shown = check.farthest
    rows = [
        row(*(Strong(text) if each.is_result else text for text in (each.label, *each.cells)))
        for each in figures.table_rows(check, shown, in_rule_terms=True)
    ]
    yield lead_in(words.finding(check, in_rule_terms=True))
    yield Table(_COLUMNS, header(*figures.table_headings(in_rule_terms=True)), rows, stays_whole=True)
    is_implied = calculations.uses_implied_efficiency(group.first)
    basis = "Every figure here uses the efficiency that the gain implies, where it is higher. " if is_implied else ""
    yield note(f"{basis}{validity} {words.body_mean(shown, in_rule_terms=True)}")
    antenna = calculations.conservative(group.first)
    plot = density_plot(antenna, FIGURE_WIDTH, _PLOT_HEIGHT, is_brief=True, in_rule_terms=True, cross_check=check)
    yield Figure(plot, f"{group.title}: the line is the Bulletin's figure. {figures.BAND_EXPLAINED}")
    for svg, caption in figures.side_views(shown, FIGURE_WIDTH, in_rule_terms=True):
        yield Figure(svg, f"{group.title}: {caption}")
