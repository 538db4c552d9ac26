"""The pages for API tokens: a person's own, and everyone's for an administrator."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from radhaz_site.core.paging import page_of
from radhaz_site.core.refusals import RefusedError

from .access import SignedInRequest, administrators, signed_in
from .forms import TokenForm
from .models import ApiToken
from .tokens import describe_terms, issue_token, revoke_token


@signed_in
@never_cache
def own_tokens(request: SignedInRequest) -> HttpResponse:
    form = TokenForm(request.POST or None)
    if form.is_valid():
        try:
            token, secret = issue_token(request.user, **form.cleaned_data, by=request.user)
        except RefusedError as refusal:
            messages.error(request, str(refusal))
            return redirect("accounts:tokens")
        # A redirect would have to keep the secret somewhere on the way.
        context = {"token": token, "secret": secret, "terms": describe_terms(token)}
        return render(request, "accounts/token_made.html", context)
    page = page_of(request, request.user.api_tokens.working_first("-pk"))
    return render(request, "accounts/tokens.html", {"page": page, "form": form})


@signed_in
@require_POST
def revoke_own_token(request: SignedInRequest, pk: int) -> HttpResponse:
    _revoke(request, request.user.api_tokens.all(), pk)
    return redirect("accounts:tokens")


@administrators
def all_tokens(request: SignedInRequest) -> HttpResponse:
    tokens = ApiToken.objects.working_first("user__full_name", "-pk").select_related("user")
    return render(request, "accounts/all_tokens.html", {"page": page_of(request, tokens)})


@administrators
@require_POST
def revoke_any_token(request: SignedInRequest, pk: int) -> HttpResponse:
    _revoke(request, ApiToken.objects.all(), pk)
    return redirect("accounts:all_tokens")


def _revoke(request: SignedInRequest, among: QuerySet[ApiToken], pk: int) -> None:
    token = get_object_or_404(among, pk=pk)
    revoke_token(token, request.user)
    messages.success(request, f"The token “{token}” is revoked.")
