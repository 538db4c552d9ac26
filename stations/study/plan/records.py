"""What is drawn on a site's plan. Stored as JSON under these field names: add fields with defaults."""

from dataclasses import dataclass
from enum import StrEnum

from stations.exposure.description import Choice, Kind, described
from stations.exposure.limits import Tier

MAX_FENCES = 20
MAX_BUILDINGS = 50
MAX_CORNERS = 200
FARTHEST_CORNER_M = 100_000

# Meters east and north of the site's reference point.
Corner = tuple[float, float]


class Access(StrEnum):
    PUBLIC = "public"
    WORKERS = "workers"
    NO_ONE = "no_one"

    @property
    def label(self) -> str:
        return {Access.PUBLIC: "The public", Access.WORKERS: "Trained workers only", Access.NO_ONE: "No one"}[self]

    @property
    def tier(self) -> Tier | None:
        return {Access.PUBLIC: Tier.PUBLIC, Access.WORKERS: Tier.OCCUPATIONAL, Access.NO_ONE: None}[self]


_ACCESS = tuple(Choice(each, each.label) for each in Access)


@dataclass(frozen=True)
class Fence:
    """A closed outline that the public cannot enter. The last corner joins the first, and is not repeated."""

    name: str = described("", "Name", Kind.TEXT, max_length=60, help="Such as Compound.")
    corners: tuple[Corner, ...] = ()
    # The building on whose roof it stands, or None on the ground. It closes only the surface that it stands on.
    building_id: int | None = None
    # Zero until it is saved.
    id: int = 0


@dataclass(frozen=True)
class Building:
    """An outline with upright walls and a flat roof. A slope or a terrace is drawn as one too."""

    name: str = described("", "Name", Kind.TEXT, max_length=60, help="Such as Office block.")
    height_m: float = described(
        None,
        "Roof height",
        Kind.LENGTH,
        "m",
        low=-1000,
        high=5000,
        help="Above the reference point. For a pitched roof, give the ridge.",
    )
    foot_m: float = described(
        0.0,
        "Ground at its foot",
        Kind.LENGTH,
        "m",
        low=-1000,
        high=5000,
        help="Above the reference point. It is negative if the reference point is on the roof.",
    )
    roof_access: Access = described(Access.PUBLIC, "Who can be on the roof", Kind.CHOICE, choices=_ACCESS)
    inside_access: Access = described(
        Access.PUBLIC,
        "Who can be inside",
        Kind.CHOICE,
        choices=_ACCESS,
        help="Its walls are tested as if they were all windows.",
    )
    corners: tuple[Corner, ...] = ()
    # Zero until it is saved.
    id: int = 0


@dataclass(frozen=True)
class Backdrop:
    """An image to draw over. No verdict rests on it, and no exhibit prints it."""

    sha256: str
    file_name: str
    width_px: int
    height_px: int
    # None until it has been scaled.
    meters_per_px: float | None = None
    # Where the reference point is, from the image's top left corner.
    origin_px: tuple[float, float] = (0.0, 0.0)
    # The true bearing toward the top of the image.
    top_bearing_deg: float = 0.0


@dataclass(frozen=True)
class SitePlan:
    fences: tuple[Fence, ...] = ()
    buildings: tuple[Building, ...] = ()
    backdrop: Backdrop | None = None

    @property
    def is_drawn(self) -> bool:
        return bool(self.fences or self.buildings)

    @property
    def shapes(self) -> tuple[Fence | Building, ...]:
        return (*self.fences, *self.buildings)

    def building_of(self, fence: Fence) -> Building | None:
        return next((each for each in self.buildings if each.id == fence.building_id), None)
