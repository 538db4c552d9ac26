"""An aerial image or a drawing, from the uploaded file to the pixels that lie behind a site's plan."""

import io
import warnings
from dataclasses import dataclass
from typing import cast

from PIL import Image, ImageFile, UnidentifiedImageError

from radhaz_site.core.images import DAMAGE, is_blank, on_white, upright

from .text.lines import MAX_BYTES, DocumentError
from .text.pdf import first_page_ppm

LONGEST_SIDE_PX = 4096
# A 24 by 36 inch sheet, scanned at 300 dots to the inch, has 78 million.
MAX_PIXELS = 80_000_000
_FORMATS = ("PNG", "JPEG", "WEBP", "TIFF")
_PDF_MARK_WITHIN_BYTES = 1024
TOO_LARGE = f"The file is over {MAX_BYTES // 2**20} MB. Crop it to the site, or save it smaller."


@dataclass(frozen=True)
class PlanPicture:
    webp: bytes
    width_px: int
    height_px: int


def read_plan_picture(data: bytes) -> PlanPicture:
    """Drawn anew, so that nothing else in the upload reaches a browser. Raises DocumentError."""
    if len(data) > MAX_BYTES:
        raise DocumentError(TOO_LARGE)
    try:
        with warnings.catch_warnings(action="ignore"), _opened(data) as file:
            flat = _flat(file)
    except DocumentError:
        raise
    except Image.DecompressionBombError:
        raise DocumentError(
            f"The image has over {MAX_PIXELS // 10**6} million pixels. Crop it to the site, or save it smaller."
        ) from None
    except DAMAGE:
        raise DocumentError("That is not a readable PNG, JPEG, WebP, TIFF or PDF file.") from None
    if is_blank(flat):
        raise DocumentError("The image would be blank on white. Export it with dark lines, or with a background.")
    flat.save(webp := io.BytesIO(), "WEBP", quality=88, method=1)
    return PlanPicture(webp.getvalue(), *flat.size)


def _opened(data: bytes) -> ImageFile.ImageFile:
    try:
        return Image.open(io.BytesIO(data), formats=_FORMATS)
    except UnidentifiedImageError:
        if b"%PDF" not in data[:_PDF_MARK_WITHIN_BYTES]:
            raise
    return Image.open(io.BytesIO(first_page_ppm(data, LONGEST_SIDE_PX - 1)), formats=("PPM",))


def _flat(file: ImageFile.ImageFile) -> Image.Image:
    if file.width * file.height > MAX_PIXELS:
        raise Image.DecompressionBombError
    if file.format != "TIFF":
        return upright(on_white(file, LONGEST_SIDE_PX), file)
    flat = _stretched(file) if file.mode.startswith(("I", "F")) else on_white(file, LONGEST_SIDE_PX)
    return upright(_with_square_pixels(flat, file), file)


def _stretched(file: ImageFile.ImageFile) -> Image.Image:
    """Aerial cameras fill only a few of a TIFF's 16 or 32 bits, which would show as black."""
    levels = file.convert("F")
    levels.thumbnail((LONGEST_SIDE_PX, LONGEST_SIDE_PX), Image.Resampling.BOX)
    darkest, lightest = cast(tuple[float, float], levels.getextrema())
    gain = 255 / ((lightest - darkest) or 1)
    return levels.point(lambda level: (level - darkest) * gain).convert("RGB")


def _with_square_pixels(flat: Image.Image, file: ImageFile.ImageFile) -> Image.Image:
    """A fax's pixels are twice as tall as wide, and two points would then scale it rightly in one direction only."""
    across_dpi, down_dpi = map(float, file.info.get("dpi") or (1, 1))
    if not (across_dpi > 0 and down_dpi > 0) or across_dpi == down_dpi:
        return flat
    inches = (flat.width / across_dpi, flat.height / down_dpi)
    dpi = min(max(across_dpi, down_dpi), LONGEST_SIDE_PX / max(inches))
    width, height = (max(round(side * dpi), 1) for side in inches)
    return flat.resize((width, height), Image.Resampling.BICUBIC)
