"""Whether each roof, each building's walls and the open ground comply, and what they need if they do not."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.exposure.measures import BARRIERS, Needs, unmet

from ..assessment import POSITION, Coverage, Problem, SurfaceAssessment, SurfaceKind
from ..coverage import KEEP_OUT_NEEDS, coverage_of, missing_measure
from ..cures import advice
from ..installation import Installation, Site
from .cures import cure_without_search, searched_cures
from .description import worst_place_text
from .levels import Level, Levels
from .places import building_at, buried_in
from .records import Access, Building, SitePlan
from .site import DrawnSite, Placed
from .smallest_fence import fence_cure
from .surfaces import footprints

SURFACE = "surface"
# Searching for cures is slow, so on a large or badly failing site only the worst places get those by pointing.
_BEAMS_TIMES_PLACES_SEARCHED = 40
_ON_THE_LINE_M = 0.1
_BEAM_MEASURES = ("beam_clear", "mute_zones")


def misplaced_antenna(site: DrawnSite, antenna: Placed) -> str:
    """Says so where the drawing has an antenna inside a building, as nothing there is tested."""
    emitter = antenna.emitter
    building = None if antenna.roof else building_at(site.plan, emitter.east_m, emitter.north_m)
    if building is None or (emitter.center_m or emitter.floor_m) > building.height_m:
        return ""
    roof = display.entered_length(building.height_m)
    return f"The antenna is drawn inside “{building.name}”, under its roof. " + advice(
        f"set its base height to {roof} if it stands on that roof", "move it outside the walls"
    )


def fails_for_a_surface(installation: Installation, measure: str) -> bool:
    """Whether a public surface that is over the limit is a reason for this measure to fail."""
    levels, drawn = installation.site.levels, installation.drawn
    if not (levels and drawn) or measure not in (*BARRIERS, *_BEAM_MEASURES):
        return False
    in_beam = levels.exceeding_in_beam_of(drawn[1]) if measure in _BEAM_MEASURES else []
    return levels.is_uncontained(drawn[1]) or any(each.is_over_in_public for each in in_beam)


def _blank(level: Level) -> SurfaceAssessment:
    surface = level.surface
    name = surface.building.name if surface.building else ""
    return SurfaceAssessment((), (), (), surface.kind, name, surface.tier, surface.is_fenced, level.worst)


def _cures_by_drawing(site: Site, levels: Levels, failing: Sequence[Level]) -> Iterator[str]:
    kinds, main = {each.surface.kind for each in failing}, dict(failing[0].worst.public_share_by_antenna)
    if SurfaceKind.WALLS not in kinds:
        yield fence_cure(site.study, failing[0].surface.building)
    if kinds == {SurfaceKind.ROOF}:
        yield "close the roof to the public"
    if heightless := [
        each.name for each in levels.site.antennas if each.name in main and each.emitter.center_m is None
    ]:
        yield f"enter the centerline height of {display.listed(heightless)}, which is taken as level with everyone"


def _over_in_public(level: Level, advice_text: str) -> SurfaceAssessment:
    """With no advice, it follows from a worse surface of the same building."""
    blank = _blank(level)
    finding = f"the level reaches {display.share_of(level.worst.share[Tier.PUBLIC])} the public limit"
    if conceded_to := level.worst.conceded_to:
        finding = f"a person can come inside λ/2π of antenna {conceded_to[0]}, which is taken to exceed the limit"
    message = f"On {blank.phrase}, {finding}. The worst place is {worst_place_text(level.worst)}. {advice_text}"
    problem = Problem(SURFACE, message.strip(), follows_from_a_surface=not advice_text)
    coverage = Coverage(SURFACE, Tier.PUBLIC, (), is_met=False)
    return replace(blank, coverage=(coverage,), problems=(problem,), advice=advice_text)


def _advice(site: Site, levels: Levels, failing: Sequence[Level], *, is_searched: bool) -> str:
    """For the ground, or for all the failing surfaces of one building. The worst comes first."""
    worst = failing[0]
    surfaces = [each.surface for each in failing] if worst.surface.building else levels.open_ground
    cures = list(_cures_by_drawing(site, levels, failing))
    if is_searched:
        cures += searched_cures(site.study, levels.site, surfaces, worst.worst)
    else:
        cures.append(cure_without_search(site.study, worst.worst))
    offered = [each for each in cures if each] or ["move the antennas farther away"]
    # A cure that names several antennas has commas of its own.
    return advice(*offered, separator=";" if any(", " in each or " and " in each for each in offered) else ",")


def _barriers_that_fit(site: DrawnSite, level: Level) -> tuple[str, ...]:
    """Any, inside a drawn barrier or on a closed roof that has an antenna. Elsewhere only controlled access."""
    surface = level.surface
    closed_roofs = [each.roof for each in site.antennas if each.roof and each.roof.roof_access is not Access.PUBLIC]
    if surface.kind is SurfaceKind.WALLS:
        closed_roofs = [each for each in closed_roofs if each != surface.building]
    enclosed = shapely.union(site.fenced_ground, footprints(closed_roofs)).buffer(_ON_THE_LINE_M)
    if enclosed.covers(surface.outline):
        return BARRIERS
    return ("fence", "access_control") if surface.is_fenced else ("access_control",)


def _for_workers(
    site: Site, levels: Levels, level: Level, holding_by_antenna: Mapping[str, set[str]]
) -> SurfaceAssessment:
    """Each antenna that shares the responsibility must have the measure. Any antenna's barrier can close it."""
    blank = _blank(level)
    holding = set.intersection(*(holding_by_antenna[name] for name in levels.sharing(level))) - set(BARRIERS)
    holding |= set(BARRIERS) & set.union(*holding_by_antenna.values())
    needs_by_tier: dict[Tier, Needs] = {Tier.PUBLIC: (("signs",), _barriers_that_fit(levels.site, level))}
    if level.exceeds:
        needs_by_tier[Tier.OCCUPATIONAL] = KEEP_OUT_NEEDS[Tier.OCCUPATIONAL]
    # A barrier that is selected but fails already has that failure's message.
    selected = holding.union(*(each.measures.barriers for each in site.installations))
    return replace(
        blank,
        coverage=tuple(coverage_of(SURFACE, tier, needs, holding) for tier, needs in needs_by_tier.items()),
        problems=tuple(
            missing_measure(need, tier, f"the exposure on {blank.phrase}")
            for tier, needs in needs_by_tier.items()
            for need in unmet(needs, selected)
        ),
    )


