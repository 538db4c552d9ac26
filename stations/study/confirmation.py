"""What a person confirmed about an antenna, and whether it still answers the antenna's figures.

A confirmation is compared with the figures as they stand, so it lapses however they were changed.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from stations.exposure.description import values_of
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs
from stations.exposure.limits import Tier, category_of
from stations.exposure.measures import MEASURES
from stations.exposure.memo import once_per_record
from stations.typed.values import show_value

from . import figures as fig
from .assessing import KEEP_OUT, KEEP_OUT_CATEGORIES
from .assessment import Confirmation, PlaceAssessment
from .compliance import assessment_of
from .lapses import AZIMUTH_FROM, AZIMUTH_SPAN, lapses_since
from .lapses import Lapse as Lapse
from .measures import MEASURE_INPUTS, Measures
from .plan.description import barrier_facts
from .records import STATION_INPUTS, AntennaStudy, StationDetails, Study

_STATION_FACTS = ("applicant", "kind", "address", "latitude", "longitude")
_POSITION_FACTS = ("east_m", "north_m", "base_height_m")
_APPLICANT = STATION_INPUTS["applicant"].label
_DUTY_CYCLE, _BASIS = "duty_cycle", "duty_cycle_basis"


@dataclass(frozen=True)
class PendingConfirmation:
    """Measures, or a duty cycle's basis, that someone must confirm. With no earlier one, there are no lapses."""

    antenna: AntennaStudy
    is_duty_cycle: bool
    earlier: Confirmation | None
    lapses: tuple[Lapse, ...] = ()


def describe_measures(measures: Measures) -> dict[str, str]:
    values = {"Measures": ", ".join(MEASURES[key].label.lower() for key in measures.keys)}
    if measures != Measures():
        values |= {
            MEASURE_INPUTS[name].label: show_value(MEASURE_INPUTS[name], value)
            for name, value in values_of(measures).items()
        }
    values |= {f"Wording for {MEASURES[key].label.lower()}": text for key, text in measures.wordings.items()}
    return {label: text for label, text in values.items() if text}


@once_per_record
def _station_facts(details: StationDetails) -> dict[str, str]:
    return {
        STATION_INPUTS[name].label: show_value(STATION_INPUTS[name], getattr(details, name)) for name in _STATION_FACTS
    }


@once_per_record
def _position_facts(inputs: AntennaInputs) -> dict[str, str]:
    return {
        ANTENNA_INPUTS[name].label: show_value(ANTENNA_INPUTS[name], getattr(inputs, name)) for name in _POSITION_FACTS
    }


_measures_facts = once_per_record(describe_measures)
_barrier_facts = once_per_record(barrier_facts)


def _facts(study: Study, antenna: AntennaStudy) -> dict[str, str]:
    of_site = _station_facts(study.details) | _barrier_facts(study.plan)
    return of_site | _position_facts(antenna.inputs) | _measures_facts(study.measures_of(antenna))


@once_per_record
def _point_figures(study: Study) -> dict[bool, dict[str, float]]:
    """They are the same for every antenna, except by whether its measures are as built."""
    as_built: dict[str, float] = {}
    undertaken: dict[str, float] = {}
    for point, assessment in zip(study.points, assessment_of(study).points, strict=True):
        if assessment.coverage and point.inputs.tier != Tier.PUBLIC:
            undertaken[f"category/{point.name}/point"] = category_of(point.result.share)
            undertaken[f"enclosure/{point.name}/{fig.AROUND}"] = point.inputs.distance_m
        for outcome in assessment.outcomes:
            promised = {f"{outcome.measure}/{point.name}/{key}": outcome.figures[key] for key in outcome.promised}
            as_built |= promised
            undertaken |= promised
    for surface in assessment_of(study).surfaces:
        if surface.coverage and surface.worst and surface.tier is not Tier.PUBLIC:
            undertaken[f"category/{surface.phrase}/surface"] = category_of(surface.worst.share)
    return {True: as_built, False: undertaken}


