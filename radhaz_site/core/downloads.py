"""Files for download, under names that are safe in a header and on any disk."""

import re
import unicodedata

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from .words import folded

_UNDECOMPOSED = str.maketrans("ŁłØøĐđı", "LlOoDdi") | str.maketrans(
    {"ß": "ss", "Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe"}
)
_MAX_PART_BYTES = 50
_CONTENT_TYPES = {
    "pdf": "application/pdf",
    "zip": "application/zip",
    "kml": "application/vnd.google-earth.kml+xml",
    "kmz": "application/vnd.google-earth.kmz",
    "csv": "text/csv; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _without_accent(character: str) -> str:
    """A letter of another script stays as it is."""
    plain = "".join(each for each in unicodedata.normalize("NFKD", character) if folded(each))
    return character if character.isalpha() and not plain.isascii() else plain


def _words(part: str) -> str:
    plain = "".join(map(_without_accent, part.translate(_UNDECOMPOSED)))
    return re.sub(r"[\W_]+", "-", plain).encode()[:_MAX_PART_BYTES].decode(errors="ignore").strip("-")


def file_name(*parts: str, extension: str) -> str:
    return f"{'_'.join(filter(None, map(_words, parts))) or 'download'}.{extension}"


def download(content: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(
        content, content_type=_CONTENT_TYPES[name.rpartition(".")[2]], headers={"Content-Disposition": str(disposition)}
    )
