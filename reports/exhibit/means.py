"""The means of compliance: each measure with its numbers, as a fact or as an undertaking."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from stations.exposure.display import entered_length, listed
from stations.exposure.measures import BARRIERS, MEASURES
from stations.presentation.verdicts import upper_first
from stations.study import AntennaStudy, Study
from stations.study import figures as fig
from stations.study.assessment import MeasureOutcome
from stations.study.compliance import assessment_of
from stations.study.confirmation import relying_on_measures
from stations.study.installation import Installation, installations_of
from stations.study.measures import Measures
from stations.study.plan.places import roof_under

from .elevation_tables import ElevationTable, elevation_tables
from .exceedances import points_named
from .groups import grouped
from .measure_details import details, untested_details
from .naming import antennas_named
from .snapshot import Snapshot

# What these measures said in the snapshots of format 1.
_FORMAT_1_WORDINGS = {
    "beam_clear": "The beam axis is kept at least one antenna diameter from every place where people can be.",
    "access_control": "Access is controlled out to the distance at which the limit is met.",
    "power_off": "The transmitter is turned off before anyone works there.",
    "lockout": "The transmitter is locked out and tagged before anyone works there.",
    "time_limits": "Time spent there is limited so that the six-minute average stays within the limit.",
}
# With more sets of figures than this for one measure, they go in a table.
_MOST_SETS_IN_SENTENCES = 2

Tested = tuple[Installation, MeasureOutcome]
# By antenna name, and then by the heading of a column.
Figures = dict[str, dict[str, str]]


@dataclass(frozen=True)
class MeasureRow:
    label: str
    # Empty where the measure fails, so that a draft never affirms it.
    statement: str
    # Pairs of antenna names and sentences. The names are empty where the sentences hold for every antenna.
    details: list[tuple[str, str]]


@dataclass(frozen=True)
class Means:
    """For the antennas that have the same measures."""

    lead_in: str
    rows: list[MeasureRow]
    figures: Figures
    tables: list[ElevationTable]


def means_of_compliance(snapshot: Snapshot) -> list[Means]:
    study = snapshot.study
    outcomes = {antenna.name: place.outcomes for antenna, place in relying_on_measures(study)}
    installations = {each.antenna.name: each for each in installations_of(study)}
    means = []
    for measures, antennas in _with_like_measures(study):
        names = [each.name for each in antennas if each.name in outcomes]
        tested = [(installations[name], outcome) for name in names for outcome in outcomes[name]]
        figures: Figures = {name: {} for name in names}
        rows = []
        for key in measures.keys:
            if of_measure := [each for each in tested if each[1].measure == key]:
                sentences, tabulated = _sentences_or_figures(study, of_measure)
                rows.append(_row(snapshot, measures, of_measure, _named(sentences, names)))
                for name, own in tabulated.items():
                    figures[name] |= own
        rows += _lower_ground_rows(measures, tested, names)
        if rows:
            figures = {name: own for name, own in figures.items() if own}
            means.append(Means(_lead_in(study, measures, names), rows, figures, elevation_tables(tested)))
    return means


def _with_like_measures(study: Study) -> list[tuple[Measures, Sequence[AntennaStudy]]]:
    """Their distances and sectors may differ, as each antenna's own print among its details."""

    def kind(antenna: AntennaStudy) -> Hashable:
        measures = study.measures_of(antenna)
        return measures.keys, measures.is_as_built, frozenset(measures.wordings.items())

    return [(study.measures_of(group.first), group.antennas) for group in grouped(study.antennas, kind).values()]


def typed_wording(snapshot: Snapshot, measures: Measures, key: str) -> str:
    """The station's own words for a measure, or else the firm's."""
    return measures.wordings.get(key) or snapshot.firm.measure_wording.get(key, "")


def _lead_in(study: Study, measures: Measures, names: Sequence[str]) -> str:
    scope = f" for {antennas_named(names)}" if len(names) < len(study.antennas) else ""
    if not assessment_of(study).is_tested:
        return f"These are the measures{scope}."
    if measures.is_as_built:
        return f"These measures are in place{scope}, as built."
    return f"The applicant undertakes these measures{scope}, and will keep to their distances and heights."


