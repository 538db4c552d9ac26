"""Who may have jobs. Consultants and reviewers may have any, and staff only those that read approved exhibits."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.utils.module_loading import import_string

from radhaz_site.accounts.access import SignedInRequest, exhibit_readers
from radhaz_site.accounts.models import User

from .models import Job

Handler = TypeVar("Handler", bound=Callable[..., None])
JobView = Callable[[SignedInRequest, int], HttpResponse]


def open_to_staff(handler: Handler) -> Handler:
    handler.__dict__["is_open_to_staff"] = True
    return handler


def may_run(user: User, handler_name: str) -> bool:
    return user.sees_stations or (user.sees_exhibits and hasattr(import_string(handler_name), "is_open_to_staff"))


def job_users(view: JobView) -> JobView:
    @wraps(view)
    def checked(request: SignedInRequest, pk: int) -> HttpResponse:
        own_handlers = Job.objects.filter(pk=pk, user=request.user).values_list("handler", flat=True)
        if not request.user.sees_stations and not any(may_run(request.user, each) for each in own_handlers):
            raise PermissionDenied("This page needs the role of consultant or reviewer. Ask an administrator.")
        return view(request, pk)

    return exhibit_readers(checked)
