"""The manual's script, run as its reader would run it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from radhaz_site.core.models import Event
from reports.models import IssuedFile, Revision
from stations.models import Antenna, Station
from tests.helpers import approve

SCRIPT = Path(__file__).parents[3] / "docs" / "examples" / "push_sites.py"


@pytest.mark.sqlite
def test_the_script_pushes_submits_and_pulls(live_server, api, reviewer, quick_pdfs, tmp_path):
    script = tmp_path / "push_sites.py"
    script.write_text(SCRIPT.read_text())

    def run(*words, token=api.secret):
        environment = {**os.environ, "RADHAZ_URL": live_server.url, "RADHAZ_TOKEN": token, "no_proxy": "*"}
        command = [sys.executable, "-S", script, *words]
        done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True)
        return done.stdout + done.stderr

    assert "401. This token is not known here." in run(token="wrong")
    assert run().count("No one has confirmed the measures") == 2
    assert run("--certify").count("submitted") == 2
    approve(Revision.objects.earliest("id"), reviewer)
    events, issued = Event.objects.count(), IssuedFile.objects.get()
    assert run("--certify").splitlines() == [
        "Example Pump Station 1: approved",
        f"  saved {issued.name}",
        "Example Pump Station 2: in review",
    ]
    assert (tmp_path / issued.name).read_bytes() == bytes(issued.content)
    assert (Station.objects.count(), Event.objects.count()) == (2, events)

    script.write_text(SCRIPT.read_text().replace('"power_w": 3', '"power_w": 2.5'))
    assert "Example Pump Station 1: submitted" in run("--certify")
    assert Antenna.objects.earliest("id").entered.frequencies[0].power_w == 2.5
