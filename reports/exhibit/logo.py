"""A logo, from the uploaded file to the pixels that a PDF holds."""

import io
import math
import warnings
from typing import IO

from PIL import Image

from radhaz_site.core.images import DAMAGE, is_blank, on_white, upright

MAX_LOGO_PIXELS = 16_000_000
# About 350 dots to the inch, at the largest size that a cover prints.
_STORED_SIZE = (900, 400)
# A small logo prints at 96 dots to the inch.
_MAX_ENLARGEMENT = 4


class LogoError(ValueError):
    """The message is for the user."""


def stored_logo(upload: IO[bytes]) -> bytes:
    """Redrawn as a plain sRGB PNG, so that nothing else in the upload reaches the renderer."""
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(upload, formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MAX_LOGO_PIXELS:
                raise Image.DecompressionBombError
            flat = upright(on_white(image), image)
    except Image.DecompressionBombError:
        raise LogoError("The logo has over 16 million pixels.") from None
    except DAMAGE:
        raise LogoError("That is not a readable PNG or JPEG image.") from None
    flat.thumbnail(_STORED_SIZE, Image.Resampling.LANCZOS)
    if is_blank(flat):
        raise LogoError("The logo would be blank on white paper. Use a version for light backgrounds.")
    flat.save(png := io.BytesIO(), "PNG", optimize=True)
    return png.getvalue()


def print_ready(png: bytes) -> Image.Image:
    """PDF/A forbids asking the viewer to smooth an image, so a small one is smoothed here."""
    try:
        with Image.open(io.BytesIO(png), formats=("PNG",)) as image:
            flat = on_white(image)
    except DAMAGE as error:
        raise LogoError("The logo cannot be read.") from error
    room = min(most / side for most, side in zip(_STORED_SIZE, flat.size, strict=True))
    factor = min(math.ceil(room), _MAX_ENLARGEMENT)
    return flat.resize((flat.width * factor, flat.height * factor), Image.Resampling.LANCZOS)
