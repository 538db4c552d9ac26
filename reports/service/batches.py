"""Preparing and submitting many exhibits at once. Each passes through the workflow as it would alone."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.db import transaction

from radhaz_site.accounts.models import User
from radhaz_site.core import mail
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.outcomes import Outcome
from radhaz_site.jobs.running import Run
from reports.exhibit.readiness import Blocker, blockers, remarks
from reports.exhibit.snapshot import Snapshot
from reports.exhibit.typed_text import texts_to_check
from reports.models import BatchMember, ExhibitTemplate, Revision
from stations.models import ReviewStatus, Station
from stations.service.bulk import running
from stations.service.bulk.measures import Choice, Site
from stations.service.editor import StationEditor, editing
from stations.study.confirmation import pending_confirmations
from stations.study.serialization import digest_of

from . import notices, workflow
from .drafts import working_snapshot
from .renewal import reconfirm_measures
from .reuse import apply_template


@dataclass(frozen=True)
class Candidate:
    """A station's draft, and what its preparer must know before certifying it."""

    station: Station
    snapshot: Snapshot
    obstacle: str
    blockers: list[Blocker]

    @classmethod
    def of(cls, station: Station) -> "Candidate":
        snapshot, obstacle = working_snapshot(station), workflow.submission_obstacle(station)
        return cls(station, snapshot, obstacle, [] if obstacle else list(blockers(snapshot)))

    @property
    def is_ready(self) -> bool:
        return not (self.obstacle or self.blockers)

    @property
    def awaits_reconfirmation(self) -> bool:
        """A renewal whose measures hold. Any that fail or have lapsed must be seen to first."""
        places = {each.place for each in self.blockers}
        return "renewal" in places and "protection" not in places

    @property
    def digest(self) -> str:
        return digest_of(self.snapshot)

    @property
    def cautions(self) -> list[str]:
        typed = (f"{each.where}: “{each.quotation}” {each.why}" for each in texts_to_check(self.snapshot))
        return [*remarks(self.snapshot), *typed]


def prepare_each(texts: Mapping[int, str], user: User, step: Callable[[StationEditor, str], None]) -> list[str]:
    """Take one step at each station that is not in review, with its text. Returns the refusals."""
    refusals = []
    for station in Station.objects.filter(pk__in=texts).exclude(review_status=ReviewStatus.IN_REVIEW).only("name"):
        try:
            with editing(station.pk, user) as editor:
                step(editor, texts[station.pk])
        except RefusedError as refusal:
            refusals.append(f"{station}: {refusal}")
    return refusals


def reconfirm_as_seen(editor: StationEditor, seen: str) -> None:
    if Site.whole(editor.station.pk, editor.study()).digest(Choice()) != seen:
        raise RefusedError(running.CHANGED_MEANWHILE)
    reconfirm_measures(editor)


def give_reasons(station_pk: int, user: User, reasons: Mapping[str, str]) -> None:
    """By each warning's key, which stands for its exact words. A reason that is already given stays."""
    with editing(station_pk, user) as editor:
        unanswered = (each for each in editor.study().warnings() if not each.reason and reasons.get(each.key))
        editor.set_reasons({each.field_name: reasons[each.key] for each in unanswered})


def run_apply_template(run: Run) -> None:
    """The order holds the template as it was shown, since it may change meanwhile."""
    template = ExhibitTemplate(**running.order_of(run).details)

    def apply(editor: StationEditor, _antenna_ids: list[int], seen: str) -> Outcome:
        running.refuse_if_changed(editor, seen)
        if not (changes := apply_template(editor, template)):
            return Outcome("It was already so.")
        is_pending = any(pending_confirmations(editor.study()))
        return Outcome("Applied. Its measures wait to be confirmed." if is_pending else "Applied.", changes=changes)

    running.edit_each(run, apply)


def run_submit(run: Run) -> None:
    order, submitted = running.order_of(run), list[Revision]()
    mail_if_cut_short: list[int] = []

    @transaction.atomic
    def submit(pk: int) -> Outcome:
        revision = workflow.submit(pk, run.job.user, order.seen[pk], order.details["note"], notify=False)
        BatchMember.objects.create(revision=revision, batch=(submitted[0] if submitted else revision).pk)
        if not submitted:
            mail_if_cut_short.extend(notices.batch_begun(revision, order.details["note"]))
        submitted.append(revision)
        return Outcome(f"Revision {revision.number} is frozen and waiting for a reviewer.")

    report = running.do_at_each_station(run, submit)
    if submitted:
        with transaction.atomic():
            mail.cancel(mail_if_cut_short)
            notices.submitted_together(submitted, order.details["note"])
    running.finish(run, report)
