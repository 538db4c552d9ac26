"""Errors that the services raise, and the middleware that turns them into responses."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.deprecation import MiddlewareMixin

from .errors import not_found


class RefusedError(Exception):
    """An action that is not possible now. The user sees the message on `next_url`, or else on an error page."""

    def __init__(self, message: str, next_url: str = "") -> None:
        super().__init__(message)
        self.next_url = next_url


class NotFoundError(LookupError):
    """The station, antenna or point that an action names does not exist."""


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, NotFoundError):
            return not_found(request, exception)
        if not isinstance(exception, RefusedError):
            return None
        if request.headers.get("Accept") == "application/json":
            return JsonResponse({"error": str(exception)}, status=409)
        if exception.next_url:
            messages.error(request, str(exception))
            return redirect(exception.next_url)
        return render(request, "core/error.html", {"title": "That cannot be done", "message": exception}, status=409)
