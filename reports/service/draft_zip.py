"""The job that makes the draft PDFs of many stations."""

import io
import zipfile

from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.running import Run
from reports.exhibit.document import pdf_name
from reports.exhibit.pdf import WHOLE_SET, RenderError
from stations.models import Station

from .drafts import draft_pdf, working_snapshot

MAX_STATIONS = 500


def add_pdf(archive: zipfile.ZipFile, name: str, number: int, content: bytes) -> None:
    """Add a PDF, with `number` appended to its name if that name is taken."""
    taken = name.lower() in map(str.lower, archive.namelist())
    archive.writestr(f"{name.removesuffix('.pdf')}_{number}.pdf" if taken else name, content)


def run_draft_zip(run: Run) -> None:
    """Each PDF is kept as it is made, so a second attempt goes on from where the first stopped."""
    ids, out = run.job.arguments, io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for done, pk in enumerate(ids):
            station = Station.objects.get(pk=pk)
            run.progress(f"{station} ({done + 1} of {len(ids)})", done, len(ids))
            snapshot = working_snapshot(station)
            try:
                add_pdf(archive, pdf_name(snapshot, WHOLE_SET, approved=False), pk, draft_pdf(pk, "working", snapshot))
            except RenderError as error:
                raise RefusedError(f"{station}: {error}") from error
    run.finish(output=("draft-exhibits.zip", out.getvalue()))