def _buried_buildings(plan: SitePlan) -> Iterator[SurfaceAssessment]:
    """Their roofs cannot be tested where they are drawn."""
    for building in plan.buildings:
        if host := buried_in(plan, building):
            on_top = display.entered_length(host.height_m + building.height_m - building.foot_m)
            message = f"“{building.name}” is drawn inside “{host.name}”, under its roof. " + advice(
                f"make its roof height {on_top} if it stands on that roof", "remove it"
            )
            coverage = Coverage(SURFACE, Tier.PUBLIC, (), is_met=False)
            yield SurfaceAssessment((coverage,), (), (Problem(POSITION, message),), SurfaceKind.ROOF, building.name)


def assess_surfaces(site: Site, holding_by_antenna: Mapping[str, set[str]]) -> Iterator[SurfaceAssessment]:
    if (levels := site.levels) is None:
        return
    yield from _buried_buildings(levels.site.plan)
    every_level = [*filter(None, [levels.of_open_ground]), *levels.of_buildings]
    failing: dict[Building | None, list[Level]] = {}
    for level in sorted(every_level, key=lambda each: -each.worst.share[Tier.PUBLIC]):
        if level.is_over_in_public:
            failing.setdefault(level.surface.building, []).append(level)
    searched = list(failing)[: _BEAMS_TIMES_PLACES_SEARCHED // levels.site.field.beam_count]
    for level in every_level:
        building = level.surface.building
        if level.worst.share[Tier.PUBLIC] <= 1:
            yield _blank(level)
        elif not level.is_over_in_public:
            yield _for_workers(site, levels, level, holding_by_antenna)
        elif level is failing[building][0]:
            yield _over_in_public(level, _advice(site, levels, failing[building], is_searched=building in searched))
        else:
            yield _over_in_public(level, "")
