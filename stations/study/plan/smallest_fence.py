"""The smallest simple fences that would hold."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

import numpy as np
import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from stations.exposure import display
from stations.exposure.distances import share_on_axis
from stations.exposure.emitter import Emitter
from stations.exposure.keep_out import beside_beam
from stations.exposure.limits import Tier
from stations.exposure.memo import once_per_record
from stations.exposure.regions import Zone

from ..installation import Installation, Site
from ..records import Study, name_key
from .areas import area_in_beam, ground_keep_out, roof_keep_out
from .description import size_text
from .outlines import circle, front_of, polygons_in, position_of
from .records import Access, Building, Corner, Fence
from .site import DrawnSite, Placed, drawn_site
from .surfaces import Surface, whole_roof

_MARGIN_M = 0.05
_MOST_SIDES = 12
# Each corner is a post and each side a line to set out, so a rectangle is worth this much more fence.
_RECTANGLE_ALLOWANCE = 1.2
_TURNS_TRIED = 6
_SHORTEST_SIDE_SHARE = 0.02


def keeps_beam_clear(installation: Installation) -> bool:
    """Or else access is controlled out to the safe distance. With neither selected, it is the usual one."""
    measures = installation.measures
    can_clear = installation.inputs.has_aperture and beside_beam(installation.result, Tier.PUBLIC).share <= 1
    return can_clear and ("beam_clear" in measures or "mute_zones" in measures or "access_control" not in measures)


def _is_over_all_the_way(emitter: Emitter, range_m: float) -> bool:
    """Short of the far field, the level on the axis only falls."""
    return any(
        share_on_axis(beams, Tier.PUBLIC, range_m) > 1
        for beams in emitter.beam_sets
        if all(beam.aperture and range_m < beam.aperture.far_field_start_m for beam in beams)
    )


def _for_the_beam(installation: Installation, antenna: Placed, level: Surface) -> BaseGeometry:
    """What the beam's measure needs of one level."""
    emitter = antenna.emitter
    if keeps_beam_clear(installation):
        clear_m = installation.clear_distance_m(emitter.lowest_elevation_deg)
        if _is_over_all_the_way(emitter, clear_m):
            # The keep-out area has all of it.
            return Polygon()
        return area_in_beam(emitter, replace(level, outline=front_of(emitter, clear_m)))
    drop_m = 0.0 if emitter.center_m is None or antenna.roof == level.building else emitter.center_m - level.high_m
    return front_of(emitter, math.sqrt(max(installation.safe_distance_m**2 - max(drop_m, 0.0) ** 2, 0.0)))


def _around_antennas(site: Site, drawn: DrawnSite, building: Building | None) -> Iterator[BaseGeometry]:
    """What the measures need on this roof or the ground, besides the keep-out area."""
    for installation, antenna in zip(site.installations, drawn.antennas, strict=True):
        emitter, ground = antenna.emitter, Surface(Polygon(), drawn.floor_m, antenna.over_ground.head_m)
        level = whole_roof(drawn.plan, building, drawn.person_m) if building else ground
        if installation.is_over(Zone.BEAM):
            yield _for_the_beam(installation, antenna, level)
        is_in_reach = antenna.roof == building or abs((emitter.center_m or 0.0) - level.high_m) < emitter.size_m
        if is_in_reach and Tier.PUBLIC in emitter.reachable_structure:
            yield circle(position_of(emitter), emitter.size_m)


def _needed_areas(site: Site) -> Iterator[tuple[Building | None, BaseGeometry]]:
    drawn = drawn_site(site.study)
    workers_points = [
        Point(each.inputs.east_north_m).buffer(_MARGIN_M)
        for each in site.study.points
        if each.inputs.tier != Tier.PUBLIC and each.result.share[Tier.PUBLIC] > 1
    ]
    on_ground = [ground_keep_out(drawn, Tier.PUBLIC), *_around_antennas(site, drawn, None), *workers_points]
    yield None, shapely.union_all(on_ground).difference(drawn.built_ground)
    roofs = dict.fromkeys(each.roof for each in drawn.antennas)
    for building in (each for each in roofs if each and each.roof_access is Access.PUBLIC):
        on_roof = [roof_keep_out(drawn, building, Tier.PUBLIC), *_around_antennas(site, drawn, building)]
        yield building, shapely.union_all(on_roof).intersection(Polygon(building.corners))


