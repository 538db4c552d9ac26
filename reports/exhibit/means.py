"""The means of compliance: each measure with its numbers, as a fact or as an undertaking."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stations.exposure.display import entered_length, keep_out, listed
from stations.exposure.limits import Tier
from stations.exposure.measures import BARRIERS, MEASURES
from stations.exposure.regions import Zone
from stations.presentation.measures import measure_groups, reach_text
from stations.presentation.verdicts import antenna_names, group_by_text, upper_first
from stations.study import Study
from stations.study import figures as fig
from stations.study.assessment import MeasureOutcome
from stations.study.compliance import assessment_of
from stations.study.confirmation import relying_on_measures
from stations.study.installation import Installation, installations_of
from stations.study.measures import Measures

from .elevation_tables import ElevationTable, elevation_tables
from .snapshot import Snapshot

# What these measures said in the snapshots of format 1.
_FORMAT_1_WORDINGS = {
    "beam_clear": "The beam axis is kept at least one antenna diameter from every place where people can be.",
    "access_control": "Access is controlled out to the distance at which the limit is met.",
    "power_off": "The transmitter is turned off before anyone works there.",
    "lockout": "The transmitter is locked out and tagged before anyone works there.",
    "time_limits": "Time spent there is limited so that the six-minute average stays within the limit.",
}
_BEAM_MEASURES = ("beam_clear", "mute_zones", "access_control")

Tested = tuple[Installation, MeasureOutcome]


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
    tables: list[ElevationTable]


def means_of_compliance(snapshot: Snapshot) -> list[Means]:
    study = snapshot.study
    outcomes = {antenna.name: place.outcomes for antenna, place in relying_on_measures(study)}
    installations = {each.antenna.name: each for each in installations_of(study)}
    means = []
    for measures, antennas in measure_groups(study):
        names = [each.name for each in antennas if each.name in outcomes]
        tested = [(installations[name], outcome) for name in names for outcome in outcomes[name]]
        rows = [
            _row(snapshot, measures, of_measure, names)
            for key in measures.keys
            if (of_measure := [each for each in tested if each[1].measure == key])
        ]
        rows += _lower_ground_rows(measures, tested, names)
        if rows:
            means.append(Means(_lead_in(study, measures, names), rows, elevation_tables(tested, len(names) > 1)))
    return means


def typed_wording(snapshot: Snapshot, measures: Measures, key: str) -> str:
    """The station's own words for a measure, or else the firm's."""
    return measures.wordings.get(key) or snapshot.firm.measure_wording.get(key, "")


def _lead_in(study: Study, measures: Measures, names: Sequence[str]) -> str:
    scope = f" for {antenna_names(names)}" if len(names) < len(study.antennas) else ""
    if not assessment_of(study).is_tested:
        return f"These are the measures{scope}."
    if measures.is_as_built:
        return f"These measures are in place{scope}, as built."
    return f"The applicant undertakes these measures{scope}, and will keep to their distances and heights."


def _row(snapshot: Snapshot, measures: Measures, tested: Sequence[Tested], group_names: Sequence[str]) -> MeasureRow:
    study, key = snapshot.study, tested[0][1].measure
    measure, is_tested = MEASURES[key], assessment_of(study).is_tested
    if is_tested:
        standard = measure.wording if measures.is_as_built else measure.undertaking
    else:
        standard = _FORMAT_1_WORDINGS.get(key, measure.wording)
    texts = {
        installation.antenna.name: " ".join((_numbers if is_tested else _format_1_numbers)(installation, outcome))
        for installation, outcome in tested
    }
    groups = group_by_text([installation.antenna for installation, _ in tested], lambda each: texts[each.name])
    is_for_all = len(groups) == 1 and len(texts) == len(group_names)
    details = [("" if is_for_all else names, text) for names, text in groups if text]
    if not any(outcome.holds for _, outcome in tested):
        return MeasureRow(measure.label, "", details)
    details += (("", sentence) for sentence in _at_points(study, key, measures))
    return MeasureRow(measure.label, typed_wording(snapshot, measures, key) or standard, details)


def _lower_ground_rows(measures: Measures, tested: Sequence[Tested], group_names: Sequence[str]) -> list[MeasureRow]:
    """A negative ground offset is a premise of the other rows, so it is affirmed with them."""
    drops_m = {
        each.antenna.name: outcome.figures[fig.GROUND_DROP]
        for each, outcome in tested
        if fig.GROUND_DROP in outcome.figures
    }
    names_by_drop: dict[float, list[str]] = {}
    for name, drop_m in drops_m.items():
        names_by_drop.setdefault(drop_m, []).append(name)
    verb = "has" if measures.is_as_built else "will have"
    details = [
        (
            "" if len(names) == len(group_names) else upper_first(antenna_names(names)),
            f"The public {verb} no way up from the ground {entered_length(drop_m)} below the antenna's base.",
        )
        for drop_m, names in names_by_drop.items()
    ]
    return [MeasureRow("Lower ground", "", details)] if details else []


def _format_1_numbers(installation: Installation, outcome: MeasureOutcome) -> Iterator[str]:
    if outcome.measure in _BEAM_MEASURES and installation.is_over(Zone.BEAM):
        yield f"On the axis, the public limit is met beyond {keep_out(installation.safe_distance_m)}."


def _numbers(installation: Installation, outcome: MeasureOutcome) -> Iterator[str]:
    figures, measures = outcome.figures, installation.measures
    if not outcome.holds:
        yield from ("This measure does not hold.", *outcome.failures)
        return
    if outcome.measure in BARRIERS:
        yield from _barrier(measures, figures)
    elif outcome.measure == "radome":
        yield from _radome(measures, figures[fig.AROUND])
    elif outcome.measure == "height":
        yield _height(installation, figures[fig.CENTERLINE])
    elif fig.CLEAR in figures:
        yield from _beam(installation, outcome)
    elif figures.get(fig.MINUTES, Tier.OCCUPATIONAL.averaging_minutes) < Tier.OCCUPATIONAL.averaging_minutes:
        yield f"Beside the beam, a worker may stay {fig.minutes(figures[fig.MINUTES])} in any six."
    if assumed_m := figures.get(fig.ASSUMED_CENTERLINE):
        verb = "is assumed to be" if measures.is_as_built else "will be at least"
        yield f"The centerline {verb} {keep_out(assumed_m)} high."


def _nearest_public(measures: Measures) -> str:
    around_m, front_m = measures.public_distance_m or 0.0, measures.front_distance_m or 0.0
    distances = f"{entered_length(around_m)} from the antenna"
    if front_m != around_m:
        distances += f" at the sides and back, and {entered_length(front_m)} in front"
    return f"The public {'is' if measures.is_as_built else 'will be'} kept at least {distances}."


def _barrier(measures: Measures, figures: dict[str, float]) -> Iterator[str]:
    around_m, front_m, axis_m = figures[fig.AROUND], figures[fig.FRONT], figures.get(fig.AXIS, 0.0)
    if measures.public_distance_m is not None:
        yield _nearest_public(measures)
    if not front_m and not axis_m:
        yield "No ground around the antenna is over the public limit."
    elif measures.public_distance_m is not None:
        yield f"The distance required is {reach_text(around_m, max(front_m, axis_m))}."
    elif fig.by_elevation(figures, fig.FRONT):
        around = f"{keep_out(around_m)} all around, and " if around_m else ""
        yield f"The public will be kept away {around}in front as the table gives for the lowest elevation in use."
    else:
        yield f"The public will be kept away {reach_text(around_m, max(front_m, axis_m))}."
    if axis_m:
        yield f"On the axis, the public limit is met beyond {keep_out(axis_m)}."


def _radome(measures: Measures, required_m: float) -> Iterator[str]:
    if required_m and measures.public_distance_m is None:
        yield f"The public will be kept at least one diameter, {keep_out(required_m)}, from the antenna."
    elif required_m:
        yield from (_nearest_public(measures), f"The distance required is one diameter, {keep_out(required_m)}.")


def _height(installation: Installation, required_m: float) -> str:
    high = "above the lower ground" if installation.ground_drop_m else "high"
    if (entered_m := installation.inputs.centerline_height_m) is None:
        return f"The centerline will be at least {keep_out(required_m)} {high}."
    verb = "is" if installation.measures.is_as_built else "will be"
    height = entered_length(entered_m + installation.ground_drop_m)
    return f"The centerline {verb} {height} {high}. The height required is {keep_out(required_m)}."


def _beam(installation: Installation, outcome: MeasureOutcome) -> Iterator[str]:
    figures, measures, is_muting = outcome.figures, installation.measures, outcome.measure == "mute_zones"
    if is_muting and measures.sectors:
        verb = "is" if measures.is_as_built else "will be"
        yield f"It {verb} silent at azimuths of {listed([str(sector) for sector in measures.sectors])}."
    if not figures[fig.AXIS]:
        return
    yield f"On the axis, the public limit is met beyond {keep_out(figures[fig.AXIS])}."
    kept = f"the public {'is' if measures.is_as_built else 'will be'} kept beyond it"
    if is_muting and installation.undertakes_muting:
        yield "Nearer than that, it will be muted wherever an occupied place is higher than the table allows."
    elif not figures[fig.CLEAR]:
        yield "The axis starts at least one diameter above a person's head, so the clear distance is zero."
    elif fig.by_elevation(figures, fig.CLEAR):
        yield f"The table gives the clear distance for the lowest elevation in use, and {kept}."
    else:
        elevation_deg = figures[fig.BEAM_ELEVATION]
        pointing = f"at {fig.degrees(elevation_deg)} of elevation" if elevation_deg else "down to the horizon"
        yield f"{upper_first(pointing)}, the clear distance is {keep_out(figures[fig.CLEAR])}, and {kept}."


def _at_points(study: Study, key: str, measures: Measures) -> Iterator[str]:
    for point, place in zip(study.points, assessment_of(study).points, strict=True):
        if key in BARRIERS and any(key in each.measures for each in place.coverage):
            yield f"The point “{point.name}” {'lies' if measures.is_as_built else 'will lie'} inside it."
        for outcome in place.outcomes:
            if outcome.measure == key and fig.MINUTES in outcome.figures:
                allowed = fig.minutes(outcome.figures[fig.MINUTES])
                yield f"At the point “{point.name}”, a worker may stay {allowed} in any six."
