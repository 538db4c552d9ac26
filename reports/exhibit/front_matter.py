"""Who and what an exhibit is of: its title block, its cover and its certification."""

from collections.abc import Iterator, Sequence
from datetime import date

from stations.exposure import display
from stations.presentation.verdicts import upper_first
from stations.study import KIND_LABELS, AntennaStudy

from .blocks import (
    Block,
    Cell,
    Column,
    Cover,
    Facts,
    Minor,
    Row,
    Section,
    Strong,
    Table,
    TableStyle,
    cell,
    note,
    paragraph,
)
from .prose import paragraphs
from .snapshot import ApprovalRecord, Signature, Snapshot


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def _joined(*texts: str, separator: str = " · ") -> str:
    return separator.join(filter(None, texts))


def _given(facts: dict[str, str]) -> Facts:
    return [(label, value) for label, value in facts.items() if value]


def _antenna_line(antennas: Sequence[AntennaStudy]) -> str:
    if len(antennas) != 1:
        return ""
    inputs = antennas[0].inputs
    return _joined(inputs.antenna, f"{inputs.make} {inputs.model}".strip())


def title_block(snapshot: Snapshot, approval: ApprovalRecord | None) -> Facts:
    details, place = snapshot.study.details, []
    if details.latitude is not None and details.longitude is not None:
        place.append(f"{display.coordinate(details.latitude, 'NS')}, {display.coordinate(details.longitude, 'EW')}")
    if details.ground_elevation_m is not None:
        place.append(f"ground elevation {display.entered_length(details.ground_elevation_m)}")
    frn = snapshot.applicant_frn and f"FRN {snapshot.applicant_frn}"
    dated = long_date(approval.approver.on if approval else snapshot.dated)
    return _given(
        {
            "Applicant": _joined(details.applicant, " ".join(snapshot.applicant_address.split()), frn),
            "Station": _joined(details.station, KIND_LABELS[details.kind]),
            "Call sign": _joined(details.call_sign, details.file_number and f"file {details.file_number}"),
            "Purpose": snapshot.contents.purpose.printed,
            "Antenna": _antenna_line(snapshot.study.antennas),
            "Location": details.address,
            "Coordinates" if details.place else "Site": upper_first(_joined(*place)),
            "Revision": _joined(f"{snapshot.revision}{'' if approval else ', draft'}", dated),
        }
    )


def cover(snapshot: Snapshot, approval: ApprovalRecord | None, *, is_signed: bool) -> Cover:
    options, firm = snapshot.contents.options, snapshot.firm
    people = {"Prepared by": snapshot.preparer, "Approved by": approval.approver if approval and is_signed else None}
    facts = {role: _joined(each.name, each.title, separator=", ") for role, each in people.items() if each}
    facts |= {"Scope": "\n\n".join(paragraphs(options.scope)), "Distribution": options.distribution}
    return Cover(firm.logo_png, firm.name, firm.address, _given(facts))


def _signature(role: str, person: Signature) -> Cell:
    return Cell(
        [[Minor(role)], [Strong(person.name)], *([each] for each in (person.title, long_date(person.on)) if each)]
    )


def certification(snapshot: Snapshot, approval: ApprovalRecord | None, what: str) -> Iterator[Block]:
    """`what` is "study" or "statement"."""
    yield Section("Certification")
    if snapshot.preparer is None:
        yield paragraph("This draft is not certified. The preparer certifies it on submitting it for review.")
    else:
        yield paragraph(
            f"I prepared this {what} and am technically qualified to do so. I have checked its contents, and they "
            "are accurate and complete so far as I know."
        )
        approver = (
            _signature("Reviewed and approved by", approval.approver) if approval else cell(Minor("Not approved"))
        )
        signatures = Row([_signature("Certified by", snapshot.preparer), approver])
        yield Table([Column(50), Column(50)], [], [signatures], TableStyle.SIGNATURES, stays_whole=True)
        if approval and approval.by_preparer:
            yield note(f"The approver also prepared or edited this {what}, which the firm's administrator has allowed.")
    if snapshot.firm.name:
        yield note(_joined(snapshot.firm.name, snapshot.firm.address))
