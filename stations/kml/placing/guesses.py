"""A first answer for each feature, which the user checks. Where a wrong guess could hide exposure, none is made."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TypeVar

from shapely import Point, Polygon

from radhaz_site.core.words import words_of
from stations.exposure.display import entered_length
from stations.exposure.limits import Tier
from stations.study import MAX_POINTS, AntennaStudy, PointStudy, Study, name_key
from stations.study.plan.places import ground_level_m
from stations.study.plan.records import MAX_BUILDINGS, MAX_FENCES, Access, Building, Fence

from ..terms import Mark, OwnKind
from .choices import Choice, Role, outline_fits
from .features import Feature
from .heights import Ground, Height, could_mean, height_of, marked_length_m
from .words import outline_role_in_words, outline_role_of_folder, place_role_in_words

SAME_PLACE_M = 0.005
# A fence along a parapet may be traced a little outside the roof.
_ON_ROOF_SHARE = 0.9
_TALLEST_FENCE_M = 3.0
_OWN_ROLES = {OwnKind.FENCE: Role.FENCE, OwnKind.BUILDING: Role.BUILDING}

Named = TypeVar("Named", Fence, Building, PointStudy, AntennaStudy)
Option = TypeVar("Option", bound=StrEnum)


@dataclass(frozen=True)
class Guess:
    choice: Choice
    height: Height
    notes: tuple[str, ...] = ()


def named(records: Iterable[Named], name: str) -> Named | None:
    return next((each for each in records if name_key(each.name) == name_key(name)), None)


def guesses_for(features: Sequence[Feature], study: Study) -> list[Guess]:
    guesses = []
    names = {name_key(each.name) for each in features}
    for feature in features:
        # What was renamed when it was imported before is known by where it is.
        name = _name_at_same_place(feature, study, names) or feature.name
        names.add(name_key(name))
        guess = _outline_guess(feature, name, study) if feature.outline else _place_guess(feature, name, study)
        guesses.append(_as(guess, Role.LEFT_OUT) if feature.piece.is_doubtful else guess)
    guesses = [_doubted_if_buried(each, guesses, study) for each in guesses]
    guesses = _within_capacity(_one_for_each_antenna(guesses), study)
    return [_with_roof(each, guesses, study) if each.choice.feature.outline else each for each in guesses]


def _as(guess: Guess, role: Role, *notes: str) -> Guess:
    return replace(guess, choice=replace(guess.choice, role=role), notes=(*guess.notes, *notes))


def _name_at_same_place(feature: Feature, study: Study, taken: set[str]) -> str:
    if outline := feature.outline:
        fits = [each.corners for each in outline_fits(outline).values()]
        stored = {each.name: each.corners in fits for each in study.plan.shapes}
    else:
        stored = {each.name: math.dist(each.inputs.east_north_m, feature.place) < SAME_PLACE_M for each in study.points}
    if feature.piece.placemark.mark(Mark.KIND) or name_key(feature.name) in map(name_key, stored):
        return ""
    return next((name for name, is_there in stored.items() if is_there and name_key(name) not in taken), "")


def _marked(feature: Feature, mark: Mark, otherwise: Option) -> Option:
    try:
        return type(otherwise)(feature.piece.placemark.mark(mark))
    except ValueError:
        return otherwise


def _height(feature: Feature, study: Study, foot_m: float, stored_m: float | None) -> Height:
    ground = Ground(foot_m, ground_level_m(study.plan), study.details.ground_elevation_m)
    height = height_of(feature.piece, ground, is_place=feature.outline is None)
    if height.height_m is not None or stored_m is None:
        return height
    if height.bare_number and not could_mean(height.bare_number, stored_m - foot_m):
        return height
    return Height(stored_m, None, (*height.notes, "The height is the one that it has on the plan now."))


def _outline_guess(feature: Feature, name: str, study: Study) -> Guess:
    placemark, building = feature.piece.placemark, named(study.plan.buildings, name)
    like = building or Building(foot_m=ground_level_m(study.plan))
    foot_m = marked_length_m(feature.piece, Mark.FOOT)
    foot_m = like.foot_m if foot_m is None else foot_m
    height = _height(feature, study, foot_m, building.height_m if building else None)
    roles = (
        next((role for kind, role in _OWN_ROLES.items() if placemark.mark(Mark.KIND) == kind), None),
        Role.BUILDING if building else None,
        _stored_fence_role(feature, named(study.plan.fences, name)),
        outline_role_in_words(placemark),
        outline_role_of_folder(placemark),
        Role.BUILDING if _is_tall(feature, height, foot_m) else None,
    )
    role = next((each for each in roles if each is not None), Role.UNANSWERED)
    roof = _marked(feature, Mark.ROOF_ACCESS, Access(like.roof_access))
    inside = _marked(feature, Mark.INSIDE_ACCESS, Access(like.inside_access))
    return Guess(Choice(feature, role, name, height.height_m, foot_m, roof, inside), height)


def _is_tall(feature: Feature, height: Height, foot_m: float) -> bool:
    if height.height_m is None:
        return (height.bare_number or 0) > _TALLEST_FENCE_M or feature.piece.altitude.is_solid
    return height.height_m - foot_m > _TALLEST_FENCE_M


def _stored_fence_role(feature: Feature, fence: Fence | None) -> Role | None:
    if fence is None:
        return None
    filled = feature.outline and feature.outline.as_filled_fence
    return Role.FILLED_FENCE if filled and filled.corners == fence.corners else Role.FENCE


def _place_guess(feature: Feature, name: str, study: Study) -> Guess:
    kind, point = feature.piece.placemark.mark(Mark.KIND), named(study.points, name)
    foot_m = ground_level_m(study.plan)
    height = _height(feature, study, foot_m, point.inputs.height_m if point else None)
    tier = _marked(feature, Mark.TIER, Tier(point.inputs.tier) if point else Tier.PUBLIC)
    guess = Guess(Choice(feature, Role.POINT, name, height.height_m, foot_m, tier=tier), height)
    if kind == OwnKind.POINT or (point and not kind):
        return guess
    said = Role.ANTENNA if kind == OwnKind.ANTENNA else place_role_in_words(name)
    if kind == OwnKind.REFERENCE or said is Role.LEFT_OUT or name_key(name) == name_key(study.details.station):
        return _as(guess, Role.LEFT_OUT, "It seems to be a mark on the map, and not a place where people are.")
    if antenna := _antenna_named(name, study, is_an_antenna=said is Role.ANTENNA):
        return replace(guess, choice=replace(guess.choice, role=Role.ANTENNA, antenna_id=antenna.id))
    return _as(guess, Role.UNANSWERED) if said is Role.ANTENNA else guess


def _antenna_named(name: str, study: Study, *, is_an_antenna: bool) -> AntennaStudy | None:
    if antenna := named(study.antennas, name.removeprefix("Antenna ")) or named(study.antennas, name):
        return antenna
    mentioned = [each for each in study.antennas if set(words_of(each.name)) <= set(words_of(name))]
    candidates = (mentioned or study.antennas) if is_an_antenna else ()
    return candidates[0] if len(candidates) == 1 else None


def _one_for_each_antenna(guesses: Sequence[Guess]) -> list[Guess]:
    ids = [each.choice.antenna_id for each in guesses if each.choice.role is Role.ANTENNA]
    return [
        _as(each, Role.UNANSWERED)
        if each.choice.role is Role.ANTENNA and ids.count(each.choice.antenna_id) > 1
        else each
        for each in guesses
    ]


def _within_capacity(guesses: list[Guess], study: Study) -> list[Guess]:
    """The farthest of what would not fit is left out."""
    for role, stored, most in (
        (Role.FENCE, study.plan.fences, MAX_FENCES),
        (Role.BUILDING, study.plan.buildings, MAX_BUILDINGS),
        (Role.POINT, study.points, MAX_POINTS),
    ):
        names = {name_key(each.name) for each in stored}
        new = [each.choice for each in guesses if each.choice.role is role and name_key(each.choice.name) not in names]
        extra = sorted((each.feature for each in new), key=lambda each: each.distance_m)[most - len(stored) :]
        note = f"A station holds at most {most} {role}s, and the others are nearer."
        guesses = [_as(each, Role.LEFT_OUT, note) if each.choice.feature in extra else each for each in guesses]
    return guesses


def _doubted_if_buried(guess: Guess, guesses: Sequence[Guess], study: Study) -> Guess:
    """A height that puts a penthouse or a hatch under the roof around it was probably measured from that roof."""
    choice, feature = guess.choice, guess.choice.feature
    is_stored = named(study.plan.buildings, choice.name) or named(study.points, choice.name)
    is_known = is_stored or feature.piece.placemark.mark(Mark.KIND)
    if is_known or choice.height_m is None or choice.role not in (Role.BUILDING, Role.POINT, Role.UNANSWERED):
        return guess
    roofs: list[tuple[str, float | None, Polygon | Point]] = [
        *((each.name, each.height_m, Polygon(each.corners)) for each in study.plan.buildings),
        *((c.name, c.height_m, c.feature.shape) for each in guesses if (c := each.choice).role is Role.BUILDING),
    ]
    for name, roof_m, roof in roofs:
        if name != choice.name and (roof_m is None or roof_m >= choice.height_m) and _lies_on(feature.shape, roof):
            on_roof = "add that roof's height"
            if roof_m is not None:
                on_roof = f"make the height {entered_length(round(roof_m + choice.height_m - choice.foot_m, 3))}"
            note = (
                f"It lies within “{name}”, and its height may put it under that roof. If it is on the roof, {on_roof}."
            )
            return _as(guess, Role.UNANSWERED, note)
    return guess


def _lies_on(shape: Polygon | Point, roof: Polygon | Point) -> bool:
    return roof.intersects(shape) and roof.intersection(shape).area >= _ON_ROOF_SHARE * shape.area


def _with_roof(guess: Guess, guesses: Sequence[Guess], study: Study) -> Guess:
    choice, placemark = guess.choice, guess.choice.feature.piece.placemark
    if placemark.mark(Mark.KIND) == OwnKind.FENCE:
        return replace(guess, choice=replace(choice, stands_on=placemark.mark(Mark.STANDS_ON)))
    if fence := named(study.plan.fences, choice.name):
        roof = study.plan.building_of(fence)
        return replace(guess, choice=replace(choice, stands_on=roof.name if roof else ""))
    if choice.role is Role.BUILDING:
        return guess
    roofs: dict[str, Polygon | Point] = {each.name: Polygon(each.corners) for each in study.plan.buildings}
    roofs |= {each.choice.name: each.choice.feature.shape for each in guesses if each.choice.role is Role.BUILDING}
    shape = choice.feature.shape
    under = [name for name, roof in roofs.items() if _lies_on(shape, roof)]
    return replace(guess, choice=replace(choice, stands_on=min(under, key=lambda name: roofs[name].area, default="")))
