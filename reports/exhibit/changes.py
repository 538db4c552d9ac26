"""What a modification changes, as an engineer would file it: inputs, verdicts, distances and measures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from stations.exposure import display
from stations.exposure.description import Printed, inputs_of
from stations.exposure.inputs import FrequencyInputs, powered_frequencies
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.points import PointInputs
from stations.exposure.results import RegionResult
from stations.presentation.plan_history import shape_summary
from stations.presentation.verdicts import upper_first
from stations.study import AntennaStudy, PointStudy, Study, name_key
from stations.study.measures import MEASURE_INPUTS, Measures
from stations.study.plan.records import SitePlan
from stations.typed.values import show_value

from .naming import antennas_named
from .terms import EXCEEDS, MEETS, limits_named, tiers_exceeded

Member = TypeVar("Member", bound=AntennaStudy | PointStudy)
# The FCC assigns the first two, so a change to them modifies nothing. A new name has a row of its own.
_NOT_LISTED = ("call_sign", "file_number", "antenna", "name")
_NONE_NEEDED = "None needed"
_NOT_IN_THE_STUDY = "Not in the study"


@dataclass(frozen=True)
class ChangedItem:
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class ChangedSubject:
    """The station, a point, or the antennas that changed alike."""

    heading: str
    items: tuple[ChangedItem, ...]


@dataclass(frozen=True)
class ChangesSinceApproval:
    """Snapshots store this as it prints, under these field names."""

    revision: int
    approved_on: date
    subjects: tuple[ChangedSubject, ...] = ()
    method_differs: bool = False
    passes_an_sta: bool = False


def paired(old: Sequence[Member], new: Sequence[Member]) -> list[tuple[Member | None, Member | None]]:
    """Each new member with its earlier self, found by id or else by name; then those that were removed."""
    unclaimed = {each.id: each for each in old}
    by_id = [unclaimed.pop(each.id, None) for each in new]
    by_name = {name_key(each.name): each for each in unclaimed.values()}
    pairs = [(same or by_name.pop(name_key(each.name), None), each) for same, each in zip(by_id, new, strict=True)]
    return [*pairs, *((each, None) for each in by_name.values())]


def changed_subjects(old: Study, new: Study) -> tuple[ChangedSubject, ...]:
    names_by_items: dict[tuple[ChangedItem, ...], list[str]] = {}
    for before, after in paired(old.antennas, new.antennas):
        if antenna := after or before:
            names_by_items.setdefault(tuple(_antenna_items(old, before, new, after)), []).append(antenna.name)
    subjects = [
        ChangedSubject("The station", tuple(_differences(_inputs(old.details), _inputs(new.details)))),
        *(ChangedSubject(upper_first(antennas_named(names)), items) for items, names in names_by_items.items()),
        *(
            ChangedSubject(f"Point “{point.name}”", tuple(_point_items(earlier, later)))
            for earlier, later in paired(old.points, new.points)
            if (point := later or earlier)
        ),
        ChangedSubject("The plan", tuple(_differences(_shapes(old.plan), _shapes(new.plan), absent=_NOT_IN_THE_STUDY))),
    ]
    return tuple(each for each in subjects if each.items)


def _differences(before: dict[str, str], after: dict[str, str], absent: str = "Not given") -> Iterator[ChangedItem]:
    for what in after | before:
        earlier, later = (values.get(what) or absent for values in (before, after))
        if earlier != later:
            yield ChangedItem(what, earlier, later)


def _shapes(plan: SitePlan) -> dict[str, str]:
    return {f"{type(each).__name__} “{each.name}”": shape_summary(each) for each in plan.shapes}


def _inputs(record: Any, suffix: str = "") -> dict[str, str]:
    """Those that the exhibit prints, apart from its notes on sources."""
    return {
        f"{spec.label}{suffix}": show_value(spec, getattr(record, name))
        for name, spec in inputs_of(record.__class__).items()
        if spec.printed in (Printed.AS_ROW, Printed.ELSEWHERE) and name not in _NOT_LISTED
    }


def _in_a_line(values: dict[str, str]) -> str:
    return upper_first("; ".join(f"{label[0].lower()}{label[1:]} {text}" for label, text in values.items() if text))


def _antenna_items(
    old: Study, before: AntennaStudy | None, new: Study, after: AntennaStudy | None
) -> Iterator[ChangedItem]:
    if before and after:
        yield from _differences({"Renamed": before.name}, {"Renamed": after.name})
        yield from _differences(_inputs(before.inputs), _inputs(after.inputs))
        yield from _frequency_items(powered_frequencies(before.inputs), powered_frequencies(after.inputs))
        yield from _differences(_verdicts(before), _verdicts(after))
        yield from _differences(_distances(before), _distances(after))
        yield from _differences(_measures(old.measures_of(before)), _measures(new.measures_of(after)))
    elif after:
        yield ChangedItem("Added", _NOT_IN_THE_STUDY, _outline(after))
        values = _distances(after) | _measures(new.measures_of(after))
        yield from (ChangedItem(what, "", text) for what, text in values.items() if text not in ("", _NONE_NEEDED))
    elif before:
        yield ChangedItem("Removed", _outline(before), _NOT_IN_THE_STUDY)


def _outline(antenna: AntennaStudy) -> str:
    inputs, beams = antenna.inputs, [each.beam for each in antenna.result.frequencies]
    size = display.entered_length(beams[0].aperture.size_m) if beams[0].aperture else ""
    powers = [
        f"{display.decibels(beam.eirp_dbw)} dBW EIRP at {display.megahertz(beam.frequency_mhz)}"
        if beam.is_eirp_only
        else f"{display.plain(beam.flange_power_w, 4)} W at {display.megahertz(beam.frequency_mhz)}"
        for beam in beams
    ]
    return "; ".join(filter(None, (f"{inputs.make} {inputs.model}".strip(), size, *powers)))


def _frequency_items(old: Sequence[FrequencyInputs], new: Sequence[FrequencyInputs]) -> Iterator[ChangedItem]:
    """A frequency is compared with itself wherever it stands, and a sole frequency with its successor."""
    if len(old) == len(new) == 1:
        yield from _differences(_inputs(old[0]), _inputs(new[0]))
        return
    unclaimed = list(old)
    for frequency in new:
        alike = [each for each in unclaimed if each.frequency_mhz == frequency.frequency_mhz]
        if alike:
            earlier = frequency if frequency in alike else alike[0]
            unclaimed.remove(earlier)
            suffix = f", {display.megahertz(frequency.frequency_mhz or 0)}"
            yield from _differences(_inputs(earlier, suffix), _inputs(frequency, suffix))
        else:
            yield ChangedItem("Frequency added", _NOT_IN_THE_STUDY, _frequency_outline(frequency))
    for frequency in unclaimed:
        yield ChangedItem("Frequency removed", _frequency_outline(frequency), _NOT_IN_THE_STUDY)


def _frequency_outline(frequency: FrequencyInputs) -> str:
    defaults = _inputs(FrequencyInputs())
    return _in_a_line({label: text for label, text in _inputs(frequency).items() if text != defaults[label]})


def _verdict(region: RegionResult) -> str:
    exceeded = tiers_exceeded([region])
    return f"{EXCEEDS} {limits_named(exceeded)}" if exceeded else f"{MEETS} both limits"


def _verdicts(antenna: AntennaStudy) -> dict[str, str]:
    return {region.region.label: _verdict(region) for region in antenna.result.regions}


def _distances(antenna: AntennaStudy) -> dict[str, str]:
    result = antenna.result
    distances_m = {f"Safe distance, {tier.rule_term}": result.cautious_safe_distance_m[tier] for tier in Tier}
    if result.clearance:
        distances_m["Clear distance in front"] = result.clearance.distance_m
    return {label: display.keep_out(each_m) if each_m else _NONE_NEEDED for label, each_m in distances_m.items()}


def _measures(measures: Measures) -> dict[str, str]:
    if not measures.keys:
        return {"Measures": "None"}
    numbers = {spec.label: show_value(spec, getattr(measures, name)) for name, spec in MEASURE_INPUTS.items()}
    return {"Measures": upper_first(", ".join(MEASURES[key].label.lower() for key in measures.keys)), **numbers}


def _point_values(point: PointStudy) -> dict[str, str]:
    verdict = f"{EXCEEDS if point.exceeds else MEETS} {limits_named([Tier(point.inputs.tier)])}"
    return _inputs(point.inputs) | {"Verdict": verdict}


def _point_items(before: PointStudy | None, after: PointStudy | None) -> Iterator[ChangedItem]:
    if before and after:
        yield from _differences({"Renamed": before.name}, {"Renamed": after.name})
        yield from _differences(_point_values(before), _point_values(after))
    elif after:
        yield ChangedItem("Added", _NOT_IN_THE_STUDY, _point_outline(after))
    elif before:
        yield ChangedItem("Removed", _point_outline(before), _NOT_IN_THE_STUDY)


def _point_outline(point: PointStudy) -> str:
    values = _point_values(point)
    verdict = values.pop("Verdict")
    del values[inputs_of(PointInputs)["tier"].label]
    return f"{_in_a_line(values)}. {verdict}."
