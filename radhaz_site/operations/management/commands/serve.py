import signal
import socket
import subprocess
import sys
import threading
import time
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from radhaz_site.core import presence
from radhaz_site.core.health import present_fault
from radhaz_site.core.mail_delivery import start_sending
from radhaz_site.jobs import in_server
from radhaz_site.operations.first_run import setup_path
from radhaz_site.operations.http_server import listening_server
from radhaz_site.operations.schema import database_name
from radhaz_site.operations.upgrade import bring_up_to_date
from radhaz_site.startup import loading_modules
from reports.service import ahead

_EVERY_INTERFACE = ("0.0.0.0", "::")


def _supervise_worker() -> None:
    # -P keeps the working directory off the import path.
    command = [sys.executable, "-P", "-m", "radhaz_site", "worker", "--supervised"]
    while True:
        # Its own group spares it Ctrl+C. In a session of its own, Linux would ignore its renderers' low priority.
        with subprocess.Popen(command, stdin=subprocess.PIPE, process_group=0) as worker:
            if worker.wait():
                time.sleep(2)


def _name_in_urls(host: str) -> str:
    if host in _EVERY_INTERFACE:
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host


class Command(BaseCommand):
    help = "Migrate, then serve RadHaz."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
        parser.add_argument("--port", default=8000, type=int, help="default: %(default)s")
        parser.add_argument("--no-worker", action="store_true", help="leave queued jobs to `radhaz worker` elsewhere")

    def handle(self, *arguments: Any, **options: Any) -> None:
        # The checks import every view.
        with loading_modules():
            self.check()
        host, port = options["host"], options["port"]
        if not 0 <= port <= 65535:
            raise CommandError(f"The port must be from 0 to 65535, not {port}.", returncode=2)
        if settings.BASE_URL.startswith("https:") and not settings.TRUSTED_PROXY:
            message = "RADHAZ_BASE_URL is HTTPS, so set RADHAZ_TRUSTED_PROXY to the address of the proxy in front."
            raise CommandError(message, returncode=2)
        name = _name_in_urls(host)
        settings.ALLOWED_HOSTS.append(name)
        presence.announce()
        bring_up_to_date(self.stdout.write)
        server = self._listening(host, port)
        address = settings.BASE_URL or f"http://{name}:{getattr(server, 'effective_port', port)}"
        if path := setup_path():
            self.stdout.write(f"Create the administrator with this one-time link:\n\n    {address}{path}\n\n")
        if fault := present_fault():
            self.stderr.write(f"{fault.title}. Until that is put right, saving may fail and /healthz answers 503.")
        connection.close()
        if not options["no_worker"]:
            threading.Thread(target=_supervise_worker, daemon=True).start()
        threading.Thread(target=in_server.keep_resuming, daemon=True).start()
        start_sending()
        if settings.RENDER_AHEAD:
            ahead.warm_up()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        self.stdout.write(f"RadHaz is serving at {address}/ with its data in {database_name()}. Ctrl+C stops it.")
        server.run()

    def _listening(self, host: str, port: int) -> Any:
        try:
            return listening_server(host, port)
        except (OSError, ValueError) as error:
            message = f"Cannot listen on {host}:{port}: {error}. Choose another with --host or --port."
            raise CommandError(message, returncode=2) from error
