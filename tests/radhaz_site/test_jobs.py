from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from radhaz_site.jobs import running
from radhaz_site.jobs.models import Job
from stations.models import Applicant
from tests.helpers import fresh, text_of


def add_an_applicant(run):
    with running.transaction.atomic():
        Applicant.objects.create(name="Example", name_key=str(Applicant.objects.count()))
        run.finish("Added.")


@pytest.fixture
def job(consultant, monkeypatch):
    monkeypatch.setattr(running, "import_string", lambda name: add_an_applicant)
    return running.start(add_an_applicant, "Adding", consultant, {}, at_once=False)


def go_silent(job, **state):
    Job.objects.filter(pk=job.pk).update(heartbeat=timezone.now() - timedelta(minutes=1), **state)
    running.requeue_silent_jobs()
    return fresh(job)


def test_a_job_that_is_taken_twice_runs_once(job):
    running.run_job.call(job.pk)
    running.run_job.call(job.pk)
    assert (fresh(job).state, Applicant.objects.count()) == ("done", 1)


def test_a_silent_job_is_resumed_once_and_then_shown_as_failed(job, consultant):
    assert (go_silent(job).state, DBTaskResult.objects.count()) == ("queued", 1)
    DBTaskResult.objects.all().delete()
    assert (go_silent(job, state="running", attempt=1).state, DBTaskResult.objects.count()) == ("queued", 1)
    assert go_silent(job, state="running", attempt=2).state == "failed"
    assert "Its worker stopped twice" in text_of(consultant.client.get(job.get_absolute_url()))


def test_a_worker_that_was_given_up_changes_nothing(job):
    job.attempt = 1
    go_silent(job, state="running", attempt=1)
    with pytest.raises(running.SupersededError):
        add_an_applicant(running.Run(job))
    assert not Applicant.objects.exists()


def test_a_deactivated_accounts_job_does_not_run(job, consultant):
    consultant.is_active = False
    consultant.save()
    running.run_job.call(job.pk)
    assert (fresh(job).state, Applicant.objects.count()) == ("failed", 0)
