"""Where each sign goes. A person meets the categories in turn, so each has its own boundary."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from stations.exposure.display import counted, listed, shortened
from stations.exposure.limits import Category, Tier, category_of
from stations.presentation.drawings.motion_diagram import antennas_needing_label
from stations.presentation.site import places_by_category
from stations.study import AntennaStudy, Study
from stations.study.assessment import SurfaceKind
from stations.study.compliance import assessment_of
from stations.study.plan.places import roof_under
from stations.study.plan.records import Corner, Fence

from ..naming import antennas_named
from .fences import quoted

# These three are RadHaz's own choices, as the rule gives no spacing.
_MOST_BETWEEN_SIGNS_M = 30
_MOST_SIDES_EACH_SIGNED = 12
# Of a fence with more sides, those that stay this near one straight line count as one.
_STRAIGHT_WITHIN_M = 1.0
_LONGEST_LIST = 90


def _stretches(corners: Sequence[Corner]) -> list[range]:
    """The sides of each stretch that can be seen from one approach."""
    starts = list(range(len(corners)))
    if len(corners) > _MOST_SIDES_EACH_SIGNED:
        ring = shapely.LinearRing(corners)
        kept = set(ring.simplify(min(_STRAIGHT_WITHIN_M, ring.length / 50)).coords)
        starts = [index for index in starts if index == 0 or tuple(corners[index]) in kept]
    return [range(first, last) for first, last in pairwise([*starts, len(corners)])]


def signs_on_sides(corners: Sequence[Corner]) -> list[list[Corner]]:
    """For each side, the places of its signs."""
    closed = [*corners, corners[0]]
    sides = [shapely.LineString(each) for each in pairwise(closed)]
    places: list[list[Corner]] = [[] for _ in corners]
    for stretch in _stretches(corners):
        line = shapely.LineString(closed[stretch.start : stretch.stop + 1])
        count = math.ceil(line.length / _MOST_BETWEEN_SIGNS_M)
        for step in range(count):
            place = line.interpolate((step + 0.5) / count, normalized=True)
            nearest = int(shapely.distance(place, sides[stretch.start : stretch.stop]).argmin())
            places[stretch[nearest]].append((place.x, place.y))
    return places


def _named(antennas: Sequence[AntennaStudy], study: Study) -> str:
    text = antennas_named([each.name for each in antennas])
    if len(text) <= _LONGEST_LIST:
        return text
    if len(antennas) == len(study.antennas):
        return "every antenna"
    return f"the {len(antennas)} antennas that the exhibit puts in this category"


def _listed(names: Sequence[str]) -> str:
    text = listed([quoted(each) for each in names])
    return text if len(text) <= _LONGEST_LIST else f"{quoted(names[0])} and {counted(len(names) - 1, 'other')}"


def _buildings_in(study: Study, category: Category, kind: SurfaceKind) -> list[str]:
    """Those that only workers may enter, and that reach the category. A fenced part has its fence's signs."""
    return [
        each.building
        for each in assessment_of(study).surfaces
        if each.kind is kind
        and each.tier != Tier.PUBLIC
        and not each.is_fenced
        and each.worst
        and category_of(each.worst.share) >= category
    ]


def _at_buildings(study: Study, category: Category, locked: Sequence[str] = ()) -> Iterator[str]:
    if roofs := list(dict.fromkeys([*locked, *_buildings_in(study, category, SurfaceKind.ROOF)])):
        yield f"At every door, hatch and ladder to the roof of {_listed(roofs)}."
    if insides := _buildings_in(study, category, SurfaceKind.WALLS):
        yield f"At every entrance to {_listed(insides)}."


def _on_fences(fences: Sequence[Fence]) -> str:
    count = sum(len(places) for fence in fences for places in signs_on_sides(fence.corners))
    return (
        f"On each side of the fence, facing out, at the squares on the plan: {count:,} in all. Add one on every gate."
    )


def _at_approaches(study: Study, fences: Sequence[Fence]) -> Iterator[str]:
    if fences:
        yield _on_fences(fences)
    roofs = [roof_under(study.plan, a.inputs) for a in study.antennas if "locked_roof" in study.measures_of(a)]
    yield from _at_buildings(study, Category.TWO, [roof.name for roof in roofs if roof])
    if None in roofs:
        yield "At every door, hatch and ladder to the locked roof."
    if any("access_control" in study.measures_of(each) for each in study.antennas):
        yield "At every entrance to the controlled area."
    if not fences:
        yield "At every approach to an antenna or its mount, outside any hatched area."


def _places_of(study: Study, category: Category, fences: Sequence[Fence], *, has_area: bool) -> Iterator[str]:
    antennas = [each for each in study.antennas if each.result.category >= category]
    if category is Category.TWO:
        yield from _at_approaches(study, fences)
        return
    if category is Category.THREE and has_area:
        yield "On each side of every crosshatched area, facing out. Mark that area's edge with paint or chain."
    elif antennas:
        yield f"On {_named(antennas, study)}, in sight of anyone who comes near it."
    yield from _at_buildings(study, category)
    if points := [each.name for each in study.points if each.result.category >= category]:
        yield f"On the way to {_listed(points)}."
    if category is Category.FOUR:
        yield "Use DANGER if contact injures at once."


def sign_rows(study: Study, fences: Sequence[Fence], *, has_occupational_area: bool) -> list[tuple[str, str]]:
    """Each sign, with where it goes."""
    highest = max(category for category, _ in places_by_category(study))
    rows = [
        (each.signal_word, " ".join(_places_of(study, each, fences, has_area=has_occupational_area)))
        for each in Category
        if Category.ONE < each <= highest
    ]
    if labeled := antennas_needing_label(study):
        names = shortened(antennas_named([each.name for each in labeled]), _LONGEST_LIST)
        rows.append(("Label", f"On {names}, in plain sight. Each has its own, with its diagram."))
    optional = _on_fences(fences) if fences and highest is Category.ONE else "At the entrance to the site."
    return [(Category.ONE.signal_word, f"Optional. {optional}"), *rows]
