"""Every route under /api/v1/."""

import functools
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, path, re_path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from ninja import NinjaAPI

from radhaz_site.accounts.access import public
from radhaz_site.endpoints.access import ANYONE, BearerToken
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
    urls_namespace="api",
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


@public
@require_safe
def openapi_json(request: HttpRequest) -> HttpResponse:
    """It holds no data, and tools that generate a client fetch it without a token."""
    return JsonResponse(document())


def _once_authenticated(request: HttpRequest, error: ApiError) -> HttpResponse:
    try:
        raise error if BearerToken(ANYONE, writes=False)(request) else no_token()
    except Exception as refusal:
        return api.on_exception(request, refusal)


@public
@csrf_exempt
def unknown_route(request: HttpRequest) -> HttpResponse:
    """It also keeps Django from redirecting to add a slash, which would turn a write into a read."""
    hint = "" if request.path.endswith(("/", ".pdf")) else " Every address but a PDF's ends with a slash."
    message = f"The API has no such address.{hint} /api/v1/docs/ lists them."
    return _once_authenticated(request, ApiError(404, "not_found", message))


def _opened_by_token(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Each operation checks its own token and roles, so the pages' check lets it by."""

    @public
    @functools.wraps(view)
    def respond(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code != 405:
            return response
        allowed = ", ".join(sorted(response["Allow"].split(", ")))
        refusal = _once_authenticated(request, ApiError(405, "wrong_method", f"This address takes only {allowed}."))
        refusal["Allow"] = allowed
        return refusal

    return respond


def _operation_routes() -> list[URLPattern]:
    routes = [each for each in api.urls[0] if isinstance(each, URLPattern)]
    for route in routes:
        route.callback = unknown_route if route.name == "api-root" else _opened_by_token(route.callback)
    return routes


app_name = "api"
urlpatterns = [
    path("openapi.json", openapi_json, name="openapi"),
    *_operation_routes(),
    re_path("", unknown_route, name="unknown"),
]