def _figures(study: Study, antenna: AntennaStudy, place: PlaceAssessment) -> dict[str, float]:
    """Under keys of the form kind/name, or kind/point/name."""
    measures, result = study.measures_of(antenna), antenna.result
    figures: dict[str, float] = {"category/antenna": result.category}
    for outcome in place.outcomes:
        figures |= {f"{outcome.measure}/{key}": outcome.figures[key] for key in outcome.promised}
    if not measures.is_as_built:
        figures |= {f"category/{each.key}": each.category for each in result.regions}
    for each in place.coverage:
        if each.region == KEEP_OUT.key and not measures.is_as_built:
            figures[f"category/{KEEP_OUT.key}"] = KEEP_OUT_CATEGORIES[each.tier]
    figures |= _point_figures(study)[measures.is_as_built]
    depends_on_azimuth = any(fig.BEAM_ELEVATION in each.figures for each in place.outcomes)
    if depends_on_azimuth or measures.public_front_distance_m is not None:
        figures[AZIMUTH_FROM] = result.pointing.azimuth_from_deg
        figures[AZIMUTH_SPAN] = result.pointing.azimuth_span_deg
    return {key: float(value) for key, value in figures.items()}


def with_confirmations(study: Study, indexes: Collection[int], by: str, at: datetime) -> Study:
    """With the measures of these antennas confirmed. A confirmation that still stands keeps its author."""
    antennas = list(study.antennas)
    for index, place in enumerate(assessment_of(study).antennas):
        antenna = antennas[index]
        if index in indexes and not study.measures_of(antenna).keys:
            antennas[index] = replace(antenna, confirmation=None)
        elif index in indexes and (antenna.confirmation is None or _lapses(study, antenna, place)):
            confirmation = Confirmation(by, at, _facts(study, antenna), _figures(study, antenna, place))
            antennas[index] = replace(antenna, confirmation=confirmation)
    return replace(study, antennas=tuple(antennas))


def with_first_applicant(confirmation: Confirmation | None, applicant: str) -> Confirmation | None:
    """Naming the applicant for the first time is no change of applicant, but a later change is."""
    if confirmation is None or confirmation.facts.get(_APPLICANT):
        return confirmation
    return replace(confirmation, facts={**confirmation.facts, _APPLICANT: applicant})


def duty_cycle_confirmation(inputs: AntennaInputs, by: str, at: datetime) -> Confirmation | None:
    """Writing a basis, or confirming it again, affirms it for the duty cycle beside it."""
    if not inputs.duty_cycle_basis:
        return None
    return Confirmation(by, at, {_BASIS: inputs.duty_cycle_basis}, {_DUTY_CYCLE: inputs.duty_cycle})


def relying_on_measures(study: Study) -> list[tuple[AntennaStudy, PlaceAssessment]]:
    """The antennas whose measures the conclusion rests on. Mute sectors can be what keeps a point within its limit."""
    assessment = assessment_of(study)
    anything_is_over = any(place.coverage for place in assessment.places)
    return [
        (antenna, place)
        for antenna, place in zip(study.antennas, assessment.antennas, strict=True)
        if place.outcomes and (anything_is_over or study.measures_of(antenna).sectors)
    ]


def pending_confirmations(study: Study) -> Iterator[PendingConfirmation]:
    return iter(_all_pending(study))


@once_per_record
def _all_pending(study: Study) -> tuple[PendingConfirmation, ...]:
    return tuple(_find_pending(study))


def _find_pending(study: Study) -> Iterator[PendingConfirmation]:
    if not assessment_of(study).is_tested:
        return
    for antenna, place in relying_on_measures(study):
        lapses = _lapses(study, antenna, place)
        if antenna.confirmation is None or lapses:
            yield PendingConfirmation(antenna, False, antenna.confirmation, lapses)
    for antenna in study.antennas:
        if pending := _pending_duty_cycle(antenna):
            yield pending


def _pending_duty_cycle(antenna: AntennaStudy) -> PendingConfirmation | None:
    inputs, earlier = antenna.inputs, antenna.duty_cycle_confirmation
    if inputs.duty_cycle == 1 or not inputs.duty_cycle_basis:
        return None
    if earlier is None or earlier.facts[_BASIS] != inputs.duty_cycle_basis:
        return PendingConfirmation(antenna, True, None)
    confirmed, spec = earlier.figures[_DUTY_CYCLE], ANTENNA_INPUTS[_DUTY_CYCLE]
    if inputs.duty_cycle >= confirmed:
        return None
    lapse = Lapse(spec.label, show_value(spec, confirmed), show_value(spec, inputs.duty_cycle))
    return PendingConfirmation(antenna, True, earlier, (lapse,))


def _lapses(study: Study, antenna: AntennaStudy, place: PlaceAssessment) -> tuple[Lapse, ...]:
    if antenna.confirmation is None:
        return ()
    return lapses_since(antenna.confirmation, _facts(study, antenna), _figures(study, antenna, place))
