"""Lists in order of id. A page starts after an id, so a row that is added or leaves the list shifts no other."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest
from pydantic import BaseModel, Field

from .addresses import address
from .schemas import LARGEST_ID, Answer


class PageQuery(BaseModel):
    limit: int = Field(50, ge=1, le=200, description="The most items on a page.")
    after: int = Field(0, ge=0, le=LARGEST_ID, description="Start after this id. `next` has it filled in.")


class Page(Answer):
    count: int = Field(description="Of all pages together.")
    next: str | None = Field(description="The address of the next page, or null on the last.")


def page_json(
    request: HttpRequest, rows: QuerySet[Any], query: PageQuery, item_json: Callable[[Any], dict[str, Any]]
) -> dict[str, Any]:
    found = list(rows.filter(pk__gt=query.after).order_by("pk")[: query.limit + 1])
    shown, next_page = found[: query.limit], None
    if len(found) > len(shown):
        parameters = request.GET.copy()
        parameters["after"] = str(shown[-1].pk)
        next_page = address(request, f"{request.path}?{parameters.urlencode()}")
    return {"items": [item_json(row) for row in shown], "count": rows.count(), "next": next_page}
