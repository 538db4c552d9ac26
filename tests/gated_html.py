"""HTML that holds its rendering process until the test lets it go. That process imports this module."""

import os
import time
from collections.abc import Mapping


class GatedHtml(Mapping):
    def __init__(self, folder):
        folder.mkdir()
        self.folder = folder

    def pid(self):
        """Of the process that is held, or None."""
        return next((int(each.stem) for each in self.folder.glob("*.pid")), None)

    def open(self):
        (self.folder / "open").touch()

    def __getitem__(self, key):
        (self.folder / f"{os.getpid()}.pid").touch()
        while not (self.folder / "open").exists():
            time.sleep(0.02)
        return "<title>Held</title><p>Held"

    def __iter__(self):
        return iter(["study"])

    def __len__(self):
        return 1
