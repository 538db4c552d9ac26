"""Files for download, under names that are safe in a header and on any disk."""

import re
import unicodedata

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from .words import folded

_UNDECOMPOSED = str.maketrans("ŁłØøĐđı", "LlOoDdi") | str.maketrans(
    {"ß": "ss", "Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe"}
)
_CONTENT_TYPES = {
    "pdf": "application/pdf",
    "zip": "application/zip",
    "csv": "text/csv; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def file_name(*parts: str, extension: str) -> str:
    def ascii_words(part: str) -> str:
        plain = "".join(each for each in unicodedata.normalize("NFKD", part.translate(_UNDECOMPOSED)) if folded(each))
        return re.sub(r"[^A-Za-z0-9]+", "-", plain)[:50].strip("-")

    return f"{'_'.join(filter(None, map(ascii_words, parts))) or 'download'}.{extension}"


def download(content: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(
        content, content_type=_CONTENT_TYPES[name.rpartition(".")[2]], headers={"Content-Disposition": str(disposition)}
    )
