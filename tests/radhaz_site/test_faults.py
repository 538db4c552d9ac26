"""Real processes, killed in the middle of a transaction."""

from functools import partial

import pytest

from tests.helpers import text_of
from tests.installation import Installation, wait_until
from tests.postgres import Postgres
from tests.sheets import many_rows
from tests.threads import at_once
from tests.visitor import Visitor

pytestmark = pytest.mark.both_databases

EVERYTHING_IS_WHOLE = """
from reports.models import Approval, IssuedFile, Revision
from stations.exposure.evaluate import evaluate
from stations.models import Station
for station in Station.objects.all():
    study = station.study()
    assert station.antenna_count == len(study.antennas)
    assert all(each.result == evaluate(each.inputs, study.details.place) for each in study.antennas)
print(Station.objects.count(), Revision.objects.get().state, Approval.objects.count(), IssuedFile.objects.count())
"""


def kill_at(site, table):
    trigger = site.folder / "data" / "kill-at"
    trigger.write_text(f'INSERT INTO "{table}"')
    return trigger


def test_kill_9_during_a_save_an_approval_and_an_import(tmp_path):
    with Installation(tmp_path, DJANGO_SETTINGS_MODULE="tests.faulty_settings").populate() as site:
        consultant = Visitor(site.serve("--no-worker"), "consultant")
        review = consultant.submit(3)
        cell, saved = consultant.cell(2)
        assert consultant.edit(2, cell, 2.5, saved)["state"] == "saved"
        kill_at(site, "core_event")
        with pytest.raises(ConnectionError):
            consultant.edit(2, cell, 9, 2.5)

        reviewer = Visitor(site.serve("--no-worker"), "reviewer")
        assert Visitor(site.url, "consultant").cell(2) == (cell, "2.5")
        kill_at(site, "reports_issuedfile")
        with pytest.raises(ConnectionError):
            reviewer.fill(review, move="approve")

        consultant = Visitor(site.serve(), "consultant")
        preview = consultant.outcome(consultant.upload(many_rows(1200)))
        trigger = kill_at(site, "stations_antenna")
        job = consultant.accept(preview)
        wait_until(lambda: not trigger.exists())
        site.kill()
        assert site.python(EVERYTHING_IS_WHOLE) == "4 in_review 0 0"

        consultant = Visitor(site.serve(), "consultant")
        assert consultant.outcome(job).path == "/stations/"
        assert "Approved by" in text_of(Visitor(site.url, "reviewer").fill(review, move="approve"))
        assert site.python(EVERYTHING_IS_WHOLE) == "304 approved 1 1"


def test_two_processes_share_one_database_and_lose_no_edit(tmp_path):
    with Installation(tmp_path).populate() as site:
        first, second = (site.serve("--no-worker") for _ in range(2))
        cell, _ = Visitor(first, "consultant").cell(2, "units")

        def count_up(visitor):
            """Adds one ten times, starting again from the other's value after each conflict."""
            value, done = 400, 0
            while done < 10:
                outcome = visitor.edit(2, cell, value + 1, value)
                value, done = int(outcome["saved"]), done + (outcome["state"] == "saved")
                if outcome["state"] == "saved":
                    saved.append(value)

        saved = []
        visitors = [Visitor(url, name) for url in (first, second) for name in ("consultant", "colleague")]
        assert at_once(*(partial(count_up, each) for each in visitors)) == [None] * 4
        assert set(saved) == set(range(401, max(saved) + 1))
        assert Visitor(second, "consultant").cell(2, "units")[1] == str(max(saved))

        review = Visitor(first, "consultant").submit(3)
        reviewers = [Visitor(url, "reviewer") for url in (first, second)]
        at_once(*(partial(each.fill, review, move="approve") for each in reviewers))
        assert len({each.get("/library/1/all.pdf").content for each in reviewers}) == 1
        assert site.python(EVERYTHING_IS_WHOLE) == "4 approved 1 1"

        job = reviewers[0].post("/stations/drafts/?q=uhf")
        assert reviewers[1].get(job.path, Accept="application/json").json()["stage"] == "Waiting for a worker"
        site.start("worker", ready="waiting for jobs")
        assert "Download draft-exhibits.zip" in text_of(reviewers[1].outcome(job))
        assert b"Example-UHF-command-link" in reviewers[0].get(f"{job.path}download/").content
        assert not any("Traceback" in log.read_text() for log in site.folder.glob("*.log"))


@pytest.mark.postgres
def test_service_returns_with_the_database(tmp_path):
    with Postgres() as postgres, Installation(tmp_path, postgres.url).populate() as site:
        consultant = Visitor(site.serve(), "consultant")
        assert consultant.get("/stations/").status == 200
        postgres.stop()
        page = consultant.get("/stations/")
        assert (page.status, consultant.get("/healthz").status) == (503, 503)
        assert "The database is not answering" in text_of(page)
        postgres.start()
        assert {consultant.get("/stations/").status for _ in range(30)} == {200}
        assert "Ready to import" in text_of(consultant.outcome(consultant.upload(many_rows(1200))))
