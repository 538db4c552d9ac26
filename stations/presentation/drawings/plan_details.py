"""The parts of a site that are too small to read on its plan, and so get a view of their own."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from stations.study import Study

from .plan_areas import Area, position, size_m
from .plan_view import Bounds

_LEAST_READABLE_PIXELS = 90
# Between antennas, for their labels.
_LEAST_GAP_PIXELS, _MAX_CROWDED_ANTENNAS = 30, 4
# A detail shows at most this share of the site's extent, or it would add little.
_LARGEST_SHARE = 0.45
_MAX_DETAILS = 3


def extent_m(shape: BaseGeometry) -> float:
    west, south, east, north = shape.bounds
    return max(east - west, north - south)


def antenna_shapes(study: Study) -> list[BaseGeometry]:
    return [shapely.Point(position(each)).buffer(size_m(each) or 1) for each in study.antennas]


def _subjects(study: Study, areas: Sequence[Area]) -> list[BaseGeometry]:
    """The fences that enclose something. With none, the antennas with the keep-out areas that they stand in."""
    antennas = shapely.union_all(antenna_shapes(study))
    enclosed = shapely.union_all([antennas, *(each.shape for each in areas)])
    if fences := list(filter(enclosed.intersects, (shapely.Polygon(each.corners) for each in study.plan.fences))):
        return list(fences)
    parts = (part for area in areas for part in shapely.get_parts(area.shape) if part.intersects(antennas))
    return list(shapely.get_parts(shapely.union_all([antennas, *parts])))


def detail_bounds(study: Study, areas: Sequence[Area], site: BaseGeometry, pixels_per_m: float) -> list[Bounds]:
    subjects = _subjects(study, areas) if study.plan.is_drawn else []
    small = [each for each in subjects if extent_m(each) * pixels_per_m < _LEAST_READABLE_PIXELS]
    places = shapely.points(sorted(set(map(position, study.antennas))))
    _, gaps_m = shapely.STRtree(places).query_nearest(places, return_distance=True, exclusive=True)
    if not small and sum(gaps_m * pixels_per_m < _LEAST_GAP_PIXELS) > _MAX_CROWDED_ANTENNAS:
        small = [shapely.GeometryCollection(antenna_shapes(study)).envelope]
    if not small:
        return []
    together = shapely.GeometryCollection(small)
    groups: list[BaseGeometry] = [together]
    if extent_m(together) > min(_LARGEST_SHARE * extent_m(site), 5 * max(map(extent_m, small))):
        neighborhoods = shapely.get_parts(shapely.union_all([each.buffer(extent_m(each)) for each in small]))
        groups = [shapely.GeometryCollection([s for s in small if each.intersects(s)]) for each in neighborhoods]
    antennas = shapely.MultiPoint(list(map(position, study.antennas)))
    useful = sorted(
        (each for each in groups if extent_m(each) <= _LARGEST_SHARE * extent_m(site)), key=antennas.distance
    )
    return [each.buffer(0.12 * extent_m(each)).bounds for each in useful[:_MAX_DETAILS]]
