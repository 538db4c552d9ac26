import re

import pytest

from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from reports.exhibit.options import TextExhibit
from reports.exhibit.snapshot import Contents
from reports.service import exhibit_size
from reports.service.drafts import set_contents
from stations.service.editor import editing
from stations.service.exporting import run_export
from tests.helpers import approve, change_first_antenna, submit
from tests.reports.filing_steps import withdraw
from tests.word_files import WordFile, find, linear

pytestmark = pytest.mark.usefixtures("quick_pdfs", "quick_drawings")


@pytest.fixture
def station(station, consultant):
    with editing(station.pk, consultant) as editor:
        set_contents(editor, Contents(texts={"text-1": TextExhibit("Exhibit D", "Item 37", "An answer.")}))
    return station


@pytest.fixture
def approved(station, consultant, reviewer):
    return approve(submit(station, consultant), reviewer)


def name_of(response):
    return re.search('filename="(.*)"', response["Content-Disposition"])[1]


def heads_of(file):
    return [linear(each) for each in file.margins("header")]


def test_a_draft_is_offered_whole_and_by_part(station, consultant):
    whole, part = (consultant.client.get(f"/stations/{station.pk}/exhibit/{key}.docx") for key in ("all", "text-1"))
    assert whole["Content-Type"] == "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
    assert name_of(part) == "Example-Pipeline_Canon-City_Exhibit-D-Item-37_Rev-1-DRAFT_editable-copy.docx"
    assert WordFile(whole.content).paragraphs("Title") == ["Radiation Hazard Study", "Item 37"]
    assert WordFile(part.content).paragraphs("Title") == ["Item 37"]
    assert ["DRAFT" in each for each in heads_of(WordFile(whole.content))] == [True, True]
    assert consultant.client.get(f"/stations/{station.pk}/exhibit/faa.docx").status_code == 404


def test_a_revision_is_copied_as_it_was_frozen_and_carries_no_certification(station, consultant, reviewer, staff):
    revision = submit(station, consultant)
    change_first_antenna(station, consultant, power_w=7.25)
    submitted = WordFile(reviewer.client.get(f"/review/{revision.pk}/study.docx").content)
    assert "DRAFT" in heads_of(submitted)[0]
    assert staff.client.get(f"/library/{revision.pk}/study.docx").status_code == 404

    approve(revision, reviewer)
    response = staff.client.get(f"/library/{revision.pk}/all.docx")
    approved = WordFile(response.content)
    assert name_of(response) == "Example-Pipeline_Canon-City_All-exhibits_Rev-1_editable-copy.docx"
    assert "DRAFT" not in " ".join([approved.text, *heads_of(approved)])
    for file in (submitted, approved):
        assert "Power at flange Pf 3 W" in file.text
        assert "no certification" in file.paragraphs("Notice")[0]
        assert "This editable copy is not certified." in file.paragraphs()
        assert "Example Reviewer" not in file.text
        assert find(file.body, ".//w:tblStyle[@w:val='SignatureTable']") == []


def test_a_superseded_revision_says_so_on_every_page(approved, station, consultant, reviewer, staff):
    change_first_antenna(station, consultant, power_w=4)
    approve(submit(station, consultant), reviewer)
    response = staff.client.get(f"/library/{approved.pk}/all.docx")
    file = WordFile(response.content)
    assert name_of(response).endswith("_Rev-1_SUPERSEDED_editable-copy.docx")
    assert ["SUPERSEDED" in each for each in heads_of(file)] == [True, True]
    assert file.paragraphs("Notice")[0].endswith("Revision 2 replaces it.")


def test_a_withdrawn_approval_is_marked_and_kept_from_staff(approved, reviewer, staff):
    withdraw(approved, reviewer)
    assert staff.client.get(f"/library/{approved.pk}/text-1.docx").status_code == 404
    for folder in ("library", "review"):
        file = WordFile(reviewer.client.get(f"/{folder}/{approved.pk}/text-1.docx").content)
        assert "WITHDRAWN" in heads_of(file)[0]
        assert "do not file it" in file.paragraphs("Notice")[0]


def test_every_link_to_an_exhibits_pdf_has_one_to_its_word_copy(approved, station, consultant, staff):
    change_first_antenna(station, consultant, power_w=4)
    submitted = submit(station, consultant)
    pages = [(staff, "/"), (staff, "/library/"), (consultant, f"/stations/{station.pk}/exhibit/")]
    for user, path in [*pages, *((consultant, each.get_absolute_url()) for each in (approved, submitted))]:
        page = user.client.get(path).content.decode()
        pdfs, copies = (re.findall(rf'href="([^"]*)\.{kind}"', page) for kind in ("pdf", "docx"))
        assert pdfs == copies != [], path


def test_a_large_copy_is_a_job_which_staff_may_follow(approved, station, consultant, staff, monkeypatch):
    monkeypatch.setattr(exhibit_size, "LARGE_PAGES", 3)
    for user, folder in ((staff, f"/library/{approved.pk}"), (consultant, f"/stations/{station.pk}/exhibit")):
        assert user.client.get(f"{folder}/text-1.docx").status_code == 200
        first, second = (user.client.get(f"{folder}/all.docx") for _ in range(2))
        job = Job.objects.get(user=user)
        assert first.url == second.url == job.get_absolute_url()
        running.run_job.call(job.pk)
        assert "editable-copy.docx" in user.client.get(first.url).content.decode()
        assert len(WordFile(user.client.get(f"{first.url}download/").content).paragraphs("Title")) == 2


@pytest.mark.parametrize("is_made", [True, False])
def test_a_job_s_copy_does_not_outlast_a_withdrawal(approved, reviewer, staff, monkeypatch, is_made):
    monkeypatch.setattr(exhibit_size, "LARGE_PAGES", 3)
    address = staff.client.get(f"/library/{approved.pk}/all.docx").url
    job = Job.objects.get(user=staff)
    if is_made:
        running.run_job.call(job.pk)
    withdraw(approved, reviewer)
    running.run_job.call(job.pk)
    assert staff.client.get(f"{address}download/").status_code == 404
    assert "state is now “withdrawn”" in staff.client.get(address).content.decode()


def test_staff_may_not_open_a_job_that_they_started_as_a_consultant(station, consultant):
    arguments = {"stations": [station.pk], "extension": "csv"}
    job = running.start(run_export, "Export", consultant, arguments, at_once=True)
    consultant.is_consultant, consultant.is_staff = False, True
    consultant.save()
    assert [consultant.client.get(f"/jobs/{job.pk}/{page}").status_code for page in ("", "download/")] == [403, 403]
