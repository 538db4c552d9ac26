"""Word copies of exhibits. None is stored as a record: each is written from a snapshot when it is asked for."""

from dataclasses import dataclass, replace

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import NotFoundError
from radhaz_site.jobs import running
from radhaz_site.jobs.access import open_to_staff
from radhaz_site.jobs.models import Job, JobFile, JobState
from reports.exhibit.blocks import Exhibit
from reports.exhibit.document import exhibits_of, pdf_name
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.snapshot import ApprovalRecord, Snapshot, parts_of
from reports.exhibit.word.writer import Progress, docx_of, no_progress
from reports.models import Revision
from stations.models import Station

from .drafts import working_snapshot
from .succession import successions


@dataclass(frozen=True)
class EditableCopy:
    snapshot: Snapshot
    part: str
    approval: ApprovalRecord | None = None
    # For an approval that no longer stands: its state, and the sentences that say what followed it.
    former_state: str = ""
    succession: str = ""

    def __post_init__(self) -> None:
        if self.part not in (WHOLE_SET, *(each.key for each in parts_of(self.snapshot.contents))):
            raise NotFoundError("The set has no such exhibit.")

    @property
    def name(self) -> str:
        stem = pdf_name(self.snapshot, self.part, approved=self.approval is not None).removesuffix(".pdf")
        return "_".join(filter(None, (stem, self.former_state.upper(), "editable-copy.docx")))

    def content(self, progress: Progress = no_progress) -> bytes:
        exhibits = exhibits_of(self.snapshot, self.approval, self.part, editable=True)
        return docx_of([self._marked_as_former(each) for each in exhibits] if self.former_state else exhibits, progress)

    def _marked_as_former(self, exhibit: Exhibit) -> Exhibit:
        margins = replace(exhibit.margins, state=f"{self.former_state.upper()} · {exhibit.margins.state}")
        notice = f"{exhibit.notice}\nThis revision is {self.former_state}. {self.succession}"
        return replace(exhibit, margins=margins, notice=notice)


def of_draft(station: Station, part: str) -> EditableCopy:
    return EditableCopy(working_snapshot(station), part)


def of_revision(revision: Revision, part: str) -> EditableCopy:
    """A draft, unless the revision was approved."""
    succession = successions([revision]).get(revision.pk, "")
    former_state = revision.state if succession else ""
    return EditableCopy(revision.frozen(), part, revision.approval_record(), former_state, succession)


def queue(user: User, subject: Station | Revision, part: str) -> Job:
    """A second click joins a job that still waits. One that has begun may have read the draft before an edit."""
    arguments = {"station" if isinstance(subject, Station) else "revision": subject.pk, "part": part}
    waiting = Job.objects.of(run_editable_copy).filter(user=user, arguments=arguments, state=JobState.QUEUED).first()
    return waiting or running.start(run_editable_copy, f"Word copy of {subject}", user, arguments, at_once=False)


def discard_copies(revision: Revision) -> None:
    """A job's copy shows the state that the revision had, and staff may no longer be allowed it."""
    jobs = Job.objects.of(run_editable_copy).filter(arguments__revision=revision.pk).exclude(state=JobState.FAILED)
    JobFile.objects.filter(job__in=jobs).delete()
    state = revision.get_state_display().lower()
    jobs.update(state=JobState.FAILED, message=f"This copy was discarded, as the revision's state is now “{state}”.")


@open_to_staff
def run_editable_copy(run: running.Run) -> None:
    arguments = run.job.arguments
    run.progress("Composing the exhibit")
    if "station" in arguments:
        copy = of_draft(Station.objects.get(pk=arguments["station"]), arguments["part"])
    else:
        copy = of_revision(Revision.objects.get(pk=arguments["revision"]), arguments["part"])
    content = copy.content(lambda done, total: run.progress("Writing the Word file", done, total))
    run.finish("The Word copy is ready.", output=(copy.name, content))
