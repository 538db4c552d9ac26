"""Writes the fixture of the present backup format: `python -m tests.example_backup`.

Run it again whenever a table is added, until that format is released. A released fixture is never replaced.
"""

import os
import tempfile
from pathlib import Path

import django

from tests.installation import Installation

BACKUPS = Path(__file__).parent / "radhaz_site" / "backups"

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from radhaz_site.operations.backup import BACKUP_FORMAT

    with tempfile.TemporaryDirectory() as folder, Installation(folder, "", RADHAZ_RENDER_AHEAD="off") as site:
        # Its stations and revisions are then those of an office that has upgraded.
        site.run("restore", BACKUPS / "format-1.zip")
        site.python("from tests.example_office import fill_every_table; fill_every_table()")
        site.run("backup", "made.zip")
        fixture = BACKUPS / f"format-{BACKUP_FORMAT}.zip"
        fixture.write_bytes((site.folder / "made.zip").read_bytes())
    print(f"Wrote {fixture}")
