"""Character widths of the one typeface that pages, drawings and exhibits use."""

from functools import cache

import fontpkg_lato
from fontTools.ttLib import TTFont

FAMILY = "RadHaz Lato"
FONT_FOLDER = fontpkg_lato.ROOT / "files"


@cache
def _widths_em() -> dict[str, float]:
    with TTFont(FONT_FOLDER / "Lato-Bold.ttf", lazy=True) as font:
        advances, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): advances[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float) -> float:
    """Measured in the bold face, which is the widest."""
    widths = _widths_em()
    return size * sum(widths.get(character, 1.0) for character in text)


def unprintable(text: str) -> set[str]:
    return {character for character in set(text) - _widths_em().keys() if not character.isspace()}
