"""Measures for a page: what each needs, whether it holds, and what is waiting to be confirmed."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from stations.exposure.display import entered_length, keep_out, listed
from stations.exposure.inputs import ANTENNA_INPUTS
from stations.exposure.measures import MEASURES
from stations.study import MAX_ANTENNAS, AntennaStudy, Study
from stations.study import figures as fig
from stations.study.assessing import applicable_measures, region_requirements
from stations.study.assessment import Confirmation, MeasureOutcome
from stations.study.compliance import assessment_of
from stations.study.confirmation import Lapse, describe_measures, pending_confirmations
from stations.study.installation import installations_of
from stations.study.measure_checks import check_measure
from stations.study.measures import Measures
from stations.typed.values import show_value

from .names import some_names
from .verdicts import upper_first

_MAX_LAPSES_IN_A_SENTENCE = 3


@dataclass(frozen=True)
class MeasureNote:
    needs: str
    # None where the measure is not selected, or has no bearing.
    holds: bool | None = None

    @property
    def is_tested(self) -> bool:
        return self.holds is not None


def reach_text(around_m: float, front_m: float) -> str:
    if front_m <= around_m:
        return f"{keep_out(around_m)} all around"
    around = f"{keep_out(around_m)} all around and " if around_m else ""
    return f"{around}{keep_out(front_m)} in front"


def _strictest(outcomes: Iterable[MeasureOutcome]) -> dict[str, float]:
    figures: dict[str, float] = {}
    for outcome in outcomes:
        for key, value in outcome.figures.items():
            stricter = max if fig.kind_of(key).larger_is_stricter else min
            figures[key] = stricter(value, figures.get(key, value))
    return figures


def _needs(key: str, figures: dict[str, float]) -> str:
    needs = _lengths_needed(key, figures)
    if drop_m := figures.get(fig.GROUND_DROP):
        needs += f" The public must stay on ground {entered_length(drop_m)} below the antenna's base."
    return needs


def _lengths_needed(key: str, figures: dict[str, float]) -> str:
    if fig.CLEAR in figures:
        return _beam_needs(figures, may_mute=key == "mute_zones")
    if fig.CENTERLINE in figures:
        return f"Needs a centerline {keep_out(figures[fig.CENTERLINE])} high."
    if fig.MINUTES in figures:
        return f"Allows {fig.minutes(figures[fig.MINUTES])} in any six."
    if fig.AROUND not in figures:
        return ""
    front_m = max(figures.get(fig.FRONT, 0.0), figures.get(fig.AXIS, 0.0))
    if not front_m and not figures[fig.AROUND]:
        return "Needs no distance."
    why = ""
    if fig.AXIS in figures:
        why = ", as the beam's only measure"
    elif fig.by_elevation(figures, fig.FRONT):
        why = ", or less with a minimum elevation"
    return f"Needs {reach_text(figures[fig.AROUND], front_m)}{why}."


def _beam_needs(figures: dict[str, float], *, may_mute: bool) -> str:
    clear_m, elevation_deg = figures[fig.CLEAR], figures[fig.BEAM_ELEVATION]
    below = f"Occupied places must stay under the beam, out to {keep_out(figures[fig.AXIS])}."
    if not clear_m:
        return below
    pointing = f"at {fig.degrees(elevation_deg)} of elevation" if elevation_deg else "with no minimum elevation"
    muting = ", or muting toward the public" if may_mute else ""
    return f"Needs a barrier {keep_out(clear_m)} in front, {pointing}{muting}. {below}"


def measure_notes(study: Study, antenna_ids: Collection[int]) -> dict[str, MeasureNote]:
    """For these antennas together, by the key of every measure. Each figure is the strictest of theirs."""
    tested: dict[str, list[MeasureOutcome]] = {key: [] for key in MEASURES}
    selected: set[str] = set()
    for installation, place in zip(installations_of(study), assessment_of(study).antennas, strict=True):
        if installation.antenna.id in antenna_ids:
            outcomes = {outcome.measure: outcome for outcome in place.outcomes}
            selected |= outcomes.keys()
            for key in applicable_measures(installation, region_requirements(installation)):
                tested[key].append(outcomes.get(key) or check_measure(installation, key))
    return {
        key: MeasureNote(
            _needs(key, _strictest(outcomes)), all(each.holds for each in outcomes) if key in selected else None
        )
        if outcomes
        else MeasureNote("Nothing here calls for it.")
        for key, outcomes in tested.items()
    }


def measure_groups(study: Study) -> list[tuple[Measures, list[AntennaStudy]]]:
    """The antennas that have the same measures, together."""
    groups: list[tuple[Measures, list[AntennaStudy]]] = []
    for antenna in study.antennas:
        measures = study.measures_of(antenna)
        if same := next((antennas for each, antennas in groups if each == measures), None):
            same.append(antenna)
        else:
            groups.append((measures, [antenna]))
    return groups


def measure_summaries(study: Study, names: Collection[str]) -> list[tuple[str, list[str]]]:
    """For each set of these antennas with the same measures: a heading, and a line for each measure and number."""
    places = {each.name: place for each, place in zip(study.antennas, assessment_of(study).antennas, strict=True)}
    summaries = []
    for measures, every_antenna in measure_groups(study):
        if not (antennas := [each for each in every_antenna if each.name in names]):
            continue
        outcomes = [outcome for each in antennas for outcome in places[each.name].outcomes]
        figures = {key: _strictest(each for each in outcomes if each.measure == key) for key in measures.keys}
        lines = [f"{MEASURES[key].label}. {_needs(key, figures[key])}".strip() for key in measures.keys]
        entered = describe_measures(measures)
        lines += [f"{label}: {text}" for label, text in entered.items() if label != "Measures"]
        summaries.append((upper_first(names_of(antennas, MAX_ANTENNAS)), lines))
    return summaries


def names_of(antennas: Sequence[AntennaStudy], most: int = 6) -> str:
    noun = "antenna" if len(antennas) == 1 else "antennas"
    return f"{noun} {some_names([each.name for each in antennas], 'other', most)}"


@dataclass(frozen=True)
class PendingGroup:
    """Antennas that wait for the same confirmation. Each duty cycle stands alone."""

    antennas: list[AntennaStudy]
    is_duty_cycle: bool
    earlier: Confirmation | None
    lapses: tuple[Lapse, ...]

    @property
    def heading(self) -> str:
        what = "the basis of the duty cycle" if self.is_duty_cycle else "the measures"
        if self.earlier is None:
            return f"No one has confirmed {what} for {names_of(self.antennas)}"
        return f"The confirmation of {what} for {names_of(self.antennas)} has lapsed"

    @property
    def sentence(self) -> str:
        changes = [
            f"{each.what} was {each.confirmed or 'not given'}, and is now {each.now or 'not given'}."
            for each in self.lapses
        ]
        return " ".join([f"{self.heading}.", *changes[:_MAX_LAPSES_IN_A_SENTENCE]])

    @property
    def duty_cycle(self) -> str:
        return show_value(ANTENNA_INPUTS["duty_cycle"], self.antennas[0].inputs.duty_cycle)


def pending_groups(study: Study) -> list[PendingGroup]:
    groups: dict[object, PendingGroup] = {}
    for each in pending_confirmations(study):
        key = (each.is_duty_cycle and each.antenna.name, each.earlier and each.earlier.at, each.lapses)
        groups.setdefault(key, PendingGroup([], each.is_duty_cycle, each.earlier, each.lapses)).antennas.append(
            each.antenna
        )
    return list(groups.values())


def standing_confirmations(study: Study) -> list[tuple[str, Confirmation]]:
    """What each confirmation that still stands affirms, in words."""
    pending = {(each.antenna.name, each.is_duty_cycle) for each in pending_confirmations(study)}
    rows = []
    for measures, antennas in measure_groups(study):
        by_confirmer: dict[object, list[AntennaStudy]] = {}
        for antenna in antennas:
            if antenna.confirmation and (antenna.name, False) not in pending:
                by_confirmer.setdefault((antenna.confirmation.by, antenna.confirmation.at), []).append(antenna)
        labels = listed([MEASURES[key].label.lower() for key in measures.keys])
        wordings = "".join(
            f" {MEASURES[key].label}, in the preparer's words: “{text}”"
            for key, text in measures.wordings.items()
            if key in measures and text
        )
        affirmed = f"{measures.basis_label.lower()}: {labels}.{wordings}"
        rows += [
            (f"{upper_first(names_of(group))}, {affirmed}", group[0].confirmation)
            for group in by_confirmer.values()
            if group[0].confirmation
        ]
    return rows + [
        (f"Antenna {each.name}, the basis of its duty cycle: {each.inputs.duty_cycle_basis}", confirmation)
        for each in study.antennas
        if (confirmation := each.duty_cycle_confirmation)
        and each.inputs.duty_cycle < 1
        and (each.name, True) not in pending
    ]
