"""Whether a sheet may be built from. It comes from the working study, so it never says that it is approved."""

from collections.abc import Sequence
from dataclasses import dataclass

from stations.exposure.display import counted, shortened
from stations.study import Study
from stations.study.compliance import assessment_of
from stations.study.plan.records import Fence

_LONGEST_REASON = 500
_CHECK_FIRST = "This sheet is from the working study, and is no approval. Check it against the approved exhibit."


@dataclass(frozen=True)
class Status:
    stamp: str
    text: str
    # The stamp is then repeated across the page.
    forbids_building: bool = False


def _open_problems(study: Study) -> str:
    if not (problems := assessment_of(study).problems):
        return ""
    more = f" The Protection tab has {counted(len(problems) - 1, 'more problem')}." if problems[1:] else ""
    return f"{shortened(problems[0].message, _LONGEST_REASON)}{more}"


def _proposal(study: Study) -> str:
    text = (
        "No fence is drawn. This is the smallest that would do, and it is not yet part of the study, whose own "
        "distances may be greater. Draw it on the plan and have the study approved before it is built."
    )
    if problems := assessment_of(study).problems:
        return f"{text} The study has {counted(len(problems), 'open problem')}, and a fence may not be enough."
    if not any("fence" in study.measures_of(each) for each in study.antennas):
        return f"{text} The study now relies on other measures, which hold."
    return text


def status_of(study: Study, fences: Sequence[Fence]) -> Status:
    """`fences` are the drawn ones, or else those proposed."""
    if fences and not study.plan.fences:
        return Status("PROPOSED", _proposal(study))
    problems = _open_problems(study)
    has_barrier = any(study.measures_of(each).barriers for each in study.antennas)
    if problems:
        untested = " The fence is untested, as no barrier is among the measures." if fences and not has_barrier else ""
        text = f"The site does not comply as it stands.{untested} {problems}"
        return Status("DO NOT BUILD", text, forbids_building=True)
    if not fences:
        return Status("NO FENCE NEEDED", f"No place that is open to the public needs a fence. {_CHECK_FIRST}")
    if not has_barrier:
        return Status(
            "FENCE NOT TESTED", f"No barrier is among the measures, so the study does not use it. {_CHECK_FIRST}"
        )
    return Status("AS DRAWN", f"The study's measures hold with the fence as drawn. {_CHECK_FIRST}")
