"""The working copy of an exhibit: its snapshot, its edits and its PDF."""

from dataclasses import replace

from django.db.models import Count, Max
from django.utils import timezone

from radhaz_site.core.history import changes_between
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.changes import ChangesSinceApproval, changed_subjects
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.purposes import Purpose
from reports.exhibit.snapshot import Contents, Snapshot
from reports.models import Approval, Draft, Firm, Revision
from stations.models import Station
from stations.presentation.history import LabeledValues, describe_record
from stations.service.editor import StationEditor
from stations.study import Study
from stations.study.compliance import with_assessment
from stations.study.serialization import digest_of, to_json

from .draft_files import DraftFile
from .draft_renders import wait_for

MAX_TEXTS = 20
NO_ROOM_FOR_A_TEXT = f"A set holds at most {MAX_TEXTS} free-text exhibits. Remove one to add another."


def station_snapshot(station: Station, study: Study) -> Snapshot:
    """What is said about the station, without the firm or a revision number."""
    applicant = station.applicant
    return Snapshot(
        study=study,
        dated=timezone.localdate(station.updated_at),
        contents=Draft.contents_of(station),
        applicant_address=applicant.address if applicant else "",
        applicant_frn=applicant.frn if applicant else "",
        method_version=station.method_version,
    )


def working_snapshot(station: Station) -> Snapshot:
    snapshot = station_snapshot(station, with_assessment(station.study()))
    approvals = Approval.objects.filter(revision__station=station).aggregate(count=Count("id"), last=Max("approved_at"))
    contents = snapshot.contents
    lists_changes = contents.purpose is Purpose.MODIFICATION and contents.lists_changes
    return replace(
        snapshot,
        firm=Firm.current().details(with_logo=snapshot.contents.options.cover),
        revision=approvals["count"] + 1,
        changes=_changes_since_approval(station, snapshot) if lists_changes else None,
        confirm_after=approvals["last"] if contents.purpose is Purpose.RENEWAL else None,
    )


def _changes_since_approval(station: Station, snapshot: Snapshot) -> ChangesSinceApproval | None:
    """An STA runs beside the license, so a modification is compared with what the license rests on."""
    approvals = Revision.objects.filter(station=station).still_approved().order_by("id")
    revision = approvals.exclude(purpose=Purpose.STA).last()
    if revision is None or (approval := revision.approval_record()) is None:
        return None
    approved = revision.frozen()
    return ChangesSinceApproval(
        revision=revision.number,
        approved_on=approval.approver.on,
        subjects=changed_subjects(approved.study, snapshot.study),
        method_differs=approved.method_version != snapshot.method_version,
        passes_an_sta=approvals.filter(id__gt=revision.pk).exists(),
    )


def describe_contents(contents: Contents) -> LabeledValues:
    """Without the purpose, which is no change to what was approved."""
    values = describe_record(contents.options, "Study, ")
    values |= describe_record(contents.environment, "Environmental statement, ")
    values |= describe_record(contents.faa, "FAA statement, ")
    for text in contents.texts.values():
        values |= describe_record(text, f"{text.label} ({text.title}), ")
    return values


def _describe_purpose(contents: Contents) -> LabeledValues:
    return {
        "Purpose": Purpose(contents.purpose).label,
        "Table of changes": "printed" if contents.lists_changes else "left out",
    }


def set_contents(editor: StationEditor, contents: Contents) -> None:
    before = Draft.contents_of(editor.station)
    if len(contents.texts) > max(MAX_TEXTS, len(before.texts)):
        raise RefusedError(NO_ROOM_FOR_A_TEXT)
    Draft.objects.update_or_create(station=editor.station, defaults={"contents": to_json(contents)})
    editor.record("Changed the exhibit", changes_between(describe_contents(before), describe_contents(contents)))
    editor.record("Chose the filing's purpose", changes_between(_describe_purpose(before), _describe_purpose(contents)))


def set_purpose(editor: StationEditor, purpose: str, *, lists_changes: bool = True) -> None:
    """`purpose` is a value of `Purpose`, or empty for none. Only a modification lists its changes."""
    if purpose not in list(Purpose):
        raise RefusedError("The purpose must be new, modification, renewal, amendment or STA.")
    lists_changes = lists_changes or purpose != Purpose.MODIFICATION
    contents = Draft.contents_of(editor.station)
    set_contents(editor, replace(contents, purpose=Purpose(purpose), lists_changes=lists_changes))


def end_purpose(station: Station, approved: Contents) -> None:
    """An approval ends its purpose. Another purpose, chosen during the review, is for the next filing."""
    contents = Draft.contents_of(station)
    if contents.purpose is approved.purpose:
        Draft.objects.filter(station=station).update(contents=to_json(contents.without_purpose()))


def draft_pdf(station_id: int, slot: str, snapshot: Snapshot, part: str = WHOLE_SET) -> bytes:
    """The PDF marked DRAFT, rendered only if what it is made from has changed."""
    return wait_for(DraftFile(station_id, slot, snapshot, digest_of(snapshot), part))
