"""The API's place among the site's routes.

Building its schemas adds a quarter to the start of a process, so these views import them at the first request.
"""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import path, re_path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from radhaz_site.accounts.access import public

from .reference.outline import read_reference


@public
@csrf_exempt
def operation(request: HttpRequest) -> HttpResponse:
    """Each operation checks its own token and roles, so the pages' check lets it by."""
    from .routes import respond

    return respond(request)


@public
@require_safe
def openapi_json(request: HttpRequest) -> HttpResponse:
    """It holds no data, and tools that generate a client fetch it without a token."""
    from .routes import document

    return JsonResponse(document())


@public
@require_safe
def reference_page(request: HttpRequest) -> HttpResponse:
    """Whoever writes the script may have a token, and no account of their own."""
    from .routes import document

    origin = settings.BASE_URL or request.build_absolute_uri("/").removesuffix("/")
    return render(request, "api/reference.html", {"reference": read_reference(document(), origin)})


app_name = "api"
urlpatterns = [
    path("openapi.json", openapi_json, name="openapi"),
    # The API adds no missing slash. Links get the later of the two.
    path("docs", reference_page, name="reference"),
    path("docs/", reference_page, name="reference"),
    re_path("", operation, name="operation"),
]
