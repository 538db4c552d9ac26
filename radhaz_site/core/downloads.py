"""Files for download, under names that are safe in a header and on any disk."""

import re
import unicodedata

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from .words import folded


def file_name(*parts: str, extension: str) -> str:
    def ascii_words(part: str) -> str:
        plain = "".join(each for each in unicodedata.normalize("NFKD", part) if folded(each))
        return re.sub(r"[^A-Za-z0-9]+", "-", plain)[:50].strip("-")

    return f"{'_'.join(filter(None, map(ascii_words, parts))) or 'download'}.{extension}"


def download(content: bytes, name: str, content_type: str = "application/pdf") -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": str(disposition)})
