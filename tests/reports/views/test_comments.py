"""Pinning, resolving and carrying over comments, and where a request for changes shows."""

import json

import pytest
from django.db import DatabaseError, connection, transaction
from django.test.utils import CaptureQueriesContext

from radhaz_site.core.models import Event
from reports.models import Comment, Pin, Resolution, State
from reports.service import comments
from reports.service.open_comments import open_comment_counts
from stations.service.editor import editing
from tests.antennas import VSAT, antenna
from tests.helpers import HOSTILE, approve, fill, form_values, fresh, make_station, submit, text_of

pytestmark = pytest.mark.usefixtures("quick_pdfs")
STUDY, INPUTS = "Radiation Hazard Study", "Inputs and derived parameters"
POWER = f"{STUDY} › {INPUTS} › Power at flange › Antenna A1"


@pytest.fixture
def revision(station, consultant):
    return submit(station, consultant)


def power_cell(revision, **changes):
    cell = {"part": STUDY, "section": INPUTS, "row": "Power at flange", "value": "3 W", "is_parameter": True}
    return {**cell, "antenna_id": revision.frozen().study.antennas[0].id, **changes}


def pin(revision, user, text="Is it 4 W?", **changes):
    return comments.add_comment(revision, user, text, comments.Place(**power_cell(revision, **changes))).pin


def post(user, revision, **values):
    return fill(user, revision.get_absolute_url(), **{"place": json.dumps(power_cell(revision)), **values})


def resolve(user, pin, **values):
    return user.client.post(f"/review/comments/{pin.pk}/resolve/", values, headers={"Accept": "application/json"})


def test_a_pin_keeps_its_place_and_value_and_each_resolution_is_in_the_history(revision, consultant, reviewer):
    response = post(reviewer, revision, note="Is it 4 W?")
    pinned = Pin.objects.get()
    assert response["Location"] == f"/review/{revision.pk}/#comment-{pinned.pk}"
    assert resolve(consultant, pinned).json()["words"] == "No open comments"
    assert "Resolved by Example Consultant" in resolve(reviewer, pinned).json()["state"]
    assert resolve(reviewer, pinned, reopen="").json()["words"] == "1 open comment"
    events = Event.objects.filter(note=f"{POWER} (3 W): Is it 4 W?").order_by("id")
    assert [(each.actor_name, each.summary) for each in events] == [
        ("Example Reviewer", "Pinned a comment to revision 1"),
        ("Example Consultant", "Resolved a comment on revision 1"),
        ("Example Reviewer", "Reopened a comment on revision 1"),
    ]
    page = text_of(reviewer.client.get(revision.get_absolute_url()))
    assert f"{POWER} It read “3 W”. Is it 4 W?" in page
    assert "Reopened by Example Reviewer" in page
    for model, change in ((Pin, {"row": "Gain"}), (Resolution, {"is_resolved": False})):
        with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
            model.objects.update(**change)


def test_a_refusal_keeps_the_text_and_the_place_and_stores_nothing(revision, reviewer):
    place = json.dumps(power_cell(revision))
    for sent, reason in (
        ({"note": ""}, "Type a comment first"),
        ({"note": "x" * 5001}, "the most is 5,000"),
        ({"note": "Kept", "move": "approve", "seen": "another"}, "not the revision that your page showed"),
        ({"note": "Kept", "move": "request_changes", "state": "approved"}, "Nothing was done"),
    ):
        response = post(reviewer, revision, **sent)
        assert reason in text_of(response)
        assert (form_values(response)["note"], form_values(response)["place"]) == (sent["note"], place)
    wrong = ({"antenna_id": 999_999}, {"antenna_id": True}, {"occurrence": -1}, {"row": "\0"}, {"row": "\ud800"})
    unreadable = ("{", "[]", "{}", '{"part": 1}', '{"part": "A", "color": 1}', "[" * 5000)
    for place in (*unreadable, *(json.dumps(power_cell(revision, **each)) for each in wrong)):
        response = post(reviewer, revision, note="Kept", place=place)
        assert "again." in text_of(response), place
        assert form_values(response)["note"] == "Kept"
    assert not Comment.objects.filter(decision="").exists()


