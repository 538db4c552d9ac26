"""Every operation of the API. This is a URLconf of its own, which `urls.py` hands each request to."""

import functools
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, path, resolve
from ninja import NinjaAPI

from radhaz_site.endpoints.access import ANYONE, BearerToken
from radhaz_site.endpoints.addresses import PREFIX, ROUTES
from radhaz_site.endpoints.errors import ApiError, answer_errors_as_json, no_token
from radhaz_site.endpoints.schemas import StrictJsonParser
from reports.api import exhibits, revisions
from stations.api import antennas, calculating, measures, refusals, site, stations

from . import identity
from .document import openapi_document

_DESCRIPTION = """\
Send a token in the header `Authorization: Bearer TOKEN`. It acts as its owner, with the roles, checks and history of \
the pages. Approval stays with a reviewer in the browser.

A number is in the unit that ends its key. Text is read as the pages read it, so `"8 ft"` and `"14.25 GHz"` work too. \
A key that is not known is refused.

Each write names the station's `version` that it was based on, and answers with the station and its new version. If \
someone has changed the station since, the answer is 409 and nothing is saved. Repeating a request that creates \
something makes no duplicate.

Lists are paged: follow `next` until it is null. Later releases add keys to answers, and never rename one."""

# An operation that named no role would be refused to everyone.
api = NinjaAPI(
    title="RadHaz API",
    version="1",
    description=_DESCRIPTION,
    urls_namespace="operations",
    openapi_url=None,
    parser=StrictJsonParser(),
    auth=BearerToken((), writes=True),
)
answer_errors_as_json(api)
refusals.answer_refusals_as_json(api)
for group in (identity, calculating, stations, antennas, measures, site, exhibits, revisions):
    api.add_router("", group.operations.router)


@functools.cache
def document() -> dict[str, Any]:
    return openapi_document(api)


def _once_authenticated(request: HttpRequest, error: ApiError) -> HttpResponse:
    try:
        raise error if BearerToken(ANYONE, writes=False)(request) else no_token()
    except (ApiError, PermissionDenied) as refusal:
        return api.on_exception(request, refusal)


def _unknown_route(request: HttpRequest) -> HttpResponse:
    """A missing slash is not added by a redirect, which would turn a write into a read."""
    hint = "" if request.path.endswith(("/", ".pdf")) else " Every address but a PDF's ends with a slash."
    message = f"The API has no such address.{hint} {PREFIX}docs/ lists them."
    return _once_authenticated(request, ApiError(404, "not_found", message))


def _wrong_method(request: HttpRequest, methods: str) -> HttpResponse:
    allowed = ", ".join(sorted(methods.split(", ")))
    response = _once_authenticated(request, ApiError(405, "wrong_method", f"This address takes only {allowed}."))
    response["Allow"] = allowed
    return response


def respond(request: HttpRequest) -> HttpResponse:
    try:
        match = resolve(request.path_info, ROUTES)
    except Resolver404:
        return _unknown_route(request)
    if match.url_name == "api-root":
        return _unknown_route(request)
    response: HttpResponse = match.func(request, **match.kwargs)
    return _wrong_method(request, response["Allow"]) if response.status_code == 405 else response


urlpatterns = [path(PREFIX.removeprefix("/"), api.urls)]
