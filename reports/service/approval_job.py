"""The job that approves one large exhibit, and what pages say of approvals that are jobs."""

from dataclasses import dataclass

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs import in_server
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.running import Run
from reports.models import Revision
from stations.study.serialization import from_json, to_json

from . import rendering, workflow
from .job_progress import shown_in

APPROVED = "Approved. The PDF is stored, and will never change."


@dataclass(frozen=True)
class _Order:
    revision_id: int
    seen_digest: str
    note: str


def _subject(revision: Revision) -> str:
    return f"approval {revision.pk}"


def start_approval(revision: Revision, user: User, seen_digest: str, note: str) -> Job:
    """A second click gets the job of the first. The job checks everything again, before and after it renders."""
    workflow.check_approval(revision, user, seen_digest)
    order = to_json(_Order(revision.pk, seen_digest, note))
    title, url = f"Approval of {revision}", revision.get_absolute_url()
    job = in_server.start(run_approval, title, user, order, subject=_subject(revision), back_url=url)
    if (job.user_id, job.arguments) != (user.pk, order):
        raise RefusedError(f"Nothing was done: an approval by {job.user} is already under way.")
    return job


def run_approval(run: Run) -> None:
    order = from_json(run.job.arguments, _Order)
    try:
        workflow.approve(
            order.revision_id,
            run.job.user,
            order.seen_digest,
            order.note,
            lane=rendering.LARGE,
            watch=shown_in(run),
            then=lambda: run.finish(APPROVED, run.job.back_url),
        )
    except RefusedError as refusal:
        lost_note = f" The note was not stored: “{order.note}”" if order.note else ""
        raise RefusedError(f"{refusal}{lost_note}") from refusal


def failed_approval(revision: Revision) -> Job | None:
    """Its latest approval job, if that failed. The reviewer may have left the job's page by then."""
    job = Job.objects.filter(subject=_subject(revision)).order_by("id").last()
    return job if job and job.has_failed else None


def single_approvals_under_way() -> dict[int, Job]:
    jobs = Job.objects.unfinished().of(run_approval).select_related("user")
    return {from_json(job.arguments, _Order).revision_id: job for job in jobs}
