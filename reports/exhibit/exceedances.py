"""Where the limits are exceeded, in sentences that name together the antennas that are alike in it."""

from collections.abc import Iterable, Iterator, Sequence

from stations.exposure.display import keep_out, listed, megahertz, share_of
from stations.exposure.distances import safe_distance_m
from stations.exposure.limits import Tier
from stations.exposure.regions import REGIONS, Region, Zone
from stations.presentation.verdicts import spills_past_one_diameter, upper_first
from stations.study import AntennaStudy, Study
from stations.study.assessing import KEEP_OUT
from stations.study.compliance import assessment_of, requirements_of
from stations.study.installation import installations_of

from .groups import grouped
from .naming import Naming, in_words
from .terms import conservative_basis, full_term, is_turned, limits_named, serial

_ON_THE_AXIS = "on the beam axis in "
# The names of some antennas, and the places that they have in common.
SharedPlaces = tuple[list[str], str]


def _where(antenna: AntennaStudy, region: Region) -> str:
    if region.zone is not Zone.BEAM:
        return region.where or f"in {region.phrase}"
    if antenna.inputs.has_aperture:
        return _ON_THE_AXIS + region.phrase
    return "inside the safe distance" if antenna.inputs.lacks_nearest_approach else "at the nearest approach"


def _in_one_phrase(places: Sequence[str]) -> str:
    on_axis = [each for each in places if each.startswith(_ON_THE_AXIS)]
    merged = _ON_THE_AXIS + listed([each.removeprefix(_ON_THE_AXIS) for each in on_axis])
    return serial(list(dict.fromkeys(merged if each in on_axis else each for each in places)))


def shared_places(found: Iterable[tuple[AntennaStudy, Region]]) -> list[SharedPlaces]:
    """Those of the most antennas come first."""
    order = [*REGIONS, KEEP_OUT.key]
    names_by_place: dict[str, list[str]] = {}
    for antenna, region in sorted(found, key=lambda each: order.index(each[1].key)):
        names_by_place.setdefault(_where(antenna, region), []).append(antenna.name)
    places_by_names: dict[tuple[str, ...], list[str]] = {}
    for place, names in names_by_place.items():
        places_by_names.setdefault(tuple(names), []).append(place)
    shared = [(list(names), _in_one_phrase(places)) for names, places in places_by_names.items()]
    return sorted(shared, key=lambda each: -len(each[0]))


def _over(study: Study, tier: Tier) -> list[SharedPlaces]:
    return shared_places(
        (antenna, each.region)
        for antenna in study.antennas
        for each in antenna.result.regions
        if each.needs_measure(tier)
    )


def _sentences(study: Study, shared: Sequence[SharedPlaces], limit: str, pronoun: str) -> Iterator[str]:
    naming = Naming(len(study.antennas))
    named: set[str] = set()
    for names, places in shared:
        also = "also " if named.issuperset(names) else ""
        verb = "exceeds" if len(names) == 1 else "exceed"
        yield f"{naming.subject(names)} {also}{verb} {pronoun if named else limit} {places}."
        named.update(names)


def limit_paragraphs(study: Study) -> list[str]:
    public, occupational = (_over(study, tier) for tier in Tier)
    if not public:
        return []
    public_limit, occupational_limit = (f"the {full_term(tier)} limit" for tier in Tier)
    if public == occupational:
        paragraphs = [list(_sentences(study, public, f"both {public_limit} and {occupational_limit}", "both"))]
    else:
        paragraphs = [
            list(_sentences(study, public, public_limit, "it")),
            list(_sentences(study, occupational, occupational_limit, "it"))
            or [f"No region exceeds {occupational_limit}."],
        ]
    if len(study.antennas) == 1 and len(paragraphs) > 1 and occupational:
        paragraphs[1] = [f"It exceeds {occupational_limit} {occupational[0][1]}."]
    if not all(each.needs_measure(Tier.PUBLIC) for antenna in study.antennas for each in antenna.result.regions):
        paragraphs[-1].append("Regions not named here meet both limits." if occupational else "")
    joined = [" ".join(filter(None, sentences)) for sentences in paragraphs]
    return [" ".join(joined)] if sum(map(len, paragraphs)) <= 3 else joined


def qualifications(study: Study) -> Iterator[str]:
    """What a verdict rests on, where that is not the figure as entered."""
    naming = Naming(len(study.antennas))
    names_by_clauses: dict[tuple[str, str], list[str]] = {}
    for antenna in study.antennas:
        for clauses in _qualifying_clauses(antenna):
            names_by_clauses.setdefault(clauses, []).append(antenna.name)
    for (before, after), names in names_by_clauses.items():
        is_none = before.startswith("No ") and len(names) == naming.total > 1
        yield f"{before}{' for any antenna' if is_none else naming.for_(names)}{after}"


