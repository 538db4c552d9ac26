"""Whether each antenna of a list complies, where the list may hold many stations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .assessing import assess
from .assessment import ComplianceStatus, PlaceAssessment, Problem
from .compliance import assessment_of
from .records import MAX_ANTENNAS, AntennaStudy, PointStudy, StationDetails, Study

_TOO_MANY = Problem(
    "",
    f"This station has more than {MAX_ANTENNAS} antennas, so they were tested one by one and not added together. "
    "Give each site its own name in the station column.",
)
_BEST_FIRST = (ComplianceStatus.WITHIN, ComplianceStatus.PROTECTED, ComplianceStatus.OPEN)


@dataclass(frozen=True)
class Outcome:
    """The status is the station's. An antenna with no problem of its own has the first of its station's."""

    status: ComplianceStatus
    problems: tuple[Problem, ...]


def outcomes_of(
    antennas: Sequence[tuple[StationDetails, AntennaStudy]],
    points: Mapping[StationDetails, Sequence[PointStudy]] | None = None,
) -> list[Outcome]:
    indexes_by_station: dict[StationDetails, list[int]] = {}
    for index, (details, _) in enumerate(antennas):
        indexes_by_station.setdefault(details, []).append(index)
    outcomes: dict[int, Outcome] = {}
    for details, indexes in indexes_by_station.items():
        study = Study(
            details, tuple(antennas[index][1] for index in indexes), points=tuple((points or {}).get(details, ()))
        )
        outcomes.update(zip(indexes, _of_station(study), strict=True))
    return [outcomes[index] for index in range(len(antennas))]


def _of_station(study: Study) -> list[Outcome]:
    is_too_large = len(study.antennas) > MAX_ANTENNAS
    parts = [Study(study.details, (each,)) for each in study.antennas] if is_too_large else [study]
    assessments = [assess(part) for part in parts]
    status = max((each.status for each in assessments), key=_BEST_FIRST.index)
    problems = [place.problems for each in assessments for place in each.antennas]
    if is_too_large and (study.antennas_add or any(each.exceeds for each in study.points)):
        return [Outcome(ComplianceStatus.OPEN, (*own, _TOO_MANY)) for own in problems]
    return _outcomes(status, problems, [place for each in assessments for place in each.points])


def outcomes_at(study: Study) -> list[Outcome]:
    """For each antenna of one station, whose site may be drawn."""
    assessment = assessment_of(study)
    problems = [place.problems for place in assessment.antennas]
    return _outcomes(assessment.status, problems, [*assessment.points, *assessment.surfaces])


def _outcomes(
    status: ComplianceStatus, each_antenna: Sequence[tuple[Problem, ...]], places: Sequence[PlaceAssessment]
) -> list[Outcome]:
    of_places = tuple(problem for place in places for problem in place.problems)
    first = next((own for own in each_antenna if own), ())
    return [Outcome(status, (*(own or first), *of_places)) for own in each_antenna]
