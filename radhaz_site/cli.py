"""The radhaz command. Commands on sheets run without a database; the rest are Django's."""

import io
import os
import signal
import sqlite3
import sys
from importlib.metadata import version

from .startup import loading_modules, spare_numpy_its_threads

USAGE = """\
usage: radhaz COMMAND [options]

  serve [--host H] [--port P]   migrate, then serve the application
  calculate FILE [--json]       evaluate every antenna in a sheet;
                                --diffraction adds the physical cross-check
  exhibit FILE -o OUT.pdf       write one draft exhibit for the antennas in a sheet;
                                OUT.docx gives an editable copy for Word
  audit FILE [--json]           check a filed study's printed figures against its inputs:
                                a PDF, scan, Word file, text or sheet, or a folder or ZIP of studies
  backup FILE, restore FILE     the whole installation, in one file
  token USERNAME                make an API token for an account, and print it
  worker                        run long jobs; serve starts one of its own
  demo                          add example stations

`radhaz COMMAND --help` describes a command, and `radhaz help` lists Django's own.
"""


_DATABASE_ADVICE = (
    "Check DATABASE_URL or RADHAZ_DATA_DIR. A PostgreSQL database must belong to its role. If a SQLite database is "
    "damaged, move radhaz.sqlite3* out of the data folder and restore a backup."
)


def main() -> None:
    command = sys.argv[1] if len(sys.argv) > 1 else "--help"
    spare_numpy_its_threads()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", line_buffering=True)
    if command in ("-h", "--help", "--version"):
        print(f"radhaz {version('radhaz')}" if command == "--version" else USAGE.rstrip())
    elif command in ("calculate", "exhibit", "audit"):
        with loading_modules():
            from .sheet_commands import run

        sys.exit(run(sys.argv[1:]))
    else:
        _run_django_command()


def _run_django_command() -> None:
    with loading_modules():
        import django
        from django.core.exceptions import ImproperlyConfigured
        from django.core.management import execute_from_command_line
        from django.db import DatabaseError

        from .core.refusals import RefusedError
        from .core.waiting import WaitedTooLongError

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
    # Ending by exception lets a backup clear its scratch files away.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    try:
        # Django would hide a fault in the settings behind "Unknown command".
        with loading_modules():
            django.setup()
        execute_from_command_line(sys.argv)
    except (ImproperlyConfigured, RefusedError, WaitedTooLongError) as error:
        print(f"radhaz: {error}", file=sys.stderr)
        sys.exit(2)
    except (DatabaseError, sqlite3.DatabaseError, OSError) as error:
        from .operations.storage_advice import storage_advice

        advice = storage_advice(error)
        if not advice and isinstance(error, OSError):
            raise
        print(f"radhaz: {advice or f'the database cannot be used: {error}'}", file=sys.stderr)
        if not advice:
            print(_DATABASE_ADVICE, file=sys.stderr)
        sys.exit(2)
