"""The outlines and places that a file offers a station, each under a name of its own."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import shapely
from shapely.errors import GEOSException

from stations.exposure.description import inputs_of
from stations.exposure.display import plain, shortened
from stations.exposure.pointing import Place
from stations.study import name_key
from stations.study.plan.records import Corner, Fence

from ..frame import Frame
from ..reading.records import Contents, Form, KmlError, Skipped
from ..terms import Mark
from .lines import closed, with_lines_joined
from .outlines import Outline, outline_of
from .pieces import Piece, pieces_of

MAX_FEATURES = 300
_FAR_M = 5000
_LONGEST_NAME = inputs_of(Fence)["name"].max_length
_NOT_AMONG_NEAREST = f"Only the {MAX_FEATURES} shapes nearest to the station are offered."


@dataclass(frozen=True, eq=False)
class Feature:
    number: int
    name: str
    piece: Piece
    # None for a place.
    outline: Outline | None

    @property
    def place(self) -> Corner:
        east_m, north_m = self.piece.corners_m[0].tolist()
        return east_m, north_m

    @property
    def shape(self) -> shapely.Polygon | shapely.Point:
        return self.outline.polygon if self.outline else shapely.Point(self.place)

    @property
    def distance_m(self) -> float:
        return self.shape.distance(shapely.Point(0, 0))


@dataclass
class Offer:
    features: list[Feature] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)

    @property
    def skipped_by_reason(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for each in self.skipped:
            names[each.reason].append(shortened(each.name, _LONGEST_NAME) or "Unnamed")
        return dict(names)


def offer_of(contents: Contents, reference: Place) -> Offer:
    offer = Offer(skipped=list(contents.skipped))
    pieces = list(_points_and_polygons(contents, Frame(reference), offer.skipped))
    nearest = set(sorted(pieces, key=lambda each: each.nearest_corner_m)[:MAX_FEATURES])
    for piece, name in zip(pieces, _names(pieces), strict=True):
        try:
            if piece not in nearest:
                raise KmlError(_NOT_AMONG_NEAREST)
            outline = outline_of(piece.corners_m, piece.holes_m) if piece.form is Form.POLYGON else None
        except KmlError as error:
            offer.skipped.append(Skipped(name, str(error)))
        except GEOSException:
            offer.skipped.append(Skipped(name, "Its outline is too tangled to read. Draw it anew."))
        else:
            offer.features.append(Feature(len(offer.features) + 1, name, _with_remarks(piece, name), outline))
    return offer


def _points_and_polygons(contents: Contents, frame: Frame, skipped: list[Skipped]) -> Iterator[Piece]:
    pieces = []
    for placemark in contents.placemarks:
        placed = list(pieces_of(placemark, frame))
        pieces += [each for each in placed if isinstance(each, Piece)]
        reasons = dict.fromkeys(str(each) for each in placed if isinstance(each, KmlError))
        skipped.extend(Skipped(placemark.name, reason) for reason in reasons)
    for piece in with_lines_joined(pieces):
        try:
            yield closed(piece) if piece.form is Form.LINE else piece
        except KmlError as error:
            skipped.append(Skipped(piece.placemark.name, " ".join([str(error), *piece.notes])))


def _names(pieces: Sequence[Piece]) -> Iterator[str]:
    """They depend on the file alone, so that importing it again finds the same ones."""

    def key(piece: Piece, name: str) -> tuple[object, ...]:
        return piece.form, piece.placemark.mark(Mark.KIND), name_key(name)

    wanted = [each.placemark.name or ("Place" if each.form is Form.POINT else "Outline") for each in pieces]
    wanted = [shortened(each, _LONGEST_NAME) for each in wanted]
    taken = {key(piece, name) for piece, name in zip(pieces, wanted, strict=True)}
    counts: dict[tuple[object, ...], int] = defaultdict(int)
    for piece, base in zip(pieces, wanted, strict=True):
        counts[same := key(piece, base)] += 1
        name = base
        while counts[same] > 1 and key(piece, name) in taken:
            if name != base:
                counts[same] += 1
            suffix = f" ({counts[same]})"
            name = shortened(base, _LONGEST_NAME - len(suffix)) + suffix
        taken.add(key(piece, name))
        yield name


def _with_remarks(piece: Piece, name: str) -> Piece:
    if (own_name := piece.placemark.name) and own_name != name:
        cause = "is too long" if len(own_name) > _LONGEST_NAME else "is used more than once"
        piece = piece.noting(f"Its name in the file, “{shortened(own_name, 200)}”, {cause}.")
    if piece.placemark.is_hidden:
        piece = piece.noting("It is hidden in the file.", is_doubtful=True)
    if piece.nearest_corner_m > _FAR_M:
        kilometers = plain(math.floor(piece.nearest_corner_m / 100) / 10)
        piece = piece.noting(f"It is {kilometers} km from the station. Is it of this site?", is_doubtful=True)
    return piece
