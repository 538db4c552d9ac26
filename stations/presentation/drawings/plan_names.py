"""What a plan calls the things on it: their names where those fit, or else numbers with a key."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.display import counted, entered_length, listed, plain
from stations.study import Study
from stations.study.plan.records import Access, Fence, SitePlan

from .canvas import BLUE, INK, RED, Point
from .plan_areas import Area, position
from .plan_key import cut_in_the_middle
from .plan_labels import FAR, LABEL_SIZE, Label, LabelLayout
from .plan_view import PlanView

_WIDEST_NAME = 150
_MAX_NAMED_OF_A_KIND = 12
# A name that is no longer than this is as good as a number.
_SHORT_NAME = 7
_LONGEST_LIST = 30
_MAX_KEY_ENTRIES = 72
_WHO = {Access.PUBLIC: "public", Access.WORKERS: "workers", Access.NO_ONE: "no one"}


@dataclass(frozen=True)
class Named:
    """A thing's label in full, its lines in brief, and the key's entries for those."""

    kind: str
    label: Label
    brief: tuple[str, ...]
    key: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Lettering:
    layout: LabelLayout
    key: list[tuple[str, str]]
    remarks: list[str]


def fitted(name: str) -> str:
    return cut_in_the_middle(name, _WIDEST_NAME, LABEL_SIZE)


def _listed_or_counted(texts: Sequence[str]) -> str:
    text = ", ".join(texts)
    return text if len(texts) == 1 or len(text) <= _LONGEST_LIST else counted(len(texts), "antenna")


def antenna_names(view: PlanView, study: Study) -> Iterator[Named]:
    by_place: dict[Point, dict[str, str]] = {}
    for number, antenna in enumerate(study.antennas, 1):
        tag = antenna.name if len(antenna.name) <= _SHORT_NAME else f"#{number}"
        by_place.setdefault(position(antenna), {})[tag] = antenna.name
    for place, names in by_place.items():
        if view.shows(place):
            label = Label(view.scale.at(*place), (_listed_or_counted(list(map(fitted, names.values()))),), BLUE)
            brief = _listed_or_counted(list(names))
            key = tuple((tag, name) for tag, name in names.items() if tag != name and tag in brief.split(", "))
            yield Named("antennas", label, (brief,), key)


def point_names(view: PlanView, study: Study) -> Iterator[Named]:
    for number, point in enumerate(study.points, 1):
        if view.shows(place := point.inputs.east_north_m):
            label = Label(view.scale.at(*place), (f"{number} {fitted(point.name)}",), RED if point.exceeds else INK)
            yield Named("points", label, (str(number),), ((str(number), point.name),))


def _clearest_place(view: PlanView, roof: BaseGeometry, on_it: Sequence[BaseGeometry]) -> Point:
    """In pixels, as the roof is."""
    clear = roof.difference(view.visible_part(shapely.union_all(on_it))) if on_it else roof
    part = max(shapely.get_parts(clear if clear.area > roof.area / 5 else roof), key=lambda each: each.area)
    is_plain = part.area > 0.9 * part.convex_hull.area and part.contains(part.centroid)
    x, y = (part.centroid if is_plain else shapely.maximum_inscribed_circle(part, 1)).coords[0]
    return x, y


def building_names(view: PlanView, plan: SitePlan, areas: Sequence[Area]) -> Iterator[Named]:
    for number, building in enumerate(plan.buildings, 1):
        roof = view.visible_part(outline := shapely.Polygon(building.corners))
        if not roof.area:
            continue
        covering = [
            *(shapely.Polygon(each.corners) for each in plan.buildings if each.height_m > building.height_m),
            *(shapely.Polygon(each.corners) for each in plan.fences if each.building_id == building.id),
            *(each.shape for each in areas if each.building == building),
        ]
        place = _clearest_place(view, roof, [each for each in covering if each.intersects(outline)])
        lines = (
            fitted(building.name),
            f"{entered_length(building.height_m)} high",
            f"Roof: {_WHO[building.roof_access]}",
            f"Inside: {_WHO[building.inside_access]}",
        )
        tag = f"Bldg {number}"
        brief = (tag, f"{plain(building.height_m, 5)} m")
        yield Named("buildings", Label(place, lines, region=roof), brief, ((tag, building.name),))


def fence_names(view: PlanView, fences: Sequence[Fence]) -> Iterator[Named]:
    for number, fence in enumerate(fences, 1):
        seen = shapely.get_coordinates(view.visible_part(shapely.LinearRing(fence.corners)).segmentize(40))
        if len(seen):
            # Its top left is the likeliest to be clear of the beams, which point south.
            x, y = min(seen, key=lambda place: place[1] + place[0] / 10)
            tag = f"Fence {number}"
            yield Named("fences", Label((x, y), (fitted(fence.name),)), (tag,), ((tag, fence.name),))


def outside(names: Sequence[Named], covered: BaseGeometry) -> list[Named]:
    """Those that a detail view does not name. `covered` is in pixels."""
    return [each for each in names if not covered.covers(each.label.region or shapely.Point(each.label.at))]


def _in_brief(named: Named) -> Label:
    return replace(named.label, lines=named.brief)


def lettering(view: PlanView, names: Sequence[Named]) -> Lettering:
    """Names give way to numbers one kind at a time, the most numerous first, until every label is near its place."""
    kinds = [each.kind for each in names]
    by_count = sorted(dict.fromkeys(each.kind for each in names if each.key), key=kinds.count, reverse=True)
    crowded = sum(kinds.count(kind) > _MAX_NAMED_OF_A_KIND for kind in by_count)
    for count in range(crowded, len(by_count)):
        layout, numbered = view.label_layout(), by_count[:count]
        if all(layout.place(_in_brief(each) if each.kind in numbered else each.label) for each in names):
            return _with_key(layout, names, numbered, left_out=0)
    layout = view.label_layout()
    waiting = [label for label in map(_in_brief, names) if not layout.place(label)]
    placed = [layout.place(label, FAR, at_any_cost=True) for label in waiting]
    return _with_key(layout, names, by_count, left_out=placed.count(False))


def _with_key(layout: LabelLayout, names: Sequence[Named], numbered: Sequence[str], left_out: int) -> Lettering:
    key: list[tuple[str, str]] = []
    unlisted, remarks = [], []
    for kind in (each for each in ("antennas", "fences", "buildings", "points") if each in numbered):
        entries = [entry for each in names if each.kind == kind for entry in each.key]
        if len(key) + len(entries) <= _MAX_KEY_ENTRIES:
            key += entries
        else:
            unlisted.append(kind)
    if unlisted:
        remarks.append(f"The {listed(unlisted)} are numbered in the order in which they are listed.")
    if left_out:
        remarks.append(f"There was no room for {counted(left_out, 'label')}.")
    return Lettering(layout, key, remarks)
