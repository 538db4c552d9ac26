"""Submitting through the API, and pulling what a reviewer approved."""

import base64
import hashlib

import pytest

from reports.models import Firm, Revision
from reports.service import workflow
from reports.service.transitions import Move
from tests.api import Api, problems
from tests.helpers import approve, pdf_pages


@pytest.fixture
def ready(api):
    return api.protect(api.create())


def test_what_blocks_the_page_blocks_the_api_in_the_same_words(api):
    station = api.create(applicant="")
    exhibit = api.get(f"stations/{station['id']}/exhibit/")
    assert (exhibit["can_be_submitted"], exhibit["blockers"][0]) == (False, "The station has no applicant.")
    assert api.submit(station, status=409)["error"] == "It cannot be submitted yet. The station has no applicant."
    assert not Revision.objects.exists()


def test_a_submission_needs_a_certification_and_the_draft_that_was_read(api, ready):
    exhibit = api.get(f"stations/{ready['id']}/exhibit/")
    seen = {"digest": exhibit["digest"]}
    for certify in ({}, {"certify": False}, {"certify": "true"}, {"certify": 1}):
        assert list(problems(api.write("POST", exhibit, "revisions/", **seen, **certify, status=422))) == ["certify"]
    firm = Firm.current()
    firm.name = "Example Engineering"
    firm.save()
    assert "changed" in api.write("POST", exhibit, "revisions/", **seen, certify=True, status=409)["error"]
    assert not Revision.objects.exists()


def test_a_repeated_submission_answers_with_the_same_revision(api, ready, person):
    revision = api.submit(ready, note="Please check the gain.")
    assert api.submit(ready, status=200) == revision
    assert "already in review" in Api(person("colleague", "consultant")).submit(ready, status=409)["error"]
    assert (revision["state"], revision["files"], revision["comments"][0]["text"]) == (
        "in_review",
        [],
        "Please check the gain.",
    )
    assert Revision.objects.get().frozen().preparer.name == "Example Consultant"


def test_a_changed_draft_is_not_taken_for_a_repeat(api, ready):
    api.submit(ready)
    assert "already in review" in api.submit(api.write("PATCH", ready, call_sign="E1"), status=409)["error"]


def test_staff_pull_the_approved_files_and_their_hashes(api, ready, reviewer, staff, quick_pdfs):
    api.write("PATCH", ready, "exhibit/", faa={"included": True, "structure_height_m": "10 ft"})
    submitted, puller = api.submit(ready), Api(staff, read_only=True)
    assert puller.get("revisions/")["items"] == []
    puller.get(f"revisions/{submitted['id']}/", status=404)
    api.get(f"revisions/{submitted['id']}/all.pdf", status=404)
    approve(Revision.objects.get(), reviewer)
    (listed,) = puller.get(f"revisions/?state=approved&station_id={ready['id']}&approved_since=2020-01-01T00:00:00Z")[
        "items"
    ]
    assert (listed["approved_by"], [each["part"] for each in listed["files"]]) == (
        "Example Reviewer",
        ["all", "study", "faa"],
    )
    for file in listed["files"]:
        response = puller.request("GET", file["url"])
        digest = hashlib.sha256(response.content)
        assert response.content == staff.client.get(f"/library/{listed['id']}/{file['part']}.pdf").content
        assert file["sha256"] == digest.hexdigest() == response["ETag"].strip('"')
        assert response["Repr-Digest"] == f"sha-256=:{base64.b64encode(digest.digest()).decode()}:"
    assert puller.get(f"revisions/{listed['id']}/")["comments"] == []
    assert puller.get("revisions/?approved_since=2999-01-01T00:00:00Z")["count"] == 0


def test_a_withdrawn_approval_is_hidden_from_staff(api, ready, reviewer, staff, quick_pdfs):
    url = f"revisions/{api.submit(ready)['id']}/"
    revision = approve(Revision.objects.get(), reviewer)
    workflow.send_back_or_withdraw(revision.pk, reviewer, Move.WITHDRAW, revision.state, "Wrong site.")
    Api(staff).get(f"{url}all.pdf", status=404)
    assert api.get(url)["state"] == "withdrawn"


def test_a_token_withdraws_a_submission_but_never_an_approval(person, reviewer, quick_pdfs):
    api = Api(person("both", "consultant", "reviewer"))
    station = api.protect(api.create())
    first = api.submit(station)
    assert api.call("POST", f"revisions/{first['id']}/withdraw/", {"state": "in_review"})["state"] == "withdrawn"
    second = approve(Revision.objects.get(pk=api.submit(station)["id"]), reviewer)
    for state, status in {"approved": 422, "in_review": 409}.items():
        api.call("POST", f"revisions/{second.pk}/withdraw/", {"state": state, "note": "No."}, status=status)
    assert Revision.objects.get(pk=second.pk).is_approved


def test_whoever_edited_through_the_api_may_not_approve(api, ready, person):
    both = person("both", "consultant", "reviewer")
    api.submit(Api(both).write("PATCH", ready, call_sign="E1"))
    assert "another reviewer must approve" in workflow.approval_obstacle(Revision.objects.get(), both)


def test_a_renewal(api, ready, reviewer, quick_pdfs):
    approve(Revision.objects.get(pk=api.submit(ready)["id"]), reviewer)
    assert "Nothing has changed" in api.submit(ready, status=409)["error"]
    exhibit = api.write("PATCH", ready, "exhibit/", purpose="renewal", options={"layout": "short"})
    assert "confirmed again" in exhibit["blockers"][0]
    exhibit = api.write("POST", exhibit, "exhibit/reconfirm/")
    assert (exhibit["can_be_submitted"], exhibit["options"]["layout"], exhibit["revision"]) == (True, "short", 2)
    assert api.submit(ready)["purpose"] == "renewal"


def test_a_refused_part_of_the_exhibit_saves_no_other(api, ready):
    faa = {"structure_height_m": 9, "top_height_m": 3}
    refusal = api.write("PATCH", ready, "exhibit/", purpose="new", options={"label": "Exhibit Z"}, faa=faa, status=422)
    assert list(problems(refusal)) == ["faa.top_height_m"]
    exhibit = api.get(f"stations/{ready['id']}/exhibit/")
    assert (exhibit["purpose"], exhibit["options"]["label"], exhibit["version"]) == ("", "Exhibit A", ready["version"])


@pytest.mark.sqlite
def test_the_draft_is_a_pdf_marked_as_one(api, ready):
    exhibit = api.write("PATCH", ready, "exhibit/", options={"layout": "short"})
    first_page = pdf_pages(api.request("GET", exhibit["draft_pdf"]).content)[0]
    assert "DRAFT" in first_page
    assert "Cañon City" in first_page
