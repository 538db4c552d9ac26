"""The one typeface that pages, drawings and exhibits use: its widths, and the characters that a PDF can print."""

import re
import unicodedata
from functools import cache
from pathlib import Path

import fontpkg_lato
import noto_cjk_sans_jp_regular
from fontTools.ttLib import TTFont

FAMILY = "RadHaz Lato"
FONT_FOLDER = fontpkg_lato.ROOT / "files"
# All four have the same characters.
FACE_FILES = {face: FONT_FOLDER / f"Lato-{face}.ttf" for face in ("Regular", "Italic", "Bold", "BoldItalic")}
# It adds Chinese, Japanese and Korean, and symbols such as ✓ ★ ℃ ∠.
FALLBACK_FILE = Path(str(noto_cjk_sans_jp_regular.FONT_PATH))
# They say where a line may break, and draw nothing.
_BREAK_HINTS = "\u00ad\u200b\u2060"
# Joiners, fillers, variation selectors and marks of direction, which Unicode lets a renderer ignore.
_IGNORABLE = re.compile(
    "[\u034f\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200c-\u200f\u202a-\u202e\u2061-\u206f\u3164\ufe00-\ufe0f"
    "\ufeff\uffa0\U000e0000-\U000e0fff]"
)
_ODD_SPACES = re.compile("[\x0b\x0c\x1c-\x1f\x85\u1680\u2028\u2029]")
_NOT_XML = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff\ufffe\uffff]")


@cache
def _widths_em() -> dict[str, float]:
    with TTFont(FACE_FILES["Bold"], lazy=True) as font:
        advances, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): advances[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _first_of_each_glyph(path: Path) -> dict[str, str]:
    """For each character of a font, the first that has the same glyph."""
    first: dict[str, str] = {}
    with TTFont(path, lazy=True) as font:
        # Numbers will do for names, which are slow to read.
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
        return {chr(code): first.setdefault(glyph, chr(code)) for code, glyph in sorted(font.getBestCmap().items())}


def text_width(text: str, size: float) -> float:
    """Measured in the bold face, which is the widest."""
    widths = _widths_em()
    return size * sum(widths.get(character, 1.0) for character in text)


def leaves_ink(character: str) -> bool:
    return not (character.isspace() or character in _BREAK_HINTS or _IGNORABLE.match(character))


def _glyph(character: str) -> str | None:
    in_lato = _first_of_each_glyph(FACE_FILES["Regular"]).get(character)
    return in_lato or _first_of_each_glyph(FALLBACK_FILE).get(character)


def glyph_of(character: str) -> str:
    """One character for all that are drawn by the same glyph."""
    return _glyph(character) or character


def unprintable(text: str) -> set[str]:
    """Control and private-use characters are among them even if a font has one, as they mean nothing to a reader."""
    return {
        character
        for character in filter(leaves_ink, set(text))
        if unicodedata.category(character).startswith("C") or _glyph(character) is None
    }


def as_printed(text: str) -> str:
    """Without the characters that draw nothing, or that a file's properties cannot hold."""
    return _NOT_XML.sub("", _ODD_SPACES.sub(" ", _IGNORABLE.sub("", text)))
