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


def new_postgres_database(server_url):
    name = f"radhaz_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return server_url.replace("/postgres?", f"/{name}?")


class Installation:
    """On PostgreSQL when the test run is, unless `database_url` says otherwise; "" means SQLite."""

    def __init__(self, folder, database_url=None, command=RADHAZ, **settings):
        self.folder, self.command, self.servers = Path(folder), command, []
        self.folder.mkdir(parents=True, exist_ok=True)
        if database_url is None and "TEST_POSTGRES_URL" in os.environ:
            database_url = new_postgres_database(os.environ["TEST_POSTGRES_URL"])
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
        if self.environment["DATABASE_URL"]:
            self.python(POPULATE)
        else:
            shutil.copytree(_populated_sqlite().name + "/data", self.folder / "data")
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
def _populated_sqlite():
    """Made once and copied, as migrating takes seconds."""
    folder = tempfile.TemporaryDirectory(prefix="radhaz-populated-")
    Installation(folder.name, "").python(POPULATE)
    return folder


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "The condition never held."
        time.sleep(0.05)
    return outcome
