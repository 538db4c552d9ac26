"""The Radiation Hazard Study, in full or in its short form."""

from collections.abc import Iterator, Sequence

from stations.exposure import citations

from . import method, prose, summary, surroundings
from .blocks import Block, Column, Row, Section, Strong, Table, Together, cell, header, lead_in, paragraph, row
from .changes import ChangesSinceApproval
from .diffraction_appendix import diffraction_appendix
from .front_matter import long_date
from .groups import AntennaGroup, antenna_groups
from .means_section import means_section
from .parameters import notes_on_sizes, parameter_tables
from .short_form_room import with_plan_if_it_fits
from .site_section import site_section
from .snapshot import Snapshot


def study_blocks(snapshot: Snapshot, certification: Sequence[Block]) -> list[Block]:
    blocks = list(_every_block(snapshot, certification))
    is_short = snapshot.contents.options.layout == "short"
    return with_plan_if_it_fits(blocks, certification) if is_short else blocks


def _every_block(snapshot: Snapshot, certification: Sequence[Block]) -> Iterator[Block]:
    study, options = snapshot.study, snapshot.contents.options
    groups, is_full = antenna_groups(study), options.layout == "full"
    if own_introduction := prose.typed_paragraphs(options.introduction):
        yield Section("Preparer's introduction")
        yield from own_introduction
    yield Section("Findings")
    if not own_introduction:
        yield paragraph(prose.introduction(study))
    yield from summary.findings(study, groups)
    if snapshot.changes:
        yield from _changes(snapshot.changes)
    yield from _in_full(snapshot, groups) if is_full else _in_brief(snapshot, groups)
    yield from site_section(study, groups, is_drawn=is_full)
    yield from means_section(snapshot, with_categories=is_full)
    if notes := prose.typed_paragraphs(options.notes):
        yield Section("Preparer's notes")
        yield from notes
    yield Together([Section("Conclusion"), *map(paragraph, prose.conclusion(study)), *certification])
    if options.diffraction and groups:
        yield from diffraction_appendix(study)


def _in_full(snapshot: Snapshot, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    yield Section("Basis and limits")
    yield paragraph(
        f"This study supports {citations.FORM_ITEM}, and the showing under {citations.RF_EXPOSURE} that "
        f"{citations.EARTH_STATION_EXPOSURE} requires. It follows {citations.BULLETIN}, and quotes that Bulletin's "
        "equation numbers. The figures are estimates by the Bulletin's method, and are neither measurements nor "
        "physical maxima. Each verdict is taken on the unrounded figure. Distances that people must keep are rounded "
        "up, and permitted powers are rounded down."
    )
    yield paragraph(
        f"The MPE limits are those of {citations.LIMITS_TABLE}, as of {snapshot.rules_as_of}. The occupational limit "
        "applies only to people who are exposed through their work, are trained, and can control their exposure."
    )
    yield from summary.limits_table(snapshot.study)
    if groups:
        yield Section("Inputs and derived parameters")
        yield from parameter_tables(groups)
        yield from notes_on_sizes(groups, snapshot.method_version)
        yield from method.method_and_calculations(snapshot.study, groups)
    yield from surroundings.off_axis_section(groups)
    yield from surroundings.clearance_section(snapshot.study)


def _in_brief(snapshot: Snapshot, groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    yield Section("Basis and inputs")
    yield lead_in(
        f"The figures are estimates by {citations.BULLETIN}, and are not measurements. The MPE limits are those of "
        f"{citations.LIMITS_TABLE}, as of {snapshot.rules_as_of}."
    )
    yield from summary.limits_table(snapshot.study)
    yield from parameter_tables(groups)
    yield from notes_on_sizes(groups, snapshot.method_version)
    yield from method.formulas_in_a_note(groups)
    yield from surroundings.clearance_in_brief(snapshot.study)


def _changes(changes: ChangesSinceApproval) -> Iterator[Block]:
    sentences = [f"This study modifies revision {changes.revision}, approved on {long_date(changes.approved_on)}."]
    if changes.passes_an_sta:
        sentences.append("A later study for special temporary authority is left out of this comparison.")
    if changes.subjects:
        sentences.append(
            "The table lists the inputs, verdicts, distances and measures that differ. "
            "Its earlier values no longer apply."
        )
    else:
        sentences.append("No input, verdict, safe distance or measure differs.")
    if changes.method_differs:
        sentences.append(
            "That revision was computed with an earlier version of the method, "
            "so a result may differ for that reason alone."
        )
    yield from (Section("Changes since the last approval"), lead_in(" ".join(sentences)))
    rows = []
    for subject in changes.subjects:
        rows.append(Row([cell(Strong(subject.heading), span=3)]))
        rows += (row(item.what, item.before, item.after) for item in subject.items)
    if rows:
        headings = header("Item", f"Revision {changes.revision}", "This revision")
        yield Table([Column(30), Column(35), Column(35)], headings, rows)
