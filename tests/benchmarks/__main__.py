"""Prints each measurement as a ratio to its reference in the same run, or to its budget."""

import argparse
import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

import django

NAMES = (
    "exhibits",
    "editing",
    "plan_map",
    "large_station",
    "large_approval",
    "importing",
    "studies",
    "diffraction",
    "scale",
    "load",
)

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if not set(names) <= set(NAMES):
        parser.error(f"choose from {', '.join(NAMES)}")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names:
        with tempfile.TemporaryDirectory(prefix="radhaz-benchmark-") as folder:
            import_module(f"tests.benchmarks.{name}").run(Path(folder))
