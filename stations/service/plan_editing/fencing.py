"""Drawing the smallest fences that would do, in place of those that fall short or beside them."""

from collections.abc import Sequence
from dataclasses import replace

from shapely import Polygon, union_all

from stations.study import Study
from stations.study.plan.records import Fence
from stations.study.plan.smallest_fence import smallest_fences

from ..editor import StationEditor
from ..site_plan import remove_fence, save_fence


def _still_needed(study: Study, kept: Sequence[Fence]) -> list[Fence]:
    """Those of the smallest fences that the kept ones do not contain."""
    return [
        fence
        for fence in smallest_fences(study)
        if not union_all([Polygon(each.corners) for each in kept if _overlap(each, fence)]).covers(
            Polygon(fence.corners)
        )
    ]


def _overlap(first: Fence, second: Fence) -> bool:
    return first.building_id == second.building_id and Polygon(first.corners).intersects(Polygon(second.corners))


def fences_falling_short(study: Study) -> list[Fence]:
    """The drawn fences that close a part of what a smallest fence would, and not all of it."""
    needed = _still_needed(study, study.plan.fences)
    return [drawn for drawn in study.plan.fences if any(_overlap(drawn, each) for each in needed)]


def draw_smallest_fences(editor: StationEditor, study: Study, *, replacing: bool) -> list[Fence]:
    """A fence that replaces another takes its name. Returns those that were drawn."""
    outgoing = fences_falling_short(study) if replacing else []
    drawn = []
    for fence in _still_needed(study, [each for each in study.plan.fences if each not in outgoing]):
        if old := next((each for each in outgoing if _overlap(each, fence)), None):
            outgoing.remove(old)
        drawn.append(save_fence(editor, replace(old, corners=fence.corners) if old else fence))
    for old in outgoing:
        remove_fence(editor, old.id)
    return drawn