def _sentences_or_figures(study: Study, tested: Sequence[Tested]) -> tuple[dict[str, list[str]], Figures]:
    """Each antenna's sentences on one measure, and the figures that they leave to a table."""
    details_of = details if assessment_of(study).is_tested else untested_details
    said = {installation.antenna.name: list(details_of(installation, outcome)) for installation, outcome in tested}
    sentences = {name: [each.sentence for each in own] for name, own in said.items()}
    if len(set(map(tuple, sentences.values()))) <= _MOST_SETS_IN_SENTENCES:
        return sentences, {}
    return (
        {name: [each.beside_a_table for each in own if each.beside_a_table] for name, own in said.items()},
        {name: {heading: text for each in own for heading, text in each.figures.items()} for name, own in said.items()},
    )


def _named(sentences: dict[str, list[str]], group_names: Sequence[str]) -> list[tuple[str, str]]:
    """The opening sentences that all antennas share, and then the rest under their antennas' names."""
    shared: list[str] = []
    if len(sentences) == len(group_names):
        for alike in zip(*sentences.values(), strict=False):
            if len(set(alike)) > 1:
                break
            shared.append(alike[0])
    names_by_text: dict[str, list[str]] = {}
    for name, own in sentences.items():
        names_by_text.setdefault(" ".join(own[len(shared) :]), []).append(name)
    rest = ((upper_first(antennas_named(names)), text) for text, names in names_by_text.items())
    return [(names, text) for names, text in (("", " ".join(shared)), *rest) if text]


def _row(snapshot: Snapshot, measures: Measures, tested: Sequence[Tested], said: list[tuple[str, str]]) -> MeasureRow:
    study, key = snapshot.study, tested[0][1].measure
    measure = MEASURES[key]
    if not any(outcome.holds for _, outcome in tested):
        return MeasureRow(measure.label, "", said)
    if key == "mute_zones" and measures.sectors:
        standard = f"The transmitter {'is' if measures.is_as_built else 'will be'} muted in set directions."
    elif assessment_of(study).is_tested:
        standard = measure.wording if measures.is_as_built else measure.undertaking
    else:
        standard = _FORMAT_1_WORDINGS.get(key, measure.wording)
    at_points = [("", sentence) for sentence in _at_points(study, key, measures)]
    return MeasureRow(measure.label, typed_wording(snapshot, measures, key) or standard, [*said, *at_points])


def _lower_ground_rows(measures: Measures, tested: Sequence[Tested], group_names: Sequence[str]) -> list[MeasureRow]:
    """A negative ground offset is a premise of the other rows, so it is affirmed with them."""
    verb = "has" if measures.is_as_built else "will have"
    sentences = {
        each.antenna.name: [
            f"The public {verb} no way up from the ground {entered_length(drop_m)} below the antenna's base."
        ]
        for each, outcome in tested
        if (drop_m := outcome.figures.get(fig.GROUND_DROP)) is not None
    }
    return [MeasureRow("Lower ground", "", _named(sentences, group_names))] if sentences else []


def _roofs_in_use(study: Study) -> set[str]:
    """The buildings that antennas stand on, which their own sentences speak of."""
    return {roof.name for each in study.antennas if (roof := roof_under(study.plan, each.inputs))}


def _at_points(study: Study, key: str, measures: Measures) -> Iterator[str]:
    places = list(zip(study.points, assessment_of(study).points, strict=True))
    inside = [point.name for point, place in places if any(key in each.measures for each in place.coverage)]
    if key in BARRIERS and inside:
        verb = ("lies" if len(inside) == 1 else "lie") if measures.is_as_built else "will lie"
        yield f"{upper_first(points_named(inside, most=len(inside)))} {verb} inside that area."
    surfaces = [each for each in assessment_of(study).surfaces if any(key in own.measures for own in each.coverage)]
    if key in BARRIERS and (phrases := [each.phrase for each in surfaces if each.building not in _roofs_in_use(study)]):
        yield f"Only trained workers {'are' if measures.is_as_built else 'will be'} admitted at {listed(phrases)}."
    for point, place in places:
        for outcome in place.outcomes:
            if outcome.measure == key and fig.MINUTES in outcome.figures:
                allowed = fig.minutes(outcome.figures[fig.MINUTES])
                yield f"At the point “{point.name}”, a worker may stay {allowed} in any six."
