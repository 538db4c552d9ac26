"""Steps in a filing's life."""

from datetime import timedelta

from django.utils import timezone

from reports.service import workflow
from reports.service.drafts import set_purpose, working_snapshot
from reports.service.renewal import reconfirm_measures
from reports.service.transitions import Move
from stations.service.editor import editing
from stations.study.serialization import digest_of
from tests.helpers import approve, fill, fresh, submit, text_of


def choose(station, user, purpose):
    with editing(station.pk, user) as editor:
        set_purpose(editor, purpose)


def submit_as_it_stands(station, user):
    return workflow.submit(station.pk, user, digest_of(working_snapshot(fresh(station))))


def submit_for(station, user, purpose):
    with editing(station.pk, user) as editor:
        set_purpose(editor, purpose)
        if purpose == "renewal":
            reconfirm_measures(editor)
    return submit(station, user)


def approved_for(station, consultant, reviewer, purpose):
    return approve(submit_for(station, consultant, purpose), reviewer)


def withdraw(revision, reviewer):
    workflow.send_back_or_withdraw(revision.pk, reviewer, Move.WITHDRAW, "approved", "A mistake.")


def in_days(days):
    return (timezone.localdate() + timedelta(days=days)).isoformat()


def record(user, revision, **facts):
    response = fill(user, f"/library/{revision.pk}/filing/", **facts)
    assert response.status_code == 302, text_of(response)


def exhibit_tab(user, station):
    return user.client.get(f"/stations/{station.pk}/exhibit/")
