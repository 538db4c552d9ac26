"""Submitting and reviewing many exhibits at once."""

import io
import zipfile

import pytest

from radhaz_site.core.id_lists import write_ids
from radhaz_site.core.models import OutgoingMail
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.running import run_job
from reports.exhibit.pdf import RenderError
from reports.models import Revision
from reports.service import notices, rendering, workflow
from reports.service.differences import Difference, differences_between
from reports.service.transitions import Move
from stations.models import Antenna
from tests.antennas import VSAT, antenna
from tests.bulk import act, action_url, like_sites, seen_in, send
from tests.helpers import (
    HOSTILE,
    approve,
    change_first_antenna,
    form_values,
    fresh,
    make_station,
    protect,
    snapshot_of,
    study_of,
    submit,
    text_of,
)

SUBMIT = {"submit": "", "certify": "on"}


@pytest.fixture
def sites(consultant, quick_pdfs):
    stations = like_sites(consultant, 4)
    for each in stations:
        protect(each, consultant)
    return stations


def batch_url():
    return f"/review/batch/?revisions={write_ids(Revision.objects.values_list('pk', flat=True))}"


def states():
    return list(Revision.objects.order_by("station_name", "id").values_list("state", flat=True))


def test_reviewers_hear_of_a_batch_once_even_if_it_is_cut_short(consultant, reviewer, sites, settings, monkeypatch):
    def submit_batch(stations):
        url = action_url("submit", stations)
        page = consultant.client.get(url)
        send(consultant, url, page, seen=seen_in(page.content.decode()), **SUBMIT)

    settings.EMAIL_HOST = "localhost"
    submit_batch(sites[:2])
    monkeypatch.setattr(notices, "submitted_together", lambda revisions, note: 1 / 0)
    submit_batch(sites[2:])
    assert list(OutgoingMail.objects.order_by("id").values_list("recipient", "subject")) == [
        (reviewer.email, "For review: a batch of 2"),
        (reviewer.email, "For review: a batch"),
    ]


def test_only_ready_drafts_are_submitted_each_as_it_was_seen(consultant, sites, monkeypatch):
    mails = []
    monkeypatch.setattr(notices, "send_after_commit", lambda addresses, subject, body: mails.append(subject))
    unprotected = make_station(consultant, name="Unprotected")
    url = action_url("submit", [*sites, unprotected])
    page = consultant.client.get(url)
    assert "1 cannot be submitted now" in text_of(page)
    assert "to certify the exhibits" in text_of(send(consultant, url, page, submit=""))
    change_first_antenna(sites[1], consultant, power_w=2, antenna="A1")
    chosen = [*seen_in(page.content.decode())[:3], f"{unprotected.pk}:made-up"]
    text = text_of(send(consultant, url, page, seen=chosen, note="For the spring filing", **SUBMIT))
    assert "Submission: 2 of 4 done" in text
    assert "Site 2: The exhibit changed after you opened this page." in text
    assert [fresh(each).review_status for each in sites] == ["in_review", "draft", "in_review", "draft"]
    assert mails == ["For review: a batch of 2"]


def test_one_reason_answers_the_same_warning_at_every_station(consultant):
    sites = [make_station(consultant, antenna(VSAT, surface_factor=2), name=name) for name in ("One", "Two")]
    url = action_url("submit", sites)
    page = consultant.client.get(url)
    ((_, stations, field),) = page.context["reasons"].rows
    assert stations == "One and Two"
    send(consultant, url, page, reasons="", shown=page.context["shown_warnings"], **{field.name: "As measured."})
    assert [warning.reason for each in sites for warning in fresh(each).study().warnings()] == ["As measured."] * 2


