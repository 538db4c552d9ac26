import hashlib
import itertools
import threading
from functools import partial

import pytest
from django.core import mail
from django.core.exceptions import PermissionDenied
from django.db import DatabaseError, connection, transaction

from radhaz_site.accounts.models import Role, User
from radhaz_site.core.mail_delivery import send_due
from radhaz_site.core.models import Event
from radhaz_site.core.permanence import install_guards
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.pdf import RenderError
from reports.models import Approval, Comment, Firm, IssuedFile, Revision, State
from reports.service import rendering, workflow
from reports.service.drafts import working_snapshot
from reports.service.transitions import Move, may
from stations.service import actions
from stations.study.serialization import digest_of
from tests.helpers import approve, change_first_antenna, fresh, protect, submit
from tests.threads import at_once

pytestmark = pytest.mark.usefixtures("quick_pdfs")


def send_back(revision, user, note="Check the gain."):
    workflow.send_back_or_withdraw(revision.pk, user, Move.REQUEST_CHANGES, "in_review", note)


def test_only_these_moves_are_allowed():
    allowed = {
        f"{role} {move} {state}"
        for role, move, state in itertools.product(Role, Move, State)
        if may(User(**{f"is_{role}": True}), state, move)
    }
    assert allowed == {
        "consultant submit draft",
        "consultant withdraw in_review",
        "consultant withdraw changes_requested",
        "reviewer approve in_review",
        "reviewer request_changes in_review",
        "reviewer withdraw approved",
        "reviewer supersede approved",
    }


def test_a_revision_goes_back_is_approved_and_is_superseded(station, consultant, reviewer):
    first = submit(station, consultant)
    with pytest.raises(RefusedError, match="already in review"):
        submit(station, consultant)
    with pytest.raises(RefusedError, match="Say what should change"):
        send_back(first, reviewer, "")
    send_back(first, reviewer)
    assert fresh(station).review_status == "changes_requested"
    with pytest.raises(RefusedError, match="changes requested"):
        approve(first, reviewer)

    second = approve(submit(station, consultant), reviewer)
    assert (second.number, fresh(station).review_status) == (1, "approved")
    change_first_antenna(station, consultant, power_w=4)
    assert fresh(station).review_status == "changed"
    change_first_antenna(station, consultant, power_w=3)
    assert fresh(station).review_status == "approved"

    change_first_antenna(station, consultant, power_w=4)
    third = approve(submit(station, consultant), reviewer)
    assert (third.number, third.state, fresh(second).state) == (2, "approved", "superseded")
    decisions = Event.objects.filter(station_id=station.pk, summary__contains="revision").order_by("id")
    assert [(each.actor_name, *each.changes[0][1:]) for each in decisions][:2] == [
        ("Example Consultant", "Draft", "In review"),
        ("Example Reviewer", "In review", "Changes requested"),
    ]


def test_an_open_region_or_an_unseen_change_stops_a_submission(station, consultant):
    seen = digest_of(working_snapshot(fresh(station)))
    with pytest.raises(RefusedError, match="from the feed region and the antenna surface, select signs"):
        workflow.submit(station.pk, consultant, seen)
    protect(station, consultant)
    with pytest.raises(RefusedError, match="changed after you opened"):
        workflow.submit(station.pk, consultant, seen)
    assert not Revision.objects.exists()


def test_an_edit_during_review_does_not_reach_the_approval(station, consultant, reviewer):
    revision = submit(station, consultant)
    change_first_antenna(station, consultant, power_w=30)
    with pytest.raises(RefusedError, match="not the revision that your page showed"):
        workflow.approve(revision.pk, reviewer, "0" * 64)
    content = bytes(approve(revision, reviewer).files.get().content).decode()
    assert "1.061" in content
    assert "10.61 mW" not in content.replace("\u00a0", " ")
    assert fresh(station).review_status == "changed"


def test_no_one_approves_what_they_edited_unless_the_firm_allows_it(station, consultant, person):
    both = person("both", "consultant", "reviewer")
    change_first_antenna(station, both, power_w=4)
    revision = submit(station, consultant)
    with pytest.raises(RefusedError, match="another reviewer"):
        approve(revision, both)
    with pytest.raises(PermissionDenied):
        approve(revision, consultant)
    Firm(pk=1, allows_self_approval=True).save()
    revision = approve(revision, both)
    assert "The approver also prepared or edited" in bytes(revision.files.get().content).decode()
    assert Event.objects.filter(summary__startswith="Approved their own work").count() == 1


