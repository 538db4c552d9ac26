"""The job that makes the draft PDFs of many stations."""

import io
import zipfile

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs import in_server, running
from radhaz_site.jobs.models import Job
from reports.exhibit.pdf import RenderError
from stations.models import Station

from . import draft_renders, rendering
from .draft_files import DraftFile
from .drafts import working_snapshot
from .exhibit_size import is_large
from .job_progress import shown_in

MAX_STATIONS = 500


def add_pdf(archive: zipfile.ZipFile, name: str, number: int, content: bytes) -> None:
    """Add a PDF, with `number` appended to its name if that name is taken."""
    taken = name.lower() in map(str.lower, archive.namelist())
    archive.writestr(f"{name.removesuffix('.pdf')}_{number}.pdf" if taken else name, content)


def start_draft_zip(user: User, ids: list[int]) -> Job:
    """A large exhibit would hold the worker for minutes. Only the station with the most antennas is asked."""
    title = "Making draft exhibits"
    if is_large(working_snapshot(Station.objects.filter(pk__in=ids).latest("antenna_count"))):
        return in_server.start(run_draft_zip, title, user, ids)
    return running.start(run_draft_zip, title, user, ids, at_once=False)


def run_draft_zip(run: running.Run) -> None:
    """Each PDF is kept as it is made, so a second attempt goes on from where the first stopped."""
    ids, out = run.job.arguments, io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for done, pk in enumerate(ids):
            station = Station.objects.get(pk=pk)
            run.progress(f"{station} ({done + 1} of {len(ids)})", done, len(ids))
            draft = DraftFile.working(pk, working_snapshot(station))
            try:
                add_pdf(archive, draft.name, pk, draft_renders.fetch(draft, rendering.LARGE, shown_in(run)))
            except RenderError as error:
                raise RefusedError(f"{station}: {error}") from error
    run.finish(output=("draft-exhibits.zip", out.getvalue()))
