"""Each exhibit as a typed document, from a snapshot and its approval alone. Every format is written from these."""

from collections.abc import Iterable, Sequence
from functools import partial

from radhaz_site.core.downloads import file_name

from . import front_matter
from .blocks import Block, Exhibit, Margins, Section, numbered, paragraph
from .companions import environment_blocks, faa_blocks
from .front_matter import long_date
from .html import html_of
from .layouts import study_blocks
from .margins import FOOT_LINE_PT, HEAD_LINE_PT, fitted_name
from .pdf import WHOLE_SET
from .pdf.characters import with_field_names
from .prose import typed_paragraphs
from .snapshot import STUDY, ApprovalRecord, Part, Snapshot, parts_of
from .typed_text import named_fields

__all__ = ["exhibit_html", "exhibits_of", "html_by_part", "long_date", "pdf_name"]

EDITABLE_NOTICE = (
    "This is an editable copy. It carries no certification, and only the approved PDF is the record. "
    "Changing a figure here does not update any verdict."
)
_NOT_CERTIFIED = (Section("Certification"), paragraph("This editable copy is not certified."))


def exhibits_of(
    snapshot: Snapshot, approval: ApprovalRecord | None, key: str = WHOLE_SET, *, editable: bool = False
) -> list[Exhibit]:
    """An editable copy says what it is, and has no signatures."""
    parts = [part for part in parts_of(snapshot.contents) if key in (part.key, WHOLE_SET)]
    return [_exhibit(snapshot, approval, part, editable=editable) for part in parts]


def exhibit_html(
    snapshot: Snapshot, approval: ApprovalRecord | None, parts: Sequence[Part], stylesheets: Sequence[str] = ()
) -> str:
    """`stylesheets` are addresses for a browser; the PDF renderer brings its own."""
    return html_of([_exhibit(snapshot, approval, part, editable=False) for part in parts], stylesheets)


def html_by_part(snapshot: Snapshot, approval: ApprovalRecord | None, key: str = WHOLE_SET) -> dict[str, str]:
    """One document for each exhibit, so that each counts its own pages."""
    fields = partial(named_fields, snapshot, approval)
    return {each.key: with_field_names(html_of([each]), fields) for each in exhibits_of(snapshot, approval, key)}


def pdf_name(snapshot: Snapshot, key: str, *, approved: bool) -> str:
    parts, details = parts_of(snapshot.contents), snapshot.study.details
    what = next((f"{p.label} {p.title}" for p in parts if p.key == key or len(parts) == 1), "All exhibits")
    revision = f"Rev {snapshot.revision}" if approved else f"Rev {snapshot.revision} DRAFT"
    return file_name(details.applicant, details.station, what, revision, extension="pdf")


def _blocks(snapshot: Snapshot, approval: ApprovalRecord | None, part: Part, *, editable: bool) -> Iterable[Block]:
    if part.key in snapshot.contents.texts:
        return typed_paragraphs(snapshot.contents.texts[part.key].text)
    what = "study" if part.key == STUDY else "statement"
    certification = _NOT_CERTIFIED if editable else list(front_matter.certification(snapshot, approval, what))
    blocks_of = {STUDY: study_blocks, "environment": environment_blocks, "faa": faa_blocks}[part.key]
    return blocks_of(snapshot, certification)


def _exhibit(snapshot: Snapshot, approval: ApprovalRecord | None, part: Part, *, editable: bool) -> Exhibit:
    details, options, is_study = snapshot.study.details, snapshot.contents.options, part.key == STUDY
    states = ("Editable copy" if editable else "", "" if approval else "DRAFT", f"Revision {snapshot.revision}")
    return Exhibit(
        key=part.key,
        label=part.label,
        title=part.title,
        document_title=f"{part.label}: {part.title}, {details.station}".rstrip(", "),
        author=snapshot.firm.name,
        title_block=front_matter.title_block(snapshot, approval),
        margins=Margins(
            head=" · ".join(filter(None, (part.label, fitted_name(details.station, HEAD_LINE_PT)))),
            state=" · ".join(filter(None, states)),
            foot=fitted_name(details.applicant, FOOT_LINE_PT),
            marking=options.marking,
        ),
        blocks=numbered(_blocks(snapshot, approval, part, editable=editable)),
        is_draft=approval is None,
        is_short_form=is_study and options.layout == "short",
        cover=front_matter.cover(snapshot, approval, is_signed=not editable) if is_study and options.cover else None,
        notice=EDITABLE_NOTICE if editable else "",
    )
