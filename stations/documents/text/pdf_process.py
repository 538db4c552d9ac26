"""PDFium, run as a process of its own: it is not thread-safe, and a damaged file can stall or crash it.

The PDF comes on standard input. With no argument, the output is JSON: each page's words and the box that needs OCR.
With a page's index and such a box, the output is that part of the page as an image. With a number of pixels,
it is the first page in color, that long on its longer side.
"""

import ctypes
import json
import math
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from .layout import Word
from .lines import MAX_CHARACTERS, TOO_MUCH_TEXT, DocumentError, check_page_count

POINTS_PER_INCH = 72
_DOTS_PER_INCH = 300
_MAX_SIDE_PIXELS = 5000
_LEAST_PICTURE_SHARE = 0.06
# A page number or a stamp may be all the text that a scanned page has.
_MOST_STAMP_WORDS = 30
_PASSWORD = "The PDF needs a password. Open it, save or print a copy without one, and give that."
_DAMAGED = "The PDF is damaged, and cannot be opened. Download or save it again."
# The old Symbol font keeps its Greek letters and signs among the private-use codes.
_SYMBOL_FONT = {0xF068: "η", 0xF06C: "λ", 0xF070: "π", 0xF06D: "µ", 0xF0B4: "×", 0xF0A3: "≤", 0xF0D7: "·"}
_LINE_END_HYPHEN = 2

# Left, bottom, right and top, in points.
Box = tuple[float, float, float, float]


def _character(code: int) -> str:
    if code in _SYMBOL_FONT:
        return _SYMBOL_FONT[code]
    if 0xF020 <= code <= 0xF03E:
        return chr(code - 0xF000)
    if code == _LINE_END_HYPHEN:
        return "-"
    return "\ufffd" if 0xD800 <= code <= 0xDFFF or code > sys.maxunicode else chr(code)


def _letters(text_page: Any) -> Iterator[tuple[int, Word | None]]:
    """Each letter as if its text ran level, with its quarter turns. None is a space."""
    box, matrix, x, y = pdfium.FS_RECTF(), pdfium.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    for index in range(pdfium.FPDFText_CountChars(text_page)):
        letter = _character(pdfium.FPDFText_GetUnicode(text_page, index))
        if letter.isspace():
            yield 0, None
            continue
        pdfium.FPDFText_GetMatrix(text_page, index, matrix)
        quarters = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
        # Slanted text is a watermark.
        if abs(quarters - round(quarters)) > 0.1:
            continue
        pdfium.FPDFText_GetLooseCharBox(text_page, index, box)
        pdfium.FPDFText_GetCharOrigin(text_page, index, x, y)
        height = abs(pdfium.FPDFText_GetFontSize(text_page, index)) * math.hypot(matrix.c, matrix.d)
        turns = round(quarters) % 4
        left, right, baseline = (
            (box.left, box.right, -y.value),
            (box.bottom, box.top, x.value),
            (-box.right, -box.left, y.value),
            (-box.top, -box.bottom, -x.value),
        )[turns]
        yield turns, Word(letter, left, right, baseline, height or 10)


def _continues(word: Word, letter: Word) -> bool:
    is_level = abs(letter.baseline - word.baseline) < 0.1 * word.height
    is_same_size = abs(letter.height - word.height) < 0.1 * word.height
    return is_level and is_same_size and word.left <= letter.left < word.right + 0.12 * word.height


def _words_by_turn(page: Any) -> dict[int, list[Word]]:
    found: dict[int, list[Word]] = {}
    open_turn = None
    text_page = page.get_textpage()
    for turn, letter in _letters(text_page.raw):
        if letter is None:
            open_turn = None
            continue
        words = found.setdefault(turn, [])
        if open_turn == turn and _continues(words[-1], letter):
            words[-1] = words[-1]._replace(text=words[-1].text + letter.text, right=letter.right)
        else:
            words.append(letter)
        open_turn = turn
    return found


def _is_gibberish(words: list[Word]) -> bool:
    """A font with no table of its characters gives codes in place of letters."""
    kinds = Counter(
        letter.isascii() and letter.isalnum() for word in words for letter in word.text if letter not in "._-"
    )
    return kinds[False] > kinds[True]


def _area(box: Box) -> float:
    return max(box[2] - box[0], 0) * max(box[3] - box[1], 0)


def _unread_picture(page: Any, level_words: list[Word]) -> Box | None:
    """The box around the page's large pictures, unless text already lies over them, as after someone else's OCR."""
    boxes: list[Box] = [each.get_bounds() for each in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE], max_depth=3)]
    least_area = _LEAST_PICTURE_SHARE * _area(page.get_bbox())
    # A scanner may store one picture as many strips.
    boxes = [box for box in boxes if _area(box) > least_area / 4]
    if sum(map(_area, boxes)) < least_area:
        return None
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    left, bottom, right, top = min(lefts), min(bottoms), max(rights), max(tops)
    fills_page = _area((left, bottom, right, top)) > 0.8 * _area(page.get_bbox())
    covering = [word for word in level_words if any(_holds(box, word) for box in boxes)]
    if len(covering) > _MOST_STAMP_WORDS or (fills_page and len(level_words) > _MOST_STAMP_WORDS):
        return None
    return left, bottom, right, top


def _holds(box: Box, word: Word) -> bool:
    return box[0] <= word.left <= box[2] and box[1] <= -word.baseline <= box[3]


def _described(page: Any) -> dict[str, Any]:
    by_turn = sorted(_words_by_turn(page).values(), key=len, reverse=True)
    words = by_turn[0] if by_turn else []
    has_content = pdfium.FPDFPage_CountObjects(page.raw) > 0
    picture = _unread_picture(page, words)
    is_scan = (has_content and not words) or _is_gibberish(words)
    if is_scan or (picture and len(words) <= _MOST_STAMP_WORDS and _area(picture) > _area(page.get_bbox()) / 2):
        return {"words": [], "picture": page.get_bbox(), "is_scan": True}
    return {"words": by_turn, "picture": picture, "is_scan": False}


def _pages(document: Any) -> list[dict[str, Any]]:
    check_page_count(len(document))
    pages, characters = [], 0
    for page in document:
        characters += page.get_textpage().count_chars()
        if characters > MAX_CHARACTERS:
            raise DocumentError(TOO_MUCH_TEXT)
        pages.append(_described(page))
    return pages


def _write_image(page: Any, box: Box) -> None:
    page.set_cropbox(*box)
    scale = min(_DOTS_PER_INCH / POINTS_PER_INCH, _MAX_SIDE_PIXELS / max(page.get_size()))
    page.render(scale=scale, grayscale=True).to_pil().save(sys.stdout.buffer, "PPM")


def _write_first_page(document: Any, longest_side_px: int) -> None:
    page = document[0]
    page.render(scale=longest_side_px / max(page.get_size())).to_pil().convert("RGB").save(sys.stdout.buffer, "PPM")


def main(arguments: list[str]) -> None:
    try:
        document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
        if len(arguments) == 1:
            _write_first_page(document, int(arguments[0]))
        elif arguments:
            _write_image(document[int(arguments[0])], json.loads(arguments[1]))
        else:
            print(json.dumps({"pages": _pages(document)}))
    except DocumentError as error:
        print(json.dumps({"error": str(error)}))
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        print(json.dumps({"error": _PASSWORD if is_locked else _DAMAGED}))


if __name__ == "__main__":
    main(sys.argv[1:])
