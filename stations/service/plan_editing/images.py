"""The image behind a station's plan."""

import hashlib
import math
from dataclasses import replace

from radhaz_site.core.refusals import NotFoundError
from stations.documents.plan_images import PlanPicture
from stations.models import PlanImage
from stations.study.plan.records import Backdrop

from ..editor import StationEditor
from ..site_plan import set_backdrop


def save_image(editor: StationEditor, picture: PlanPicture, file_name: str) -> Backdrop:
    """A new image has no scale yet. The same one again keeps its scale and place."""
    sha256 = hashlib.sha256(picture.webp).hexdigest()
    PlanImage.objects.get_or_create(sha256=sha256, defaults={"content": picture.webp})
    middle_px = (picture.width_px / 2, picture.height_px / 2)
    backdrop = Backdrop(sha256, file_name, picture.width_px, picture.height_px, origin_px=middle_px)
    if (old := editor.station.site_plan.backdrop) and old.sha256 == sha256:
        backdrop = replace(old, file_name=file_name)
    set_backdrop(editor, backdrop)
    return backdrop


def image_content(sha256: str) -> bytes:
    if image := PlanImage.objects.filter(sha256=sha256).first():
        return bytes(image.content)
    raise NotFoundError("That image is not stored here.")


def top_bearing_deg(tail_px: tuple[float, float], tip_px: tuple[float, float]) -> float:
    """Of an image on which this arrow points north. Pixels count across and down.

    >>> top_bearing_deg((10, 10), (20, 10))
    270.0
    """
    return round(math.degrees(math.atan2(tail_px[0] - tip_px[0], tail_px[1] - tip_px[1])), 1) % 360
