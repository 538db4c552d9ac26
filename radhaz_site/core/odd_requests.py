"""Stopping what no browser sends, and no database could take, before any view meets it."""

import codecs
from typing import Any

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest
from django.utils.deprecation import MiddlewareMixin

from .storable import LARGEST_ID, storable_text

# Some others, such as UTF-7, can spell text that cannot be written out again.
_CHARSETS = ("utf-8", "ascii", "iso8859-1", "cp1252")
# A failed sign-in is recorded with these.
_STORED_HEADERS = {"HTTP_USER_AGENT", "HTTP_ACCEPT"}


class OddRequestMiddleware(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> None:
        if request.encoding and codecs.lookup(request.encoding).name not in _CHARSETS:
            raise BadRequest("Send the request in UTF-8.")
        for name in _STORED_HEADERS & request.META.keys():
            request.META[name] = storable_text(request.META[name])
        request.COOKIES = {name: storable_text(value) for name, value in request.COOKIES.items()}

    def process_view(self, request: HttpRequest, view: object, arguments: Any, named: dict[str, Any]) -> None:
        if any(isinstance(value, int) and value > LARGEST_ID for value in named.values()):
            raise Http404
