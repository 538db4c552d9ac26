"""Drawings and the logo, as PNG. Word would set an SVG's labels in another font, where they could collide."""

import io

import resvg_py
from defusedxml.ElementTree import fromstring
from PIL import Image

from stations.presentation.drawings.typeface import FACE_FILES, FALLBACK_FILE

from .markup import TEXT_WIDTH_TWIPS, from_template, legal
from .package import WordPackage

_EMU_PER_INCH = 914_400
_TEXT_WIDTH_IN = TEXT_WIDTH_TWIPS / 1440
# 220 is what Word itself keeps for print.
_DRAWING_DPI, _LOGO_DPI = 220, 96
# A drawing leaves room on its page for a heading and its caption.
_DRAWING_ROOM_IN, _LOGO_ROOM_IN = (_TEXT_WIDTH_IN, 8.0), (2.6, 1.0)


def drawing_png(svg: str) -> bytes:
    return resvg_py.svg_to_bytes(
        svg_string=legal(svg),
        width=round(_TEXT_WIDTH_IN * _DRAWING_DPI),
        background="white",
        skip_system_fonts=True,
        font_files=[str(FACE_FILES["Regular"]), str(FALLBACK_FILE)],
        # The drawing names the font as the pages do. A name that is not found falls to this.
        serif_family="Lato",
    )


def drawing(package: WordPackage, svg: str) -> str:
    description = fromstring(legal(svg)).get("aria-label", "")
    return _picture(package, drawing_png(svg), description, _DRAWING_DPI, _DRAWING_ROOM_IN)


def logo(package: WordPackage, png: bytes, firm_name: str) -> str:
    return _picture(package, png, f"Logo of {firm_name}" if firm_name else "Logo", _LOGO_DPI, _LOGO_ROOM_IN)


def _picture(package: WordPackage, png: bytes, description: str, dpi: int, room_in: tuple[float, float]) -> str:
    with Image.open(io.BytesIO(png), formats=["PNG"]) as image:
        width, height = image.size
    emu_per_pixel = _EMU_PER_INCH * min(1 / dpi, room_in[0] / width, room_in[1] / height)
    relationship = package.add("image", png)
    return from_template(
        "picture",
        relationship=relationship,
        number=package.counts["image"],
        description=description,
        width_emu=round(width * emu_per_pixel),
        height_emu=round(height * emu_per_pixel),
    )
