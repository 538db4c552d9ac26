from datetime import timedelta
from typing import Any
from uuid import uuid4

from django import forms
from django.conf import settings
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.http import urlsafe_base64_encode

from radhaz_site.core.authorship import RecentEvents, RecordHistory
from radhaz_site.core.forms import CrispyFormMixin, MergingForm
from radhaz_site.core.mail import send_secret_after_commit

from .models import ACCOUNT_FIELDS, PERSON_FIELDS, TOKEN_NAME_LENGTH, Role, User
from .tokens import DEFAULT_DAYS, MAX_DAYS

_BETWEEN_RESET_MAILS = timedelta(minutes=10)


def password_path(user: User) -> str:
    """Where this person can set a password, once."""
    user_id = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("accounts:set_password", args=[user_id, default_token_generator.make_token(user)])


def _as_it_is(user: User) -> str:
    """Names the account for as long as its password stays the same."""
    return f"{user.pk}:{salted_hmac('radhaz.reset_mail', user.password, algorithm='sha256').hexdigest()}"


def reset_mail_body(address: str, account: str) -> str:
    """Nothing if the account has changed since it asked. Queued mail stores this function's name."""
    user = User.objects.filter(pk=account.partition(":")[0], email=address, is_active=True).first()
    if not user or _as_it_is(user) != account:
        return ""
    # The address comes from the settings: a request's Host header could be anyone's.
    link = settings.BASE_URL + password_path(user)
    return f"To set a new password for {user.username}, open this link within three days:\n\n{link}\n"


class SignInForm(CrispyFormMixin, auth_forms.AuthenticationForm):
    error_messages = {"invalid_login": "That username and password do not match an active account."}


class ChangePasswordForm(CrispyFormMixin, auth_forms.PasswordChangeForm):
    pass


class SetPasswordForm(CrispyFormMixin, auth_forms.SetPasswordForm):  # type: ignore[type-arg]
    pass


class ForgotPasswordForm(CrispyFormMixin, forms.Form):
    email = forms.EmailField()

    @transaction.atomic
    def send(self) -> None:
        for user in User.objects.filter(email__iexact=self.cleaned_data["email"], is_active=True):
            now = timezone.now()
            unmailed = User.objects.filter(pk=user.pk).exclude(reset_mailed_at__gt=now - _BETWEEN_RESET_MAILS)
            if unmailed.update(reset_mailed_at=now):
                send_secret_after_commit(user.email, "Set a new RadHaz password", reset_mail_body, _as_it_is(user))


class TitleForm(CrispyFormMixin, forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["title"]


class TokenForm(CrispyFormMixin, forms.Form):
    name = forms.CharField(max_length=TOKEN_NAME_LENGTH, help_text="What will use it, such as Nightly site sync.")
    days = forms.IntegerField(
        label="Days until it expires",
        initial=DEFAULT_DAYS,
        min_value=1,
        max_value=MAX_DAYS,
        help_text=f"Up to {MAX_DAYS}.",
    )
    read_only = forms.BooleanField(label="Read-only: it can change nothing", required=False)
    form_key = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)


class AccountForm(MergingForm):
    def __init__(self, data: Any, account: User) -> None:
        super().__init__(data, {name: getattr(account, name) for name in ACCOUNT_FIELDS})
        self.account = account
        self.history = RecordHistory(RecentEvents(), ["Changed the account {}"], account.username, "Username")
        self.fields.update(forms.fields_for_model(User, ACCOUNT_FIELDS))
        self.fields["username"].validators += User._meta.get_field("username").validators

    def history_label(self, name: str) -> str:
        return name.replace("_", " ").removeprefix("is ") if name in (*PERSON_FIELDS, "is_active") else "Roles"

    def clean_username(self) -> str:
        username = User.normalize_username(self.cleaned_data["username"])
        if User.objects.filter(username=username).exclude(pk=self.account.pk).exists():
            raise forms.ValidationError("Another account has this username.")
        return username

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if self.errors:
            return values
        if not any(values[f"is_{role}"] for role in Role):
            raise forms.ValidationError("Give the account at least one role.")
        others = User.objects.filter(is_administrator=True, is_active=True).exclude(pk=self.account.pk)
        if not (values["is_administrator"] and values["is_active"]) and not others.exists():
            raise forms.ValidationError("This is the only administrator. Make someone else one first.")
        return values


class FirstRunForm(CrispyFormMixin, auth_forms.BaseUserCreationForm[User]):
    every_role = forms.BooleanField(label="I also prepare and review exhibits", initial=True, required=False)
    examples = forms.BooleanField(label="Add example stations to explore", initial=True, required=False)

    class Meta:
        model = User
        fields = PERSON_FIELDS
