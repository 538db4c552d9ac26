"""What a person chooses or writes for an exhibit. Snapshots store these under their field names."""

from dataclasses import dataclass

from stations.exposure.description import Choice, Kind, described

YES_NO = (Choice("no", "No"), Choice("yes", "Yes"))
_COVER = "Cover sheet"


@dataclass(frozen=True)
class StudyOptions:
    label: str = described("Exhibit A", "Exhibit label", Kind.TEXT, max_length=30)
    layout: str = described(
        "full", "Layout", Kind.CHOICE, choices=(Choice("full", "Full study"), Choice("short", "Short form"))
    )
    introduction: str = described(
        "",
        "Introduction",
        Kind.PARAGRAPH,
        max_length=4000,
        help="Replaces the standard opening paragraph. Leave figures and verdicts to the generated text.",
    )
    notes: str = described(
        "", "Notes", Kind.PARAGRAPH, max_length=8000, help="Printed as the preparer's notes, before the conclusion."
    )
    precautions: str = described(
        "",
        "Other precautions",
        Kind.PARAGRAPH,
        max_length=2000,
        help="What the site does beyond what the limits call for. Printed with the measures.",
    )
    undertaking: bool = described(
        False, "The applicant undertakes to meet the standard RF license condition", Kind.FLAG
    )
    cover: bool = described(False, "Add a cover sheet", Kind.FLAG, group=_COVER)
    marking: str = described(
        "", "Marking line", Kind.TEXT, group=_COVER, max_length=90, help="Printed at the foot of every page."
    )
    scope: str = described("", "Scope", Kind.PARAGRAPH, group=_COVER, max_length=1200)
    distribution: str = described("", "Distribution", Kind.PARAGRAPH, group=_COVER, max_length=400)
    diffraction: bool = described(
        False,
        "Add the diffraction cross-check as an appendix",
        Kind.FLAG,
        help="For information. The verdicts and the conclusion still rest on the Bulletin's figures.",
    )


@dataclass(frozen=True)
class TextExhibit:
    label: str = described("", "Exhibit label", Kind.TEXT, max_length=30, help="Such as Exhibit D.")
    title: str = described("", "Title", Kind.TEXT, help="Such as Response to Form 312, item 37.")
    text: str = described("", "Text", Kind.PARAGRAPH, max_length=30_000, help="A blank line starts a new paragraph.")
