"""The forms of a point, a fence, a building and an antenna's position, and drawing the smallest fence."""

from collections.abc import Callable, Iterable
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.authorship import RecentEvents, RecordHistory
from stations.exposure.display import listed
from stations.exposure.points import PointInputs
from stations.forms.plan.seen import check_seen
from stations.forms.plan.shapes import BuildingForm, FenceForm, PositionForm, SmallestFenceForm, surface_choice
from stations.forms.station import PointForm
from stations.models import Antenna, Station
from stations.presentation.verdicts import antenna_names
from stations.service import site_plan
from stations.service.editor import StationEditor
from stations.service.histories import antenna_history, point_history
from stations.service.plan_editing.fencing import draw_smallest_fences, fences_falling_short
from stations.service.plan_editing.levels import head_height_m, roof_around
from stations.service.points import point_in, remove_point, save_point
from stations.service.rows import free_name
from stations.study import PointStudy
from stations.study.plan.records import Building, Corner, Fence
from stations.study.plan.smallest_fence import smallest_fences
from stations.typed.corners import write_corners

from ..results import station_or_404
from .form_pages import Action, FormPage, serve_form, show_form


def _next_name(noun: str, others: Iterable[Fence | Building | PointStudy]) -> str:
    return free_name(f"{noun} {{}}", [each.name for each in others])


def _removal(form: FenceForm | BuildingForm, remove: Callable[[StationEditor, int], None]) -> Action | None:
    def remove_as_seen(editor: StationEditor) -> None:
        check_seen(form, form.shape, f"this {type(form.shape).__name__.lower()}")
        remove(editor, form.shape.id)

    return remove_as_seen if form.shape.id else None


@consultants
def edit_point(request: SignedInRequest, pk: int, point_id: int | None = None) -> HttpResponse:
    def page_for(station: Station, data: Any) -> FormPage:
        old = None if point_id is None else point_in(station.study(), point_id)
        form = PointForm(data, old.inputs if old else PointInputs(), new=not old)
        form.history = point_history(pk, old.name) if old else None

        def from_drawn(drawn: list[Corner]) -> dict[str, Any]:
            placed = site_plan.moved_point(PointInputs(), *drawn[0])
            return {
                "name": _next_name("Point", station.point_studies),
                "distance_m": placed.distance_m,
                "bearing_deg": placed.bearing_deg,
                "height_m": head_height_m(station.site_plan, *drawn[0]),
            }

        return FormPage(
            f"Point {old.name}" if old else "New point of interest",
            form,
            save=lambda editor: save_point(editor, form.record(), old),
            remove=(lambda editor: remove_point(editor, old)) if old else None,
            noun="point",
            from_drawn=from_drawn,
        )

    return serve_form(request, pk, page_for)


@consultants
def edit_fence(request: SignedInRequest, pk: int, fence_id: int | None = None) -> HttpResponse:
    def page_for(station: Station, data: Any) -> FormPage:
        plan = station.site_plan
        old = Fence() if fence_id is None else site_plan.shape_in(plan.fences, fence_id)
        form = FenceForm(data, old, plan)
        form.history = RecordHistory(RecentEvents(pk))

        def from_drawn(drawn: list[Corner]) -> dict[str, Any]:
            roof = roof_around(plan, drawn)
            stands_on = surface_choice(roof.id if roof else None)
            return {"name": _next_name("Fence", plan.fences), "corners": write_corners(drawn), "stands_on": stands_on}

        return FormPage(
            f"The fence “{old.name}”" if old.id else "New fence",
            form,
            save=lambda editor: site_plan.save_fence(editor, form.record()),
            remove=_removal(form, site_plan.remove_fence),
            noun="fence",
            from_drawn=from_drawn,
        )

    return serve_form(request, pk, page_for)


def _save_building(editor: StationEditor, building: Building) -> str:
    bases_m = [each.entered.base_height_m for each in editor.antennas]
    site_plan.save_building(editor, building)
    pairs = zip(editor.antennas, bases_m, strict=True)
    moved = [str(antenna) for antenna, base_m in pairs if antenna.entered.base_height_m != base_m]
    return f"The base height of {antenna_names(moved)} moved with the roof." if moved else ""


@consultants
def edit_building(request: SignedInRequest, pk: int, building_id: int | None = None) -> HttpResponse:
    def page_for(station: Station, data: Any) -> FormPage:
        buildings = station.site_plan.buildings
        old = Building() if building_id is None else site_plan.shape_in(buildings, building_id)
        form = BuildingForm(data, old)
        form.history = RecordHistory(RecentEvents(pk))
        return FormPage(
            f"The building “{old.name}”" if old.id else "New building or roof",
            form,
            save=lambda editor: _save_building(editor, form.record()),
            remove=_removal(form, site_plan.remove_building),
            noun="building",
            from_drawn=lambda drawn: {"name": _next_name("Building", buildings), "corners": write_corners(drawn)},
        )

    return serve_form(request, pk, page_for)


@consultants
def edit_position(request: SignedInRequest, pk: int, antenna_pk: int) -> HttpResponse:
    def page_for(station: Station, data: Any) -> FormPage:
        antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk)
        form = PositionForm(data, antenna.entered)
        form.history = antenna_history(antenna)
        return FormPage(
            f"Position of antenna {antenna}",
            form,
            save=lambda editor: editor.change_antenna(editor.antenna(antenna_pk), form.inputs()),
        )

    return serve_form(request, pk, page_for)


@consultants
@require_POST
def smallest_fence(request: SignedInRequest, pk: int) -> HttpResponse:
    """It is drawn at once, unless a drawn fence fails: the user then chooses whether to replace that."""

    def page_for(station: Station, data: Any) -> FormPage:
        study = station.study()
        failing = fences_falling_short(study)
        form = SmallestFenceForm(data, failing)

        def save(editor: StationEditor) -> str:
            if failing:
                check_seen(form, failing, "these fences")
            if drawn := draw_smallest_fences(editor, study, replacing=form.replacing):
                return f"The smallest fence is drawn: {listed([f'“{each.name}”' for each in drawn])}."
            if smallest_fences(study):
                return (
                    "What is drawn already contains the smallest fence. Remove it first to have the smallest instead."
                )
            return "No fence was drawn: none is needed on the ground, or on a public roof that has an antenna."

        return FormPage("Draw the smallest fence", form, save, button="Draw it")

    if "seen" not in request.POST:
        station = station_or_404(pk)
        if "action" in (question := page_for(station, None)).form.fields:
            return show_form(request, station, question)
    return serve_form(request, pk, page_for)
