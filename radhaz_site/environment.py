"""Reading settings from the environment, with errors that say how to fix them."""

import ipaddress
import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import dj_database_url
import platformdirs
from django.core.exceptions import ImproperlyConfigured


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def names(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def whole_number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def wait_limit_s() -> int:
    seconds = whole_number("RADHAZ_WAIT_SECONDS", 120)
    if not 1 <= seconds <= 86400:
        raise ImproperlyConfigured(f"RADHAZ_WAIT_SECONDS must be from 1 to 86400, not {seconds}.")
    return seconds


def one_of(name: str, *choices: str) -> str:
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


def time_zone() -> str:
    name = text("RADHAZ_TIME_ZONE", "America/New_York")
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ImproperlyConfigured(f"RADHAZ_TIME_ZONE must be like America/Denver, not {name!r}.") from None
    return name


def base_url() -> str:
    url = text("RADHAZ_BASE_URL").rstrip("/")
    parts = urlsplit(url)
    if url and (parts.scheme not in ("http", "https") or not parts.hostname or parts.path):
        raise ImproperlyConfigured(f"RADHAZ_BASE_URL must be like https://radhaz.example.com, not {url!r}.")
    return url


def trusted_proxy() -> str:
    address = text("RADHAZ_TRUSTED_PROXY")
    try:
        return address if address in ("", "*") else str(ipaddress.ip_address(address))
    except ValueError:
        raise ImproperlyConfigured(
            f"RADHAZ_TRUSTED_PROXY must be an IP address, such as 127.0.0.1, not {address!r}."
        ) from None


def data_dir() -> Path:
    path = Path(text("RADHAZ_DATA_DIR") or platformdirs.user_data_dir("radhaz")).expanduser().absolute()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot make the data folder {path}: {error.strerror}. Set RADHAZ_DATA_DIR to a writable folder."
        ) from None
    return path


def secret_key(folder: Path) -> str:
    if given := text("RADHAZ_SECRET_KEY"):
        if len(given) < 50:
            raise ImproperlyConfigured("RADHAZ_SECRET_KEY must have at least 50 random characters.")
        return given
    path = folder / "secret_key"
    try:
        if not path.exists():
            # Linking a finished file means that two first starts agree on one whole key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                path.hardlink_to(draft.name)
    except FileExistsError:
        pass
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot write {path}: {error.strerror}. Set RADHAZ_DATA_DIR.") from None
    try:
        key = path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot read {path}: {error.strerror}. Run RadHaz as its owner.") from None
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Delete it, and a new key is made.")
    return key


def database(folder: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    if not url:
        return {
            "ENGINE": "radhaz_site.core.backends.sqlite",
            "NAME": str(folder / "radhaz.sqlite3"),
            "CONN_MAX_AGE": 600,
            # Writers queue from the start of a transaction, so none fails on upgrading its lock.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            },
        }
    form = "DATABASE_URL must be like postgresql://user:password@host/database. Unset it to use SQLite."
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(form)
    try:
        config: dict[str, Any] = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        raise ImproperlyConfigured(form) from None
    config["ENGINE"] = "radhaz_site.core.backends.postgresql"
    # A restore knows an earlier release by the name "radhaz".
    config["OPTIONS"] = {"connect_timeout": 5, "application_name": "radhaz_site", **config.get("OPTIONS", {})}
    return config
