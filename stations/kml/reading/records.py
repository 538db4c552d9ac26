"""What a file holds."""

from dataclasses import dataclass, field
from enum import Enum, auto

from ..frame import Array
from ..terms import AltitudeMode, Mark


class KmlError(ValueError):
    """Why a file, or one shape in it, cannot be read."""


class Form(Enum):
    POINT = auto()
    LINE = auto()
    POLYGON = auto()


@dataclass(frozen=True, eq=False)
class Geometry:
    form: Form
    # A row for each position: longitude, latitude and altitude.
    positions: Array
    holes: tuple[Array, ...] = ()
    mode: AltitudeMode = AltitudeMode.CLAMPED
    is_extruded: bool = False


@dataclass(frozen=True, eq=False)
class Placemark:
    name: str
    # Outermost first.
    folders: tuple[str, ...]
    is_hidden: bool
    attributes: dict[str, str]
    geometries: tuple[Geometry, ...]

    def mark(self, mark: Mark) -> str:
        return self.attributes.get(mark, "")


@dataclass(frozen=True)
class Skipped:
    name: str
    reason: str


@dataclass
class Contents:
    placemarks: list[Placemark] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
