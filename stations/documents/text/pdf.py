"""The lines of a PDF, from its text where it has some and by OCR where it has pictures."""

import json
import subprocess
import sys
from typing import Any

from . import ocr
from .layout import Word, lines_of
from .lines import MAX_TEXT_SECONDS, Document, DocumentError, Effort, Line, check_page_count, took_too_long

_PROCESS = f"{__package__}.pdf_process"


def pdf_document(data: bytes, effort: Effort) -> Document:
    answer = json.loads(_run_pdfium(data))
    if "error" in answer:
        raise DocumentError(answer["error"])
    pages = dict(enumerate(answer["pages"], 1))
    scans = [number for number, page in pages.items() if page["is_scan"]]
    pictures = [number for number, page in pages.items() if page["picture"] and not page["is_scan"]]
    check_page_count(len(pages), len(scans))
    document = Document([], len(pages))
    to_read = ocr.pages_to_read(scans, pictures, document, effort)
    for number, page in pages.items():
        document.lines += _text_lines(page, number)
        if number in to_read:
            effort.progress(f"Reading page {number} by OCR", to_read.index(number), len(to_read))
            image = ocr.opened(_run_pdfium(data, str(number - 1), json.dumps(page["picture"])))
            document.lines += ocr.scanned_lines(image, number, effort)
    return document


def first_page_ppm(data: bytes, longest_side_px: int) -> bytes:
    answer = _run_pdfium(data, str(longest_side_px))
    if answer.startswith(b"{"):
        raise DocumentError(json.loads(answer)["error"])
    return answer


def _text_lines(page: dict[str, Any], number: int) -> list[Line]:
    """Text that runs another way, such as a table on its side, follows the rest."""
    return [line for words in page["words"] for line in lines_of((Word(*word) for word in words), number)]


def _run_pdfium(data: bytes, *arguments: str) -> bytes:
    command = [sys.executable, "-P", "-m", _PROCESS, *arguments]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_TEXT_SECONDS)
    except subprocess.TimeoutExpired:
        raise took_too_long(MAX_TEXT_SECONDS) from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2] or "the PDF reader stopped"
        raise DocumentError(f"The PDF could not be read, and may be damaged ({cause[:200]}).")
    return done.stdout
