"""The manual's script, run as its reader would run it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from radhaz_site.core.models import Event
from reports.models import IssuedFile, Revision
from reports.service import workflow
from reports.service.transitions import Move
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
    assert run("--certify").count("Submitted") == 2
    first, second = Revision.objects.order_by("id")
    approve(first, reviewer)
    workflow.send_back_or_withdraw(second.pk, reviewer, Move.REQUEST_CHANGES, second.state, "Check the power.")
    events, issued = Event.objects.count(), IssuedFile.objects.get()
    assert run("--certify").splitlines() == [
        "Example Pump Station 1",
        "  Its exhibit's status is “approved”.",
        f"  Saved {issued.name}",
        "Example Pump Station 2",
        "  Its exhibit's status is “changes_requested”.",
    ]
    assert (tmp_path / issued.name).read_bytes() == bytes(issued.content)
    assert (Station.objects.count(), Event.objects.count()) == (2, events)

    edited = SCRIPT.read_text().replace('"power_w": 2}', '"power_w": 2.5}')
    script.write_text(edited.replace('"power_w": 3}', '"power_w": 3, "antenna": "Main"}'))
    printed = run("--certify")
    assert "Power at flange from “2 W” to “2.5 W”" in printed
    assert ("revision 1 is outdated" in printed, printed.count("Submitted")) == (True, 2)
    assert sorted(map(str, Antenna.objects.all())) == ["A1", "Main"]
