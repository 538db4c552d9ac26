"""Working out which over-limit places a station's measures protect."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from stations.exposure import display
from stations.exposure.emitter import reaches
from stations.exposure.limits import TIERS, Category, Tier
from stations.exposure.measures import BARRIERS, MEASURES, Needs, needs_of, unmet
from stations.exposure.regions import REGIONS, Region, Zone

from . import figures as fig
from .assessment import POSITION, Assessment, ComplianceStatus, Coverage, MeasureOutcome, PlaceAssessment, Problem
from .coverage import BEHIND_A_BARRIER, KEEP_OUT_NEEDS, coverage_of, missing_measure
from .cures import advice, elevation_cure, reduce_power
from .installation import Installation, Site
from .measure_checks import check_measure
from .plan.assessing import assess_surfaces, fails_for_a_surface, misplaced_antenna
from .records import PointStudy, Study

POINT = "point"
# Ground that is over a limit where no region accounts for it, most often because antennas add.
KEEP_OUT = Region("keep_out", "Keep-out area", "the keep-out area", Zone.OFF_AXIS, "", where="on the ground nearby")
KEEP_OUT_CATEGORIES = {Tier.PUBLIC: Category.TWO, Tier.OCCUPATIONAL: Category.THREE}
# These need no numbers, and print wherever something is over a limit.
_ALWAYS_APPLICABLE = ("signs", "training", "power_off", "lockout", "auto_shutoff")

# A region, the tier whose limit it exceeds, and what that calls for.
Requirement = tuple[Region, Tier, Needs]


def region_named(key: str) -> Region:
    return KEEP_OUT if key == KEEP_OUT.key else REGIONS[key]


def assess(study: Study) -> Assessment:
    if not study.antennas:
        return Assessment(ComplianceStatus.EMPTY, points=tuple(PlaceAssessment() for _ in study.points))
    site = Site(study)
    antennas = tuple(_assess_antenna(each) for each in site.installations)
    holding_by_antenna = {
        antenna.name: {outcome.measure for outcome in assessment.outcomes if outcome.holds}
        for antenna, assessment in zip(study.antennas, antennas, strict=True)
    }
    points = tuple(_assess_point(site, point, holding_by_antenna) for point in study.points)
    surfaces = tuple(assess_surfaces(site, holding_by_antenna))
    status = ComplianceStatus.WITHIN
    if coverage := [each for place in (*antennas, *points, *surfaces) for each in place.coverage]:
        status = ComplianceStatus.PROTECTED if all(each.is_met for each in coverage) else ComplianceStatus.OPEN
    return Assessment(status, antennas, points, surfaces=surfaces)


def region_requirements(installation: Installation) -> list[Requirement]:
    requirements: list[Requirement] = []
    for result in installation.result.regions:
        for tier in filter(result.needs_measure, TIERS):
            needs = needs_of(result.region.zone, tier)
            if not installation.inputs.has_aperture:
                # Its full gain counts in every direction, so there is no beam to keep clear or to mute.
                needs = tuple(tuple(key for key in need if key not in ("beam_clear", "mute_zones")) for need in needs)
            requirements.append((result.region, tier, needs))
    return requirements


def applicable_measures(installation: Installation, requirements: Sequence[Requirement]) -> set[str]:
    """The measures that have a bearing on this antenna, whether or not they are selected."""
    keys = {key for _, _, needs in requirements for need in needs for key in need}
    if keys or installation.may_exceed_its_regions or installation.site.has_place_to_enclose:
        keys |= {*_ALWAYS_APPLICABLE, *BARRIERS}
    if installation.inputs.has_aperture and installation.measures.sectors:
        keys.add("mute_zones")
    if any(point.inputs.tier != Tier.PUBLIC for point in installation.site.exceeding_points):
        keys.add("time_limits")
    return keys


def _assess_antenna(installation: Installation) -> PlaceAssessment:
    requirements = region_requirements(installation)
    applicable = applicable_measures(installation, requirements) if installation.measures.keys else set()
    keys = [key for key in installation.measures.keys if key in applicable]
    outcomes = tuple(check_measure(installation, key) for key in keys)
    holding = {outcome.measure for outcome in outcomes if outcome.holds}
    for tier in TIERS:
        if _adds_over_the_limit(installation, tier, requirements, holding):
            requirements.append((KEEP_OUT, tier, KEEP_OUT_NEEDS[tier]))

    problems = [
        Problem(
            outcome.measure,
            f"{MEASURES[outcome.measure].label} does not hold. {failure}",
            fails_for_a_surface(installation, outcome.measure),
        )
        for outcome in outcomes
        for failure in outcome.failures
    ]
    problems += _missing_measures(installation, requirements, set(keys))
    coverage = [coverage_of(region.key, tier, needs, holding) for region, tier, needs in requirements]
    if misplacement := installation.drawn and misplaced_antenna(*installation.drawn):
        problems = [Problem(POSITION, misplacement)]
        coverage = [each for each in coverage if (each.region, each.tier) != (KEEP_OUT.key, Tier.PUBLIC)]
        coverage.append(Coverage(KEEP_OUT.key, Tier.PUBLIC, (), is_met=False))
    if len(installation.study.antennas) > 1:
        problems = [replace(each, message=f"Antenna {installation.antenna.name}: {each.message}") for each in problems]
    return PlaceAssessment(tuple(coverage), outcomes, tuple(problems))


def _adds_over_the_limit(
    installation: Installation, tier: Tier, requirements: Sequence[Requirement], holding: set[str]
) -> bool:
    """Whether the antenna has a keep-out area that its own regions' measures leave unprotected."""
    own_needs = [needs for _, each, needs in requirements if each is tier]
    if tier is Tier.OCCUPATIONAL:
        if own_needs or not installation.may_exceed_its_regions:
            return False
        return installation.farthest_m(tier) > 0
    if own_needs and (holding & set(BARRIERS) or any(unmet(needs, holding) for needs in own_needs)):
        return False
    if not own_needs and not installation.may_exceed_its_regions:
        return False
    if "mute_zones" in holding and installation.undertakes_muting:
        return installation.keep_out.around_m > installation.size_m
    # A radome's own test keeps the public one diameter away.
    has_radome_distance = "radome" in holding and Tier.PUBLIC in installation.emitter.reachable_structure
    return not reaches(installation.size_m if has_radome_distance else 0.0, installation.keep_out.front_m)


