"""Whether a station complies, and each over-limit place with the measures that protect it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from stations.exposure.keep_out import beside_beam
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.memo import Memo, fingerprint, key_of, once_per_record
from stations.exposure.regions import Region, Zone

from .assessing import POINT, assess, region_named
from .assessment import Assessment, ComplianceStatus, PlaceAssessment, SurfaceAssessment
from .installation import installations_of
from .measures import in_standard_order
from .plan.assessing import SURFACE
from .plan.places import roof_under
from .plan.records import Access
from .records import AntennaStudy, PointStudy, Study

Owner = AntennaStudy | PointStudy | SurfaceAssessment

_ASSESSMENTS = Memo[Assessment](3200)


@once_per_record
def assessment_key(study: Study) -> bytes:
    """Equal wherever the assessment must be equal."""
    antennas = [
        (fingerprint(each.inputs), fingerprint(each.result), fingerprint(study.measures_of(each)), each.site)
        for each in study.antennas
    ]
    shapes = (study.plan.fences, study.plan.buildings)
    return key_of(study.antennas_add, antennas, [fingerprint(each) for each in study.points], shapes)


def recall_assessment(study: Study, load: Callable[[], Assessment]) -> Assessment:
    """The assessment of the study as it stands, from `load` unless it is remembered."""
    return _ASSESSMENTS.get(assessment_key(study), load, weight=1 + len(study.antennas) + len(study.points))


def assessment_of(study: Study) -> Assessment:
    """A snapshot's own, or else that of the study as it stands."""
    return study.assessment or recall_assessment(study, lambda: assess(study))


def with_assessment(study: Study) -> Study:
    return replace(study, assessment=assessment_of(study))


def compliance_status(study: Study) -> ComplianceStatus:
    return assessment_of(study).status


@dataclass(frozen=True)
class ProtectionRequirement:
    """One over-limit region, point or drawn surface, for one tier."""

    owner: Owner
    region: Region
    tier: Tier
    # The measures that hold and protect it.
    measures: tuple[str, ...]
    unmet: bool

    @property
    def is_point(self) -> bool:
        return isinstance(self.owner, PointStudy)

    @property
    def subject(self) -> str:
        if isinstance(self.owner, SurfaceAssessment):
            return self.owner.name
        if self.is_point:
            return f"Point {self.owner.name}"
        return f"Antenna {self.owner.name}, {self.region.label.lower()}"


def _requirements(owner: Owner, assessment: PlaceAssessment) -> list[ProtectionRequirement]:
    requirements = []
    for each in assessment.coverage:
        if isinstance(owner, SurfaceAssessment):
            region = Region(SURFACE, owner.name, owner.phrase, Zone.OFF_AXIS, "")
        elif each.region == POINT:
            region = Region(POINT, owner.name, f"the point “{owner.name}”", Zone.OFF_AXIS, "")
        else:
            region = region_named(each.region)
        requirements.append(ProtectionRequirement(owner, region, each.tier, each.measures, unmet=not each.is_met))
    return requirements


@once_per_record
def _antenna_indexes(study: Study) -> dict[str, int]:
    return {each.name: index for index, each in reversed(list(enumerate(study.antennas)))}


def antenna_requirements(study: Study, antenna: AntennaStudy) -> list[ProtectionRequirement]:
    return _requirements(antenna, assessment_of(study).antennas[_antenna_indexes(study)[antenna.name]])


def point_requirements(study: Study, point: PointStudy) -> list[ProtectionRequirement]:
    return _requirements(point, assessment_of(study).points[study.points.index(point)])


def requirements_of(study: Study) -> list[ProtectionRequirement]:
    return list(_all_requirements(study))


@once_per_record
def _all_requirements(study: Study) -> tuple[ProtectionRequirement, ...]:
    assessment = assessment_of(study)
    owners: tuple[Owner, ...] = (*study.antennas, *study.points, *assessment.surfaces)
    places = zip(owners, (*assessment.antennas, *assessment.points, *assessment.surfaces), strict=True)
    return tuple(requirement for owner, place in places for requirement in _requirements(owner, place))


def measure_labels(requirements: Iterable[ProtectionRequirement]) -> str:
    labels = (MEASURES[key].label.lower() for requirement in requirements for key in requirement.measures)
    return ", ".join(dict.fromkeys(labels))


def _usual_barrier(study: Study) -> str:
    roofs = [roof_under(study.plan, each.inputs) for each in study.antennas]
    return "locked_roof" if all(each and each.roof_access is not Access.PUBLIC for each in roofs) else "fence"


def usual_measures(study: Study) -> tuple[str, ...]:
    """What most sites with these over-limit places use. It is only offered: a person selects it."""
    keys: set[str] = set()
    tiers = {requirement.tier for requirement in requirements_of(study)}
    if tiers:
        keys |= {"signs", _usual_barrier(study)}
    if Tier.OCCUPATIONAL in tiers:
        keys |= {"training", "power_off"}
    if beams := [each for each in installations_of(study) if each.is_over(Zone.BEAM)]:
        can_clear = all(each.inputs.has_aperture and beside_beam(each.result, Tier.PUBLIC).share <= 1 for each in beams)
        keys.add("beam_clear" if can_clear else "access_control")
    return in_standard_order(keys)
