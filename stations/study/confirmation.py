"""What a person confirmed about an antenna, and whether it still answers the antenna's figures.

A confirmation is compared with the figures as they stand, so it lapses however they were changed.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from stations.exposure.description import values_of
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs
from stations.exposure.limits import Category, Tier, category_of
from stations.exposure.measures import MEASURES
from stations.exposure.memo import once_per_record
from stations.exposure.pointing import Pointing
from stations.typed.values import show_value

from . import figures as fig
from .assessing import KEEP_OUT, KEEP_OUT_CATEGORIES, region_named
from .assessment import Confirmation, PlaceAssessment
from .compliance import assessment_of
from .measures import MEASURE_INPUTS, Measures
from .records import STATION_INPUTS, AntennaStudy, StationDetails, Study

_STATION_FACTS = ("applicant", "kind", "address", "latitude", "longitude")
_POSITION_FACTS = ("east_m", "north_m", "base_height_m")
_APPLICANT = STATION_INPUTS["applicant"].label
_DUTY_CYCLE, _BASIS = "duty_cycle", "duty_cycle_basis"
_AZIMUTH_FROM, _AZIMUTH_SPAN = "azimuth/from", "azimuth/span"
# Differences this small come from floating point.
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Lapse:
    """Something that differs from what was confirmed."""

    what: str
    confirmed: str
    now: str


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


def _facts(study: Study, antenna: AntennaStudy) -> dict[str, str]:
    return _station_facts(study.details) | _position_facts(antenna.inputs) | _measures_facts(study.measures_of(antenna))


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
        figures[_AZIMUTH_FROM] = result.pointing.azimuth_from_deg
        figures[_AZIMUTH_SPAN] = result.pointing.azimuth_span_deg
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
    anything_is_over = any(place.coverage for place in (*assessment.antennas, *assessment.points))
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
    if (earlier := antenna.confirmation) is None:
        return ()
    facts, figures = _facts(study, antenna), _figures(study, antenna, place)
    lapses = [
        Lapse(label, earlier.facts.get(label, ""), facts.get(label, ""))
        for label in facts | earlier.facts
        if facts.get(label, "").casefold() != earlier.facts.get(label, "").casefold()
    ]
    for key, value in figures.items():
        confirmed = earlier.figures.get(key)
        if value != confirmed and not key.startswith("azimuth/") and (lapse := _figure_lapse(key, confirmed, value)):
            lapses.append(lapse)
    return (*lapses, *_azimuth_lapse(earlier.figures, figures))


def _category_subject(point: str, name: str) -> str:
    if point:
        return f"the point “{point}”"
    return "the antenna" if name == "antenna" else region_named(name).phrase


def _figure_lapse(key: str, confirmed: float | None, now: float) -> Lapse | None:
    group, _, rest = key.partition("/")
    point, _, name = rest.rpartition("/")
    if group == "category":
        subject = _category_subject(point, name)
        before, after = Category(int(confirmed or Category.ONE)), Category(int(now))
        return Lapse(f"Category of {subject}", before.label, after.label) if after > before else None
    kind = fig.kind_of(name)
    if confirmed is None and kind.larger_is_stricter and not now:
        return None
    if confirmed is not None and (now - confirmed if kind.larger_is_stricter else confirmed - now) <= _TOLERANCE:
        return None
    if group == "enclosure":
        what = f"Distance of the point “{point}”, which the barrier encloses"
    else:
        what = f"{MEASURES[group].label}, {kind.label}" + (f" at the point “{point}”" if point else "")
    return Lapse(what, "" if confirmed is None else kind.show(confirmed), kind.show(now))


def _azimuth_lapse(confirmed: dict[str, float], now: dict[str, float]) -> Iterator[Lapse]:
    """A beam that sweeps new ground passes over places that no one has vouched for."""
    if _AZIMUTH_FROM not in confirmed or _AZIMUTH_FROM not in now or confirmed[_AZIMUTH_SPAN] == 360:
        return
    before, after = (Pointing(each[_AZIMUTH_FROM], each[_AZIMUTH_SPAN]) for each in (confirmed, now))
    end_deg = (after.azimuth_from_deg - before.azimuth_from_deg) % 360 + after.azimuth_span_deg
    if end_deg > before.azimuth_span_deg + _TOLERANCE:
        yield Lapse("Azimuths", _azimuths(before), _azimuths(after))


def _azimuths(pointing: Pointing) -> str:
    if pointing.azimuth_span_deg == 360:
        return "Any"
    ends_deg = (pointing.azimuth_from_deg, (pointing.azimuth_from_deg + pointing.azimuth_span_deg) % 360)
    return " to ".join(dict.fromkeys(map(fig.degrees, ends_deg)))
