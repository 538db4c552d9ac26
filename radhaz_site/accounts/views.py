from typing import Any

from axes.utils import reset as lift_throttle
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth import views as auth_views
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse, reverse_lazy
from django.views.decorators.http import require_POST

from radhaz_site.core import history
from radhaz_site.core.locks import exclusive

from . import forms
from .access import SignedInRequest, administrators, public, signed_in
from .actions import save_account
from .models import User


@public
def sign_in(request: HttpRequest) -> Any:
    context = {"title": "Sign in", "button": "Sign in", "needs_setup": not User.objects.exists()}
    return auth_views.LoginView.as_view(
        template_name="accounts/sign_in.html", authentication_form=forms.SignInForm, extra_context=context
    )(request)


sign_out = public(auth_views.LogoutView.as_view())


class SetPassword(auth_views.PasswordResetConfirmView):
    form_class = forms.SetPasswordForm
    template_name = "accounts/set_password.html"
    success_url = reverse_lazy("accounts:sign_in")
    title = "Set your password"

    @transaction.atomic
    def form_valid(self, form: Any) -> HttpResponse:
        history.event(form.user, "Set a password through a link").save()
        lift_throttle(username=form.user.username)
        messages.success(self.request, f"Your password is set. Sign in as {form.user.username}.")
        _warn_of_working_tokens(self.request, form.user)
        return super().form_valid(form)


set_password = public(SetPassword.as_view())


@public
def forgot_password(request: HttpRequest) -> HttpResponse:
    title = "Reset your password"
    if not (settings.EMAIL_HOST and settings.BASE_URL):
        message = "This installation sends no reset mail. Ask an administrator for a password link."
        return render(request, "core/error.html", {"title": title, "message": message})
    form = forms.ForgotPasswordForm(request.POST or None)
    if form.is_valid():
        form.send()
        messages.success(request, "If an active account has that address, a link is on its way.")
        return redirect("accounts:sign_in")
    return render(request, "core/form.html", {"title": title, "form": form, "button": "Send me a link"})


@signed_in
def profile(request: SignedInRequest) -> HttpResponse:
    before = request.user.title
    form = forms.TitleForm(request.POST or None, instance=request.user)
    if form.is_valid():
        with transaction.atomic():
            request.user.save(update_fields=["title"])
            change = history.Change("Title", before, request.user.title)
            history.event(request.user, "Changed their own title", [change]).save()
        messages.success(request, "Your title is saved.")
        return redirect("accounts:profile")
    lead = f"Roles: {', '.join(request.user.roles)}. An administrator changes your name, email address and roles."
    return render(request, "accounts/profile.html", {"title": str(request.user), "lead": lead, "form": form})


@signed_in
def change_password(request: SignedInRequest) -> HttpResponse:
    form = forms.ChangePasswordForm(request.user, request.POST or None)
    if form.is_valid():
        request.user.set_password(form.cleaned_data["new_password1"])
        with transaction.atomic():
            request.user.save(update_fields=["password"])
            history.event(request.user, "Changed their own password").save()
        update_session_auth_hash(request, request.user)
        messages.success(request, "Your password is changed, and your other sign-ins have ended.")
        _warn_of_working_tokens(request, request.user)
        return redirect("home")
    return render(request, "core/form.html", {"title": "Change your password", "form": form})


def _warn_of_working_tokens(request: HttpRequest, user: User) -> None:
    if user.api_tokens.working().exists():
        advice = "If someone else may have had your password, revoke them from your profile."
        messages.warning(request, f"Your API tokens still work. {advice}")


@administrators
def account_list(request: SignedInRequest) -> HttpResponse:
    return render(request, "accounts/list.html", {"accounts": User.objects.order_by("-is_active", "full_name")})


@administrators
def edit_account(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    with exclusive("accounts"):
        account = get_object_or_404(User, pk=pk) if pk else User()
        form = forms.AccountForm(request.POST or None, account)
        if form.is_valid():
            returns = not account.is_active and form.cleaned_data["is_active"]
            save_account(account, form.cleaned_data, request.user)
            if returns or not pk:
                return _link_page(request, account)
            messages.success(request, f"The account of {account} is saved.")
            return redirect("accounts:list" if account != request.user or account.is_administrator else "home")
    title = f"Account of {account}" if pk else "New account"
    return render(request, "core/form.html", {"title": title, "form": form, "cancel_url": reverse("accounts:list")})


@administrators
@require_POST
def password_link(request: SignedInRequest, pk: int) -> HttpResponse:
    account = get_object_or_404(User, pk=pk)
    history.event(request.user, f"Made a password link for {account.username}").save()
    return _link_page(request, account)


def _link_page(request: HttpRequest, account: User) -> HttpResponse:
    link = request.build_absolute_uri(settings.BASE_URL + forms.password_path(account))
    return render(request, "accounts/password_link.html", {"account": account, "link": link})
