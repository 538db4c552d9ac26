"""A real installation, driven through the radhaz command as its users would."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path

import psycopg

RADHAZ = str(Path(sys.executable).with_name("radhaz"))
PASSWORD = "example passphrase"
SIGN_IN_EVERYONE = """
from django.contrib.sessions.models import Session
from django.test import Client
from radhaz_site.accounts.models import User
for user in User.objects.all():
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    Session.objects.filter(pk=client.session.session_key).update(session_key=user.username.ljust(32, "0"))
"""
POPULATE = f"""
from django.core.management import call_command
call_command("demo")
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from radhaz_site.accounts.models import Role, User
password = PBKDF2PasswordHasher().encode({PASSWORD!r}, "salt-for-the-tests-of-radhaz")
for name, role in [*((role.value, role) for role in Role), ("colleague", "consultant")]:
    fields = {{"username": name, "full_name": f"Example {{name.title()}}", f"is_{{role}}": True}}
    User.objects.create(password=password, **fields)
{SIGN_IN_EVERYONE}"""


def session_key(username):
    """Each account of `populate` starts signed in, which spares a slow password check."""
    return username.ljust(32, "0")


def new_postgres_database(server_url, template="template1"):
    name = f"radhaz_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
    return server_url.replace("/postgres?", f"/{name}?")


class Installation:
    """On PostgreSQL when the test run is, unless `database_url` says otherwise; "" means SQLite."""

    def __init__(self, folder, database_url=None, command=RADHAZ, **settings):
        self.folder, self.command, self.servers = Path(folder), command, []
        self.folder.mkdir(parents=True, exist_ok=True)
        self._run_server_url = os.environ.get("TEST_POSTGRES_URL") if database_url is None else None
        if self._run_server_url:
            database_url = new_postgres_database(self._run_server_url)
        self.environment = {
            **{name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"},
            "RADHAZ_DATA_DIR": str(self.folder / "data"),
            "DATABASE_URL": database_url or "",
            **settings,
        }

    def run(self, *words, status=0):
        done = subprocess.run(
            [self.command, *map(str, words)], env=self.environment, cwd=self.folder, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def python(self, source):
        return self.run("shell", "-v0", "-c", source).stdout.strip()

    def populate(self):
        """Example stations, and an account for each role."""
        if self.environment["DATABASE_URL"] and not self._run_server_url:
            self.python(POPULATE)
            return self
        folder, database_url = _populated(on_postgres=bool(self._run_server_url))
        shutil.copytree(folder.name + "/data", self.folder / "data", dirs_exist_ok=True)
        if self._run_server_url:
            template = psycopg.conninfo.conninfo_to_dict(database_url)["dbname"]
            self.environment["DATABASE_URL"] = new_postgres_database(self._run_server_url, template)
        return self

    def start(self, *words, ready):
        log = self.folder / f"process-{len(self.servers)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [self.command, *words],
                env=self.environment,
                cwd=self.folder,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        self.servers.append(process)
        self.log = log
        return wait_until(lambda: process.poll() is not None or re.search(ready, log.read_text()))

    def serve(self, *options):
        started = self.start("serve", "--port", "0", *options, ready=r"serving at (\S+)/ ")
        assert started is not True, self.log.read_text()
        self.url = started[1]
        return self.url

    def kill(self):
        for process in self.servers:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.kill()


@cache
def _populated(*, on_postgres):
    """A folder and its database's URL. They are made once and copied, as migrating takes seconds."""
    folder = tempfile.TemporaryDirectory(prefix="radhaz-populated-")
    original = Installation(folder.name, None if on_postgres else "")
    original.python(POPULATE)
    return folder, original.environment["DATABASE_URL"]


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "The condition never held."
        time.sleep(0.05)
    return outcome
