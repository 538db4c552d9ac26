"""The exhibits that go with a study: the environmental statement and the FAA statement."""

from collections.abc import Iterator, Sequence

from stations.exposure import citations, display
from stations.exposure.description import inputs_of
from stations.typed.values import show_value

from . import faa, prose, summary
from .blocks import Block, Column, Section, Strong, Table, Together, header, paragraph, row
from .environment import environmental_finding
from .groups import antenna_groups
from .snapshot import Snapshot


def environment_blocks(snapshot: Snapshot, certification: Sequence[Block]) -> Iterator[Block]:
    study, answers = snapshot.study, snapshot.contents.environment
    yield Section("Finding")
    yield paragraph(Strong(environmental_finding(answers, rf_complies=prose.complies(study))))
    yield Section(f"The site, under {citations.ENVIRONMENT}")
    rows = [
        row(f"{number}. {spec.label}", Strong(show_value(spec, given) or "Not answered"))
        for number, (spec, given) in enumerate(answers.answers(), 1)
    ]
    yield Table([Column(84), Column(16)], header("Question", "Answer"), rows)
    yield from prose.typed_paragraphs(answers.remarks)
    yield Section(f"Radiofrequency exposure, under {citations.RF_EXPOSURE}")
    yield paragraph(
        f"This section summarizes the Radiation Hazard Study, {snapshot.contents.options.label}, "
        "which gives the calculations and the measures."
    )
    yield from summary.findings(study, antenna_groups(study))
    yield from summary.limits_table(study)
    yield Together(certification)


def faa_blocks(snapshot: Snapshot, certification: Sequence[Block]) -> Iterator[Block]:
    facts = snapshot.contents.faa
    decision = faa.decide(facts, snapshot.study.details.ground_elevation_m)
    yield Section(f"Finding, for {citations.FAA_APPLICATION}")
    yield paragraph(Strong(decision.sentence))
    yield from map(paragraph, decision.reasons)
    rows = [
        row(spec.label, display.entered_length(value) if spec.unit == "m" else show_value(spec, value))
        for name, spec in inputs_of(faa.FaaFacts).items()
        if name not in ("included", "label", "shielding") and (value := getattr(facts, name)) != spec.default
    ]
    if rows:
        yield from (Section("Facts given"), Table([Column(50), Column(50)], [], rows))
    yield Together(certification)
