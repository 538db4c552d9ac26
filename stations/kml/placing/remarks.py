"""What the preview says of each feature, some of it only while the feature has a certain role."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from shapely import Point, Polygon

from stations.exposure.display import entered_length, listed, plain, shortened
from stations.study import Study
from stations.study.plan.records import Corner

from .choices import Role, outline_fits
from .features import Feature
from .guesses import Guess, named
from .outlines import Outline

_MAX_NAMED = 5
_MAX_LISTED = 40
_ANTENNA_MOVES = (
    "The antenna moves here, and no height is taken from the file. Moved onto or off a roof, it takes the level there."
)


@dataclass(frozen=True)
class Remark:
    text: str
    # Empty where it holds for every role.
    roles: tuple[Role, ...] = ()


def summary_of(feature: Feature) -> str:
    """Its size and where it is, on the plan and in the file."""
    middle = feature.shape.centroid
    bearing = plain(round(math.degrees(math.atan2(middle.x, middle.y))) % 360)
    distance_m = round(math.hypot(middle.x, middle.y), 1)
    where = f"{entered_length(distance_m)} away at {bearing}°" if distance_m else "at the reference point"
    parts = [f"{'Its middle' if feature.outline else 'It'} is {where}"]
    if feature.outline:
        west_m, south_m, east_m, north_m = feature.shape.bounds
        parts.insert(0, f"{plain(east_m - west_m, 3)} m east to west, {plain(north_m - south_m, 3)} m north to south")
    if folders := feature.piece.placemark.folders:
        parts.append(f"In {shortened(folders[-1], 60)}")
    return " · ".join(parts)


def names_text(names: Sequence[str]) -> str:
    """
    >>> names_text(["Drive", "Unnamed", "Unnamed"])
    'Drive; Unnamed (2 times)'
    """
    counts = list(Counter(names).items())
    texts = [name if count == 1 else f"{name} ({count:,} times)" for name, count in counts[:_MAX_LISTED]]
    more = sum(count for _, count in counts[_MAX_LISTED:])
    return "; ".join([*texts, f"and {more:,} more"] if more else texts)


def antenna_places(study: Study, guesses: Sequence[Guess]) -> dict[str, Corner]:
    """Where each antenna would stand if the guesses were accepted."""
    moved = {each.choice.antenna_id: each.choice.feature.place for each in guesses if each.choice.role is Role.ANTENNA}
    return {each.name: moved.get(each.id, (each.inputs.east_m, each.inputs.north_m)) for each in study.antennas}


def remarks_on(guess: Guess, study: Study, antennas: Mapping[str, Corner]) -> Iterator[Remark]:
    feature, name = guess.choice.feature, guess.choice.name
    yield from map(Remark, (*feature.piece.notes, *guess.notes))
    yield from (Remark(note, (Role.BUILDING, Role.POINT)) for note in guess.height.notes)
    for stored, roles in (
        (named(study.plan.fences, name), (Role.FENCE, Role.FILLED_FENCE)),
        (named(study.plan.buildings, name), (Role.BUILDING,)),
        (named(study.points, name), (Role.POINT,)),
    ):
        if stored:
            yield Remark(f"Under the name “{stored.name}”, it updates the {roles[0]} that the station has.", roles)
    if feature.outline:
        yield from _on_outline(feature.outline, guess, antennas)
        return
    if guess.height.height_m is None and guess.height.bare_number is None:
        yield Remark("With no height, it is 2 m (6.56 ft) above the ground or the roof there.", (Role.POINT,))
    yield Remark(_ANTENNA_MOVES, (Role.ANTENNA,))


def _on_outline(outline: Outline, guess: Guess, antennas: Mapping[str, Corner]) -> Iterator[Remark]:
    if guess.height.height_m is None and guess.height.bare_number is None:
        yield Remark("Its roof height is not known. Type it.", (Role.BUILDING,))
    for role, fitted in outline_fits(outline).items():
        yield from (Remark(change, (role,)) for change in fitted.changes)
        polygon = Polygon(fitted.corners)
        outside = [name for name, place in antennas.items() if not polygon.covers(Point(place))]
        if outside and role is not Role.BUILDING:
            yield Remark(f"It does not enclose {_antennas_text(outside)}.", (role,))


def _antennas_text(names: Sequence[str]) -> str:
    if len(names) > _MAX_NAMED:
        return f"{len(names)} of the antennas"
    return f"{'antennas' if len(names) > 1 else 'antenna'} {listed(names)}"
