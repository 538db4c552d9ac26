"""The working copy of an exhibit: its snapshot, its edits and its PDF."""

from dataclasses import replace
from importlib.metadata import version

from django.utils import timezone

from radhaz_site.core.history import changes_between
from reports.exhibit.document import html_by_part
from reports.exhibit.pdf import STYLESHEET, WHOLE_SET
from reports.exhibit.snapshot import Contents, Snapshot
from reports.models import Approval, Draft, Firm, RenderedDraft
from stations.models import Station
from stations.presentation.history import LabeledValues, describe_record
from stations.service.editor import StationEditor
from stations.study import Study
from stations.study.compliance import with_assessment
from stations.study.serialization import digest_of, to_json

from . import rendering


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
    return replace(
        snapshot,
        firm=Firm.current().details(with_logo=snapshot.contents.options.cover),
        revision=Approval.objects.filter(revision__station=station).count() + 1,
    )


def describe_contents(contents: Contents) -> LabeledValues:
    values = describe_record(contents.options, "Study, ")
    values |= describe_record(contents.environment, "Environmental statement, ")
    values |= describe_record(contents.faa, "FAA statement, ")
    for text in contents.texts.values():
        values |= describe_record(text, f"{text.label} ({text.title}), ")
    return values


def set_contents(editor: StationEditor, contents: Contents) -> None:
    before = Draft.contents_of(editor.station)
    Draft.objects.update_or_create(station=editor.station, defaults={"contents": to_json(contents)})
    editor.record("Changed the exhibit", changes_between(describe_contents(before), describe_contents(contents)))


def draft_pdf(station_id: int, slot: str, snapshot: Snapshot, part: str = WHOLE_SET) -> bytes:
    """The PDF marked DRAFT, rendered only if what it is made from has changed."""
    documents = html_by_part(snapshot, None, part)
    source = digest_of(["".join([*documents.values(), version("weasyprint")]), STYLESHEET.read_bytes()])
    kept = (
        RenderedDraft.objects.filter(station=station_id, source_sha256=source).values_list("content", flat=True).first()
    )
    if kept is not None:
        return bytes(kept)
    content = rendering.render(documents)[WHOLE_SET]
    RenderedDraft.objects.bulk_create(
        [RenderedDraft(station_id=station_id, slot=f"{slot}/{part}", source_sha256=source, content=content)],
        update_conflicts=True,
        unique_fields=["station", "slot"],
        update_fields=["source_sha256", "content"],
    )
    return content
