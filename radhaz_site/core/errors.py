"""Error pages. They use no database, so they show when it is the database that failed."""

import sys

from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from .faults import fault_of, storage_fault
from .uploads import TOO_MANY_FILES, TOO_MUCH

_API_CODES = {
    400: "bad_request",
    403: "forbidden",
    404: "not_found",
    413: "too_large",
    500: "server_error",
    503: "unavailable",
    507: "disk_full",
}


def _page(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return JsonResponse({"error": f"{title}. {message}", "code": _API_CODES[status]}, status=status)
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"error": f"{title}. {message}"}, status=status)
    return HttpResponse(render_to_string("core/error.html", {"title": title, "message": message}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django reports a sign-in that it could not store as a bad request.
    if fault := storage_fault(exception):
        return _page(request, *fault)
    if isinstance(exception, DisallowedHost):
        advice = "To serve RadHaz under this name, add it to RADHAZ_ALLOWED_HOSTS."
        return _page(request, 400, "Unknown address", advice)
    if isinstance(exception, RequestDataTooBig | TooManyFilesSent):
        limit = TOO_MUCH if isinstance(exception, RequestDataTooBig) else TOO_MANY_FILES
        return _page(request, 413, "Request too large", f"Nothing was saved. {limit}")
    if isinstance(exception, TooManyFieldsSent):
        return _page(request, 400, "Too many values", "Nothing was saved. Select fewer at a time.")
    return _page(request, 400, "That request was not understood", "Go back, reload the page and try again.")


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = str(exception) or "Ask an administrator if you need this page."
    return _page(request, 403, "Your role does not allow this", advice)


def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = "Nothing was saved. Go back, copy what you typed, reload the page and send it again."
    return _page(request, 403, "This form has expired", advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(request, 404, "Page not found", "The link may be mistyped or used up, or what it led to was removed.")


def server_error(request: HttpRequest) -> HttpResponse:
    return _page(request, *fault_of(sys.exception()))
