from enum import StrEnum
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone


class Role(StrEnum):
    CONSULTANT = "consultant"
    REVIEWER = "reviewer"
    STAFF = "staff"
    ADMINISTRATOR = "administrator"


PERSON_FIELDS = ("username", "full_name", "title", "email")
ACCOUNT_FIELDS = (*PERSON_FIELDS, *(f"is_{role}" for role in Role), "is_active")
TOKEN_NAME_LENGTH = 80


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        user = User(username=User.normalize_username(username), is_administrator=True, **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    """An account is deactivated, never deleted: the history and approvals refer to it."""

    username = models.CharField(max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    full_name = models.CharField(max_length=120, help_text="As it prints in a certification.")
    title = models.CharField(max_length=120, blank=True, help_text="Such as Senior RF Engineer.")
    email = models.EmailField(blank=True, help_text="For review notices and password resets.")
    is_consultant = models.BooleanField("Consultant: edits stations and submits exhibits", default=False)
    is_reviewer = models.BooleanField("Reviewer: approves exhibits or sends them back", default=False)
    is_staff = models.BooleanField("Staff: downloads approved exhibits", default=False)
    is_administrator = models.BooleanField("Administrator: manages accounts and the firm", default=False)
    is_active = models.BooleanField("Active: may sign in", default=True)
    reset_mailed_at = models.DateTimeField(null=True, editable=False)

    objects: ClassVar[UserManager] = UserManager()
    USERNAME_FIELD = "username"
    REQUIRED_FIELDS = ["full_name"]

    def __str__(self) -> str:
        return self.full_name

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    @property
    def roles(self) -> list[Role]:
        return [role for role in Role if getattr(self, f"is_{role}")]

    @property
    def sees_stations(self) -> bool:
        return self.is_consultant or self.is_reviewer

    @property
    def sees_exhibits(self) -> bool:
        return self.sees_stations or self.is_staff


def _works_now() -> models.Q:
    return models.Q(revoked_at=None, expires_at__gt=timezone.now())


class ApiTokenQuerySet(models.QuerySet["ApiToken"]):
    def working(self) -> "ApiTokenQuerySet":
        return self.filter(_works_now())

    def working_first(self, *then_by: str) -> "ApiTokenQuerySet":
        return self.order_by(models.Case(models.When(_works_now(), then=0), default=1), *then_by)


class ApiToken(models.Model):
    """Lets a script act as its owner, with the roles that the owner has at the time. The secret is never stored."""

    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=TOKEN_NAME_LENGTH)
    secret_sha256 = models.CharField(max_length=64, unique=True)
    # The secret's last few characters, by which its owner tells it from others.
    hint = models.CharField(max_length=8)
    read_only = models.BooleanField(default=False)
    # Identifies the form that asked for it, so that sending that form again makes no second token.
    form_key = models.UUIDField(null=True, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True)
    last_used_at = models.DateTimeField(null=True)

    objects = ApiTokenQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()
