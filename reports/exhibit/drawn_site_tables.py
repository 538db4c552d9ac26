"""The drawn site's tables: each building's roof and walls, and each fence. Verdicts are the assessment's own."""

from collections.abc import Iterator

import shapely

from stations.exposure import display
from stations.exposure.display import entered_length, percent
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.presentation.site import offsets_text
from stations.presentation.verdicts import upper_first
from stations.study import Study
from stations.study.assessment import SurfaceAssessment, SurfaceKind, WorstPlace
from stations.study.compliance import assessment_of
from stations.study.plan.description import size_text
from stations.study.plan.records import Access, Building, Fence

from .blocks import (
    ROWS_PER_TABLE,
    Block,
    Cell,
    Column,
    Line,
    Minor,
    Row,
    Strong,
    Table,
    TableStyle,
    cell,
    chunks,
    header,
    lead_in,
    note,
    row,
)
from .naming import names_alone
from .summary_rows import NONE_NEEDED
from .terms import EXCEEDS, MEETS

_SHARED_DUTY_SHARE = 0.05
_MOST_SHARES_GIVEN = 4
_MOST_ROWS_ON_ONE_PAGE = 5
_WHO = {Tier.PUBLIC: Access.PUBLIC.label, Tier.OCCUPATIONAL: Access.WORKERS.label}
_METHOD = (
    "Each share is an upper bound over the whole surface and every pointing, so no narrow beam can pass between "
    "samples. A roof is tested up to a person's height. Only the walls that face an antenna are tested, as if they "
    "were all windows. No credit is taken for shielding by any building or fence. Places are from the reference point."
)


def surface_tables(study: Study) -> Iterator[Block]:
    surfaces = assessment_of(study).surfaces
    rows = [
        each
        for number, building in enumerate(study.plan.buildings, 1)
        for kind in (SurfaceKind.ROOF, SurfaceKind.WALLS)
        for each in _building_rows(number, building, kind, surfaces)
    ]
    rows += (
        _surface_row(cell(Strong("Ground outside the barriers")), each, each.worst)
        for each in surfaces
        if each.kind is SurfaceKind.GROUND and each.worst
    )
    if not rows:
        return
    if len(study.antennas) == 1:
        yield lead_in("The table gives the worst place of each surface, with the antenna at its worst pointing.")
    else:
        together = "their shares are added" if study.antennas_add else "the one that gives the most counts"
        yield lead_in(
            f"The table gives the worst place of each surface. Every antenna is at its worst pointing, and {together}."
        )
    columns = [Column(20), Column(11), Column(14, is_numeric=True), Column(8.5), Column(16), Column(16), Column(14.5)]
    headings = header(
        "Surface",
        "Who can be there",
        "Share of its limit, at most",
        "Verdict",
        "Where",
        "Antennas over 5%",
        "Protection",
    )
    for part in chunks(rows, ROWS_PER_TABLE):
        yield Table(columns, headings, part, TableStyle.DENSE, stays_whole=len(rows) <= _MOST_ROWS_ON_ONE_PAGE)
    yield note(_METHOD)


def _building_rows(
    number: int, building: Building, kind: SurfaceKind, surfaces: tuple[SurfaceAssessment, ...]
) -> Iterator[Row]:
    is_roof = kind is SurfaceKind.ROOF
    tested = [(each, each.worst) for each in surfaces if (each.building, each.kind) == (building.name, kind)]

    def heading(part: str) -> Cell:
        height: list[Line] = [[f"{entered_length(building.height_m)} high"]] if is_roof else []
        return Cell([[Strong(f"{number}. {building.name}, {part}")], *height])

    rows = [_surface_row(heading(f"fenced {kind}" if s.is_fenced else kind), s, worst) for s, worst in tested if worst]
    yield from rows
    if not rows:
        access = building.roof_access if is_roof else building.inside_access
        if access is Access.NO_ONE:
            why = "Not tested, as no one can be there"
        else:
            why = "Not tested, as higher buildings cover it" if is_roof else "Not tested, as none faces an antenna"
        yield row(heading(kind), access.label, "–", "–", cell(why, span=3))


