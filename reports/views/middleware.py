"""Lets each request leave drafts to be rendered ahead."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse

from reports.service import ahead

Handler = Callable[[HttpRequest], HttpResponse]


def render_ahead(get_response: Handler) -> Handler:
    if not settings.RENDER_AHEAD:
        raise MiddlewareNotUsed

    def respond(request: HttpRequest) -> HttpResponse:
        with ahead.after_request():
            return get_response(request)

    return respond
