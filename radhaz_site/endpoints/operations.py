"""Declaring an operation: its route, its roles and its answers, in one place."""

import functools
import inspect
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Router
from ninja.params.functions import Path

from radhaz_site.accounts.models import Role

from .access import BearerToken
from .errors import invalid_input
from .schemas import LARGEST_ID, Answer, unknown_key_message

View = TypeVar("View", bound=Callable[..., Any])
PathId = Annotated[int, Path(ge=0, le=LARGEST_ID)]


@dataclass(frozen=True)
class Created:
    """The answer to a request that adds a record. `is_new` is false where an earlier request had added it."""

    body: dict[str, Any]
    is_new: bool = True
    location: str = ""


@dataclass(frozen=True)
class Declaration:
    """What the OpenAPI document says of an operation. With no `answer`, it gives a PDF."""

    roles: Collection[Role]
    writes: bool
    creates: bool
    answer: type[Answer] | None


# By operation id, which is the view's name.
DECLARATIONS: dict[str, Declaration] = {}


def _refuse_stray_parameters(request: HttpRequest, known: Collection[str]) -> None:
    """A filter or a page number that was passed over would give the wrong rows, with no sign of it."""
    for key, values in request.GET.lists():
        if key not in known:
            raise invalid_input([(key, "unknown_key", unknown_key_message(key, known))])
        if len(values) > 1:
            raise invalid_input([(key, "repeated_key", "This is given more than once.")])


def _json(body: dict[str, Any], **options: Any) -> JsonResponse:
    return JsonResponse(body, json_dumps_params={"allow_nan": False}, **options)


def _response(result: HttpResponse | Created | dict[str, Any]) -> HttpResponse:
    if isinstance(result, Created):
        headers = {"Location": result.location} if result.location else {}
        return _json(result.body, status=201 if result.is_new else 200, headers=headers)
    return result if isinstance(result, HttpResponse) else _json(result)


class Operations:
    """A group of operations. A view takes its query string as `query`, and its docstring describes it."""

    def __init__(self, tag: str) -> None:
        self.router = Router(tags=[tag])

    def add(
        self, route: str, roles: Collection[Role], answer: type[Answer] | None, *, writes: bool | None = None
    ) -> Callable[[View], View]:
        """`route` is a method and a path. Every method but GET writes, unless `writes` says otherwise."""
        method, path = route.split()
        may_write = method != "GET" if writes is None else writes

        def register(view: View) -> View:
            @functools.wraps(view)
            def run(request: HttpRequest, **arguments: Any) -> HttpResponse:
                _refuse_stray_parameters(request, type(arguments["query"]).model_fields if "query" in arguments else ())
                return _response(view(request, **arguments))

            summary, _, description = (inspect.getdoc(view) or "").partition("\n\n")
            creates = inspect.signature(view).return_annotation is Created
            DECLARATIONS[view.__name__] = Declaration(roles, may_write, creates, answer)
            self.router.add_api_operation(
                path,
                [method],
                run,
                auth=BearerToken(roles, writes=may_write),
                operation_id=view.__name__,
                url_name=view.__name__,
                summary=summary.removesuffix("."),
                description=description or summary,
            )
            return view

        return register