def test_choosing_a_purpose_keeps_the_note_and_leaves_an_unchecked_station_unchecked(consultant, sites):
    url = action_url("submit", sites)
    seen = seen_in(consultant.client.get(url).content.decode())
    values = {"purpose": "new", "note": "Not Site 2.", "offered": [each.pk for each in sites]}
    page = consultant.client.post(url, {**values, "seen": [seen[0], *seen[2:]]})
    assert [is_checked for _, is_checked in page.context["ready"]] == [True, False, True, True]
    consultant.client.post(url, {**form_values(page), **SUBMIT})
    assert list(Revision.objects.order_by("id").values_list("station_name", "purpose", "comments__text")) == [
        (f"Site {number}", "new", "Not Site 2.") for number in (1, 3, 4)
    ]


def test_a_batch_shows_what_got_worse_since_each_members_approval(consultant, reviewer, sites):
    for each in sites[:2]:
        approve(submit(each, consultant), reviewer)
        change_first_antenna(each, consultant, power_w=8)
    ids = write_ids(submit(each, consultant).pk for each in sites[:2])
    text = text_of(reviewer.client.get(f"/review/batch/?revisions={ids}"))
    assert text.count("Worse: Antenna A1, near field, public limit, within → exceeds") == 2
    assert text.count("Antenna A1, power at flange: 3 W → 8 W") == 2


def test_many_licenses_are_renewed_once_their_measures_are_seen_and_confirmed_again(consultant, reviewer, sites):
    sites, url = sites[:2], action_url("submit", sites[:2])
    for each in sites:
        approve(submit(each, consultant), reviewer)
    assert "Nothing has changed since revision 1" in text_of(consultant.client.get(url))
    page = consultant.client.post(url, {"purpose": "renewal"}, follow=True)
    assert (page.context["ready"], [fresh(each).review_status for each in sites]) == ([], ["approved"] * 2)
    assert "Site 1 and Site 2 Its antenna: Signs. Fence or locked area. Needs 1.200 m" in text_of(page)
    renewals = [f"{pk}:{digest}" for pk, digest in page.context["renewals"].seen.items()]
    change_first_antenna(sites[1], consultant, power_w=2.9)
    page = consultant.client.post(url, {"reconfirm": "", "renewal": renewals}, follow=True)
    assert "Site 2: It changed after you opened the page" in text_of(page)
    assert [each.station for each, _ in page.context["ready"]] == sites[:1]
    ready = [f"{each.station.pk}:{each.digest}" for each, _ in page.context["ready"]]
    consultant.client.post(url, {"seen": ready, **SUBMIT})
    assert list(Revision.objects.filter(state="in_review").values_list("station_name", "purpose")) == [
        ("Site 1", "renewal")
    ]


def test_a_batch_takes_one_row_of_the_queue_until_one_member_is_left(consultant, reviewer, sites):
    act(consultant, "submit", sites[:3], **SUBMIT)
    submit(sites[3], consultant)

    def titles():
        return [row.title for row in reviewer.client.get("/review/").context["waiting"]]

    assert titles() == ["Batch of 3", "Site 4, revision 1"]
    approve(Revision.objects.get(station=sites[0]), reviewer)
    assert titles() == ["Batch of 2", "Site 4, revision 1"]
    approve(Revision.objects.get(station=sites[2]), reviewer)
    assert titles() == ["Site 2, revision 1", "Site 4, revision 1"]


def test_each_selected_member_is_approved_under_the_rules_of_one(consultant, person, sites):
    both = person("both", "consultant", "reviewer")
    change_first_antenna(sites[1], both, power_w=2, antenna="A1")
    sites.append(make_station(consultant, name="Site 5"))
    protect(sites[4], consultant)
    act(consultant, "submit", sites, **SUBMIT)
    page = both.client.get(batch_url())
    assert text_of(page).count("another reviewer must approve it") == 1
    first, own, withdrawn, other, _unselected = seen_in(page.content.decode())
    workflow.send_back_or_withdraw(int(withdrawn.split(":")[0]), consultant, Move.WITHDRAW, "in_review", "")
    send(both, batch_url(), page, move="approve", seen=[first, own, withdrawn, other[:-4] + "0000"])
    job = Job.objects.latest("id")
    run_job.call(job.pk)
    text = text_of(both.client.get(job.get_absolute_url(), follow=True))
    assert states() == ["approved", "in_review", "withdrawn", "in_review", "in_review"]
    assert "Approval: 1 of 4 done" in text
    assert "Site 2, revision 1: You prepared or edited this exhibit" in text
    assert "Site 3, revision 1: Nothing was done: this revision's state is now “withdrawn”." in text
    assert "Site 4, revision 1: Nothing was approved: this is not the revision that your page showed." in text


