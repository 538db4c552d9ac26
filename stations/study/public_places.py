"""Places where the public is said to be: named points, and the nearest parts of drawn buildings."""

from dataclasses import dataclass

from stations.exposure.points import PointInputs

from .plan.boundary import nearest_public_places
from .plan.site import DrawnSite, Placed


@dataclass(frozen=True)
class PublicPlace:
    name: str
    east_north_m: tuple[float, float]
    height_m: float
    is_building: bool = False

    @classmethod
    def of(cls, point: PointInputs) -> "PublicPlace":
        return cls(point.name, point.east_north_m, point.height_m)

    @property
    def _named(self) -> str:
        return f"public {'building' if self.is_building else 'point'} “{self.name}”"

    @property
    def phrase(self) -> str:
        return f"the {self._named}"

    @property
    def subject(self) -> str:
        return f"The {self._named}"

    @property
    def restriction(self) -> str:
        """The cure that makes it no longer public."""
        return "close the building to the public" if self.is_building else "make the point one for workers"


def places_of_buildings(site: DrawnSite, antenna: Placed) -> list[PublicPlace]:
    return [
        PublicPlace(name, (east_m, north_m), height_m, is_building=True)
        for name, (east_m, north_m, height_m) in nearest_public_places(site, antenna)
    ]
