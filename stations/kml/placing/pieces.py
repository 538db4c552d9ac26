"""Each placemark's geometries in meters on the plan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from stations.exposure.display import plain
from stations.study.plan.records import FARTHEST_CORNER_M

from ..frame import Array, Frame
from ..reading.records import Form, Geometry, KmlError, Placemark
from ..terms import AltitudeMode, Mark
from .outlines import LEAST_AREA_M2, polygons_in

_SWAPPED = "Its latitude and longitude are swapped in the file. They were read the way that puts it near the station."
_SOLID = "It is drawn as a solid. Its footprint is taken, with its highest point."
# Seen from above, an upright face is a line, but for the rounding of its coordinates.
_THICKEST_WALL_M = 0.05
_LOWEST_WALL_M = 0.5


@dataclass(frozen=True)
class Altitude:
    mode: AltitudeMode
    highest_m: float
    # Extruded, or drawn with walls.
    is_solid: bool


@dataclass(frozen=True, eq=False)
class Piece:
    placemark: Placemark
    form: Form
    # A row for each corner: east and north.
    corners_m: Array
    holes_m: tuple[Array, ...]
    altitude: Altitude
    notes: tuple[str, ...] = ()
    # Whether it should be left out unless the user says otherwise.
    is_doubtful: bool = False

    @property
    def nearest_corner_m(self) -> float:
        return float(np.hypot(*self.corners_m.T).min())

    def noting(self, note: str, *, is_doubtful: bool = False) -> "Piece":
        return replace(self, notes=(*self.notes, note), is_doubtful=self.is_doubtful or is_doubtful)


def pieces_of(placemark: Placemark, frame: Frame) -> Iterator[Piece | KmlError]:
    """An error stands for each geometry that cannot be placed."""
    pieces: list[Piece] = []
    walls: list[Piece] = []
    for geometry in placemark.geometries:
        try:
            piece = _placed(placemark, geometry, frame)
        except KmlError as error:
            yield error
            continue
        (walls if _is_wall(piece, geometry) else pieces).append(piece)
    if walls:
        faces = [each for each in pieces if each.form is Form.POLYGON]
        pieces = [*_footprints(faces, walls), *(each for each in pieces if each.form is not Form.POLYGON)]
    has_outline = any(each.form is not Form.POINT for each in pieces)
    for piece in pieces:
        is_label = has_outline and piece.form is Form.POINT
        yield piece.noting("It seems only to label its outline.", is_doubtful=True) if is_label else piece


def _is_near(degrees: Array, frame: Frame) -> bool:
    return bool(np.abs(degrees[:, 1]).max() <= 90 and frame.distances_m(degrees).max() <= FARTHEST_CORNER_M)


def _placed(placemark: Placemark, geometry: Geometry, frame: Frame) -> Piece:
    is_swapped = not _is_near(geometry.positions, frame)
    columns = [1, 0] if is_swapped else [0, 1]
    if is_swapped and not _is_near(geometry.positions[:, columns], frame):
        raise KmlError(_why_too_far(geometry.positions[:, :2], frame))
    corners_m, *holes_m = (frame.meters(each[:, columns]) for each in (geometry.positions, *geometry.holes))
    if placemark.mark(Mark.REVERSED):
        corners_m = corners_m[::-1]
    altitude = Altitude(geometry.mode, float(geometry.positions[:, 2].max()), geometry.is_extruded)
    return Piece(placemark, geometry.form, corners_m, tuple(holes_m), altitude, (_SWAPPED,) if is_swapped else ())


def _why_too_far(degrees: Array, frame: Frame) -> str:
    reason = f"It reaches more than {plain(FARTHEST_CORNER_M / 1000)} km from the station's coordinates."
    for name, signs in {"longitude": [-1, 1], "latitude": [1, -1]}.items():
        if _is_near(degrees * signs, frame):
            return f"{reason} Its {name} has the opposite sign: check the file's, and the station's under Details."
    return reason


def _is_wall(piece: Piece, geometry: Geometry) -> bool:
    if piece.form is not Form.POLYGON or np.ptp(geometry.positions[:, 2]) < _LOWEST_WALL_M:
        return False
    hull = shapely.MultiPoint(piece.corners_m).convex_hull
    return bool(hull.area <= _THICKEST_WALL_M * hull.length / 2)


def _footprints(faces: Sequence[Piece], walls: Sequence[Piece]) -> list[Piece]:
    """What the faces of a solid cover, and what its walls enclose."""
    first, highest_m = walls[0], max(each.altitude.highest_m for each in (*faces, *walls))
    altitude = Altitude(first.altitude.mode, highest_m, is_solid=True)
    lines = [shapely.linestrings([*each.corners_m, each.corners_m[0]]) for each in (*faces, *walls)]
    edges = shapely.union_all(lines, grid_size=0.001)
    covered = shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(edges))))
    outlines = [each for each in polygons_in(covered) if each.area >= LEAST_AREA_M2]
    if not outlines:
        return [replace(first, form=Form.LINE)]
    solid = replace(first, altitude=altitude, holes_m=()).noting(_SOLID)
    return [replace(solid, corners_m=shapely.get_coordinates(each.exterior)) for each in outlines]
