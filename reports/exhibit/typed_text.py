"""Everything typed that an exhibit prints, and what in it a reviewer should check against the figures."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from stations.exposure.description import Kind, inputs_of
from stations.exposure.display import percent
from stations.exposure.measures import MEASURES
from stations.study import AntennaStudy, StationDetails, Study
from stations.study.claims import TypedDensity, claims_in, contradicts_duty_cycle, densities_in
from stations.study.confirmation import relying_on_measures
from stations.study.plan.records import SitePlan

from .means import typed_wording
from .snapshot import ApprovalRecord, Snapshot

# A coarse figure such as "0.1" lies within half a unit of too many of ours to count as one of them.
_MAX_RELATIVE_DIFFERENCE = 0.02
_ONLY_ON_THE_COVER = ("scope", "distribution")
_SET_BY = "(which an administrator sets under Accounts)"


@dataclass(frozen=True)
class TypedText:
    where: str
    text: str
    # A name such as "Hub 40 W" is no claim about the power.
    is_prose: bool
    # Where it is edited, as a Blocker says it.
    place: str = "exhibit"
    detail: str = ""
    antenna_id: int = 0


@dataclass(frozen=True)
class TextToCheck:
    where: str
    quotation: str
    why: str


def printed_wordings(snapshot: Snapshot) -> list[tuple[str, str]]:
    """Pairs of a measure's key and the typed words that print for it."""
    wordings = (
        (outcome.measure, typed_wording(snapshot, snapshot.study.measures_of(antenna), outcome.measure))
        for antenna, place in relying_on_measures(snapshot.study)
        for outcome in place.outcomes
    )
    return [(key, text) for key, text in dict.fromkeys(wordings) if text]


def _fields(
    owner: str, record: Any, place: str, skipped: tuple[str, ...] = (), antenna_id: int = 0
) -> Iterator[TypedText]:
    for name, spec in inputs_of(record.__class__).items():
        if spec.is_text and name not in skipped and (text := getattr(record, name)):
            yield TypedText(
                f"{owner}, {spec.label.lower()}", text, spec.kind is Kind.PARAGRAPH, place, name, antenna_id
            )


def _station_texts(details: StationDetails, antennas: Iterable[AntennaStudy]) -> Iterator[TypedText]:
    yield from _fields("Station", details, "details")
    for antenna in antennas:
        for record in (antenna.inputs, *antenna.inputs.frequencies):
            yield from _fields(f"Antenna {antenna.name}", record, "antenna", antenna_id=antenna.id)


def _plan_texts(plan: SitePlan) -> Iterator[TypedText]:
    for shape in (*plan.fences, *plan.buildings):
        yield from _fields(type(shape).__name__, shape, "site")


def typed_texts(snapshot: Snapshot) -> Iterator[TypedText]:
    study, contents = snapshot.study, snapshot.contents
    yield from _fields("Study", contents.options, "options", () if contents.options.cover else _ONLY_ON_THE_COVER)
    for key, text in printed_wordings(snapshot):
        yield TypedText(f"Wording for {MEASURES[key].label.lower()}", text, is_prose=True, place="protection")
    yield from _station_texts(study.details, study.antennas)
    for point in study.points:
        yield from _fields("Point", point.inputs, "site")
    yield from _plan_texts(study.plan)
    if contents.environment.included:
        yield from _fields("Environmental statement", contents.environment, "environment")
    if contents.faa.included:
        yield from _fields("FAA statement", contents.faa, "faa")
    for key, exhibit in contents.texts.items():
        yield from _fields(exhibit.label, exhibit, key)
    others = {
        "Applicant's address": snapshot.applicant_address,
        "Applicant's FRN": snapshot.applicant_frn,
        "Firm's name": snapshot.firm.name,
        "Firm's address": snapshot.firm.address,
        "Preparer's title": snapshot.preparer.title if snapshot.preparer else "",
    }
    yield from (TypedText(where, text, is_prose=False) for where, text in others.items() if text)


def named_fields(snapshot: Snapshot, approval: ApprovalRecord | None) -> list[tuple[str, str]]:
    """Pairs of a field's name and its text, with those of the people who sign."""
    fields = [(each.where, each.text) for each in typed_texts(snapshot)]
    if snapshot.preparer:
        fields.append((f"Preparer's name {_SET_BY}", snapshot.preparer.name))
    if approval:
        fields += [
            (f"Approver's name {_SET_BY}", approval.approver.name),
            ("Approver's title", approval.approver.title),
        ]
    return fields


def station_fields(details: StationDetails, antennas: Iterable[AntennaStudy]) -> list[tuple[str, str]]:
    """As `named_fields`, for signs and memos."""
    return [(each.where, each.text) for each in _station_texts(details, antennas)]


def site_fields(study: Study) -> list[tuple[str, str]]:
    """As `named_fields`, for the installer's sheet."""
    drawn = [(each.where, each.text) for each in _plan_texts(study.plan)]
    return [*station_fields(study.details, study.antennas), *drawn]


def _our_densities_w_m2(study: Study) -> Iterator[float]:
    for antenna in study.antennas:
        for region in antenna.result.regions:
            yield from (level.density_w_m2 for level in (region.level, region.cautious) if level)
        for frequency in antenna.result.frequencies:
            yield from (*frequency.density_w_m2.values(), *frequency.limit_w_m2.values())
            yield from (level.density_w_m2 for level in frequency.off_axis)
    for point in study.points:
        yield from (each.density_w_m2 for each in point.result.contributions)


def _is_ours(typed: TypedDensity, ours_w_m2: set[float]) -> bool:
    return any(
        abs(typed.density_w_m2 - each) <= min(typed.precision_w_m2, _MAX_RELATIVE_DIFFERENCE * each)
        for each in ours_w_m2
    )


def texts_to_check(snapshot: Snapshot) -> list[TextToCheck]:
    ours_w_m2, found = set(_our_densities_w_m2(snapshot.study)), []
    for typed in typed_texts(snapshot):
        found += [
            TextToCheck(typed.where, sentence, "This may state a result. Check it against the figures.")
            for sentence in claims_in(typed.text, with_powers=typed.is_prose)
        ]
        found += [
            TextToCheck(typed.where, density.text, "This density is not one of the study's figures or limits.")
            for density in densities_in(typed.text)
            if not _is_ours(density, ours_w_m2)
        ]
    found += [
        TextToCheck(
            f"Antenna {each.name}, basis of the duty cycle",
            each.inputs.duty_cycle_basis,
            f"The study uses a duty cycle of {percent(each.inputs.duty_cycle)}. Check that this supports it.",
        )
        for each in snapshot.study.antennas
        if each.inputs.duty_cycle < 1 and contradicts_duty_cycle(each.inputs.duty_cycle_basis, each.inputs.duty_cycle)
    ]
    return list(dict.fromkeys(found))
