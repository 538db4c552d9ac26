"""What each over-limit place needs for each tier, and whether the chosen measures meet that."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from stations.exposure import measures
from stations.exposure.keep_out import far_field_spills
from stations.exposure.limits import TIERS, Category, Tier
from stations.exposure.measures import MEASURES, Needs
from stations.exposure.regions import Region, Zone

from .records import AntennaStudy, OwnMeasure, PointStudy, Study


class ComplianceStatus(StrEnum):
    EMPTY = "empty"
    WITHIN = "within"
    PROTECTED = "protected"
    OPEN = "open"

    @property
    def label(self) -> str:
        return {
            ComplianceStatus.EMPTY: "No antennas",
            ComplianceStatus.WITHIN: "Within limits",
            ComplianceStatus.PROTECTED: "Protected",
            ComplianceStatus.OPEN: "Needs protection",
        }[self]


@dataclass(frozen=True)
class ProtectionRequirement:
    """One over-limit region or point, for one tier."""

    owner: AntennaStudy | PointStudy
    region: Region
    tier: Tier
    category: Category
    needs: Needs
    own_measures: Mapping[str, OwnMeasure]

    @property
    def is_point(self) -> bool:
        return isinstance(self.owner, PointStudy)

    @property
    def key(self) -> str:
        return f"{self.region.key}-{self.tier}"

    @property
    def owner_key(self) -> str:
        return f"{'point' if self.is_point else 'antenna'}-{self.owner.id}"

    @property
    def owner_label(self) -> str:
        return f"{'Point' if self.is_point else 'Antenna'} {self.owner.name}"

    @property
    def field_name(self) -> str:
        return f"{self.owner_key}-{self.key}"

    @property
    def subject(self) -> str:
        return self.owner_label if self.is_point else f"{self.owner_label}, {self.region.label.lower()}"

    @property
    def offered(self) -> tuple[str, ...]:
        standard = measures.offered(self.needs, self.tier)
        return (*standard, *(key for key, own in self.own_measures.items() if own.stands_for in standard))

    @property
    def chosen(self) -> tuple[str, ...]:
        stored = self.owner.protection.get(self.key)
        return tuple(key for key in self.offered if key in stored) if stored else ()

    @property
    def unmet(self) -> Needs:
        return measures.unmet(self.needs, [self.stands_for(key) for key in self.chosen])

    @property
    def suggested(self) -> tuple[str, ...]:
        return measures.suggested(self.needs, self.tier, self.category)

    @property
    def chosen_in_words(self) -> str:
        return "; ".join(self.label_of(key) for key in self.chosen)

    def stands_for(self, key: str) -> str:
        return self.own_measures[key].stands_for if key in self.own_measures else key

    def label_of(self, key: str) -> str:
        return self.own_measures[key].text if key in self.own_measures else MEASURES[key].label


def antenna_requirements(study: Study, antenna: AntennaStudy) -> Iterator[ProtectionRequirement]:
    own_measures = {own.key: own for own in study.own_measures}
    has_aperture = antenna.inputs.has_aperture
    for result in antenna.result.regions:
        for tier in TIERS:
            if result.needs_measure(tier):
                clears = has_aperture and not (result.key == "far_field" and far_field_spills(antenna.result, tier))
                needs = measures.needs_of(result.region.zone, tier, one_diameter_clears=clears)
                yield ProtectionRequirement(antenna, result.region, tier, result.category, needs, own_measures)


def point_requirements(study: Study, point: PointStudy) -> Iterator[ProtectionRequirement]:
    """Public points are checked against both limits, and workers' points against the occupational limit."""
    own_measures = {own.key: own for own in study.own_measures}
    region = Region("point", point.name, f"the point “{point.name}”", Zone.OFF_AXIS, "")
    for tier in dict.fromkeys((point.inputs.tier, Tier.OCCUPATIONAL)):
        if point.result.share[tier] > 1:
            yield ProtectionRequirement(
                point, region, tier, point.result.category, measures.needs_of(region.zone, tier), own_measures
            )


def requirements_of(study: Study) -> list[ProtectionRequirement]:
    return [
        *(requirement for antenna in study.antennas for requirement in antenna_requirements(study, antenna)),
        *(requirement for point in study.points for requirement in point_requirements(study, point)),
    ]


def measure_labels(requirements: Iterable[ProtectionRequirement]) -> str:
    """The chosen measures in brief, with a user's own named by what it stands for."""
    labels = (
        MEASURES[requirement.stands_for(key)].label.lower()
        for requirement in requirements
        for key in requirement.chosen
    )
    return ", ".join(dict.fromkeys(labels))


def compliance_status(study: Study) -> ComplianceStatus:
    if not study.antennas:
        return ComplianceStatus.EMPTY
    if not (requirements := requirements_of(study)):
        return ComplianceStatus.WITHIN
    return (
        ComplianceStatus.OPEN if any(requirement.unmet for requirement in requirements) else ComplianceStatus.PROTECTED
    )
