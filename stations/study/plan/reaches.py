"""Keep-out distances on a drawn site, where a roof ends at its walls."""

import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.emitter import Emitter
from stations.exposure.keep_out import KeepOut
from stations.exposure.limits import Tier
from stations.exposure.site_keep_out import Reach, reach_of

from ..geometry import keep_out_areas, keep_out_reaches
from ..records import Study
from .areas import roof_keep_out
from .outlines import front_of, part_of, position_of
from .site import DrawnSite, Placed, drawn_site


def _farthest_m(emitter: Emitter, area: BaseGeometry) -> float:
    corners = shapely.points(shapely.get_coordinates(area))
    return float(shapely.distance(position_of(emitter), corners).max(initial=0.0))


def on_its_levels(site: DrawnSite, antenna: Placed, reach: Reach, tier: Tier) -> Reach:
    """`reach` takes the antenna's level to go on forever, and so takes in the beams that lower antennas raise to it."""
    emitter, others = antenna.emitter, [each for each in site.antennas if each is not antenna]
    if antenna.roof is None or site.field.separate or all(each.emitter.head_m >= emitter.head_m for each in others):
        return reach
    on_ground = reach_of(antenna.over_ground, [each.over_ground for each in others], tier)
    on_roof = roof_keep_out(site, antenna.roof, tier).intersection(part_of(emitter, reach))
    beside = on_roof.difference(front_of(emitter, 2 * reach.front_m)) if emitter.has_front else on_roof
    around_m = max(on_ground.around_m, _farthest_m(emitter, beside))
    front_m = max(on_ground.front_m, _farthest_m(emitter, on_roof), around_m)
    return Reach(min(around_m, reach.around_m), min(front_m, reach.front_m))


def keep_out_distances(study: Study, tier: Tier) -> list[KeepOut]:
    """Each antenna's part of the keep-out area, in order, with the plan's roofs taken into account."""
    if not (study.plan.buildings and study.antennas):
        return keep_out_areas(study, tier)
    site = drawn_site(study)
    return [
        KeepOut.of(on_its_levels(site, antenna, reach, tier), antenna.emitter.size_m)
        for antenna, reach in zip(site.antennas, keep_out_reaches(study, tier), strict=True)
    ]
