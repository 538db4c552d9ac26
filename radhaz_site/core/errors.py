"""Error pages. They use no database, so they show when it is the database that failed."""

import sys

from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from .waiting import WaitedTooLongError


def _page(status: int, title: str, message: str) -> HttpResponse:
    return HttpResponse(render_to_string("core/error.html", {"title": title, "message": message}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        return _page(400, "Unknown address", "To serve RadHaz under this name, add it to RADHAZ_ALLOWED_HOSTS.")
    if isinstance(exception, RequestDataTooBig):
        return _page(413, "Request too large", "That is more than one request may hold. Send it in parts.")
    return _page(400, "That request was not understood", "Go back, reload the page and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(403, "Your role does not allow this", str(exception) or "Ask an administrator if you need this page.")


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = "Nothing was saved. Go back, copy what you typed, reload the page and send it again."
    return _page(403, "This form has expired", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(404, "Page not found", "The link may be mistyped or used up, or what it led to was removed.")


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(overdue := sys.exception(), WaitedTooLongError):
        return _page(503, "The database is busy", str(overdue))
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        return _page(503, "The database is not answering", "Try again in a moment. What was saved is safe.")
    return _page(500, "Something went wrong", "The server's log has the details. What was saved is safe.")