def _qualifying_clauses(antenna: AntennaStudy) -> Iterator[tuple[str, str]]:
    """Each sentence in two halves, for the antennas' names to go between."""
    turned_by_basis: dict[str, list[str]] = {}
    for each in antenna.result.regions:
        if concession := each.concession:
            taken = f"{each.region.phrase} is taken to exceed {concession.limits_exceeded}"
            yield f"No {concession.missing_input} is given", f", so {taken}."
        elif is_turned(each):
            turned_by_basis.setdefault(conservative_basis(each), []).append(each.region.phrase)
    if antenna.result.is_approached_too_near:
        yield "The nearest approach", " is inside λ/2π, where the formula fails, so it is taken to exceed both limits."
    for basis, phrases in turned_by_basis.items():
        yield f"The verdict on {listed(phrases)}", f" rests on {basis}."
    if tiers := [tier for tier in Tier if spills_past_one_diameter(antenna.result, tier)]:
        yield (
            "A clearance of one diameter is not enough",
            f", since farther out the beam exceeds {limits_named(tiers)} even that far from the axis.",
        )


def _where_met(antenna: AntennaStudy, tier: Tier) -> str:
    result = antenna.result
    if not (distance_m := result.cautious_safe_distance_m[tier]):
        return "at every distance"
    beam_sets, extent_m = result.beam_sets(cautious=True), antenna.inputs.extent_m
    setters = [beams for beams in beam_sets if safe_distance_m(beams, tier) + extent_m == distance_m]
    if len(result.operating_sets) == 1 or len(setters) != 1 or len(setters[0]) > 1:
        return f"beyond {keep_out(distance_m)}"
    return f"beyond {keep_out(distance_m)}, the distance at {megahertz(setters[0][0].frequency_mhz)}"


def safe_distance_sentence(antenna: AntennaStudy) -> str:
    distances_m = antenna.result.cautious_safe_distance_m
    direction = "On the beam axis" if antenna.inputs.has_aperture else "In every direction"
    direction += " from the mount" if antenna.inputs.extent_m else ""
    if not any(distances_m.values()):
        return f"{direction}, both limits are met at every distance."
    public, occupational = (_where_met(antenna, tier) for tier in Tier)
    if public == occupational:
        return f"{direction}, both limits are met {public}."
    return (
        f"{direction}, {limits_named([Tier.PUBLIC])} is met {public}, "
        f"and {limits_named([Tier.OCCUPATIONAL])} {occupational}."
    )


def points_named(names: Sequence[str], most: int = 6) -> str:
    if len(names) > most:
        return f"{in_words(len(names))} of the named points"
    return f"the {'point' if len(names) == 1 else 'points'} {listed([f'“{name}”' for name in names])}"


def keep_outs_beyond_regions(study: Study) -> set[tuple[str, Tier]]:
    """The antennas, by name, near which ground can exceed a limit where no region of theirs does."""
    required = {(each.owner.name, each.tier) for each in requirements_of(study) if each.region is KEEP_OUT}
    if not assessment_of(study).is_tested:
        return required
    adding = [each for each in installations_of(study) if each.neighbors]
    return required | {
        (each.antenna.name, tier) for each in adding for tier in Tier if each.is_widened_by_neighbors(tier)
    }


def site_sentences(study: Study) -> Iterator[str]:
    """What exceeds a limit besides the regions: ground that they do not account for, and points."""
    naming = Naming(len(study.antennas))
    keep_outs = keep_outs_beyond_regions(study)
    ground = "With the antennas added together, ground" if naming.total > 1 and study.antennas_add else "Ground"
    by_tiers = grouped(study.antennas, lambda each: tuple(tier for tier in Tier if (each.name, tier) in keep_outs))
    for tiers, group in by_tiers.items():
        if tiers:
            yield f"{ground} near {naming.of(group.names)} can exceed {limits_named(tiers)}."
            ground = "Ground"
    over = [each for each in study.points if each.exceeds]
    for tier in Tier:
        points = [each for each in over if each.inputs.tier == tier]
        if len(points) == 1 and points[0].concession:
            yield f"The point “{points[0].name}” is taken to exceed both limits, as it is {points[0].concession}."
        elif len(points) == 1:
            share = share_of(points[0].result.share[tier])
            yield f"The point “{points[0].name}” exceeds {limits_named([tier])}, at {share} that limit."
        elif points:
            yield f"{upper_first(limits_named([tier]))} is exceeded at {points_named([each.name for each in points])}."
    if len(over) < len(study.points):
        yield f"Every {'other ' if over else ''}named point meets its limit."
    yield from _surface_sentences(study)


def _surface_sentences(study: Study) -> Iterator[str]:
    surfaces = [each for each in assessment_of(study).surfaces if each.worst]
    for tier in Tier:
        if phrases := [each.phrase for each in surfaces if each.exceeds and each.tier is tier]:
            yield f"{upper_first(limits_named([tier]))} is exceeded on {serial(phrases)}."
    if phrases := [each.phrase for each in surfaces if each.coverage and not each.exceeds]:
        yield f"{upper_first(limits_named([Tier.PUBLIC]))} is exceeded on {serial(phrases)}, where only workers go."
    if within := [each for each in surfaces if each.building and not each.coverage]:
        other = "other " if len(within) < len(surfaces) else ""
        yield f"Every {other}roof and wall that was tested meets both limits."
