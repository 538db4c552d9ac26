"""The site from above, to scale: antennas, swept sectors, keep-out areas, points, fences and buildings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_uppercase

import shapely

from stations.exposure.display import rounded_up
from stations.exposure.limits import Tier
from stations.study import Study
from stations.study.assessment import SurfaceAssessment, WorstPlace
from stations.study.compliance import assessment_of
from stations.study.geometry import keep_out_areas
from stations.study.plan.records import Building, Fence

from . import plan_symbols as symbols
from .canvas import INK, RED
from .plan_areas import (
    Area,
    Outline,
    areas_around_antennas,
    areas_on_each_level,
    mute_bands,
    position,
    swept_sectors,
    toward,
)
from .plan_details import antenna_shapes, detail_bounds, extent_m
from .plan_key import draw_key
from .plan_labels import Label
from .plan_names import Named, antenna_names, building_names, fence_names, lettering, outside, point_names
from .plan_view import Bounds, PlanView, fitting_scale

__all__ = ["Outline", "PlanViews", "plan", "plan_views"]

_TALLEST, _TALLEST_DETAIL = 520, 320
# Besides the surfaces that are over the public limit, the highest few that reach this share of their own are marked.
_LEAST_MARKED_SHARE, _MAX_MARKED_WITHIN = 0.05, 6


@dataclass(frozen=True)
class PlanViews:
    whole: str
    # By the letter that marks each on the whole plan.
    details: dict[str, str]


def plan(study: Study, width: float = 680) -> str:
    """The whole site, with every label and no detail view."""
    return plan_views(study, width, with_details=False).whole


def plan_views(study: Study, width: float, tallest: float = 0, *, with_details: bool = True) -> PlanViews:
    drawn = study.plan
    areas = areas_on_each_level(study) if drawn.is_drawn else areas_around_antennas(study)
    shapes: list[Fence | Building] = [*drawn.fences, *drawn.buildings]
    site = shapely.GeometryCollection(
        [
            *antenna_shapes(study),
            *(area.shape for area in areas),
            *(shapely.Point(each.inputs.east_north_m) for each in study.points),
            *(shapely.Point(worst.east_m, worst.north_m) for _, worst in _marked_surfaces(study)),
            *(shapely.Polygon(each.corners) for each in shapes),
        ]
    )
    across_m = extent_m(site)
    if not drawn.buildings:
        site = shapely.GeometryCollection([site, swept_sectors(study, across_m)])
    count = len(study.points) + len(study.antennas) + 4 * len(shapes)
    tallest = tallest or min((420 if shapes else 360) + 2 * count, _TALLEST)
    windows = []
    if with_details:
        windows = detail_bounds(study, areas, site, fitting_scale(site.bounds, width, tallest))
    by_letter = dict(zip(ascii_uppercase, windows, strict=False))
    description = "Plan of the site, with the keep-out area for each limit"
    whole = PlanView(site.bounds, width, (min(tallest, 220 + 2 * count), tallest), description)
    details, tallest_detail = {}, min(_TALLEST_DETAIL + 3 * len(study.antennas), _TALLEST)
    for letter, (west, south, east, north) in by_letter.items():
        view = PlanView((west, south, east, north), width, (240, tallest_detail), f"Detail {letter} of the plan")
        details[letter] = _drawn(view, study, areas, max(east - west, north - south), {})
    return PlanViews(_drawn(whole, study, areas, across_m, by_letter), details)


def _marked_surfaces(study: Study) -> list[tuple[SurfaceAssessment, WorstPlace]]:
    surfaces = assessment_of(study).surfaces if study.plan.is_drawn else ()
    found = [(each, each.worst) for each in surfaces if each.worst]
    found.sort(key=lambda pair: pair[1].share[pair[0].tier], reverse=True)
    over = [(each, worst) for each, worst in found if worst.share[Tier.PUBLIC] > 1]
    within = [
        (each, worst)
        for each, worst in found
        if worst.share[Tier.PUBLIC] <= 1 and worst.share[each.tier] >= _LEAST_MARKED_SHARE
    ]
    return over + within[:_MAX_MARKED_WITHIN]


def _drawn(view: PlanView, study: Study, areas: Sequence[Area], across_m: float, details: dict[str, Bounds]) -> str:
    view.draw_levels(study.plan.buildings, areas)
    view.draw(swept_sectors(study, across_m), symbols.SWEPT)
    if not (muted := mute_bands(study, across_m)).is_empty:
        view.draw(muted, symbols.MUTED)
    for fence in study.plan.fences:
        view.draw(shapely.Polygon(fence.corners), symbols.FENCE)
    view.mark_antennas(study.antennas)
    for point in study.points:
        view.mark(point.inputs.east_north_m, symbols.POINT_OVER if point.exceeds else symbols.POINT)
    for surface, worst in _marked_surfaces(study):
        view.mark((worst.east_m, worst.north_m), symbols.WORST_OVER if surface.exceeds else symbols.WORST)
    names = [
        *building_names(view, study.plan, areas),
        *_worst_places(view, study),
        *antenna_names(view, study),
        *fence_names(view, study.plan.fences),
        *point_names(view, study),
        *_reaches(view, study),
    ]
    for letter, bounds in details.items():
        window = shapely.box(*bounds)
        view.draw(window, symbols.DETAIL)
        names = [_remark(view, bounds[2:], f"Detail {letter}"), *outside(names, view.in_pixels(window))]
    labels = lettering(view, names)
    canvas = view.finish(labels.layout)
    canvas.height = draw_key(canvas, labels.key, labels.remarks, canvas.height)
    return canvas.svg()


def _remark(view: PlanView, place: Sequence[float], text: str, color: str = INK) -> Named:
    return Named("remarks", Label(view.scale.at(*place), (text,), color), (text,))


def _worst_places(view: PlanView, study: Study) -> Iterator[Named]:
    for surface, worst in _marked_surfaces(study):
        if view.shows(place := (worst.east_m, worst.north_m)):
            kind = f"fenced {surface.kind}" if surface.is_fenced else surface.kind
            text = f"{kind.capitalize()}: {worst.share_text(surface.tier)}"
            yield _remark(view, place, text, RED if surface.exceeds else INK)


def _reaches(view: PlanView, study: Study) -> Iterator[Named]:
    """How far a lone antenna's areas reach, where nothing is drawn."""
    if len(study.antennas) > 1 or study.plan.is_drawn:
        return
    [antenna] = study.antennas
    middle_deg = antenna.result.pointing.azimuth_from_deg + antenna.result.pointing.azimuth_span_deg / 2
    for tier in Tier:
        if reach_m := keep_out_areas(study, tier)[0].farthest_m:
            text = f"{tier.label.capitalize()}: {rounded_up(reach_m)} m"
            yield _remark(view, toward(position(antenna), middle_deg, reach_m), text, symbols.KEEP_OUT[tier].stroke)