def _missing_measures(
    installation: Installation, requirements: Sequence[Requirement], selected: set[str]
) -> Iterator[Problem]:
    """A need whose selected measure failed already has that failure's message."""
    phrases_by_need: dict[tuple[Tier, tuple[str, ...]], list[str]] = {}
    for region, tier, needs in requirements:
        for need in unmet(needs, selected):
            phrase = region.phrase
            if region is KEEP_OUT and tier is Tier.PUBLIC:
                phrase += f", out to {display.keep_out(installation.keep_out.front_m)}"
            phrases_by_need.setdefault((tier, need), []).append(phrase)
    for (tier, need), phrases in phrases_by_need.items():
        yield missing_measure(need, tier, display.listed(phrases))


def _assess_point(site: Site, point: PointStudy, holding_by_antenna: Mapping[str, set[str]]) -> PlaceAssessment:
    share = point.result.share
    if share[Tier.PUBLIC] <= 1:
        return PlaceAssessment()
    if point.inputs.tier == Tier.PUBLIC:
        problem = Problem(POINT, _public_point_message(site, point))
        return PlaceAssessment((Coverage(POINT, Tier.PUBLIC, (), is_met=False),), problems=(problem,))

    # Each antenna that shares the responsibility must have the measure. Any antenna's barrier can enclose the point.
    contributions = point.result.main_contributions(Tier.PUBLIC) or point.result.contributions
    holding = set.intersection(*(holding_by_antenna[each.antenna] for each in contributions)) - set(BARRIERS)
    with_barrier = [
        each for each in site.installations if not holding_by_antenna[each.antenna.name].isdisjoint(BARRIERS)
    ]
    for each in with_barrier:
        barriers = holding_by_antenna[each.antenna.name].intersection(BARRIERS)
        if not barriers <= holding and each.encloses(point):
            holding |= barriers

    needs_by_tier, outcomes = {Tier.PUBLIC: BEHIND_A_BARRIER}, []
    if point.exceeds:
        needs_by_tier[Tier.OCCUPATIONAL] = needs_of(Zone.OFF_AXIS, Tier.OCCUPATIONAL)
        if point.concession:
            # With no figure, no time can be permitted.
            needs_by_tier[Tier.OCCUPATIONAL] = KEEP_OUT_NEEDS[Tier.OCCUPATIONAL]
        elif "time_limits" in holding:
            minutes = Tier.OCCUPATIONAL.averaging_minutes / share[Tier.OCCUPATIONAL]
            outcomes.append(MeasureOutcome("time_limits", {fig.MINUTES: minutes}, promised=(fig.MINUTES,)))
    phrase = f"the point “{point.name}”"
    problems = [
        _outside_barrier(point, with_barrier)
        if need == BARRIERS and with_barrier
        else missing_measure(need, tier, phrase)
        for tier, needs in needs_by_tier.items()
        for need in unmet(needs, holding)
    ]
    coverage = tuple(coverage_of(POINT, tier, needs, holding) for tier, needs in needs_by_tier.items())
    return PlaceAssessment(coverage, tuple(outcomes), tuple(problems))


def _outside_barrier(point: PointStudy, with_barrier: Sequence[Installation]) -> Problem:
    nearest = min(with_barrier, key=lambda each: each.level_distance_m(point.inputs))
    distance = display.keep_out(nearest.level_distance_m(point.inputs))
    if nearest.boundary:
        shortfall = "As drawn, it does not. " + advice("draw a fence around it", "draw the building that it is on")
    else:
        shortfall = (
            f"It is {distance} from antenna {nearest.antenna.name}, and the barrier is at "
            f"{display.entered_length(nearest.public_distance_m(point.inputs) or 0.0)}. "
            + advice(f"move the barrier out past {distance}")
        )
    return Problem(
        nearest.measures.barriers[0],
        f"The workers' point “{point.name}” is {point.against_limit(Tier.PUBLIC)}, "
        f"so it must lie inside the barrier. {shortfall}",
    )


def _public_point_message(site: Site, point: PointStudy) -> str:
    def is_within_above(elevation_deg: float) -> bool:
        return site.sources.public_share_above(point.inputs, elevation_deg) <= 1

    share = point.result.share[Tier.PUBLIC]
    return (
        f"The public point “{point.name}” is {point.against_limit(Tier.PUBLIC)}, "
        "and no measure can make up for that. "
        + advice(
            "move the antenna away" if point.concession else reduce_power(site.study.antennas, 1 / share),
            elevation_cure(site.lowest_elevation_deg, is_within_above),
            "put a barrier around it and make it a point for workers",
        )
    )
