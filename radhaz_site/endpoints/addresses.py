"""Whole addresses, for links in an answer."""

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

PREFIX = "/api/v1/"
ROUTES = "radhaz_site.api.routes"


def address(request: HttpRequest, path: str) -> str:
    return request.build_absolute_uri(settings.BASE_URL + path)


def operation_address(request: HttpRequest, name: str, *arguments: int | str) -> str:
    return address(request, reverse(f"operations:{name}", ROUTES, arguments))
