"""Drawing the smallest fences that would do, in place of those that fail or beside them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from shapely import Polygon, union_all

from stations.exposure.limits import Tier
from stations.study import Study, name_key
from stations.study.plan.areas import keep_out_levels
from stations.study.plan.records import Fence
from stations.study.plan.smallest_fence import smallest_fences

from ..editor import StationEditor
from ..rows import free_name
from ..site_plan import remove_fence, save_fence

# Outlines are stored to the millimeter, which can leave slivers.
_NEGLIGIBLE_M2 = 1e-4


@dataclass(frozen=True)
class FenceOffer:
    study: Study
    smallest: tuple[Fence, ...]

    def needed_beside(self, kept: Sequence[Fence]) -> list[Fence]:
        """Those of the smallest fences whose part of the keep-out area the kept ones leave open."""
        levels = keep_out_levels(self.study, Tier.PUBLIC)
        needed = []
        for fence in self.smallest:
            area = union_all([each.area for each in levels if (each.building and each.building.id) == fence.building_id])
            closed = union_all([Polygon(each.corners) for each in kept if each.building_id == fence.building_id])
            if area.intersection(Polygon(fence.corners)).difference(closed).area > _NEGLIGIBLE_M2:
                needed.append(fence)
        return needed

    @property
    def failing(self) -> list[Fence]:
        """The drawn fences that close a part of a keep-out area, and not all of it."""
        needed = self.needed_beside(self.study.plan.fences)
        return [drawn for drawn in self.study.plan.fences if any(_overlap(drawn, each) for each in needed)]


def _overlap(first: Fence, second: Fence) -> bool:
    return first.building_id == second.building_id and Polygon(first.corners).intersects(Polygon(second.corners))


def fence_offer(study: Study) -> FenceOffer:
    return FenceOffer(study, smallest_fences(study))


def draw_smallest_fences(editor: StationEditor, offer: FenceOffer, *, replacing: bool) -> list[Fence]:
    """A fence that replaces another takes its name. Returns those that were drawn."""
    outgoing = offer.failing if replacing else []
    needed = offer.needed_beside([each for each in offer.study.plan.fences if each not in outgoing])
    drawn = []
    for fence in needed:
        if old := next((each for each in outgoing if _overlap(each, fence)), None):
            outgoing.remove(old)
            drawn.append(save_fence(editor, replace(old, corners=fence.corners)))
        else:
            drawn.append(save_fence(editor, replace(fence, name=_unused_name(editor, fence.name))))
    for old in outgoing:
        remove_fence(editor, old.id)
    return drawn


def _unused_name(editor: StationEditor, name: str) -> str:
    taken = [each.name for each in editor.station.site_plan.fences]
    return free_name(f"{name[:55]} {{}}", taken, 2) if name_key(name) in map(name_key, taken) else name
