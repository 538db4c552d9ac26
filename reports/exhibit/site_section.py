"""The site: where each antenna stands and points, the named points, what is drawn, and the plan."""

from collections.abc import Iterator

from stations.exposure import citations
from stations.exposure.limits import Tier
from stations.presentation import site
from stations.presentation.drawings.motion_diagram import antennas_needing_label
from stations.presentation.drawings.site_figures import motion_figure, plan_figures, small_plan_figure
from stations.study import Study

from .blocks import (
    FIGURE_WIDTH,
    Block,
    Cell,
    Column,
    Figure,
    Formula,
    Minor,
    Row,
    Section,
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
from .drawn_site_tables import fence_table, surface_tables
from .groups import AntennaGroup
from .naming import Naming
from .summary_rows import NONE_NEEDED
from .terms import EXCEEDS, MEETS

_LONGEST_SHORT_NAME = 12
_MOST_POINTS_ON_ONE_PAGE = 4
_SMALL_PLAN_HEIGHT = 300


def site_section(study: Study, groups: list[AntennaGroup], *, is_drawn: bool) -> Iterator[Block]:
    figures = list(_figures(study, groups) if is_drawn else _small_plan(study))
    if site.has_plan(study) or figures:
        yield Section("The site")
    if site.has_plan(study):
        yield from _pointings(study)
    if study.points:
        yield from _points(study)
    if site.has_plan(study):
        yield from surface_tables(study)
        yield from fence_table(study)
    yield from figures


def _small_plan(study: Study) -> Iterator[Figure]:
    """For a short form, which drops it if it has no room."""
    if site.has_plan(study) and study.plan.is_drawn:
        yield Figure(*small_plan_figure(study, FIGURE_WIDTH, _SMALL_PLAN_HEIGHT))


def _figures(study: Study, groups: list[AntennaGroup]) -> Iterator[Figure]:
    if site.has_plan(study):
        yield from (Figure(*each) for each in plan_figures(study, FIGURE_WIDTH))
    needing_label = {each.name for each in antennas_needing_label(study)}
    for group in groups:
        if group.first.name in needing_label:
            yield Figure(*motion_figure(group.first, group.title))


def _pointings(study: Study) -> Iterator[Block]:
    """What several antennas have in common is said once, which keeps each to a line."""
    rows, naming = site.pointing_rows(study), Naming(len(study.antennas))
    columns = {
        "Satellites": [each.toward for each in rows],
        "Azimuth, true": [each.azimuth for each in rows],
        "Elevation": [each.elevation for each in rows],
    }
    columns = {heading: texts for heading, texts in columns.items() if set(texts) != {"–"}}
    if len(rows) > 1 and all(len(set(texts)) == 1 for texts in columns.values()):
        shared = [texts[0] for texts in columns.values()]
        named = naming.subject([each.antenna.name for each in rows])
        widths = [Column(100 / (len(shared) + 1))] * (len(shared) + 1)
        yield Table(widths, header("Pointing", *columns), [row(named, *shared)], TableStyle.DENSE)
        columns = {}
    columns["Position"] = [each.position for each in rows]
    for index, tier in enumerate(Tier):
        columns[f"Keep-out, {tier.rule_term}"] = [each.keep_out[index] for each in rows]
    name_percent = 12 if max(len(each.antenna.name) for each in rows) <= _LONGEST_SHORT_NAME else 22
    widths = [Column((100 - name_percent) / len(columns))] * len(columns)
    if len(columns) == 1 + len(Tier):
        widths = [Column(42 - name_percent), *[Column(29)] * len(Tier)]
    yield Table(
        [Column(name_percent, holds="antenna"), *widths],
        header("Antenna", *columns),
        [row(each.antenna.name, *texts) for each, *texts in zip(rows, *columns.values(), strict=True)],
        TableStyle.DENSE,
    )
    if any(each.azimuth == "Any" and "in front" in each.keep_out[0] for each in rows):
        yield note("Where the azimuth is not limited, the keep-out area has its distance in front in every direction.")
    if assumed := [each.name for each in site.assumed_heights(study)]:
        yield paragraph(Strong(f"The centerline height{naming.for_(assumed)} is assumed, as D/2 + 1 m."))


def _point_row(point: site.PointRow) -> Row:
    exceeds, tier = point.point.exceeds, Tier(point.point.inputs.tier)
    protection = point.protection if point.needs_measures else NONE_NEEDED
    return row(
        Cell([[Strong(f"{point.number}. {point.point.name}")], [point.where]]),
        Cell([[point.share], [Minor(tier.rule_term)]], is_shaded=exceeds),
        cell(Strong(EXCEEDS) if exceeds else MEETS, is_shaded=exceeds),
        Cell([[source] for source in point.sources]),
        cell(Strong(f"{point.shortfall}. " if point.shortfall else ""), protection),
    )


def _points(study: Study) -> Iterator[Block]:
    if study.antennas_add:
        yield lead_in(
            "At each point, every antenna is taken at its worst pointing, and their shares of the limit are added. "
            f"Under {citations.SHARED_DUTY}, where the sum exceeds the limit, each antenna that gives more than 5% "
            "of the limit shares the responsibility."
        )
    else:
        yield lead_in(
            "The antennas are separate installations, so each point takes the one that gives the most, "
            "at its worst pointing."
        )
    yield Table(
        [Column(22), Column(14, is_numeric=True), Column(8.5), Column(38.5), Column(17)],
        header("Point, from the reference point", "Share of its limit", "Verdict", "Antennas over 5%", "Protection"),
        [_point_row(site.point_row(study, each)) for each in study.points],
        TableStyle.DENSE,
        stays_whole=len(study.points) <= _MOST_POINTS_ON_ONE_PAGE,
    )
    yield note(
        "A point within one diameter of the beam axis takes the level on the axis. At the aperture it takes at least ",
        Formula("4P/A"),
        ", and behind the aperture it takes the level between the rim and the ground. Beside the beam it takes the "
        "far-field level in its direction, held between the level on the axis and a hundredth of that level. In the "
        "far field it takes the gain in its direction. The higher of the stated and implied efficiencies is used.",
    )
