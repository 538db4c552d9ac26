"""Finds a browser for the tests. As a script, it fails if there is none."""

import os
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

# The headless shell comes first, as it opens a page with less work.
COMMANDS = ("chromium-headless-shell", "chromium", "google-chrome", "chromium-browser")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def executable(playwright):
    own_build = playwright.chromium.executable_path
    installed = (shutil.which(name) for name in COMMANDS)
    return os.environ.get("CHROMIUM") or (
        own_build if Path(own_build).exists() else next(filter(None, installed), None)
    )


def launch(playwright):
    return playwright.chromium.launch(executable_path=executable(playwright), args=QUIET)


if __name__ == "__main__":
    with sync_playwright() as driver:
        sys.exit(executable(driver) is None)
