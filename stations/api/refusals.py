"""The service's refusals, as the API's errors."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI

from radhaz_site.endpoints.errors import ApiError, invalid_input
from stations.exposure.findings import Finding, RefusedInputError
from stations.service.versions import StaleVersionError

from .values import plain_spaces


@contextmanager
def found_in(place: str, *, lists_frequencies: bool = False) -> Iterator[None]:
    """Gives each refused field its path in the request. `place` is empty for the request's top level."""

    def located(finding: Finding) -> Finding:
        index = finding.frequency_index
        frequency = f"frequencies[{index}]" if lists_frequencies and index is not None else ""
        return replace(finding, field=".".join(filter(None, (place, frequency, finding.field))))

    try:
        yield
    except RefusedInputError as refusal:
        raise RefusedInputError(map(located, refusal.findings)) from None


def _refused_input(request: HttpRequest, refusal: Any) -> HttpResponse:
    return invalid_input((each.field, each.code, plain_spaces(each.message)) for each in refusal.findings).response()


def _stale_version(request: HttpRequest, refusal: Any) -> HttpResponse:
    return ApiError(409, "stale_version", str(refusal), version=refusal.version).response()


def answer_refusals_as_json(api: NinjaAPI) -> None:
    api.add_exception_handler(RefusedInputError, _refused_input)
    api.add_exception_handler(StaleVersionError, _stale_version)
