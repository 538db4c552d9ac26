"""Reads a finished file back with PDFium, which shares no code with its writer, to see that its text is whole."""

import ctypes
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any

import pypdfium2
from pypdfium2 import raw as pdfium

from stations.presentation.drawings.typeface import glyph_of, leaves_ink

from .errors import UnsoundError
from .painting import PrintedPage

# PDFium gives these for a hyphen at the end of a line.
_HYPHENS = str.maketrans("\x02\ufffe", "--")


def check_fonts(fonts: Sequence[Any]) -> None:
    for font in fonts:
        if not font.file_content or not font.glyph_count:
            raise UnsoundError.because(f"the font {_name(font)} could not be read")
        if font.missing or 0 in font.to_unicode:
            lacking = "".join(map(chr, font.missing)) or font.to_unicode[0]
            raise UnsoundError.because(f"the font {_name(font)} gave boxes for “{lacking[:12]}”")


def check_file(content: bytes, pages: Sequence[PrintedPage], fonts: Sequence[Any]) -> None:
    unseen = {font.hash: font for font in fonts}
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) != len(pages):
                raise UnsoundError.because(f"it has {len(document)} pages, not {len(pages)}")
            for index, printed in enumerate(pages):
                with closing(document[index]) as page:
                    if lost := _lost_characters(printed, page.get_textpage().get_text_range()):
                        raise UnsoundError.because(f"page {index + 1} has lost text (“{lost[:12]}”)")
                    _check_new_fonts(page, {name: unseen.pop(name) for name in printed.font_names & unseen.keys()})
    except pypdfium2.PdfiumError as error:
        raise UnsoundError.because("it cannot be opened") from error


def _name(font: Any) -> str:
    return str(font.name.decode().partition("+")[2])


def _glyph_counts(counts: Counter[str]) -> Counter[str]:
    """Without the differences that reading makes: two characters may share a glyph, or one be read as two."""
    glyphs: Counter[str] = Counter()
    for character, count in counts.items():
        for each in filter(leaves_ink, unicodedata.normalize("NFKD", glyph_of(character))):
            glyphs[glyph_of(each)] += count
    return glyphs


def _lost_characters(page: PrintedPage, read_text: str) -> str:
    # Labels that coincide in a figure are read once, so their letters are not counted.
    expected, read = Counter(page.text) | Counter(set(page.figure_text)), Counter(read_text.translate(_HYPHENS))
    if not any(map(leaves_ink, expected - read)):
        return ""
    expected = Counter(_without_loose_accents(page.text)) | Counter(set(_without_loose_accents(page.figure_text)))
    return "".join(_glyph_counts(expected) - _glyph_counts(read))


def _without_loose_accents(text: str) -> Iterator[str]:
    """A letter under an accent of its own may be drawn as another, as i is without its dot."""
    is_mark = [unicodedata.category(each).startswith("M") for each in f"{text} "]
    return (each for place, each in enumerate(text) if not is_mark[place] and not is_mark[place + 1])


def _check_new_fonts(page: Any, fonts: dict[str, Any]) -> None:
    """Each must be in the file, with an outline for every visible character that any page sets in it."""
    waiting = {_name(font): font for font in fonts.values()}
    name = ctypes.create_string_buffer(128)
    for text_object in page.get_objects([pdfium.FPDF_PAGEOBJ_TEXT]):
        if not waiting:
            return
        handle = pdfium.FPDFTextObj_GetFont(text_object)
        pdfium.FPDFFont_GetBaseFontName(handle, name, len(name))
        if (font := waiting.pop(name.value.decode().rpartition("+")[2], None)) is None:
            continue
        if pdfium.FPDFFont_GetIsEmbedded(handle) != 1:
            raise UnsoundError.because(f"the font {_name(font)} is not in it")
        characters = (text for text in font.to_unicode.values() if len(text) == 1 and leaves_ink(text))
        # PDFium cannot look up a character beyond the basic plane.
        if blank := [each for each in characters if each <= "\uffff" and not _has_outline(handle, each)]:
            raise UnsoundError.because(f"the font {_name(font)} cannot draw “{''.join(blank[:12])}”")
    if waiting:
        raise UnsoundError.because(f"the font {next(iter(waiting))} is not in it")


def _has_outline(font_handle: Any, character: str) -> bool:
    path = pdfium.FPDFFont_GetGlyphPath(font_handle, ord(character), 10)
    return bool(path) and pdfium.FPDFGlyphPath_CountGlyphSegments(path) > 0
