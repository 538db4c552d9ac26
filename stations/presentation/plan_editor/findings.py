"""What stands beside the plan: the station's status, each surface's verdict, and what needs doing."""

from collections.abc import Iterator
from dataclasses import dataclass

from shapely import Polygon

from stations.exposure.display import percent, share_of
from stations.exposure.limits import Tier
from stations.presentation.measures import names_of, pending_groups
from stations.presentation.verdicts import headline, upper_first
from stations.study import AntennaStudy, Study
from stations.study.assessing import POINT
from stations.study.assessment import ComplianceStatus, Problem, SurfaceAssessment, WorstPlace
from stations.study.compliance import assessment_of
from stations.study.plan.description import worst_place_text
from stations.study.plan.doubts import plan_warnings
from stations.study.plan.places import building_at, roof_under

from .readout import conceded_text

_MOST_PROBLEMS_SHOWN = 5
_MOST_ANTENNAS_NAMED = 3


@dataclass(frozen=True)
class SurfaceRow:
    # Its worst place has this letter on the plan.
    mark: str
    title: str
    verdict: str
    # The style and the label of its pill, or None while it needs no measure.
    standing: tuple[str, str] | None
    where: str
    remedies: list[str]
    surface: SurfaceAssessment


@dataclass(frozen=True)
class AntennaIndoors:
    """Antennas within a building's outline and below its roof, as when a roof is drawn around them."""

    sentence: str
    antenna_ids: list[int]


@dataclass(frozen=True)
class PlanFindings:
    status: str
    headline: str
    next_step: str
    surfaces: list[SurfaceRow]
    # Those of antennas and points; a surface has its own.
    problems: list[Problem]
    more_problems: int
    waiting: list[str]
    lacks_measures: bool
    lacks_barrier: bool
    indoors: list[AntennaIndoors]
    doubts: list[str]


def _letters(index: int) -> str:
    """
    >>> _letters(0), _letters(26)
    ('a', 'aa')
    """
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def _verdict(surface: SurfaceAssessment, place: WorstPlace) -> str:
    if place.conceded_to:
        return conceded_text(place)
    share = f"{share_of(place.share[surface.tier])} the {surface.tier.label} limit"
    return f"{'Exceeds' if surface.exceeds else 'Within'}: {share}"


def _remedies(surface: SurfaceAssessment) -> list[str]:
    """The row has the share and the place, which a public surface's problem would repeat."""
    if surface.tier is Tier.PUBLIC:
        return [surface.advice] if surface.advice else []
    return [each.message for each in surface.problems]


def _where(place: WorstPlace) -> str:
    parts = [f"{percent(share)} from {name}" for name, share in place.public_share_by_antenna[:_MOST_ANTENNAS_NAMED]]
    sources = f"Of the public limit: {', '.join(parts)}." if len(parts) > 1 and not place.conceded_to else ""
    return f"The worst place is {worst_place_text(place)}. {sources}".strip()


def _surface_rows(study: Study, *, is_confirmed: bool) -> list[SurfaceRow]:
    """The worst come first."""
    tested = [(each, each.worst) for each in assessment_of(study).surfaces if each.worst]
    tested.sort(key=lambda pair: (not pair[0].problems, -pair[1].share[pair[0].tier]))
    return [
        SurfaceRow(
            mark=_letters(index),
            title=upper_first(surface.phrase),
            verdict=_verdict(surface, worst),
            standing=_standing(surface, is_confirmed=is_confirmed),
            where=_where(worst),
            remedies=_remedies(surface),
            surface=surface,
        )
        for index, (surface, worst) in enumerate(tested)
    ]


def _standing(surface: SurfaceAssessment, *, is_confirmed: bool) -> tuple[str, str] | None:
    if surface.problems:
        return ComplianceStatus.OPEN, ComplianceStatus.OPEN.label
    if not surface.coverage:
        return None
    if not is_confirmed:
        return "changed", "To be confirmed"
    return ComplianceStatus.PROTECTED, ComplianceStatus.PROTECTED.label


def _indoors(study: Study) -> Iterator[AntennaIndoors]:
    by_building: dict[str, list[AntennaStudy]] = {}
    for antenna in study.antennas:
        building = building_at(study.plan, antenna.inputs.east_m, antenna.inputs.north_m)
        if building and not roof_under(study.plan, antenna.inputs):
            by_building.setdefault(building.name, []).append(antenna)
    for name, antennas in by_building.items():
        verb = "stands" if len(antennas) == 1 else "stand"
        sentence = f"{upper_first(names_of(antennas))} {verb} inside “{name}”, below its roof."
        yield AntennaIndoors(sentence, [each.id for each in antennas])


def stray_fences(study: Study) -> Iterator[str]:
    for fence in study.plan.fences:
        roof, outline = study.plan.building_of(fence), Polygon(fence.corners)
        if roof and not Polygon(roof.corners).intersects(outline):
            yield f"The fence “{fence.name}” stands on the roof of “{roof.name}” but lies off it, so it closes nothing."
        elif not roof and (over := [each for each in study.plan.buildings if Polygon(each.corners).covers(outline)]):
            yield f"The fence “{fence.name}” stands on the ground, so it does not close the roof of “{over[0].name}”."


def plan_findings(study: Study) -> PlanFindings:
    assessment, waiting = assessment_of(study), pending_groups(study)
    of_surfaces = {problem for surface in assessment.surfaces if surface.worst for problem in surface.problems}
    problems = list({each.message: each for each in assessment.problems if each not in of_surfaces}.values())
    has_measures = any(study.measures_of(each).keys for each in study.antennas)
    # Until a measure is chosen, each antenna's problems would only ask for one.
    of_buried = {problem for surface in assessment.surfaces if not surface.worst for problem in surface.problems}
    problems = [each for each in problems if has_measures or each.measure == POINT or each in of_buried]
    has_barrier = any(study.measures_of(each).barriers for each in study.antennas)
    only_waits = bool(waiting) and not assessment.problems
    return PlanFindings(
        status="lapsed" if only_waits else assessment.status,
        next_step="Check and confirm" if only_waits else "Choose measures",
        headline=headline(study),
        surfaces=_surface_rows(study, is_confirmed=not waiting),
        problems=problems[:_MOST_PROBLEMS_SHOWN],
        more_problems=len(problems[_MOST_PROBLEMS_SHOWN:]),
        waiting=[each.sentence for each in waiting[:_MOST_PROBLEMS_SHOWN]],
        lacks_measures=bool(assessment.problems) and not has_measures,
        lacks_barrier=bool(study.plan.fences and study.antennas) and not has_barrier,
        indoors=list(_indoors(study)),
        doubts=[*stray_fences(study), *(each.message for each in plan_warnings(study))],
    )