def _surface_row(heading: Cell, surface: SurfaceAssessment, worst: WorstPlace) -> Row:
    share: list[Line] = [[worst.share_text(surface.tier)], [Minor(surface.tier.rule_term)]]
    if surface.tier != Tier.PUBLIC and worst.share[Tier.PUBLIC] > 1 and not worst.conceded_to:
        share.append([Minor(f"({percent(worst.share[Tier.PUBLIC])} {Tier.PUBLIC.rule_term})")])
    return row(
        heading,
        _WHO[surface.tier],
        Cell(share, is_shaded=surface.exceeds),
        cell(Strong(EXCEEDS) if surface.exceeds else MEETS, is_shaded=surface.exceeds),
        offsets_text(*(round(each, 1) for each in (worst.east_m, worst.north_m, worst.height_m))),
        Cell([[line] for line in _main_antennas(worst, surface.tier)]),
        _protection(surface),
    )


def _main_antennas(worst: WorstPlace, tier: Tier) -> list[str]:
    """The two limits keep one ratio at every frequency, so a share of the one gives the share of the other."""
    if worst.conceded_to:
        return [f"{name}: inside λ/2π, where the formula fails" for name in worst.conceded_to]
    ratio = worst.share[tier] / worst.share[Tier.PUBLIC] if worst.share[Tier.PUBLIC] else 0.0
    main = [
        (name, share * ratio) for name, share in worst.public_share_by_antenna if share * ratio > _SHARED_DUTY_SHARE
    ]
    lines = [f"{name}: {percent(share)}" for name, share in main[:_MOST_SHARES_GIVEN]]
    if others := [name for name, _ in main[_MOST_SHARES_GIVEN:]]:
        lines.append(f"Also {names_alone(others)}")
    return lines or ["None"]


def _protection(surface: SurfaceAssessment) -> Cell:
    labels = dict.fromkeys(MEASURES[key].label.lower() for each in surface.coverage for key in each.measures)
    measures = upper_first(", ".join(labels))
    if surface.problems or not all(each.is_met for each in surface.coverage):
        return cell(Strong("Not allowed. " if surface.tier == Tier.PUBLIC else "Needs a measure. "), measures)
    return cell(measures or NONE_NEEDED)


def fence_table(study: Study) -> Iterator[Block]:
    if not study.plan.fences:
        return
    yield Table(
        [Column(17), Column(15), Column(30), Column(18), Column(20)],
        header("Fence", "Stands on", "Size", "Length", "Nearest approach to an antenna"),
        [_fence_row(study, number, fence) for number, fence in enumerate(study.plan.fences, 1)],
        TableStyle.DENSE,
        stays_whole=len(study.plan.fences) <= _MOST_ROWS_ON_ONE_PAGE,
    )
    counts = any(study.measures_of(each).barriers for each in study.antennas)
    yield note(
        "A fence's size is that of the smallest rectangle around it. Its nearest approach is on the level, to the "
        "antenna's position. It closes only the surface that it stands on.",
        " The ground outside the barriers is tested by an upper bound over all of it and every pointing."
        if counts
        else " No barrier is among the measures, so this study takes no credit for any fence.",
    )


def _fence_row(study: Study, number: int, fence: Fence) -> Row:
    outline, building = shapely.Polygon(fence.corners), study.plan.building_of(fence)
    places = {each.name: shapely.Point(each.inputs.east_m, each.inputs.north_m) for each in study.antennas}
    nearest = min(places, key=lambda name: outline.exterior.distance(places[name]))
    approach_m = outline.exterior.distance(places[nearest])
    meters, feet = (display.rounded_down(approach_m / unit_m, 3) for unit_m in (1, display.METERS_PER_FOOT))
    return row(
        Strong(f"{number}. {fence.name}"),
        f"The roof of “{building.name}”" if building else "The ground",
        size_text(fence.corners),
        Cell([[display.length(outline.length)], [Minor(display.counted(len(fence.corners), "side"))]]),
        Cell(
            [
                [f"{meters}{display.NBSP}m ({feet}{display.NBSP}ft)"],
                [Minor(f"to {nearest}, {'inside' if outline.covers(places[nearest]) else 'outside'} it")],
            ]
        ),
    )
