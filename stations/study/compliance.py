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


class Standing(StrEnum):
    EMPTY = "empty"
    WITHIN = "within"
    PROTECTED = "protected"
    OPEN = "open"

    @property
    def label(self) -> str:
        labels = ("No antennas", "Within limits", "Protected", "Needs protection")
        return dict(zip(Standing, labels, strict=True))[self]


@dataclass(frozen=True)
class Duty:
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


def antenna_duties(study: Study, antenna: AntennaStudy) -> Iterator[Duty]:
    own_measures = {own.key: own for own in study.own_measures}
    has_aperture = antenna.result.frequencies[0].beam.aperture is not None
    for result in antenna.result.regions:
        for tier in TIERS:
            if result.needs_measure(tier):
                clears = has_aperture and not (result.key == "far_field" and far_field_spills(antenna.result, tier))
                needs = measures.needs_of(result.region.zone, tier, one_diameter_clears=clears)
                yield Duty(antenna, result.region, tier, result.category, needs, own_measures)


def point_duties(study: Study, point: PointStudy) -> Iterator[Duty]:
    """Workers go where the public goes, but not the other way round."""
    own_measures = {own.key: own for own in study.own_measures}
    region = Region("point", point.name, f"the point “{point.name}”", Zone.OFF_AXIS, "")
    for tier in dict.fromkeys((point.inputs.tier, Tier.OCCUPATIONAL)):
        if point.result.share[tier] > 1:
            yield Duty(point, region, tier, point.result.category, measures.needs_of(region.zone, tier), own_measures)


def duties_of(study: Study) -> list[Duty]:
    return [
        *(duty for antenna in study.antennas for duty in antenna_duties(study, antenna)),
        *(duty for point in study.points for duty in point_duties(study, point)),
    ]


def standard_labels(duties: Iterable[Duty]) -> str:
    """The chosen measures in brief, with a user's own named by what it stands for."""
    labels = (MEASURES[duty.stands_for(key)].label.lower() for duty in duties for key in duty.chosen)
    return ", ".join(dict.fromkeys(labels))


def standing_of(study: Study) -> Standing:
    if not study.antennas:
        return Standing.EMPTY
    if not (duties := duties_of(study)):
        return Standing.WITHIN
    return Standing.OPEN if any(duty.unmet for duty in duties) else Standing.PROTECTED
