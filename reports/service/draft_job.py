"""The job that makes one large draft PDF. It leaves the PDF among the kept drafts, so its link is never stale."""

from dataclasses import dataclass

from django.urls import reverse

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs import in_server
from radhaz_site.jobs.models import Job
from radhaz_site.jobs.running import Run
from reports.models import Revision
from stations.models import Station
from stations.study.serialization import from_json, to_json

from . import draft_renders, rendering
from .draft_files import DraftFile
from .drafts import working_snapshot
from .job_progress import shown_in


@dataclass(frozen=True)
class _Order:
    station_id: int
    # None for the working copy.
    revision_id: int | None
    part: str


def start_draft_job(user: User, draft: DraftFile, revision: Revision | None, download_url: str) -> Job:
    """Everyone who asks for the same draft meanwhile gets the same job."""
    return in_server.start(
        run_draft,
        f"Draft PDF of {draft.snapshot.study.details.station}",
        user,
        to_json(_Order(draft.station_id, revision.pk if revision else None, draft.part)),
        subject=f"draft {draft.key}",
        back_url=revision.get_absolute_url() if revision else reverse("reports:exhibit", args=[draft.station_id]),
        download_url=download_url,
    )


def run_draft(run: Run) -> None:
    order = from_json(run.job.arguments, _Order)
    if order.revision_id:
        revision = Revision.objects.get(pk=order.revision_id)
        draft = DraftFile.submitted(revision, revision.frozen(), order.part)
        # Its JSON takes as much memory as the snapshot.
        del revision
    else:
        snapshot = working_snapshot(Station.objects.get(pk=order.station_id))
        draft = DraftFile.working(order.station_id, snapshot, order.part)
    if not draft.part_keys:
        raise RefusedError("That exhibit was removed from the set.")
    draft_renders.fetch(draft, rendering.LARGE, shown_in(run))
    run.finish("The draft PDF is ready.")
