from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render

from radhaz_site.accounts.access import SignedInRequest, signed_in
from radhaz_site.api.routes import document

from .outline import read_reference


@signed_in
def reference_page(request: SignedInRequest) -> HttpResponse:
    origin = settings.BASE_URL or request.build_absolute_uri("/").removesuffix("/")
    return render(request, "api/reference.html", {"reference": read_reference(document(), origin)})
