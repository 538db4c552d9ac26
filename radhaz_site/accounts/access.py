"""Who may open a view. A view that does not say is refused to everyone."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.utils.cache import patch_cache_control
from django.utils.deprecation import MiddlewareMixin

from .models import Role, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])
_PUBLIC, _SIGNED_IN = "public", "signed in"


class SignedInRequest(HttpRequest):
    user: User


def _allow(*who: str) -> Callable[[View], View]:
    def mark(view: View) -> View:
        view.__dict__["allowed"] = who
        return view

    return mark


public = _allow(_PUBLIC)
signed_in = _allow(_SIGNED_IN)
consultants = _allow(Role.CONSULTANT)
reviewers = _allow(Role.REVIEWER)
engineers = _allow(Role.CONSULTANT, Role.REVIEWER)
exhibit_readers = _allow(Role.CONSULTANT, Role.REVIEWER, Role.STAFF)
administrators = _allow(Role.ADMINISTRATOR)


class AccessMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: object, *_arguments: Any) -> HttpResponse | None:
        allowed = getattr(view, "allowed", ())
        if _PUBLIC in allowed:
            return None
        if not isinstance(request.user, User):
            if request.headers.get("Accept") == "application/json":
                return JsonResponse({"error": "Your sign-in has expired."}, status=401)
            return redirect_to_login(request.get_full_path())
        if _SIGNED_IN in allowed or any(role in allowed for role in request.user.roles):
            return None
        raise PermissionDenied(f"This page needs the role of {' or '.join(allowed)}. Ask an administrator.")

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        patch_cache_control(response, private=True, no_cache=True)
        return response


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Throttling counts every spelling of a username as one."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return User.normalize_username(typed).replace("\0", "")[:150]