def _circumscribed(area: BaseGeometry, sides: int, first_turn: float) -> Polygon:
    """With its sides at equal turns, less those that would be very short."""
    turns = first_turn + np.arange(sides) * 2 * np.pi / sides
    normals = np.stack([np.cos(turns), np.sin(turns)], axis=1)
    offsets_m = (shapely.get_coordinates(area) @ normals.T).max(axis=0) + _MARGIN_M
    kept = list(range(sides))
    while True:
        pairs = list(zip(kept, [*kept[1:], kept[0]], strict=True))
        corners = np.array([np.linalg.solve(normals[[*pair]], offsets_m[[*pair]]) for pair in pairs])
        lengths_m = np.hypot(*(corners - np.roll(corners, 1, axis=0)).T)
        # Dropping a side lets its neighbors meet. Four at right angles stay, so they always do.
        short = [
            (length_m, side)
            for side, length_m in zip(kept, lengths_m, strict=True)
            if side % (sides // 4) and length_m < _SHORTEST_SIDE_SHARE * lengths_m.sum()
        ]
        if not short:
            return Polygon(corners)
        kept.remove(min(short)[1])


def _simple_outline(area: BaseGeometry) -> Polygon:
    (east_m, north_m), (next_east_m, next_north_m) = area.oriented_envelope.boundary.coords[:2]
    along_it = math.atan2(next_north_m - north_m, next_east_m - east_m)
    turns = [along_it, *np.linspace(0, 2 * np.pi / _MOST_SIDES, _TURNS_TRIED, endpoint=False).tolist()]
    rectangle, closer = (
        min((_circumscribed(area, sides, turn) for turn in turns), key=lambda each: each.length)
        for sides in (4, _MOST_SIDES)
    )
    return rectangle if rectangle.length <= _RECTANGLE_ALLOWANCE * closer.length else closer


def _outlines(area: BaseGeometry) -> list[Polygon]:
    """One for each group of the area's parts. Parts whose outlines would meet share one."""
    groups: list[BaseGeometry] = list(polygons_in(area).geoms)
    while True:
        outlines = [_simple_outline(each) for each in groups]
        merged = polygons_in(shapely.union_all(outlines)).geoms
        if len(merged) == len(groups):
            return outlines
        groups = [shapely.union_all([each for each in groups if each.intersects(part)]) for part in merged]


def _corners(outline: Polygon) -> tuple[Corner, ...]:
    return tuple((round(east_m, 2) + 0.0, round(north_m, 2) + 0.0) for east_m, north_m in outline.exterior.coords[:-1])


@once_per_record
def smallest_fences(study: Study) -> tuple[Fence, ...]:
    """Unsaved, for the ground and for each public roof that has an antenna. Drawn fences do not affect them."""
    if not study.antennas:
        return ()
    taken = {name_key(each.name) for each in study.plan.fences}
    names = (name for number in count(1) if name_key(name := f"Fence {number}") not in taken)
    return tuple(
        Fence(next(names), _corners(outline), building.id if building else None)
        for building, area in _needed_areas(Site(study))
        for outline in _outlines(area)
    )


def fence_cure(study: Study, building: Building | None) -> str:
    """For the ground, or for this roof."""
    fences = [each for each in smallest_fences(study) if each.building_id == (building.id if building else None)]
    if not fences:
        return ""
    length = display.keep_out(sum(Polygon(each.corners).length for each in fences), 3)
    where = " on the roof" if building else ""
    if len(fences) > 1:
        return f"draw the {len(fences)} smallest fences that would do{where}, which are {length} long in all"
    return f"draw the smallest fence that would do{where}, which spans {size_text(fences[0].corners)}"