def test_open_comments_stand_for_a_note_and_show_on_home_and_every_tab(revision, station, consultant, reviewer):
    assert "Say what should change" in text_of(post(reviewer, revision, move="request_changes", place=""))
    resolve(reviewer, pin(revision, reviewer, "Settled"))
    assert "Say what should change" in text_of(post(reviewer, revision, move="request_changes", place=""))
    pin(revision, reviewer, HOSTILE, value=HOSTILE, section=HOSTILE)
    assert "Comments from the review 1 open comment" in text_of(consultant.client.get(station.get_absolute_url()))
    post(reviewer, revision, move="request_changes", note="Is it 4 W?")
    assert fresh(revision).state == State.CHANGES_REQUESTED
    note = f"See the 2 pinned comments: “{HOSTILE}” “Is it 4 W?”"
    home = consultant.client.get("/")
    assert "from Example Reviewer" in text_of(home)
    assert f"{note} 2 open comments" in text_of(home)
    for tab in ("", "details/", "site/", "history/"):
        page = consultant.client.get(station.get_absolute_url() + tab)
        assert f"Example Reviewer asks for changes: {note} 2 open comments" in text_of(page)
        assert b"<script>x" not in page.content + home.content


def test_open_comments_carry_over_and_do_not_bar_an_approval(revision, station, consultant, reviewer):
    carried, settled = pin(revision, reviewer), pin(revision, reviewer, "Settled")
    post(reviewer, revision, move="request_changes", place="")
    resolve(consultant, settled)
    second = submit(station, consultant)
    page = reviewer.client.get(second.get_absolute_url())
    assert [(row.pin, row.is_carried_over) for row in page.context["pin_rows"]] == [(carried, True), (settled, True)]
    assert "This exhibit has 1 open comment. You may still approve it." in text_of(page)
    assert "asks for changes" not in text_of(consultant.client.get(station.get_absolute_url()))
    post(reviewer, second, move="approve", note="Checked")
    assert (fresh(second).state, second.comments.last().text) == (State.APPROVED, f"{POWER} (3 W): Checked")
    # Without a script, the button leads to the latest submission.
    response = consultant.client.post(f"/review/comments/{carried.pk}/resolve/")
    assert response["Location"] == f"/review/{second.pk}/#comment-{carried.pk}"
    assert b"review-strip" not in consultant.client.get(station.get_absolute_url()).content


def test_a_pin_on_an_input_leads_a_consultant_to_that_field(consultant, reviewer):
    station = make_station(
        consultant, antenna(VSAT, {"frequency_mhz": 14500, "gain_dbi": 43.3}), antenna(VSAT, antenna="B")
    )
    revision, (first, second) = submit(station, consultant), station.antennas.all()
    pin(revision, reviewer, row="Gain", column="14,500 MHz")
    pin(revision, reviewer, row="Diameter", column="14,500 MHz")
    pin(revision, reviewer, row="Gain", column="29,000 MHz")
    pin(revision, reviewer, row="Wavelength")
    pin(revision, reviewer, antenna_id=second.pk)
    with editing(station.pk, consultant) as editor:
        editor.remove_antenna(editor.antenna(second.pk))
    form = f"/stations/{station.pk}/antennas/{first.pk}/"
    rows = consultant.client.get(revision.get_absolute_url()).context["pin_rows"]
    assert [row.field_url for row in rows] == [f"{form}#id_gain_dbi_2", f"{form}#id_diameter_m", form, "", ""]
    assert 'id="id_gain_dbi_2"' in consultant.client.get(form).content.decode()
    assert "Edit this input" not in text_of(reviewer.client.get(station.get_absolute_url()))


def test_counts_and_pages_take_no_more_queries_for_more_comments(consultant, reviewer, django_assert_num_queries):
    def query_counts():
        for url in ("/", revisions[0].get_absolute_url(), f"/stations/{ids[0]}/site/"):
            with CaptureQueriesContext(connection) as queries:
                consultant.client.get(url)
            yield len(queries)

    revisions = [submit(make_station(consultant, name=name), consultant) for name in "ABC"]
    ids = [each.station_id for each in revisions]
    pin(revisions[0], reviewer)
    comments.send_back(revisions[0], reviewer, State.IN_REVIEW, "")
    few = list(query_counts())
    for each in (revisions[0], revisions[0], revisions[1]):
        resolve(consultant, pin(each, reviewer))
        pin(each, reviewer)
    comments.send_back(revisions[1], reviewer, State.IN_REVIEW, "")
    comments.add_comment(approve(revisions[2], reviewer), reviewer, "Not pinned")
    assert list(query_counts()) == few
    with django_assert_num_queries(1):
        assert open_comment_counts(ids) == {ids[0]: 3, ids[1]: 1}
