"""How much one request may hold. Pages say so before sending, and the server when it is sent anyway."""

import io
from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponseBase

MAX_REQUEST_MB = 64
MAX_TEXT_MB = 32
MAX_FILES = 600
TOO_MUCH = (
    f"RadHaz takes at most {MAX_REQUEST_MB} MB at once, of which {MAX_TEXT_MB} MB may be text that is not in a file. "
    "Send it in parts."
)
TOO_MANY_FILES = f"RadHaz takes at most {MAX_FILES} files at once. Send them in parts."

_Handler = Callable[[HttpRequest], HttpResponseBase]


def size_limit(most_bytes: int, too_large: str) -> dict[str, object]:
    """Attributes for a field's widget, which static/core/upload_limits.js reads."""
    return {
        "data-most-bytes": most_bytes,
        "data-too-large": too_large,
        "data-most-request-mb": MAX_REQUEST_MB,
        "data-most-text-mb": MAX_TEXT_MB,
        "data-most-files": MAX_FILES,
    }


class DroppedBody(io.BytesIO):
    """Stands for a body that the server did not keep. `cause` says why."""

    def __init__(self, cause: Exception) -> None:
        super().__init__()
        self.cause = cause


def refuse_dropped_bodies(get_response: _Handler) -> _Handler:
    """Middleware. It also holds the limit under a server other than `radhaz serve`."""

    def refuse(request: HttpRequest) -> HttpResponseBase:
        if isinstance(body := request.META.get("wsgi.input"), DroppedBody):
            raise body.cause
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and float(length) > settings.MAX_REQUEST_BYTES:
            raise RequestDataTooBig(TOO_MUCH)
        return get_response(request)

    return refuse
