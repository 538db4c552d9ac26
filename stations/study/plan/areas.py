"""The keep-out area as outlines, on the ground and on each roof."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import MultiPolygon
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter
from stations.exposure.limits import Tier
from stations.exposure.memo import Memo

from ..records import Study
from .field import Field, limit_as_public_share
from .outlines import circle, polygons_in, position_of, shrunk
from .records import Building
from .search import Bound, covering, is_within_public_limit, own_copy, touching
from .sight import Boxes, Flags
from .site import DrawnSite, drawn_site
from .surfaces import Surface, fenced_on, whole_roof

_FIRST_BOXES_ACROSS = 16
# The boxes along the edge are split until there are this many, or fewer on a site of many beams.
_MOST_EDGE_BOXES = 900
_MOST_VALUES = 60_000
_SMALLEST_SIDE_M = 0.02
_SLICES = 4
_AREAS = Memo[BaseGeometry](400)


@dataclass(frozen=True)
class LevelArea:
    # None for the ground.
    building: Building | None
    # Above the reference point.
    level_m: float
    area: MultiPolygon


def _sliced(boxes: Boxes) -> Boxes:
    """A thin slice has a closer bound than a whole box."""
    heights_m = np.linspace(boxes.low_m, boxes.high_m, _SLICES + 1)
    return Boxes.of(boxes.east_m, boxes.north_m, boxes.half_side_m, heights_m[:-1], heights_m[1:])


def _area_over(limit: float, bound: Bound, surface: Surface, beam_count: int) -> BaseGeometry:
    """Only a box whose bound is within the limit is ever dropped."""

    def is_over(boxes: Boxes) -> Flags:
        return np.asarray(bound(_sliced(boxes)).reshape(_SLICES, -1).max(axis=0) > limit)

    if surface.outline.is_empty:
        return MultiPolygon()
    outline, kept = own_copy(surface.outline), []
    boxes = touching(covering(surface, _FIRST_BOXES_ACROSS), outline)
    most_boxes = min(_MOST_EDGE_BOXES, _MOST_VALUES // beam_count)
    while len((boxes := boxes.taken(is_over(boxes))).east_m):
        side_m = 2 * float(boxes.half_side_m[0])
        if side_m <= _SMALLEST_SIDE_M or len(boxes.east_m) > most_boxes:
            break
        corners = boxes._replace(half_side_m=2 * boxes.half_side_m).quartered()
        corners = corners._replace(half_side_m=0 * corners.half_side_m)
        is_inside = is_over(corners).reshape(4, -1).all(axis=0)
        kept.append(boxes.taken(is_inside))
        boxes = touching(boxes.taken(~is_inside).quartered(), outline)
    if not len((every := Boxes.joined([*kept, boxes])).east_m):
        return MultiPolygon()
    # Squares that only meet at their edges can leave hairlines between them.
    half_m = every.half_side_m * 1.001
    squares = shapely.box(every.east_m - half_m, every.north_m - half_m, every.east_m + half_m, every.north_m + half_m)
    step_m = 2 * float(every.half_side_m.min())
    # Smoothing moves the edge by less than it was first pushed out.
    smoothed = shapely.union_all(squares).buffer(0.8 * step_m, quad_segs=3).simplify(0.75 * step_m)
    return smoothed.intersection(surface.outline)


def over_limit_area(field: Field, surface: Surface, tier: Tier) -> BaseGeometry:
    """The part of the surface that can be over the limit. It errs large."""
    limit = limit_as_public_share(tier)
    return _AREAS.get((field.key, surface.key, tier), lambda: _area_over(limit, field.total, surface, field.beam_count))


def area_in_beam(emitter: Emitter, surface: Surface) -> BaseGeometry:
    """The part of the surface within one diameter of the axis, at any pointing. It errs large."""
    return _AREAS.get(
        (emitter.key, surface.key), lambda: _area_over(0.0, Field([emitter], separate=False).beams_through, surface, 1)
    )


def _structures(site: DrawnSite, building: Building | None, tier: Tier) -> BaseGeometry:
    """One diameter around each structure that is over the limit, and within reach from this roof or the ground."""
    standing = [each for each in site.antennas if building in (None, each.roof)]
    emitters = [each.emitter if building else each.over_ground for each in standing]
    return shapely.union_all(
        [circle(position_of(each), each.size_m) for each in emitters if tier in each.reachable_structure]
    )


def ground_keep_out(site: DrawnSite, tier: Tier) -> BaseGeometry:
    parts = [_structures(site, None, tier)]
    parts += (over_limit_area(site.field, ground, tier) for ground in site.ground_near(site.antennas, tier))
    return shapely.union_all(parts).difference(site.built_ground)


def roof_keep_out(site: DrawnSite, building: Building, tier: Tier) -> BaseGeometry:
    roof = whole_roof(site.plan, building, site.person_m)
    return _structures(site, building, tier).union(over_limit_area(site.field, roof, tier)).intersection(roof.outline)


def _less_what_is_clear(site: DrawnSite, area: BaseGeometry, building: Building | None) -> BaseGeometry:
    """The search for a verdict looks closer than an outline does, so what it clears outside a fence is taken out."""
    if (fenced := fenced_on(site.plan, building)).is_empty:
        return area
    if building is None:
        outside = site.open_ground_near(site.antennas)
    else:
        outside = [each for each in site.surfaces if each.is_roof_of(building) and each.tier is Tier.PUBLIC]
    if not all(is_within_public_limit(site.field, each) for each in outside):
        return area
    return area.intersection(fenced.union(shrunk(_structures(site, building, Tier.PUBLIC))))


def keep_out_levels(study: Study, tier: Tier) -> tuple[LevelArea, ...]:
    """The ground first, and then each roof where someone can be. Levels with no such area are left out."""
    if not study.antennas:
        return ()
    site = drawn_site(study)
    levels: list[tuple[Building | None, float, BaseGeometry]] = [(None, site.floor_m, ground_keep_out(site, tier))]
    levels += (
        (each, each.height_m, roof_keep_out(site, each, tier)) for each in site.plan.buildings if each.roof_access.tier
    )
    areas = (
        LevelArea(building, level_m, polygons_in(_less_what_is_clear(site, area, building)))
        for building, level_m, area in levels
        if not area.is_empty
    )
    return tuple(each for each in areas if not each.area.is_empty)
