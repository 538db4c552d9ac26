from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from radhaz_site.accounts.models import User
from radhaz_site.accounts.tokens import DEFAULT_DAYS, MAX_DAYS, describe_terms, issue_token
from radhaz_site.core.refusals import RefusedError
from radhaz_site.operations.schema import database_name
from radhaz_site.operations.upgrade import bring_up_to_date


class Command(BaseCommand):
    help = "Make an API token for an account. The token is the last line of the output, and is not shown again."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", metavar="USERNAME")
        parser.add_argument("--name", default="Made on the server", help="what the token is for")
        parser.add_argument("--read-only", action="store_true", help="the token can change nothing")
        parser.add_argument(
            "--days", type=int, default=DEFAULT_DAYS, help=f"how long it lasts: {DEFAULT_DAYS}, or 1 to {MAX_DAYS}"
        )

    def handle(self, *arguments: Any, **options: Any) -> None:
        bring_up_to_date(self.stdout.write)
        user = _account(options["username"])
        try:
            token, secret = issue_token(user, options["name"], read_only=options["read_only"], days=options["days"])
        except RefusedError as refusal:
            raise CommandError(refusal, returncode=2) from refusal
        self.stdout.write(f"Made a token for {user.username}. {describe_terms(token)} It is shown only once:\n{secret}")


def _account(typed: str) -> User:
    username = User.normalize_username(typed)
    # Bytes that the terminal could not decode cannot be sent to the database.
    if username.isprintable() and (user := User.objects.filter(username=username).first()):
        return user
    if User.objects.exists():
        raise CommandError(f"There is no account with the username {typed!r} in {database_name()}.", returncode=2)
    raise CommandError(
        f"There is no account yet in {database_name()}, so none named {typed!r}. "
        "Check RADHAZ_DATA_DIR or DATABASE_URL, or run `radhaz serve` and open the link that it prints.",
        returncode=2,
    )
