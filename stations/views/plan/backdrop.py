"""The image behind the plan: uploading, scaling, placing and serving it."""

from typing import Any

from django.http import Http404, HttpResponse
from django.urls import reverse
from django.utils.cache import get_conditional_response

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.refusals import RefusedError
from stations.forms.plan.backdrop import (
    REFERENCE_POINT,
    TWO_POINTS,
    AdjustingForm,
    PlacementForm,
    ScaleForm,
    UploadForm,
)
from stations.forms.plan.seen import check_seen
from stations.models import Station
from stations.presentation.plan_editor.scene import backdrop_text
from stations.service.editor import StationEditor
from stations.service.plan_editing.images import image_content, save_image, top_bearing_deg
from stations.service.site_plan import set_backdrop
from stations.study.plan.records import Backdrop, Corner

from ..results import station_or_404
from .form_pages import FormPage, FromDrawn, serve_form

_THE_IMAGE = "the plan's image"
_LEFT_BEHIND = (
    "The fences and buildings did not move with the image, and the verdicts still rest on them. "
    "If you traced them from it, redraw them."
)


@engineers
def plan_image(request: SignedInRequest, pk: int, sha256: str) -> HttpResponse:
    backdrop, etag = station_or_404(pk).site_plan.backdrop, f'"{sha256}"'
    if backdrop is None or backdrop.sha256 != sha256:
        raise Http404
    unchanged = get_conditional_response(request, etag=etag)
    return unchanged or HttpResponse(image_content(sha256), "image/webp", headers={"ETag": etag})


@consultants
def upload_image(request: SignedInRequest, pk: int) -> HttpResponse:
    form = UploadForm(request.POST or None, request.FILES or None, station_or_404(pk).site_plan.backdrop)
    # Reading a large image takes seconds, so it is done before the station is locked.
    form.is_valid()

    def page_for(station: Station, data: Any) -> FormPage:
        old = station.site_plan.backdrop

        def save(editor: StationEditor) -> None:
            check_seen(form, old, _THE_IMAGE)
            save_image(editor, *form.cleaned_data["file"])

        def remove(editor: StationEditor) -> None:
            check_seen(form, old, _THE_IMAGE)
            set_backdrop(editor, None)

        return FormPage(
            "Replace the plan's image" if old else "Add an image to the plan",
            form,
            save,
            introduction="It is there to draw over. No verdict rests on it, and no exhibit prints it.",
            button="Upload",
            remove=remove if old else None,
            noun="image",
        )

    return serve_form(request, pk, page_for)


def _backdrop_of(station: Station) -> Backdrop:
    if backdrop := station.site_plan.backdrop:
        return backdrop
    raise RefusedError("The plan has no image. Add one first.", reverse("stations:site", args=[station.pk]))


def _adjusting(title: str, form: AdjustingForm, from_drawn: FromDrawn) -> FormPage:
    def save(editor: StationEditor) -> str:
        check_seen(form, form.before, _THE_IMAGE)
        set_backdrop(editor, form.backdrop())
        has_moved = form.before.meters_per_px is not None and form.backdrop() != form.before
        return _LEFT_BEHIND if has_moved and editor.station.site_plan.is_drawn else ""

    introduction = (
        f"The image is {backdrop_text(form.before)}. Pixels count from its top left corner. "
        "Only the image moves: antennas, points and outlines stay where they are."
    )
    return FormPage(title, form, save, introduction, from_drawn=from_drawn)


@consultants
def scale_image(request: SignedInRequest, pk: int) -> HttpResponse:
    def from_drawn(drawn_px: list[Corner]) -> dict[str, Any]:
        return dict(zip(TWO_POINTS, (*drawn_px[0], *drawn_px[-1]), strict=True))

    def page_for(station: Station, data: Any) -> FormPage:
        return _adjusting("Scale the image by two points", ScaleForm(data, _backdrop_of(station)), from_drawn)

    return serve_form(request, pk, page_for)


@consultants
def place_image(request: SignedInRequest, pk: int) -> HttpResponse:
    def from_drawn(drawn_px: list[Corner]) -> dict[str, Any]:
        """One place is the reference point, and two are an arrow toward north."""
        if len(drawn_px) == 1:
            return dict(zip(REFERENCE_POINT, drawn_px[0], strict=True))
        return {"top_bearing_deg": top_bearing_deg(*drawn_px[:2])}

    def page_for(station: Station, data: Any) -> FormPage:
        return _adjusting("Reference point and north", PlacementForm(data, _backdrop_of(station)), from_drawn)

    return serve_form(request, pk, page_for)
