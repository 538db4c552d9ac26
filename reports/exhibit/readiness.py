"""Blockers, which prevent a submission, and remarks, which only warn."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import msgspec

from stations.exposure.display import counted, percent
from stations.exposure.measures import MEASURES
from stations.presentation.drawings.typeface import unprintable
from stations.presentation.measures import names_of, pending_groups
from stations.presentation.site import assumed_heights
from stations.study import AntennaStudy, Study
from stations.study.assessment import POSITION
from stations.study.claims import wording_problem
from stations.study.compliance import assessment_of
from stations.study.confirmation import pending_confirmations, relying_on_measures
from stations.study.figures import GROUND_DROP
from stations.study.plan.assessing import SURFACE

from .document import html_by_part
from .environment import questions
from .faa import Notice, decide
from .means import means_of_compliance
from .pdf.characters import misprints
from .prose import crossing_beams
from .snapshot import Snapshot, parts_of
from .typed_text import named_fields, printed_wordings, typed_texts

_MAX_PROBLEMS_LISTED = 12


@dataclass(frozen=True)
class Blocker:
    """`place` names the page on which to fix it, and `detail` the antenna, point or field there."""

    message: str
    place: str
    detail: str = ""
    antenna_id: int = 0


def blockers(snapshot: Snapshot) -> Iterator[Blocker]:
    study, contents = snapshot.study, snapshot.contents
    if not study.details.applicant:
        yield Blocker("The station has no applicant.", "details", "applicant")
    if not study.antennas:
        yield Blocker("The station has no antenna.", "new_antenna")
    yield from _protection_blockers(snapshot)
    if waiting := awaiting_reconfirmation(snapshot):
        yield Blocker(f"A renewal needs the measures for {names_of(waiting)} confirmed again.", "renewal")
    for antenna in study.antennas:
        inputs = antenna.inputs
        if inputs.lacks_duty_cycle_basis:
            message = f"Antenna {antenna.name}: a duty cycle of {percent(inputs.duty_cycle)} needs a written basis."
            yield Blocker(message, "antenna", "duty_cycle_basis", antenna.id)
    for antenna in assumed_heights(study):
        message = f"Antenna {antenna.name}: enter the centerline height, which is only assumed so far."
        yield Blocker(message, "antenna", "centerline_height_m", antenna.id)
    for warning in study.warnings():
        if not warning.reason:
            yield Blocker(f"A warning has no reason. {warning.text}", "warnings", warning.field_name)
    if contents.environment.included and (unanswered := contents.environment.numbers_answered(None)):
        yield Blocker(f"The environmental statement has no answer to {questions(unanswered)}.", "environment")
    for label, uses in Counter(part.label.casefold() for part in parts_of(contents)).items():
        if uses > 1:
            yield Blocker(f"{uses} exhibits have the label “{label.title()}”.", "options", "label")
    yield from _character_blockers(snapshot)


def _may_misprint(snapshot: Snapshot) -> bool:
    """A quick look at all that was typed, whether it prints or not, which nearly always spares writing the exhibit."""
    study = snapshot.study
    typed = [
        replace(snapshot, study=replace(study, antennas=(), points=(), assessment=None)),
        [(each.inputs, each.measures, each.reasons) for each in study.antennas],
        [each.inputs for each in study.points],
    ]
    text = msgspec.json.encode(typed).decode()
    # JSON escapes the control characters.
    return "\\u00" in text or "\\b" in text or bool(unprintable(text))


def _character_blockers(snapshot: Snapshot) -> Iterator[Blocker]:
    if not _may_misprint(snapshot):
        return
    texts, fields = {each.where: each for each in typed_texts(snapshot)}, named_fields(snapshot, None)
    found = dict.fromkeys(each for html in html_by_part(snapshot, None).values() for each in misprints(html, fields))
    for misprint in list(found)[:_MAX_PROBLEMS_LISTED]:
        if typed := texts.get(misprint.field):
            yield Blocker(misprint.message, typed.place, typed.detail, typed.antenna_id)
        else:
            yield Blocker(misprint.message, "exhibit")


def awaiting_reconfirmation(snapshot: Snapshot) -> list[AntennaStudy]:
    """The antennas of a renewal whose confirmation still stands, but dates from before the last approval."""
    if snapshot.confirm_after is None:
        return []
    lapsed = {each.antenna.name for each in pending_confirmations(snapshot.study) if not each.is_duty_cycle}
    return [
        antenna
        for antenna, _ in relying_on_measures(snapshot.study)
        if antenna.name not in lapsed and antenna.confirmation and antenna.confirmation.at <= snapshot.confirm_after
    ]


def _protection_blockers(snapshot: Snapshot) -> Iterator[Blocker]:
    study, assessment = snapshot.study, assessment_of(snapshot.study)
    problems = [Blocker(problem.message, "protection") for place in assessment.points for problem in place.problems]
    problems += [
        Blocker(problem.message, "site" if problem.measure in (SURFACE, POSITION) else "protection")
        for place in assessment.surfaces
        for problem in place.problems
        if not problem.follows_from_a_surface
    ]
    problems += [
        Blocker(problem.message, "site" if problem.measure == POSITION else "protection", antenna_id=antenna.id)
        for antenna, place in zip(study.antennas, assessment.antennas, strict=True)
        for problem in place.problems
        if not problem.follows_from_a_surface
    ]
    yield from problems[:_MAX_PROBLEMS_LISTED]
    if more := problems[_MAX_PROBLEMS_LISTED:]:
        yield Blocker(f"The measures have {counted(len(more), 'more problem')}.", "protection")
    for group in pending_groups(study):
        yield Blocker(group.sentence, "protection", antenna_id=group.antennas[0].id)
    for key, text in printed_wordings(snapshot):
        if text == snapshot.firm.measure_wording.get(key) and (problem := wording_problem(key, text)):
            yield Blocker(
                f"The firm's wording for {MEASURES[key].label.lower()} cannot be printed. {problem} "
                "An administrator can change it under Firm, or you can give this station its own words.",
                "protection",
            )


def _site_remarks(study: Study) -> Iterator[str]:
    """What the conclusion assumes about the site, and no number can show."""
    on_lower_ground = [
        antenna
        for antenna, place in relying_on_measures(study)
        if any(GROUND_DROP in outcome.figures for outcome in place.outcomes)
    ]
    if on_lower_ground:
        yield (
            f"The measures for {names_of(on_lower_ground)} rest on a negative ground offset. Check that the public "
            "cannot reach the surface on which the antenna stands, or any ground higher than that offset."
        )
    if crossing := crossing_beams(study):
        yield f"{crossing} Draw each building, or put a point at each window, roof or slope, where they may cross."
    if study.plan.buildings:
        yield (
            "The verdicts on buildings rest on the plan. Check that it has every building and slope near the beams, "
            "with its height and who can be there."
        )


def remarks(snapshot: Snapshot) -> Iterator[str]:
    contents = snapshot.contents
    yield from _site_remarks(snapshot.study)
    if contents.faa.included:
        decision = decide(contents.faa, snapshot.study.details.ground_elevation_m)
        if decision.notice is not Notice.NOT_REQUIRED:
            yield f"{decision.sentence} {' '.join(decision.reasons)}"
    if contents.environment.included and contents.environment.numbers_answered("yes"):
        yield "The environmental statement says that an Environmental Assessment is required."
    if contents.options.layout == "short" and len(snapshot.study.antennas) > 3:
        yield "With more than three antennas, the short form runs past two pages."
    elif contents.options.layout == "short" and sum(len(each.tables) for each in means_of_compliance(snapshot)) > 1:
        yield "With a table of elevations for more than one antenna, the short form may run past two pages."
    if contents.options.layout == "short" and snapshot.study.plan.is_drawn:
        yield "With a drawn site, the short form may run past two pages, or leave out the plan to stay within them."
    if contents.options.layout == "short" and snapshot.changes and snapshot.changes.subjects:
        yield "With the table of changes, the short form may run past two pages."