def test_a_failed_render_approves_nothing(station, consultant, reviewer, monkeypatch):
    def fail(*arguments, **options):
        raise RenderError("No fonts.")

    revision = submit(station, consultant)
    monkeypatch.setattr(rendering, "render", fail)
    with pytest.raises(RefusedError, match=r"still in review\. No fonts"):
        approve(revision, reviewer)
    assert (fresh(revision).state, Approval.objects.count(), IssuedFile.objects.count()) == ("in_review", 0, 0)


def test_a_withdrawal_during_the_render_wins(station, consultant, reviewer, monkeypatch):
    def withdraw_meanwhile(*arguments, **options):
        workflow.send_back_or_withdraw(revision.pk, consultant, Move.WITHDRAW, "in_review", "")
        return {"all": b"%PDF"}

    revision = submit(station, consultant)
    monkeypatch.setattr(rendering, "render", withdraw_meanwhile)
    with pytest.raises(RefusedError, match="withdrawn"):
        approve(revision, reviewer)
    assert not Approval.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_racing_approvals_give_one_and_render_outside_any_transaction(
    station, consultant, reviewer, person, monkeypatch
):
    revision, rendered = submit(station, consultant), threading.Barrier(3)

    def render(*arguments, **options):
        assert not connection.in_atomic_block
        rendered.wait(30)
        return {"all": b"%PDF"}

    monkeypatch.setattr(rendering, "render", render)
    outcomes = at_once(*(partial(approve, revision, who) for who in (reviewer, reviewer, person("other", "reviewer"))))
    assert sorted(type(each).__name__ for each in outcomes) == ["RefusedError", "RefusedError", "Revision"]
    assert (Approval.objects.count(), IssuedFile.objects.count()) == (1, 1)


@pytest.mark.django_db(transaction=True)
def test_a_double_click_submits_once(station, consultant):
    protect(station, consultant)
    click = partial(workflow.submit, station.pk, consultant, digest_of(working_snapshot(fresh(station))))
    assert sorted(type(each).__name__ for each in at_once(click, click)) == ["RefusedError", "Revision"]


def test_the_database_refuses_to_alter_what_was_approved(station, consultant, reviewer):
    install_guards()
    approve(submit(station, consultant), reviewer)
    for model, change in (
        (IssuedFile, {"content": b"x"}),
        (Approval, {"record": {}}),
        (Revision, {"snapshot": {}}),
        (Comment, {"text": "x"}),
        (Event, {"summary": "x"}),
    ):
        with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
            model.objects.update(**change)
        with pytest.raises(DatabaseError, match="permanent"), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(f"DELETE FROM {model._meta.db_table}")


def test_the_pdf_outlives_changes_to_everything_around_it(station, consultant, reviewer, staff, quick_pdfs):
    revision = approve(submit(station, consultant), reviewer)
    before = staff.client.get(f"/library/{revision.pk}/all.pdf")
    change_first_antenna(station, consultant, power_w=9)
    actions.change_applicant(station.applicant, {"name": "Renamed"}, consultant)
    actions.set_archived(station.pk, consultant, archived=True)
    User.objects.exclude(pk=staff.pk).update(full_name="Someone Else", is_active=False)
    after = staff.client.get(f"/library/{revision.pk}/all.pdf")
    assert (after.content, after["Content-Disposition"]) == (before.content, before["Content-Disposition"])
    assert hashlib.sha256(after.content).hexdigest() == revision.files.get().sha256
    assert len(quick_pdfs) == 1


def test_submission_and_decision_send_mail(station, consultant, reviewer, settings):
    settings.EMAIL_HOST = "localhost"
    send_back(submit(station, consultant), reviewer)
    send_due()
    assert sorted((each.to, each.subject) for each in mail.outbox) == [
        (["consultant@example.com"], "Changes requested: Cañon City, revision 1"),
        (["reviewer@example.com"], "For review: Cañon City, revision 1"),
    ]
