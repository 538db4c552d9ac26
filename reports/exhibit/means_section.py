"""The section on the means of compliance, with the category of each place."""

from collections.abc import Iterator

from stations.exposure import citations
from stations.exposure.display import listed
from stations.exposure.limits import Category, Tier
from stations.presentation.site import surfaces_in
from stations.presentation.verdicts import upper_first
from stations.study import Study
from stations.study.assessing import KEEP_OUT, KEEP_OUT_CATEGORIES

from . import prose
from .blocks import (
    Block,
    Cell,
    Column,
    Emphasis,
    Run,
    Section,
    Strong,
    Table,
    TableStyle,
    header,
    lead_in,
    paragraph,
    row,
)
from .elevation_tables import elevation_blocks
from .exceedances import keep_outs_beyond_regions, points_named, shared_places
from .means import Figures, MeasureRow, means_of_compliance
from .naming import Naming, names_alone
from .snapshot import Snapshot


def means_section(snapshot: Snapshot, *, with_categories: bool) -> Iterator[Block]:
    study, options = snapshot.study, snapshot.contents.options
    every_means, unprotected = means_of_compliance(snapshot), prose.unprotected_tiers(study)
    if not (every_means or unprotected or options.undertaking or prose.paragraphs(options.precautions)):
        return
    yield Section("Means of compliance")
    if with_categories:
        yield from _categories(study)
    for means in every_means:
        yield lead_in(means.lead_in)
        yield Table([Column(22), Column(78)], [], [row(Strong(each.label), _wording(each)) for each in means.rows])
        yield from _figures_table(means.figures)
        yield from elevation_blocks(means.tables, len(study.antennas))
    if unprotected:
        people = listed([f"for {tier.people}" for tier in unprotected])
        yield paragraph(
            Strong(f"The measures {people} are not yet sufficient."), " The conclusion names the places that need more."
        )
    yield from prose.typed_paragraphs(options.precautions)
    if options.undertaking:
        yield paragraph(prose.UNDERTAKING)


def _wording(measure: MeasureRow) -> Cell:
    lines: list[list[Run]] = [[measure.statement]] if measure.statement else []
    for names, text in measure.details:
        if names:
            lines.append([Emphasis(f"{names}."), f" {text}"])
        elif lines and not isinstance(lines[-1][0], Emphasis):
            lines[-1].append(f" {text}")
        else:
            lines.append([text])
    return Cell(lines)


def _figures_table(figures: Figures) -> Iterator[Table]:
    headings = list(dict.fromkeys(heading for own in figures.values() for heading in own))
    names_by_texts: dict[tuple[str, ...], list[str]] = {}
    for name, own in figures.items():
        names_by_texts.setdefault(tuple(own.get(heading, "–") for heading in headings), []).append(name)
    if headings:
        yield Table(
            [Column(17, holds="antenna"), *[Column(83 / len(headings))] * len(headings)],
            header("Antenna", *headings),
            [row(names_alone(names), *texts) for texts, names in names_by_texts.items()],
            TableStyle.DENSE,
        )


def _keep_out_categories(study: Study) -> dict[str, Category]:
    """By antenna name. The higher tier comes later, and so stands."""
    keep_outs = keep_outs_beyond_regions(study)
    return {name: KEEP_OUT_CATEGORIES[tier] for tier in Tier for name, own_tier in keep_outs if own_tier is tier}


def _categories(study: Study) -> Iterator[Block]:
    naming, of_keep_out = Naming(len(study.antennas)), _keep_out_categories(study)
    rows = []
    for category in (Category.FOUR, Category.THREE, Category.TWO):
        found = [(a, each.region) for a in study.antennas for each in a.result.regions if each.category is category]
        near = [(each, KEEP_OUT) for each in study.antennas if of_keep_out.get(each.name) is category]
        places = [f"{where}{naming.for_(names, comma=True)}" for names, where in shared_places([*found, *near])]
        if points := [each.name for each in study.points if each.result.category is category]:
            places.append(f"at {points_named(points, most=len(points))}")
        places += (f"on {each.phrase}" for each in surfaces_in(study, category))
        if places:
            rows.append(row(category.label, category.signal_word, Cell([[upper_first(each)] for each in places])))
    if rows:
        yield lead_in(f"Under {citations.CATEGORIES}, these places are above Category One.")
        yield Table([Column(11), Column(13), Column(76)], header("Category", "Signal word", "Where"), rows)