def test_a_pdf_that_fails_holds_back_only_its_own_member(consultant, reviewer, sites, monkeypatch):
    act(consultant, "submit", sites[:3], **SUBMIT)
    render = rendering.render

    def fails_once(documents, **options):
        if "Site 2" in "".join(documents.values()):
            raise RenderError("The PDF could not be made.")
        return render(documents, **options)

    monkeypatch.setattr(rendering, "render", fails_once)
    text = text_of(send(reviewer, batch_url(), reviewer.client.get(batch_url()), move="approve"))
    assert states() == ["approved", "in_review", "approved"]
    assert "Site 2, revision 1: Nothing was approved" in text

    def download(stations):
        ids = Antenna.objects.filter(station__in=stations).values_list("pk", flat=True)
        return consultant.client.post("/antennas/approved/", {"antenna": list(ids), "table_query": ""}, follow=True)

    assert "no approved exhibit for 1 station: Site 2" in text_of(download(sites[:3]))
    archive = zipfile.ZipFile(io.BytesIO(b"".join(download([sites[0], sites[2]]).streaming_content)))
    assert len(archive.namelist()) == 2


def test_sending_back_needs_a_selection_and_a_comment_and_keeps_what_was_typed(consultant, reviewer, sites):
    act(consultant, "submit", sites[:2], note=HOSTILE, **SUBMIT)
    change_first_antenna(sites[0], consultant, power_w=2, antenna="A1")
    page = reviewer.client.get(batch_url())
    assert "<script>x" not in page.content.decode()
    assert f"All 2 Example Consultant: {HOSTILE}" in text_of(page)
    assert text_of(page).count("The station has changed since this was submitted.") == 1
    assert "Say what should change." in text_of(send(reviewer, batch_url(), page, move="request_changes"))
    unselected = text_of(send(reviewer, batch_url(), page, move="request_changes", note="Check the gain.", seen=[]))
    assert "Select the exhibits" in unselected
    assert "Check the gain." in unselected
    send(reviewer, batch_url(), page, move="request_changes", note="Check the gain.")
    assert states() == ["changes_requested"] * 2


def test_what_differs_throughout_is_a_column_and_an_odd_value_is_set_beside_the_usual():
    antennas = [antenna(VSAT, antenna="R1"), antenna(VSAT, antenna="R2"), antenna(VSAT, antenna="R3", power_w=8)]
    studies = [study_of(each, station=f"Site {n}", address=f"{n} Main St") for n, each in enumerate(antennas)]
    batch = differences_between([snapshot_of(each) for each in studies])
    assert batch.columns == ["Address", "Antennas, in order"]
    usual, _, odd = batch.members
    assert (usual.cells, usual.entered, usual.verdicts, usual.figures) == (
        {"Address": "0 Main St", "Antennas, in order": "R1"},
        [],
        [],
        [],
    )
    assert odd.entered == [Difference("Antenna 1, power at flange", "8 W", "3 W")]
    # 16 × 0.651 × 8 W / (π × 1.2² m²) is 1.84 mW/cm², and 3 W gives 0.69.
    assert Difference("Antenna 1, near field, public limit", "exceeds", "within") in odd.verdicts


def test_a_value_that_only_one_member_lacks_is_a_difference():
    antennas = [antenna(VSAT), antenna(VSAT), antenna(VSAT, feed_diameter_cm=None)]
    batch = differences_between([snapshot_of(study_of(each)) for each in antennas])
    assert batch.members[2].entered == [Difference("Antenna 1, feed diameter", "", "14.63 cm")]
