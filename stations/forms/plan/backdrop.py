"""The image behind the plan: its file, its scale, and where it lies."""

import math
from dataclasses import dataclass, replace
from typing import Any

from crispy_forms.layout import Layout
from django import forms

from radhaz_site.core.forms import CrispyFormMixin
from radhaz_site.core.uploads import size_limit
from stations.documents.plan_images import TOO_LARGE, PlanPicture, read_plan_picture
from stations.documents.text.lines import MAX_BYTES, DocumentError
from stations.exposure.description import Kind, described, inputs_of, values_of
from stations.exposure.display import entered_length, shortened
from stations.study.plan.records import FARTHEST_CORNER_M, Backdrop

from ..typed import TypedForm, explain_while_typing
from .seen import remember_seen

_LONGEST_FILE_NAME = 100
_LEAST_APART_PX = 5
_NARROWEST_M = 0.1
_FARTHEST_PX = 1_000_000
_WIDTH_M = {"low": _NARROWEST_M, "high": FARTHEST_CORNER_M}
TWO_POINTS = {
    "first_across_px": "First point, pixels across",
    "first_down_px": "First point, pixels down",
    "second_across_px": "Second point, pixels across",
    "second_down_px": "Second point, pixels down",
}
REFERENCE_POINT = {"across_px": "Reference point, pixels across", "down_px": "Reference point, pixels down"}


@dataclass(frozen=True)
class _Scale:
    distance_m: float = described(
        None, "Distance between them", Kind.LENGTH, "m", **_WIDTH_M, help="On the level, such as 30 or 100 ft."
    )


@dataclass(frozen=True)
class _Placement:
    top_bearing_deg: float = described(
        None, "Bearing of its top", Kind.ANGLE, "°", low=0, high=360, help="From true north; 0 if north is up."
    )
    width_m: float | None = described(
        None, "Width of the image", Kind.LENGTH, "m", **_WIDTH_M, help="On the ground, from its left edge to its right."
    )


explain_while_typing(_Scale, _Placement)


class UploadForm(CrispyFormMixin, forms.Form):
    file = forms.FileField(
        label="Aerial image or plan",
        help_text="PNG, JPEG, WebP, TIFF, or the first page of a PDF. It must look straight down.",
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg,.webp,.tif,.tiff,.pdf", **size_limit(MAX_BYTES, TOO_LARGE)}),
        error_messages={"required": "Choose a file."},
    )

    def __init__(self, data: Any, files: Any, backdrop: Backdrop | None) -> None:
        super().__init__(data, files)
        remember_seen(self, backdrop)

    def clean_file(self) -> tuple[PlanPicture, str]:
        upload = self.cleaned_data["file"]
        name = "".join(each for each in upload.name if each.isprintable())
        try:
            return read_plan_picture(upload.read()), shortened(name, _LONGEST_FILE_NAME)
        except DocumentError as error:
            raise forms.ValidationError(str(error)) from None


class AdjustingForm(TypedForm):
    """Typed values, and places on the image. All are required."""

    def __init__(self, data: Any, backdrop: Backdrop, typed: type, pixel_labels: dict[str, str]) -> None:
        super().__init__(data, inputs_of(typed), {})
        self.before, self.pixel_names = backdrop, list(pixel_labels)
        for name, label in pixel_labels.items():
            self.fields[name] = forms.FloatField(label=label, min_value=-_FARTHEST_PX, max_value=_FARTHEST_PX)
        remember_seen(self, backdrop)

    def pixels(self) -> list[float]:
        return [self.cleaned_data[name] for name in self.pixel_names]

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        self.require(*self.specs)
        return values

    def backdrop(self) -> Backdrop:
        raise NotImplementedError

    def layout(self) -> Any:
        return Layout(self.grid(*self.specs), self.grid(*self.pixel_names))


class ScaleForm(AdjustingForm):
    def __init__(self, data: Any, backdrop: Backdrop) -> None:
        super().__init__(data, backdrop, _Scale, TWO_POINTS)

    def _apart_px(self) -> float:
        return math.dist(self.pixels()[:2], self.pixels()[2:])

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if self.errors:
            return values
        if self._apart_px() < _LEAST_APART_PX:
            raise forms.ValidationError("The two points are almost the same. Choose two that are far apart.")
        width_m = self.before.width_px * self.value("distance_m") / self._apart_px()
        if not _NARROWEST_M <= width_m <= FARTHEST_CORNER_M:
            self.add_error("distance_m", f"That would make the image {entered_length(width_m)} wide. Check the unit.")
        return values

    def backdrop(self) -> Backdrop:
        return replace(self.before, meters_per_px=self.value("distance_m") / self._apart_px())


class PlacementForm(AdjustingForm):
    def __init__(self, data: Any, backdrop: Backdrop) -> None:
        super().__init__(data, backdrop, _Placement, REFERENCE_POINT)
        width_m = backdrop.meters_per_px and round(backdrop.width_px * backdrop.meters_per_px, 3)
        self.initial.update(values_of(_Placement(backdrop.top_bearing_deg, width_m)))
        self.initial.update(zip(REFERENCE_POINT, backdrop.origin_px, strict=True))

    def backdrop(self) -> Backdrop:
        """The width is shown rounded, so the scale changes only if the width does."""
        width_m, (across_px, down_px) = self.value("width_m"), self.pixels()
        is_rescaled = width_m != self.initial["width_m"]
        return replace(
            self.before,
            meters_per_px=width_m / self.before.width_px if is_rescaled else self.before.meters_per_px,
            origin_px=(across_px, down_px),
            top_bearing_deg=self.value("top_bearing_deg") % 360,
        )
