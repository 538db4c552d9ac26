"""Any uploaded image as plain, upright sRGB pixels."""

import io
import struct

from PIL import ExifTags, Image, ImageChops, ImageCms, ImageColor, ImageFile, ImageFilter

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
DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, IndexError, struct.error)


def is_blank(flat: Image.Image) -> bool:
    return not any(flat.convert("L").histogram()[:_FAINTEST_GRAY])


def upright(flat: Image.Image, original: Image.Image) -> Image.Image:
    """Damaged EXIF data is passed over, as a browser does."""
    try:
        return flat.transpose(_TURNS[original.getexif()[ExifTags.Base.Orientation]])
    except DAMAGE:
        return flat


def on_white(file: ImageFile.ImageFile, longest_side_px: int | None = None) -> Image.Image:
    """A large image is shrunk early, so that it is not copied at its full size."""
    # Importing WeasyPrint turns this on, and half an image would then pass for a whole one.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    _rescale_clear_color(file)
    file.load()
    profile = file.info.get("icc_profile")
    image = _in_eight_bits(file) if file.mode.startswith("I") else file
    if image.has_transparency_data:
        image = image.convert("LA" if image.mode in ("1", "L", "LA") else "RGBA")
    if longest_side_px and max(image.size) > longest_side_px:
        image = _shrunk(image, longest_side_px)
    opacity = image.getchannel("A") if image.has_transparency_data else None
    flat = Image.new("RGB", image.size, "white")
    flat.paste(_in_srgb(image, profile), mask=opacity)
    return flat


def _shrunk(image: Image.Image, longest_side_px: int) -> Image.Image:
    """Pillow would drop pixels of a two-tone or palette image, and its thin lines with them."""
    if image.mode in ("1", "P"):
        image = image.convert("L" if image.mode == "1" else "RGB")
    width, height = (max(round(side * longest_side_px / max(image.size)), 1) for side in image.size)
    return image.resize((width, height), Image.Resampling.BICUBIC)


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
