"""The one-time link that creates the first administrator."""

from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from radhaz_site.accounts.models import User


def _token() -> str:
    # Derived from the secret key, so every process agrees on it; accounts are never deleted, so it works once.
    return salted_hmac("radhaz.first_run", "", algorithm="sha256").hexdigest()[:40]


def setup_path() -> str | None:
    return None if User.objects.exists() else reverse("first_run", args=[_token()])


def is_open(token: str) -> bool:
    return constant_time_compare(token, _token()) and not User.objects.exists()
