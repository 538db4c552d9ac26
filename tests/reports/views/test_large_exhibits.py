"""Large exhibits as jobs. Here every exhibit counts as large, and renders end when a test lets them."""

import io
import zipfile

import pytest
from django_tasks_db.models import DBTaskResult

from radhaz_site.accounts.models import User
from radhaz_site.jobs.models import Job
from reports.exhibit.pdf import RenderError
from reports.models import Approval, Comment, IssuedFile
from reports.service import exhibit_size, rendering
from tests.helpers import change_first_antenna, fill, fresh, submit, text_of
from tests.installation import wait_until
from tests.visitor import BROWSER


@pytest.fixture(autouse=True)
def _everything_is_large(monkeypatch, held_pdfs):
    monkeypatch.setattr(exhibit_size, "LARGE_PAGES", 0)


@pytest.fixture
def revision(station, consultant):
    return submit(station, consultant)


def click(user, path):
    return user.client.get(path, headers=BROWSER)


def approve(user, revision, **changes):
    return fill(user, revision.get_absolute_url(), move="approve", **changes)


def assert_nothing_was_approved():
    assert (Approval.objects.count(), IssuedFile.objects.count()) == (0, 0)


def test_everyone_who_asks_for_a_draft_shares_one_render(held_pdfs, station, consultant, reviewer, staff):
    path = f"/stations/{station.pk}/exhibit/all.pdf"
    [job_url] = {click(user, path).url for user in (consultant, consultant, reviewer)}
    held_pdfs.begun(1)
    assert "Example Consultant started this" in text_of(click(reviewer, job_url))
    assert click(staff, job_url).status_code == 403
    script = held_pdfs.meanwhile(reviewer.client.get, path)
    held_pdfs.release_all()
    assert script.result(30).content.startswith(b"%PDF")
    assert "The draft PDF is ready" in text_of(click(consultant, job_url))
    assert click(consultant, Job.objects.get().download_url).content == script.result().content
    assert [each.lane for each in held_pdfs.renders] == [rendering.LARGE]
    assert not DBTaskResult.objects.exists()


def test_a_finished_jobs_link_never_gives_an_old_draft(held_pdfs, station, consultant):
    click(consultant, f"/stations/{station.pk}/exhibit/all.pdf")
    held_pdfs.release_all()
    change_first_antenna(station, consultant, antenna="Renamed")
    link = Job.objects.get().download_url
    assert "has changed since that PDF was begun" in text_of(click(consultant, click(consultant, link).url))
    held_pdfs.release_all()
    assert b"Renamed" in click(consultant, link).content


def test_an_approval_shows_as_under_way_and_is_made_once(held_pdfs, revision, consultant, reviewer, person):
    [job_url] = {approve(reviewer, revision, note="Checked.").url for _ in range(2)}
    held_pdfs.begun(1)
    assert "An approval by Example Reviewer is under way" in text_of(click(consultant, revision.get_absolute_url()))
    refused = text_of(approve(person("other", "reviewer"), revision, note="My own words"))
    assert "already under way" in refused
    assert "My own words" in refused
    assert_nothing_was_approved()
    held_pdfs.release_all()
    page = text_of(reviewer.client.get(job_url, follow=True))
    assert "Approved. The PDF is stored" in page
    assert "under way" not in page
    assert Comment.objects.get(decision="Approved revision 1").text == "Checked."
    assert (Approval.objects.get().approved_by, len(held_pdfs.renders)) == (reviewer, 1)


def test_an_approval_that_cannot_be_made_starts_no_job(revision, consultant, reviewer):
    assert "not the revision that your page showed" in text_of(approve(reviewer, revision, seen="0" * 64))
    assert approve(consultant, revision).status_code == 403
    assert not Job.objects.exists()


def test_a_withdrawal_stops_the_approval(held_pdfs, revision, consultant, reviewer):
    job_url = approve(reviewer, revision).url
    held_pdfs.begun(1)
    fill(consultant, revision.get_absolute_url(), move="withdraw")
    wait_until(lambda: Job.objects.get().has_failed, 30)
    assert "state is now “withdrawn”" in text_of(click(reviewer, job_url))
    assert_nothing_was_approved()


def test_a_role_that_is_taken_away_meanwhile_stops_the_approval(held_pdfs, revision, reviewer):
    approve(reviewer, revision)
    held_pdfs.begun(1)
    User.objects.filter(pk=reviewer.pk).update(is_reviewer=False)
    held_pdfs.release_all()
    assert Job.objects.get().message == "That needs the role of reviewer."
    assert_nothing_was_approved()


def test_an_attempt_that_was_given_up_approves_nothing(held_pdfs, revision, reviewer):
    approve(reviewer, revision)
    held_pdfs.begun(1)
    Job.objects.update(state="failed")
    held_pdfs.release_all()
    assert_nothing_was_approved()


def test_a_failure_shows_on_the_review_page_with_the_note(held_pdfs, revision, reviewer):
    approve(reviewer, revision, note="Checked twice.")
    held_pdfs.begun(1).error = RenderError("No fonts.")
    held_pdfs.release_all()
    page = text_of(click(reviewer, revision.get_absolute_url()))
    assert "still in review. No fonts. The note was not stored: “Checked twice.”" in page
    assert_nothing_was_approved()
    approve(reviewer, revision)
    held_pdfs.release_all()
    assert fresh(revision).is_approved


def test_a_batch_with_a_large_exhibit_is_a_job(held_pdfs, revision, reviewer):
    batch_url = f"/review/batch/?revisions={revision.pk}"
    job_url = fill(reviewer, batch_url, seen=f"{revision.pk}:{revision.snapshot_sha256}", move="approve").url
    assert held_pdfs.begun(1).lane is rendering.LARGE
    for path in (batch_url, revision.get_absolute_url()):
        assert "An approval by Example Reviewer is under way" in text_of(click(reviewer, path))
    held_pdfs.release_all()
    assert "Approval: 1 of 1 done" in text_of(reviewer.client.get(job_url, follow=True))


def test_a_zip_with_a_large_exhibit_leaves_the_worker_free(held_pdfs, station, consultant, reviewer):
    job_url = consultant.client.post("/stations/drafts/").url
    held_pdfs.release_all()
    assert len(zipfile.ZipFile(io.BytesIO(click(consultant, f"{job_url}download/").content)).namelist()) == 1
    assert (DBTaskResult.objects.count(), click(reviewer, job_url).status_code) == (0, 404)
