"""A logo, from the uploaded file to the pixels that a PDF holds."""

import io
import math
import struct
import warnings
from typing import IO

from PIL import ExifTags, Image, ImageChops, ImageCms, ImageColor, ImageFile, ImageFilter

MAX_LOGO_PIXELS = 16_000_000
# About 350 dots to the inch, at the largest size that a cover prints.
_STORED_SIZE = (900, 400)
# A small logo prints at 96 dots to the inch.
_MAX_ENLARGEMENT = 4
_FAINTEST_GRAY = 250
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
# How solid inks look on coated paper: none, cyan, magenta, both, and then the same four over yellow.
_INKS = ("#ffffff", "#00aeef", "#ec008c", "#2e3192", "#fff200", "#00a651", "#ed1c24", "#363639")
_BLACK_INK = "#231f20"
# Pillow's parsers raise any of these for a damaged file.
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, IndexError, struct.error)


class LogoError(ValueError):
    """The message is for the user."""


def stored_logo(upload: IO[bytes]) -> bytes:
    """Redrawn as a plain sRGB PNG, so that nothing else in the upload reaches the renderer."""
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(upload, formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MAX_LOGO_PIXELS:
                raise Image.DecompressionBombError
            flat = _upright(_on_white(image), image)
    except Image.DecompressionBombError:
        raise LogoError("The logo has over 16 million pixels.") from None
    except _DAMAGE:
        raise LogoError("That is not a readable PNG or JPEG image.") from None
    flat.thumbnail(_STORED_SIZE, Image.Resampling.LANCZOS)
    if not any(flat.convert("L").histogram()[:_FAINTEST_GRAY]):
        raise LogoError("The logo would be blank on white paper. Use a version for light backgrounds.")
    flat.save(png := io.BytesIO(), "PNG", optimize=True)
    return png.getvalue()


def print_ready(png: bytes) -> Image.Image:
    """PDF/A forbids asking the viewer to smooth an image, so a small one is smoothed here."""
    try:
        with Image.open(io.BytesIO(png), formats=("PNG",)) as image:
            flat = _on_white(image)
    except _DAMAGE as error:
        raise LogoError("The logo cannot be read.") from error
    room = min(most / side for most, side in zip(_STORED_SIZE, flat.size, strict=True))
    factor = min(math.ceil(room), _MAX_ENLARGEMENT)
    return flat.resize((flat.width * factor, flat.height * factor), Image.Resampling.LANCZOS)


def _upright(flat: Image.Image, original: Image.Image) -> Image.Image:
    """Damaged EXIF data is passed over, as a browser does."""
    try:
        return flat.transpose(_TURNS[original.getexif()[ExifTags.Base.Orientation]])
    except _DAMAGE:
        return flat


def _on_white(file: ImageFile.ImageFile) -> Image.Image:
    # Importing WeasyPrint turns this on, and half an image would then pass for a whole one.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    _rescale_clear_color(file)
    file.load()
    profile = file.info.get("icc_profile")
    image = _in_eight_bits(file) if file.mode.startswith("I") else file
    opacity = None
    if image.has_transparency_data:
        image = image.convert("LA" if image.mode in ("1", "L", "LA") else "RGBA")
        opacity = image.getchannel("A")
    flat = Image.new("RGB", image.size, "white")
    flat.paste(_in_srgb(image, profile), mask=opacity)
    return flat


def _rescale_clear_color(file: ImageFile.ImageFile) -> None:
    """Pillow scales these PNGs' pixels to eight bits, but not the color that stands for clear."""
    if (clear := file.info.get("transparency")) is None or not file.tile:
        return
    match file.tile[0].args:
        case "RGB;16B":
            file.info["transparency"] = tuple(level >> 8 for level in clear)
        case "L;4":
            file.info["transparency"] = clear * 17
        case "L;2":
            file.info["transparency"] = clear * 85


def _in_eight_bits(gray: Image.Image) -> Image.Image:
    """Pillow's own conversion clips 16-bit gray, which leaves all but the blackest white."""
    levels, clear = gray.convert("I"), gray.info.get("transparency")
    shades = levels.point([level >> 8 for level in range(1 << 16)], "L")
    shades.info.clear()
    if clear is not None:
        shades.putalpha(levels.point([0 if level == clear else 255 for level in range(1 << 16)], "L"))
    return shades


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    colors = image.convert({"CMYK": "CMYK", "1": "L", "L": "L", "LA": "L"}.get(image.mode, "RGB"))
    if profile:
        try:
            converted = ImageCms.profileToProfile(
                colors,
                ImageCms.ImageCmsProfile(io.BytesIO(profile)),
                ImageCms.createProfile("sRGB"),
                renderingIntent=ImageCms.Intent.RELATIVE_COLORIMETRIC,
                outputMode="RGB",
                flags=ImageCms.Flags.BLACKPOINTCOMPENSATION,
            )
        except (ImageCms.PyCMSError, OSError):
            converted = None
        if converted:
            return converted
    return _as_inks_print(colors) if colors.mode == "CMYK" else colors.convert("RGB")


def _as_inks_print(cmyk: Image.Image) -> Image.Image:
    """Without a profile, Pillow takes the inks for pure light, and a navy or a green comes out fluorescent."""
    *colored, black = cmyk.split()
    mixtures = ImageFilter.Color3DLUT(2, [level / 255 for ink in _INKS for level in ImageColor.getrgb(ink)])
    under_black = Image.merge("RGB", colored).filter(mixtures)
    return Image.composite(
        ImageChops.multiply(under_black, Image.new("RGB", cmyk.size, _BLACK_INK)), under_black, black
    )
